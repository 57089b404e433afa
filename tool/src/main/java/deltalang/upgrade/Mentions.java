package deltalang.upgrade;

import deltalang.refactor.Plan;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.syntax.Grammar;
import deltalang.syntax.Literals;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The places where code names a library as a whole: {@code lib("g:a")} in a clause, and {@code requires} in a module. */
final class Mentions {
    private Mentions() {}

    /** Each map gives new names by the old. */
    static void follow(Plan plan, SourceFile file, Map<String, String> libraries, Map<String, String> modules) {
        Tokens tokens = file.tokens();
        for (Member member : file.isJava() ? List.<Member>of() : file.outline().everyMember()) {
            Range clause = member instanceof Member.Function function ? function.needs() : Range.emptyAt(0);
            for (int i = clause.from(); i < clause.to(); i++) {
                if (tokens.is(i - 2, "lib")
                        && tokens.isString(i)
                        && libraries.get(Literals.value(tokens.text(i)).orElse("")) instanceof String to) {
                    respell(plan, file, new Range(i, i + 1), Literals.quote(to));
                }
            }
        }
        for (int i = 0; file.isModuleInfo() && i < tokens.size(); i++) {
            if (Set.of("requires", "transitive", "static").contains(tokens.text(i - 1)) && tokens.isName(i)) {
                Range name = new Range(i, Grammar.afterDottedName(tokens, i));
                if (modules.get(String.join("", tokens.texts(name))) instanceof String to) {
                    respell(plan, file, name, to);
                }
            }
        }
    }

    private static void respell(Plan plan, SourceFile file, Range range, String to) {
        Span span = file.tokens().span(range);
        if (!span.of(file.text()).equals(to)) {
            plan.replace(file, span, to);
            plan.site(file, span, Site.Kind.USE, "becomes " + to);
        }
    }
}
