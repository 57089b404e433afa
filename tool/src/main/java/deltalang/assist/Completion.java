package deltalang.assist;

import deltalang.compiler.Program;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Frontmatter;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What can stand at the cursor.
 *
 * @param replaced the text that a suggestion takes the place of
 * @param isWhole false if typing on may bring suggestions that are not here
 */
public record Completion(Span replaced, List<Suggestion> suggestions, boolean isWhole) {
    static final int MOST = 200;

    /**
     * Completes members, names and the words of statements.
     *
     * @param program mended
     * @param source as typed: one of the program's files, or the pending statements
     * @param recorded the units that the history knows, which a statement may name although they are gone
     */
    public static Completion at(
            Program program, Catalogue catalogue, Source source, int offset, Supplier<Set<UnitId>> recorded) {
        Span word = Lookup.wordAt(source.text(), offset);
        Span typed = new Span(word.start(), offset);
        CodeFile file = program.files().stream()
                .filter(each -> each.path().equals(source.path()))
                .findFirst()
                .orElse(null);
        int code = startOfCode(source);
        Tokens tokens = Tokens.of(Outline.blank(source.text(), new Span(0, code)));
        if (offset < code
                || isInText(tokens, offset)
                || (typed.length() > 0 && Character.isDigit(source.text().charAt(typed.start())))) {
            return new Completion(typed, List.of(), true);
        }
        boolean betweenMembers = file == null || isBetweenMembers(file.withText(source.text()), offset);
        List<Suggestion> found = new ArrayList<>();
        if (!source.isJava() && betweenMembers) {
            StatementCompletion words = new StatementCompletion(program, catalogue, source, tokens, typed, recorded);
            Optional<Completion> inside = words.inside();
            if (inside.isPresent()) {
                return inside.get();
            }
            found.addAll(words.openers());
        }
        if (file != null) {
            found.addAll(
                    CodeCompletion.at(program, catalogue, file.withText(source.text()), word, typed.of(source.text())));
        }
        Completion best = of(typed, typed.of(source.text()), found);
        // Types that need an import come only once a name is begun, and then only the first few.
        return new Completion(
                typed, best.suggestions, best.isWhole && tokens.is(tokens.indexAt(typed.start()) - 1, "."));
    }

    static Completion of(Span replaced, String typed, List<Suggestion> all) {
        List<Suggestion> matching = all.stream()
                .filter(each -> Suggestion.matches(typed, each.name())
                        || Suggestion.matches(
                                typed, each.name().substring(each.name().lastIndexOf('.') + 1)))
                .distinct()
                .sorted(Comparator.<Suggestion, Boolean>comparing(
                                each -> !each.name().startsWith(typed))
                        .thenComparingInt(Suggestion::rank)
                        .thenComparing(Suggestion::name))
                .toList();
        return new Completion(replaced, matching.stream().limit(MOST).toList(), matching.size() <= MOST);
    }

    private static int startOfCode(Source source) {
        try {
            return Frontmatter.find(source)
                    .map(frontmatter -> frontmatter.whole().end())
                    .orElse(Frontmatter.afterShebang(source.text()));
        } catch (Refusal malformed) {
            return source.text().length();
        }
    }

    private static boolean isInText(Tokens tokens, int offset) {
        int next = tokens.indexAt(offset);
        String last = tokens.text(next - 1);
        boolean quoted = tokens.isString(next - 1) || tokens.kind(next - 1) == Tokens.Kind.CHARACTER;
        boolean closed = last.length() > 1 && last.charAt(0) == last.charAt(last.length() - 1);
        if (quoted && offset < tokens.end(next - 1) + (closed ? 0 : 1)) {
            return true;
        }
        return tokens.commentsBefore(next).stream()
                .anyMatch(comment -> comment.start() < offset
                        && offset < comment.end() + (comment.of(tokens.source()).endsWith("*/") ? 0 : 1));
    }

    /** Whether the line is outside every body and every field's value. */
    private static boolean isBetweenMembers(CodeFile file, int offset) {
        if (file.source().isJava()) {
            return false;
        }
        Outline outline = Mended.outline(file);
        int before = outline.tokens().indexAt(offset) - 1;
        return outline.everyMember().stream().noneMatch(member -> switch (member) {
            case Member.Function function ->
                outline.tokens().is(function.body().from(), "{") && isInside(outline.tokens(), function.body(), before);
            case Member.Initializer block -> isInside(outline.tokens(), block.range(), before);
            case Member.Fields fields ->
                fields.declarators().stream().anyMatch(each -> before > each.from() && each.contains(before));
            default -> false;
        });
    }

    private static boolean isInside(Tokens tokens, Range block, int before) {
        return block.contains(before) && (before < block.last() || !tokens.is(before, "}"));
    }
}
