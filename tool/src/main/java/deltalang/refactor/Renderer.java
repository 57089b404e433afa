package deltalang.refactor;

import deltalang.problem.Problem;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;

/** Carries out a plan's edits on the text. */
final class Renderer {
    private static final int DEEPEST = 2000;
    private static final Comparator<Plan.Step> OUTER_FIRST = Comparator.<Plan.Step>comparingInt(
                    step -> step.span().start())
            .thenComparingInt(step ->
                    step.span().length() == 0 ? Integer.MIN_VALUE : -step.span().end())
            .thenComparingLong(step -> step.span().length() == 0 ? step.id() : -rank(step));

    private final Plan plan;
    private final List<Element> references;
    private final String lineEnd;
    private final Deque<Active> active = new ArrayDeque<>();

    private record Active(SourceFile file, Plan.Step step) {}

    /** Adds the target of each {@link Text.Reference} to {@code references}. */
    Renderer(Plan plan, List<Element> references, String lineEnd) {
        this.plan = plan;
        this.references = references;
        this.lineEnd = lineEnd;
    }

    Traced file(SourceFile file) {
        Traced out = new Traced();
        splice(out, file, new Span(0, file.text().length()), new ArrayList<>(plan.steps.getOrDefault(file, List.of())));
        return out;
    }

    Traced text(Text text) {
        Traced out = new Traced();
        write(out, text);
        return out;
    }

    private void write(Traced out, Text text) {
        switch (text) {
            case Text.Literal(String literal) ->
                out.add(Lines.withLineFeeds(literal).replace("\n", lineEnd), Traced.NEW);
            case Text.Reference(String name, Element target) -> {
                references.add(target);
                out.add(name, Traced.NEW - references.size());
            }
            case Text.Respelt(String name, SourceFile file, Span original) ->
                out.add(name, file.origin(original.start()));
            case Text.Sequence(List<Text> parts) -> parts.forEach(part -> write(out, part));
            case Text.Deferred(Supplier<Text> later) -> write(out, later.get());
            case Text.Copy copy -> copy(out, copy);
            case Text.Reindented(Text inner, String from, String to) -> {
                Traced whole = text(inner);
                Traced moved = whole.with(reindent(whole.text(), from, to));
                out.add(moved, 0, moved.length());
            }
        }
    }

    private void copy(Traced out, Text.Copy copy) {
        Span span = copy.span();
        List<Plan.Step> all = plan.steps.getOrDefault(copy.file(), List.of());
        long limit = Long.MAX_VALUE;
        for (Plan.Step step : all) {
            limit = step.id() == copy.without() ? rank(step) : limit;
        }
        for (Active outer : active) {
            if (outer.file().equals(copy.file()) && outer.step().span().equals(span)) {
                limit = Math.min(limit, rank(outer.step()));
            }
        }
        List<Plan.Step> inside = new ArrayList<>();
        for (Plan.Step step : all) {
            Span at = step.span();
            boolean atEnd = at.length() == 0 && (at.start() == span.start() || at.start() == span.end());
            boolean busy = active.contains(new Active(copy.file(), step));
            if (span.contains(at) && !atEnd && !busy && (!at.equals(span) || rank(step) < limit)) {
                inside.add(step);
            }
        }
        int id = Integer.MAX_VALUE / 2;
        for (Text.Replacement local : copy.local()) {
            if (span.contains(local.span())) {
                inside.add(new Plan.Step(id++, Plan.Layer.TAKE, local.span(), local.text()));
            }
        }
        boolean foreignEnds = !copy.file().source().lineEnd().equals(lineEnd);
        Traced piece = foreignEnds ? new Traced() : out;
        splice(piece, copy.file(), span, inside);
        if (foreignEnds) {
            Traced converted = piece.with(Pattern.compile("\r\n?|\n")
                    .matcher(piece.text())
                    .results()
                    .map(end -> new Edit(new Span(end.start(), end.end()), lineEnd))
                    .toList());
            out.add(converted, 0, converted.length());
        }
    }

    private void splice(Traced out, SourceFile file, Span span, List<Plan.Step> steps) {
        steps.sort(OUTER_FIRST);
        int done = span.start();
        for (Plan.Step step : steps) {
            Span at = step.span();
            if (at.start() < done && at.end() <= done) {
                continue;
            }
            // Two removals may both claim the blank line between them.
            boolean bothRemove = step.text().equals(Text.from(""))
                    && at.start() < done
                    && file.text().substring(at.start(), done).isBlank();
            if ((at.start() < done && !bothRemove) || active.size() > DEEPEST) {
                throw Problem.error(RefactorCode.EDITS_COLLIDE)
                        .at(file.place(at))
                        .refusal();
            }
            out.keep(file, done, Math.max(done, at.start()));
            active.push(new Active(file, step));
            write(out, step.text());
            active.pop();
            done = at.end();
        }
        out.keep(file, done, span.end());
    }

    private static long rank(Plan.Step step) {
        return step.id()
                + switch (step.layer()) {
                    case REPLACE -> 0L;
                    case WRAP -> 1L << 32;
                    case TAKE -> 2L << 32;
                };
    }

    /** A text block moves as a whole or not at all, since its value is relative to its least indented line. */
    private static List<Edit> reindent(String text, String from, String to) {
        Tokens tokens = Tokens.of(text);
        Lines lines = new Lines(text);
        Set<Integer> fixed = new HashSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.kind(i) == Tokens.Kind.TEXT_BLOCK) {
                List<Integer> inside = IntStream.rangeClosed(
                                lines.lineOf(tokens.start(i)) + 1, lines.lineOf(tokens.end(i) - 1))
                        .boxed()
                        .toList();
                if (inside.stream()
                        .map(line -> lines.span(line).of(text))
                        .anyMatch(line -> !line.isBlank() && !line.startsWith(from))) {
                    fixed.addAll(inside);
                }
            }
        }
        List<Edit> edits = new ArrayList<>();
        for (int line = 2; line <= lines.count(); line++) {
            Span span = lines.span(line);
            if (!fixed.contains(line)
                    && !span.of(text).isBlank()
                    && span.of(text).startsWith(from)) {
                edits.add(new Edit(new Span(span.start(), span.start() + from.length()), to));
            }
        }
        return edits;
    }
}
