package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Detail;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The level of a statement for dependents, from the statement and the declaration as it is. */
final class Levels {
    private Levels() {}

    /** A package that is renamed, something new, or a file. */
    static Level withoutSubject(Claim claim) {
        return claim instanceof Claim.Added
                ? Level.ADDITION
                : claim instanceof Claim.Changed ? Level.NONE : Level.POINT;
    }

    static Level of(Resolved code, Claim claim, Element subject) {
        if (!isApi(code, subject)) {
            boolean opens = claim instanceof Claim.Changed changed
                    && (changed.details().contains(new Detail.Made("public"))
                            || changed.details().contains(new Detail.Made("protected")));
            return opens && isApi(code, subject.getEnclosingElement()) ? Level.ADDITION : Level.NONE;
        }
        return switch (claim) {
            case Claim.Extracted _ -> Level.NONE;
            case Claim.Added _, Claim.Deprecated _ -> Level.ADDITION;
            case Claim.Renamed _, Claim.Moved _, Claim.Merged _ -> Level.POINT;
            case Claim.Inlined _ -> Level.BREAKING;
            case Claim.Removed removed -> removed.replacement() == null ? Level.BREAKING : Level.POINT;
            case Claim.Changed changed ->
                changed.details().stream()
                        .map(detail -> of(code, detail, subject))
                        .max(Comparator.naturalOrder())
                        .orElse(Level.NONE);
        };
    }

    private static Level of(Resolved code, Detail detail, Element subject) {
        return switch (detail) {
            case Detail.Added added when added.value() == null -> Level.BREAKING;
            case Detail.Added added -> added.optional() && !isOpen(subject) ? Level.ADDITION : Level.POINT;
            case Detail.Renamed _ -> subject instanceof TypeElement ? Level.POINT : Level.NONE;
            case Detail.Removed _ -> subject instanceof TypeElement ? Level.BREAKING : Level.POINT;
            case Detail.Defaulted _ -> Level.ADDITION;
            case Detail.Reordered _, Detail.Required _, Detail.Boxed _, Detail.ResultBoxed _ -> Level.POINT;
            case Detail.Retyped retyped ->
                retyped.via() != null || widens(code, subject, retyped) ? Level.POINT : Level.BREAKING;
            case Detail.Returns returns -> returns.via() != null ? Level.POINT : Level.BREAKING;
            case Detail.Made(String word) ->
                switch (word) {
                    case "public", "non-final" ->
                        isOpen(subject) && word.equals("public") ? Level.POINT : Level.ADDITION;
                    case "synchronized", "non-synchronized", "volatile", "non-volatile", "transient", "non-transient" ->
                        Level.NONE;
                    case "static" -> isOpen(subject) ? Level.BREAKING : Level.POINT;
                    default -> Level.BREAKING;
                };
            case Detail.Needs _ -> Level.NONE;
            case Detail.Throws _, Detail.NoLongerUpcoming _ -> Level.BREAKING;
        };
    }

    private static boolean widens(Resolved code, Element subject, Detail.Retyped retyped) {
        return subject instanceof ExecutableElement function
                && code.declaration(function) instanceof TreePath home
                && function.getParameters().stream()
                        .filter(parameter -> parameter.getSimpleName().contentEquals(retyped.name()))
                        .anyMatch(parameter -> code.types()
                                .isAssignable(
                                        parameter.asType(), new Snippets(new Plan(code), home).type(retyped.type())));
    }

    /** Whether a dependent can have an override, or a pattern, that the change would break. */
    private static boolean isOpen(Element subject) {
        return subject instanceof TypeElement
                || (subject.getKind() == ElementKind.METHOD
                        && Collections.disjoint(subject.getModifiers(), Set.of(Modifier.STATIC, Modifier.FINAL))
                        && !Nodes.owner(subject).getModifiers().contains(Modifier.FINAL));
    }

    private static boolean isApi(Resolved code, @Nullable Element element) {
        if (element == null || element instanceof PackageElement) {
            return true;
        }
        TreePath declaration = code.declaration(element);
        boolean visible = element instanceof RecordComponentElement
                || element.getModifiers().contains(Modifier.PUBLIC)
                || element.getModifiers().contains(Modifier.PROTECTED);
        return visible
                && (declaration == null || code.file(declaration).code().role() == CodeFile.Role.SOURCE)
                && isApi(code, element.getEnclosingElement());
    }
}
