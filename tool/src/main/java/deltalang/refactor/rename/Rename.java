package deltalang.refactor.rename;

import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Subjects;
import deltalang.syntax.Claim;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import java.util.Set;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * {@code renamed sum to add}. What a new name would capture is qualified afterwards, by the engine's verification.
 *
 * <pre>
 * int count;                                int total;
 * int plus(int total) {               =>    int plus(int total) {
 *     return count + total;                     return this.total + total;
 * </pre>
 */
public final class Rename {
    private Rename() {}

    public static Engine.Step step(Program program, Claim.Renamed claim, Set<String> names) {
        if (claim.subject() instanceof UnitName.Dotted dotted && PackageRename.isPackage(program, dotted, claim.to())) {
            return new Engine.Step(
                    plan -> new PackageRename(plan, dotted.toString(), claim.to()).plan(), Set.of(), false);
        }
        return new Engine.Step(
                plan -> plan(plan, Subjects.resolve(plan.code(), claim.subject()), claim.to()), names, true);
    }

    public static void plan(Plan plan, Element subject, String to) {
        Resolved code = plan.code();
        TreePath declaration = code.declaration(subject);
        Place place = declaration == null ? null : code.place(declaration);
        if (subject.getKind() == ElementKind.CONSTRUCTOR) {
            throw Problem.error(
                            RenameCode.CONSTRUCTOR_RENAMED, Nodes.owner(subject).getSimpleName())
                    .at(place)
                    .refusal();
        }
        requireName(to, subject.getSimpleName().toString(), place);
        if (to.contains(".")) {
            throw Problem.error(RenameCode.NOT_A_NEW_NAME, to).at(place).refusal();
        }
        if (subject instanceof TypeElement type) {
            TypeRename.plan(plan, type, to);
        } else {
            MemberRename.plan(plan, subject, to);
        }
        plan.vacates(subject.getSimpleName().toString());
        NamesInStrings.warn(plan, subject);
    }

    static void requireName(String to, String from, @Nullable Place place) {
        if (!SourceVersion.isName(to)) {
            throw Problem.error(RenameCode.NOT_A_NEW_NAME, to).at(place).refusal();
        }
        if (to.equals(from)) {
            throw Problem.error(RefactorCode.ALREADY_SO, from, "named " + to)
                    .at(place)
                    .refusal();
        }
    }

    static void respell(Plan plan, TreePath path, Site.Kind kind, String to) {
        Span name = plan.code().nameSpan(path);
        if (name != null) {
            plan.rename(plan.code().file(path), name, to);
            plan.site(path, kind, "renamed");
        }
    }

    static void respell(Plan plan, SourceFile file, Span span, Site.Kind kind, String to) {
        plan.replace(file, span, to);
        plan.site(file, span, kind, "renamed");
    }
}
