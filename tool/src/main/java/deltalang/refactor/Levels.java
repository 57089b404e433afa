package deltalang.refactor;

import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The level of a statement for dependents, from the statement and the declaration as it is. It foretells what a
 * release computes from the compiled API once the statement is applied. */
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
            case Claim.Added _ ->
                subject.getKind() == ElementKind.ENUM_CONSTANT
                                || (subject.getModifiers().contains(Modifier.ABSTRACT) && isOverridable(subject))
                        ? Level.BREAKING
                        : Level.ADDITION;
            case Claim.Deprecated _ -> Level.ADDITION;
            case Claim.Renamed _, Claim.Moved _ -> Level.POINT;
            case Claim.Merged merged ->
                merged.parts().stream()
                                        .map(part -> pattern(code, Subjects.resolve(code, part)))
                                        .distinct()
                                        .count()
                                == 1
                        ? Level.POINT
                        : Level.BREAKING;
            case Claim.Inlined _ ->
                told(
                        code,
                        subject,
                        code.member(subject) instanceof Member.Function function
                                        && code.declaration(subject) instanceof TreePath home
                                ? function.onlyExpression(code.file(home).tokens())
                                : null);
            case Claim.Removed removed -> told(code, subject, removed.replacement());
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
            case Detail.Added added ->
                !added.optional() ? told(code, subject, added.value()) : isOpen(subject) ? Level.POINT : Level.ADDITION;
            case Detail.Renamed _ -> subject instanceof TypeElement ? Level.POINT : Level.NONE;
            case Detail.Removed _ -> subject instanceof TypeElement ? Level.BREAKING : Level.POINT;
            case Detail.Defaulted _ -> Level.ADDITION;
            case Detail.Reordered _, Detail.Required _, Detail.Boxed _, Detail.ResultBoxed _ -> Level.POINT;
            case Detail.Retyped retyped ->
                widens(code, subject, retyped) && retyped.via() == null
                        ? Level.POINT
                        : told(code, subject, retyped.via());
            case Detail.Returns returns -> told(code, subject, returns.via());
            case Detail.Made(String word) -> made(subject, word);
            case Detail.Needs _ -> Level.NONE;
            case Detail.Throws(List<String> types) -> throwsTheSame(code, subject, types) ? Level.NONE : Level.BREAKING;
            case Detail.NoLongerUpcoming _ ->
                code.member(subject) instanceof Member.Function function
                                && function.body().size() > 1
                        ? Level.ADDITION
                        : Level.BREAKING;
        };
    }

    /** Its body without the constants. If merged functions share that, each old call is one call of the result. */
    private static List<String> pattern(Resolved code, Element part) {
        if (!(code.member(part) instanceof Member.Function function
                && code.declaration(part) instanceof TreePath home)) {
            return List.of();
        }
        Tokens tokens = code.file(home).tokens();
        List<String> names = function.parameters().stream()
                .map(each -> tokens.text(each.name()))
                .toList();
        return Snippets.withNumberedLocals(tokens, function.body()).stream()
                .map(word -> names.contains(word)
                        ? "#" + names.indexOf(word)
                        : word.replaceFirst("(?s)^([\"'\\d].*|[A-Z][A-Z\\d_]*|true|false)$", "#"))
                .toList();
    }

    private static Level made(Element subject, String word) {
        boolean field = subject.getKind().isField();
        boolean couldBeExtended =
                subject instanceof TypeElement type ? hasWayIn(type) : !field && isExtensible(Nodes.owner(subject));
        return switch (word) {
            case "public" -> isOverridable(subject) ? Level.POINT : Level.ADDITION;
            case "final" -> field || couldBeExtended ? Level.BREAKING : Level.NONE;
            case "non-final" ->
                subject instanceof VariableElement variable && variable.getConstantValue() != null
                        ? Level.BREAKING
                        : field || couldBeExtended ? Level.ADDITION : Level.NONE;
            case "non-abstract" -> couldBeExtended ? Level.ADDITION : Level.NONE;
            case "static" -> isOpen(subject) ? Level.BREAKING : Level.POINT;
            default ->
                word.matches("(non-)?(synchronized|volatile|transient|strictfp|native)") ? Level.NONE : Level.BREAKING;
        };
    }

    /** An expression can rewrite a dependent's code only if the dependent can see all that it names. */
    private static Level told(Resolved code, Element subject, @Nullable String expression) {
        Tokens tokens = Tokens.of(expression == null ? "" : expression);
        boolean hidden = IntStream.range(0, tokens.size())
                .filter(i -> tokens.isName(i) && (Snippets.isFree(tokens, i) || tokens.is(i - 2, "this")))
                .mapToObj(tokens::text)
                .filter(name -> !(subject instanceof ExecutableElement function)
                        || function.getParameters().stream()
                                .noneMatch(each -> each.getSimpleName().contentEquals(name)))
                .map(name -> Subjects.candidates(code, UnitName.Dotted.of(name)))
                .anyMatch(meant -> !meant.isEmpty()
                        && meant.stream().noneMatch(each -> isApi(code, each) || isLiteral(code, each)));
        return expression == null || hidden ? Level.BREAKING : Level.POINT;
    }

    /** Such a constant is shipped as its value. */
    private static boolean isLiteral(Resolved code, Element element) {
        return element instanceof VariableElement field
                && field.getConstantValue() != null
                && code.declaration(field) instanceof TreePath home
                && ((VariableTree) home.getLeaf()).getInitializer() instanceof LiteralTree;
    }

    private static boolean throwsTheSame(Resolved code, Element subject, List<String> types) {
        if (!(subject instanceof ExecutableElement function && code.declaration(function) instanceof TreePath home)) {
            return false;
        }
        Snippets snippets = new Snippets(new Plan(code), home);
        List<TypeMirror> now = types.stream().map(snippets::type).toList();
        return covers(code, now, function.getThrownTypes()) && covers(code, function.getThrownTypes(), now);
    }

    private static boolean covers(Resolved code, List<? extends TypeMirror> clause, List<? extends TypeMirror> thrown) {
        List<TypeMirror> allowed = new ArrayList<>(clause);
        for (String unchecked : List.of("java.lang.RuntimeException", "java.lang.Error")) {
            allowed.add(code.elements().getTypeElement(unchecked).asType());
        }
        return thrown.stream()
                .allMatch(
                        each -> allowed.stream().anyMatch(wider -> code.types().isSubtype(each, wider)));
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
        return subject instanceof TypeElement || isOverridable(subject);
    }

    private static boolean isOverridable(Element subject) {
        return subject.getKind() == ElementKind.METHOD
                && Collections.disjoint(subject.getModifiers(), Set.of(Modifier.STATIC, Modifier.FINAL))
                && isExtensible(Nodes.owner(subject));
    }

    private static boolean isExtensible(TypeElement type) {
        return type.getModifiers().contains(Modifier.SEALED)
                ? type.getPermittedSubclasses().stream()
                        .anyMatch(each -> ((DeclaredType) each).asElement() instanceof TypeElement subtype
                                && isExtensible(subtype))
                : !type.getModifiers().contains(Modifier.FINAL) && hasWayIn(type);
    }

    private static boolean hasWayIn(TypeElement type) {
        return type.getKind() == ElementKind.INTERFACE
                || (type.getKind() == ElementKind.CLASS
                        && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                                .anyMatch(each -> !Collections.disjoint(
                                        each.getModifiers(), Set.of(Modifier.PUBLIC, Modifier.PROTECTED))));
    }

    private static boolean isApi(Resolved code, @Nullable Element element) {
        if (element == null || element instanceof PackageElement) {
            return true;
        }
        TreePath declaration = code.declaration(element);
        boolean visible = element instanceof RecordComponentElement
                || element.getModifiers().contains(Modifier.PUBLIC)
                || (element.getModifiers().contains(Modifier.PROTECTED)
                        && !Nodes.owner(element).getModifiers().contains(Modifier.FINAL));
        return visible
                && (declaration == null || code.file(declaration).code().role() == CodeFile.Role.SOURCE)
                && isApi(code, element.getEnclosingElement());
    }
}
