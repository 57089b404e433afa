package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.util.TreePath;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Which methods override which. */
public final class Families {
    private Families() {}

    /** The type, then all that it extends or implements. */
    public static Set<TypeElement> withSupertypes(TypeElement type) {
        Set<TypeElement> all = new LinkedHashSet<>();
        addWithSupertypes(type, all);
        return all;
    }

    private static void addWithSupertypes(TypeElement type, Set<TypeElement> all) {
        if (all.add(type)) {
            List<TypeMirror> direct = new ArrayList<>(List.of(type.getSuperclass()));
            direct.addAll(type.getInterfaces());
            for (TypeMirror above : direct) {
                if (above.getKind() == TypeKind.DECLARED) {
                    addWithSupertypes((TypeElement) ((DeclaredType) above).asElement(), all);
                }
            }
        }
    }

    /**
     * The method first, then all that must change with it: what it overrides, what overrides it, and so on, also where
     * only a subclass makes one implement another. Those of libraries have no {@link Resolved#declaration}.
     */
    public static List<ExecutableElement> of(Resolved code, ExecutableElement method) {
        if (method.getKind() != ElementKind.METHOD || !isVirtual(method)) {
            return List.of(method);
        }
        String name = method.getSimpleName().toString();
        Set<TypeElement> types = new LinkedHashSet<>(List.of((TypeElement) method.getEnclosingElement()));
        Set<String> joining = Subtypes.filesThatJoin(code.program(), code::outline, Set.of(name));
        for (SourceFile file : code.files()) {
            if (file.mentions(name) || joining.contains(file.path())) {
                types.addAll(typesIn(code, file));
            }
        }
        List<List<ExecutableElement>> pairs = types.stream()
                .flatMap(type -> pairs(code, type, Set.of(name)).stream())
                .toList();
        Set<ExecutableElement> family = new LinkedHashSet<>(List.of(method));
        for (int known = 0; known < family.size(); ) {
            known = family.size();
            pairs.stream()
                    .filter(pair -> pair.stream().anyMatch(family::contains))
                    .forEach(family::addAll);
        }
        return List.copyOf(family);
    }

    /** The lambdas and method references that implement one of these methods. It resolves every file that has any. */
    public static List<TreePath> lambdas(Resolved code, Collection<ExecutableElement> family) {
        List<ExecutableElement> open = family.stream()
                .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
                .filter(method -> code.elements().isFunctionalInterface((TypeElement) method.getEnclosingElement()))
                .toList();
        List<TreePath> found = new ArrayList<>();
        for (SourceFile file : open.isEmpty() ? List.<SourceFile>of() : code.files()) {
            if (!file.text().contains("->") && !file.text().contains("::")) {
                continue;
            }
            Set<Span> seen = new HashSet<>();
            code.scan(file, path -> {
                if ((path.getLeaf() instanceof LambdaExpressionTree || path.getLeaf() instanceof MemberReferenceTree)
                        && family.contains(implemented(code, path))
                        && seen.add(code.span(path))) {
                    found.add(path);
                }
            });
        }
        return found;
    }

    /** The abstract method that a lambda or method reference implements. */
    public static @Nullable ExecutableElement implemented(Resolved code, TreePath functional) {
        TypeMirror target = code.type(functional);
        List<? extends TypeMirror> bounds =
                target instanceof IntersectionType both ? both.getBounds() : List.of(target);
        TypeElement object = code.elements().getTypeElement("java.lang.Object");
        for (TypeMirror bound : bounds) {
            if (code.types().asElement(bound) instanceof TypeElement type
                    && type.getKind().isInterface()) {
                List<ExecutableElement> all =
                        ElementFilter.methodsIn(code.elements().getAllMembers(type));
                for (ExecutableElement method : all) {
                    if (method.getModifiers().contains(Modifier.ABSTRACT)
                            && all.stream().noneMatch(other -> code.elements().overrides(other, method, type))
                            && ElementFilter.methodsIn(object.getEnclosedElements()).stream()
                                    .noneMatch(own -> own.getModifiers().contains(Modifier.PUBLIC)
                                            && code.elements().overrides(method, own, type))) {
                        return method;
                    }
                }
            }
        }
        return null;
    }

    /** Every class of a file, local and anonymous ones too. */
    public static List<TypeElement> typesIn(Resolved code, SourceFile file) {
        List<TypeElement> types = new ArrayList<>();
        code.scan(file, path -> {
            if (path.getLeaf() instanceof ClassTree && code.element(path) instanceof TypeElement type) {
                types.add(type);
            }
        });
        return types;
    }

    /** Each two methods with one of these names that are one method to an instance of the type, the nearer first. */
    static List<List<ExecutableElement>> pairs(Resolved code, TypeElement type, Set<String> names) {
        List<ExecutableElement> methods = new ArrayList<>();
        for (TypeElement owner : withSupertypes(type)) {
            for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
                if (names.contains(method.getSimpleName().toString()) && isVirtual(method)) {
                    methods.add(method);
                }
            }
        }
        List<List<ExecutableElement>> pairs = new ArrayList<>();
        for (int i = 0; i < methods.size(); i++) {
            for (ExecutableElement far : methods.subList(i + 1, methods.size())) {
                ExecutableElement near = methods.get(i);
                if (near.getSimpleName().equals(far.getSimpleName()) && areOne(code, type, near, far)) {
                    pairs.add(List.of(near, far));
                }
            }
        }
        return pairs;
    }

    private static boolean areOne(Resolved code, TypeElement type, ExecutableElement a, ExecutableElement b) {
        if (Nodes.owner(a).equals(b.getEnclosingElement())
                || a.getParameters().size() != b.getParameters().size()) {
            return false;
        }
        if (code.elements().overrides(a, b, type) || code.elements().overrides(b, a, type)) {
            return true;
        }
        // Two abstract methods that a type inherits override nothing, yet one lambda implements both.
        return Stream.of(a, b)
                        .allMatch(each -> each.getModifiers().containsAll(Set.of(Modifier.PUBLIC, Modifier.ABSTRACT)))
                && code.types()
                        .isSubsignature(
                                (ExecutableType) code.types().asMemberOf((DeclaredType) type.asType(), a),
                                (ExecutableType) code.types().asMemberOf((DeclaredType) type.asType(), b));
    }

    private static boolean isVirtual(ExecutableElement method) {
        return !method.getModifiers().contains(Modifier.STATIC)
                && !method.getModifiers().contains(Modifier.PRIVATE);
    }
}
