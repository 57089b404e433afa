package deltalang.refactor.signature;

import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** What only Delta has in a signature: {@code needs} and {@code upcoming}. */
final class Clauses {
    private Clauses() {}

    static void needs(Plan plan, ExecutableElement function, Detail.Needs needs) {
        TreePath path = Objects.requireNonNull(plan.code().declaration(function));
        SourceFile file = plan.code().file(path);
        if (file.isJava() || !(plan.code().member(function) instanceof Member.Function member)) {
            throw Problem.error(SignatureCode.ONLY_IN_DELTA, needs)
                    .at(plan.code().place(path))
                    .refusal();
        }
        Tokens tokens = file.tokens();
        String clause = needs.needs().isEmpty() ? "" : needs.toString();
        if (tokens.oneLine(member.needs()).equals(clause)) {
            throw Problem.error(RefactorCode.ALREADY_SO, Roles.describe(plan.code(), function), "declared so")
                    .at(plan.code().place(path))
                    .refusal();
        }
        if (member.needs().isEmpty()) {
            plan.insert(file, tokens.end(member.body().from() - 1), " " + clause);
        } else if (clause.isEmpty()) {
            plan.delete(
                    file,
                    new Span(
                            tokens.end(member.needs().from() - 1),
                            tokens.end(member.needs().last())));
        } else {
            plan.replace(file, tokens.span(member.needs()), clause);
        }
        plan.site(path, Site.Kind.DECLARATION, needs.toString());
    }

    /** A class that still lacks the method needs a person to write it. */
    static void required(Plan plan, ExecutableElement function) {
        Resolved code = plan.code();
        TreePath path = Objects.requireNonNull(code.declaration(function));
        if (!(code.member(function) instanceof Member.Function member)
                || !member.modifiers().has("upcoming")) {
            throw Problem.error(RefactorCode.ALREADY_SO, Roles.describe(code, function), "required")
                    .at(code.place(path))
                    .refusal();
        }
        TypeElement owner = Nodes.owner(function);
        Modifiers.set(
                plan,
                path,
                List.of("upcoming"),
                owner.getKind().isInterface() || member.modifiers().has("abstract") ? null : "abstract");
        plan.site(path, Site.Kind.DECLARATION, "no longer upcoming");
        for (SourceFile file : code.files()) {
            plan.watch(file);
            for (TypeElement type : Families.typesIn(code, file)) {
                boolean lacks = type.getKind().isClass()
                        && !type.getModifiers().contains(Modifier.ABSTRACT)
                        && Families.withSupertypes(type).contains(owner)
                        && !(type.getKind() == ElementKind.ENUM
                                && type.getModifiers().contains(Modifier.SEALED))
                        && Families.withSupertypes(type).stream()
                                .flatMap(above -> ElementFilter.methodsIn(above.getEnclosedElements()).stream())
                                .noneMatch(method -> code.elements().overrides(method, function, type));
                if (lacks && code.declaration(type) instanceof TreePath at) {
                    plan.manual(
                            at,
                            Site.Kind.OVERRIDE,
                            Problem.error(SignatureCode.NOT_IMPLEMENTED_YET, Roles.describe(code, function)));
                }
            }
        }
    }
}
