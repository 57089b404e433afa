package deltalang.rules;

import deltalang.needs.Analysis;
import deltalang.needs.Declared;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.project.Rules;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rules {@code needs}, {@code boxed} and {@code function-per-file}. */
public final class RuleCheck {
    private RuleCheck() {}

    static List<Problem> problems(Analysis analysis, Rules rules) {
        List<Problem> problems = new ArrayList<>();
        if (!Demands.anyRule(rules)) {
            return problems;
        }
        Map<String, Outline> files = new TreeMap<>();
        for (Declared function : analysis.functions()) {
            files.put(function.file().source().path(), function.file());
            if (rules.needs() != Rules.Level.ALLOW
                    && function.isRuled()
                    && function.takesClause()
                    && function.clause() == null) {
                problems.add(at(
                        rules.needs(),
                        Problem.error(RuleCode.RULE_NEEDS, analysis.name(function))
                                .at(function.place())));
            }
            if (rules.boxed() != Rules.Level.ALLOW && Boxing.of(analysis, function) instanceof Boxing boxing) {
                problems.add(at(
                        rules.boxed(),
                        Problem.error(RuleCode.RULE_BOXED, analysis.name(function), boxing.fault())
                                .at(function.place())));
            }
        }
        if (rules.functionPerFile() != Rules.Level.ALLOW) {
            files.values()
                    .forEach(file ->
                            crowded(file).forEach(problem -> problems.add(at(rules.functionPerFile(), problem))));
        }
        return problems;
    }

    private static Problem at(Rules.Level level, Problem problem) {
        return problem.as(level == Rules.Level.DENY ? Severity.ERROR : Severity.WARNING);
    }

    /** Overloads are one function. A script is one file by nature, and a file's tests share an object. */
    public static List<Problem> crowded(Outline file) {
        if (file.source().isJava() || file.file().role() != CodeFile.Role.SOURCE) {
            return List.of();
        }
        Map<String, Integer> names = new LinkedHashMap<>();
        for (Member member : file.members()) {
            if (member instanceof Member.Function function
                    && !function.modifiers().has("private")) {
                names.putIfAbsent(file.tokens().text(function.name()), function.name());
            }
        }
        String stem = file.source().fileName().replaceFirst("\\.delta$", "");
        String keeper = names.containsKey(stem)
                ? stem
                : names.keySet().stream().findFirst().orElse(stem);
        names.remove(keeper);
        return names.entrySet().stream()
                .map(each -> Problem.error(RuleCode.RULE_FUNCTION_PER_FILE, each.getKey(), keeper)
                        .at(file.place(each.getValue())))
                .toList();
    }
}
