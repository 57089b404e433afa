package deltalang.editions;

import com.sun.source.tree.ClassTree;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.List;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** What an older edition let a file write, or leave out, around its declarations. */
final class Punctuation {
    private Punctuation() {}

    static void plan(Plan plan, Edition to) {
        Edition from = plan.code().edition();
        for (SourceFile file : plan.code().files()) {
            if (to.atLeast(21) && !from.atLeast(21)) {
                straySemicolons(plan, file);
            }
            if (to.atLeast(16) && !from.atLeast(16) && file.code().role() == CodeFile.Role.SCRIPT) {
                impliedStatic(plan, file);
            }
        }
    }

    private static void straySemicolons(Plan plan, SourceFile file) {
        List<Outline.Import> imports = file.outline().imports();
        Tokens tokens = file.tokens();
        int end = imports.isEmpty() ? 0 : imports.getLast().range().from();
        for (int i = 0; i < end; i++) {
            int first = i;
            if (tokens.is(i, ";")
                    && !file.outline().packageLine().contains(i)
                    && imports.stream().noneMatch(each -> each.range().contains(first))
                    && file.outline().members().stream()
                            .noneMatch(member -> member.range().contains(first))) {
                while (tokens.is(i + 1, ";") && tokens.start(i + 1) == tokens.end(i)) {
                    i++;
                }
                Span span = new Span(tokens.start(first), tokens.end(i));
                boolean touches = first > 0 && tokens.end(first - 1) == span.start();
                plan.delete(file, touches ? span : Layout.removal(file.text(), span));
                plan.site(file, span, Site.Kind.IMPORT, "a stray semicolon is removed");
            }
        }
    }

    /** Before Java 16 a script's class with static members is static without saying so, and afterwards it is not. */
    private static void impliedStatic(Plan plan, SourceFile file) {
        Resolved code = plan.code();
        code.scan(file, path -> {
            if (path.getLeaf() instanceof ClassTree
                    && code.element(path) instanceof TypeElement type
                    && type.getKind() == ElementKind.CLASS
                    && type.getModifiers().contains(Modifier.STATIC)
                    && type.getEnclosingElement() instanceof TypeElement outer
                    && code.isHolder(outer)
                    && code.member(type) instanceof Member.Type written
                    && !written.modifiers().has("static")) {
                int keyword = written.name() - 1;
                int at = file.tokens().is(keyword - 1, "final") ? keyword - 1 : keyword;
                plan.insert(file, file.tokens().start(at), "static ");
                plan.site(path, Site.Kind.DECLARATION, "it stays static");
            }
        });
    }
}
