package deltalang.needs;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Edit;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Writes {@code needs} clauses. What it writes never makes a variable required, and never frees one that is. */
public final class Clauses {
    /**
     * One clause, new or brought up to date.
     *
     * @param unit null for a method of a local class
     */
    public record Written(@Nullable UnitId unit, String name, String file, List<Need> needs, Edit edit) {}

    private Clauses() {}

    /**
     * Brings every clause up to date, and gives one to each function that is not private. Refuses code with errors.
     *
     * @param only the one function, private or not, or the type to do it for
     */
    public static List<Written> all(Program program, @Nullable UnitName only) {
        return with(program, Analysis.Mode.FOR_CLAUSES, (analysis, units) -> {
            Predicate<UnitId> chosen = Report.chosen(Set.copyOf(units.values()), only);
            List<Declared> functions = analysis.functions().stream()
                    .filter(each -> only == null || (units.get(each.element()) instanceof UnitId id && chosen.test(id)))
                    .toList();
            boolean named = only != null && functions.size() == 1;
            if (named && !functions.getFirst().takesClause()) {
                throw Problem.error(NeedsCode.NO_PLACE_FOR_CLAUSE, analysis.name(functions.getFirst()))
                        .at(functions.getFirst().place())
                        .refusal();
            }
            return functions.stream()
                    .filter(each -> named || each.isRuled() || each.clause() != null)
                    .toList();
        });
    }

    /** For the functions of which the rule asks a clause and that have none. It widens no clause. */
    public static List<Written> asked(Program program) {
        return with(
                program,
                Analysis.Mode.FOR_CLAUSES,
                (analysis, _) -> analysis.functions().stream()
                        .filter(each -> each.isRuled() && each.clause() == null)
                        .toList());
    }

    /** For the functions whose clauses no longer allow all that they need. */
    public static List<Written> outgrown(Program program) {
        return with(
                program,
                Analysis.Mode.AS_IS,
                (analysis, _) -> analysis.functions().stream()
                        .filter(each -> each.clause() instanceof List<Need> clause
                                && analysis.graph.facts(analysis.called(each.element()).facts).stream()
                                        .anyMatch(fact -> !fact.isAllowedBy(clause)))
                        .toList());
    }

    /** For the chosen functions of {@code .delta} files that have none: the edits, by the file's path. */
    public static Map<String, List<Edit>> missing(Program program, Predicate<UnitId> chosen) {
        return byFile(with(
                program,
                Analysis.Mode.AS_IS,
                (analysis, units) -> analysis.functions().stream()
                        .filter(each -> each.clause() == null
                                && units.get(each.element()) instanceof UnitId id
                                && chosen.test(id))
                        .toList()));
    }

    /** After a field was renamed or moved: the edits that make the clauses name it again, and widen none otherwise. */
    public static Map<String, List<Edit>> followingFields(Program program) {
        return Analysis.with(program, Analysis.Mode.FOR_CLAUSES, (analysis, _) -> {
            List<Need> fields = analysis.findings.sharedFields.keySet().stream()
                    .map(field -> new Need(Need.Kind.READS, analysis.model.stateName(field), false))
                    .toList();
            Map<String, List<Edit>> edits = new HashMap<>();
            for (Declared function : analysis.functions()) {
                List<Need> clause = new ArrayList<>(Objects.requireNonNullElse(function.clause(), List.of()));
                List<Fact> facts = analysis.graph.facts(analysis.called(function.element()).facts);
                for (int i = 0; i < clause.size(); i++) {
                    Need listed = clause.get(i);
                    Need asRead = new Need(Need.Kind.READS, listed.argument(), false);
                    if (listed.isState() && fields.stream().noneMatch(asRead::allows)) {
                        List<Need> others = clause.stream()
                                .filter(each -> each.kind() == listed.kind())
                                .toList();
                        clause.set(
                                i,
                                facts.stream()
                                        .filter(fact -> fact.need().kind() == listed.kind()
                                                && fact.need().argument().contains(":")
                                                && !fact.isAllowedBy(others))
                                        .map(Fact::need)
                                        .findFirst()
                                        .orElse(listed));
                    }
                }
                if (function.clause() != null && !clause.equals(function.clause())) {
                    edits.computeIfAbsent(function.file().source().path(), _ -> new ArrayList<>())
                            .add(edit(function, clause));
                }
            }
            return edits;
        });
    }

    public static Program applied(Program program, List<Written> clauses) {
        Map<String, List<Edit>> edits = byFile(clauses);
        return program.withFiles(program.files().stream()
                .map(file -> edits.get(file.path()) instanceof List<Edit> own
                        ? file.withText(Edit.apply(file.source().text(), own))
                        : file)
                .toList());
    }

    private static Map<String, List<Edit>> byFile(List<Written> clauses) {
        return clauses.stream()
                .collect(Collectors.groupingBy(Written::file, Collectors.mapping(Written::edit, Collectors.toList())));
    }

    private static List<Written> with(
            Program program,
            Analysis.Mode mode,
            BiFunction<Analysis, Map<ExecutableElement, UnitId>, List<Declared>> choose) {
        if (program.files().isEmpty()) {
            return List.of();
        }
        return Analysis.with(program, mode, (analysis, errors) -> {
            Refusal.ifAnyError(errors);
            Map<ExecutableElement, UnitId> units = new HashMap<>();
            analysis.units().forEach((id, function) -> units.put(function.element(), id));
            List<Written> written = new ArrayList<>();
            for (Declared function : choose.apply(analysis, units)) {
                List<Need> needs = clause(analysis, function);
                if (function.takesClause() && !needs.equals(function.clause())) {
                    written.add(new Written(
                            units.get(function.element()),
                            analysis.name(function),
                            function.file().source().path(),
                            needs,
                            edit(function, needs)));
                }
            }
            written.sort(Comparator.comparing(Written::file)
                    .thenComparingInt(each -> each.edit().span().start()));
            return written;
        });
    }

    /** What a person listed stays where it is, if it is used or is a promise to others. */
    private static List<Need> clause(Analysis analysis, Declared function) {
        List<Fact> facts = analysis.graph.facts(analysis.called(function.element()).facts);
        List<Need> kept = Objects.requireNonNullElse(function.clause(), List.<Need>of()).stream()
                .filter(listed -> listed.required()
                        || function.isBodiless()
                        || facts.stream().anyMatch(fact -> fact.mayUse(listed)))
                .toList();
        Stream<Need> added = facts.stream()
                .filter(fact -> !fact.isAllowedBy(kept))
                .map(Fact::need)
                .distinct();
        return Stream.concat(kept.stream(), added).toList();
    }

    private static Edit edit(Declared function, List<Need> needs) {
        Tokens tokens = function.file().tokens();
        Range old = function.syntax().needs();
        if (old.isEmpty()) {
            return Edit.insert(tokens.end(old.from() - 1), " needs " + Need.join(needs));
        }
        List<Need> listed = Objects.requireNonNull(function.clause());
        if (!listed.isEmpty()
                && needs.size() > listed.size()
                && needs.subList(0, listed.size()).equals(listed)) {
            return Edit.insert(tokens.end(old.last()), ", " + Need.join(needs.subList(listed.size(), needs.size())));
        }
        Source source = function.file().source();
        StringBuilder text = new StringBuilder("needs " + Need.join(needs));
        for (Span comment : tokens.comments(tokens.span(old))) {
            String words = comment.of(source.text());
            text.append(' ').append(words).append(words.startsWith("//") ? source.lineEnd() : "");
        }
        return new Edit(tokens.span(old), text.toString());
    }
}
