package deltalang.refactor.body;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.TypeText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/** Finds the type variables in types, and what they stand for at a use. */
public final class TypeVariables {
    private TypeVariables() {}

    /** The declared ones that the type mentions. */
    public static Set<Element> in(TypeMirror type) {
        Set<Element> found = new LinkedHashSet<>();
        collect(type, found, Collections.newSetFromMap(new IdentityHashMap<>()));
        return found;
    }

    /** The variables together with those that their bounds mention. */
    public static Set<Element> withBounds(Set<Element> variables) {
        Set<Element> all = new LinkedHashSet<>(variables);
        variables.forEach(
                variable -> ((TypeParameterElement) variable).getBounds().forEach(bound -> all.addAll(in(bound))));
        return all.size() == variables.size() ? all : withBounds(all);
    }

    /** Those that the types mention or the nodes name, with those of their bounds. */
    static Set<Element> neededBy(Resolved code, List<TypeMirror> types, List<TreePath> nodes) {
        Set<Element> used = new LinkedHashSet<>();
        types.forEach(type -> used.addAll(in(type)));
        for (TreePath node : nodes) {
            if (node.getLeaf() instanceof IdentifierTree
                    && code.element(node) instanceof TypeParameterElement variable) {
                used.add(variable);
            }
        }
        return withBounds(used);
    }

    /** Notes what each variable of {@code generic} is in {@code filled}, which is the same type at some use. */
    public static void match(TypeMirror generic, TypeMirror filled, Map<Element, TypeMirror> found) {
        if (generic.getKind() == TypeKind.TYPEVAR) {
            found.putIfAbsent(((TypeVariable) generic).asElement(), filled);
            return;
        }
        List<TypeMirror> ours = parts(generic);
        List<TypeMirror> theirs = parts(filled);
        for (int i = 0; generic.getKind() == filled.getKind() && ours.size() == theirs.size() && i < ours.size(); i++) {
            match(ours.get(i), theirs.get(i), found);
        }
    }

    /** Whether the class is the type, or a part of it. */
    public static boolean mentions(TypeMirror type, Element named) {
        return (type.getKind() == TypeKind.DECLARED
                        && ((DeclaredType) type).asElement().equals(named))
                || parts(type).stream().anyMatch(part -> mentions(part, named));
    }

    /** As they are declared; nothing if there are none. */
    public static String declaration(Plan plan, Collection<Element> variables, TreePath at) {
        List<String> each = new ArrayList<>();
        for (Element variable : variables) {
            List<String> bounds = ((TypeParameterElement) variable)
                    .getBounds().stream()
                            .filter(bound -> !Facts.name(bound).equals("java.lang.Object"))
                            .map(bound -> plan.type(bound, at))
                            .toList();
            each.add(variable.getSimpleName() + (bounds.isEmpty() ? "" : " extends " + String.join(" & ", bounds)));
        }
        return each.isEmpty() ? "" : "<" + String.join(", ", each) + ">";
    }

    /** As type arguments; nothing if there are none. */
    public static String arguments(Collection<Element> variables) {
        return variables.isEmpty()
                ? ""
                : variables.stream().map(Element::getSimpleName).collect(Collectors.joining(", ", "<", ">"));
    }

    private static void collect(TypeMirror type, Set<Element> found, Set<TypeMirror> seen) {
        if (TypeText.isCaptured(type)) {
            if (seen.add(type)) {
                collect(((TypeVariable) type).getUpperBound(), found, seen);
                collect(((TypeVariable) type).getLowerBound(), found, seen);
            }
        } else if (type.getKind() == TypeKind.TYPEVAR) {
            found.add(((TypeVariable) type).asElement());
        } else if (seen.add(type)) {
            parts(type).forEach(part -> collect(part, found, seen));
        }
    }

    private static List<TypeMirror> parts(TypeMirror type) {
        return switch (type.getKind()) {
            case ARRAY -> List.of(((ArrayType) type).getComponentType());
            case DECLARED ->
                Stream.concat(
                                ((DeclaredType) type).getTypeArguments().stream(),
                                Stream.of(((DeclaredType) type).getEnclosingType()))
                        .toList();
            case WILDCARD ->
                Stream.concat(
                                Stream.ofNullable(((WildcardType) type).getExtendsBound()),
                                Stream.ofNullable(((WildcardType) type).getSuperBound()))
                        .toList();
            case INTERSECTION -> List.copyOf(((IntersectionType) type).getBounds());
            default -> List.of();
        };
    }
}
