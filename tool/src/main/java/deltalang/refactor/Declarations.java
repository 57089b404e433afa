package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.syntax.Member;
import deltalang.syntax.TopLevel;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Leads from elements to the trees that declare them, without attributing a file for the sake of its members. */
final class Declarations {
    private final Resolved code;
    private final Map<Element, TreePath> paths = new HashMap<>();
    private final Map<Element, Optional<TreePath>> outermost = new HashMap<>();
    private final Set<Element> withBodies = new HashSet<>();
    private final Map<Element, Element> declared = new HashMap<>();

    Declarations(Resolved code) {
        this.code = code;
    }

    @Nullable
    Element element(TreePath path) {
        if (path.getLeaf() instanceof NewClassTree creation && creation.getClassBody() != null) {
            TreePath body = new TreePath(path, creation.getClassBody());
            for (Tree member : creation.getClassBody().getMembers()) {
                if (member instanceof MethodTree method
                        && method.getName().contentEquals("<init>")
                        && method.getBody() != null
                        && !method.getBody().getStatements().isEmpty()
                        && method.getBody().getStatements().getFirst() instanceof ExpressionStatementTree first) {
                    return code.trees().getElement(new TreePath(body, first.getExpression()));
                }
            }
        }
        return code.trees().getElement(path);
    }

    /** Null unless the user wrote its name, or it is a class without one. */
    @Nullable
    TreePath path(Element element) {
        Element wanted = element instanceof RecordComponentElement component ? field(component) : element;
        TreePath path = anyPath(wanted);
        return path != null && (path.getLeaf() instanceof ClassTree || code.nameSpan(path) != null) ? path : null;
    }

    private @Nullable TreePath anyPath(Element element) {
        TreePath known = paths.get(element);
        TypeElement top = known == null ? outermostType(element) : null;
        if (top == null) {
            return known;
        }
        TreePath root = root(top);
        if (root != null && !paths.containsKey(element) && isLocal(element) && withBodies.add(top)) {
            Resolved.scan(root, this::note);
        }
        return paths.get(element);
    }

    private @Nullable TreePath root(TypeElement top) {
        Optional<TreePath> root = outermost.get(top);
        if (root == null) {
            root = Optional.ofNullable(code.trees().getPath(top))
                    .filter(path -> code.spans().isUsers(path.getCompilationUnit()));
            outermost.put(top, root);
            root.ifPresent(this::members);
        }
        return root.orElse(null);
    }

    private void members(TreePath type) {
        // A member class is entered only when something asks for what is in it.
        if (code.trees().getElement(type) instanceof TypeElement element) {
            var _ = element.getEnclosedElements();
        }
        note(type);
        for (Tree member : ((ClassTree) type.getLeaf()).getMembers()) {
            if (member instanceof ClassTree) {
                members(new TreePath(type, member));
            } else {
                note(new TreePath(type, member));
            }
        }
    }

    private void note(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree) {
            Element element = code.trees().getElement(path);
            if (element != null) {
                paths.putIfAbsent(element, path);
            }
        }
    }

    Element declared(Element element) {
        Element known = declared.get(element);
        if (known == null) {
            known = find(element);
            declared.put(element, known);
        }
        return known;
    }

    private Element find(Element element) {
        Element owner = element.getEnclosingElement();
        if (owner instanceof ExecutableElement function && element.getKind() == ElementKind.PARAMETER) {
            boolean compact = function.getParameters().contains(element)
                    && code.elements().isCanonicalConstructor(function)
                    && (code.elements().isCompactConstructor(function) || path(function) == null);
            return compact ? component(Nodes.owner(function), element) : element;
        }
        if (!(owner instanceof TypeElement type) || element instanceof TypeElement) {
            return element;
        }
        if (isFront(type)) {
            return behindFront(type, element);
        }
        if (type.getKind() == ElementKind.RECORD && !element.getModifiers().contains(Modifier.STATIC)) {
            boolean implicitAccessor = element instanceof ExecutableElement method
                    && method.getKind() == ElementKind.METHOD
                    && method.getParameters().isEmpty()
                    && path(type) != null
                    && path(method) == null;
            if (implicitAccessor || element.getKind() == ElementKind.FIELD) {
                return component(type, element);
            }
        }
        return element instanceof ExecutableElement function ? longest(type, function) : element;
    }

    /** The overloads for optional parameters repeat the name of their function, or of their record. */
    private Element longest(TypeElement type, ExecutableElement function) {
        TreePath path = path(function);
        if (path == null || code.isWritten(path)) {
            return function;
        }
        Span name = code.nameSpan(path);
        for (Element other : type.getEnclosedElements()) {
            TreePath otherPath = other.getKind() == function.getKind() ? path(other) : null;
            if (otherPath != null && code.isWritten(otherPath) && Objects.equals(name, code.nameSpan(otherPath))) {
                return other;
            }
        }
        return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(code.elements()::isCanonicalConstructor)
                .findFirst()
                .orElse(function);
    }

    private Element behindFront(TypeElement front, Element member) {
        for (Element holder : code.elements().getPackageOf(front).getEnclosedElements()) {
            if (!holder.getSimpleName().toString().contains("_delta") || !isHolder(holder)) {
                continue;
            }
            for (Element candidate : holder.getEnclosedElements()) {
                if (candidate.getKind() == member.getKind()
                        && candidate.getSimpleName().equals(member.getSimpleName())
                        && code.types().isSameType(erased(candidate), erased(member))
                        && !isPrivate(candidate)) {
                    return declared(candidate);
                }
                if (candidate instanceof ExecutableElement a
                        && member instanceof ExecutableElement b
                        && a.getSimpleName().equals(b.getSimpleName())
                        && erased(a).toString().equals(erased(b).toString())
                        && !isPrivate(candidate)) {
                    return declared(candidate);
                }
            }
        }
        return member;
    }

    /** Lowering takes the word away, so only the outline knows. */
    private boolean isPrivate(Element topLevel) {
        return switch (code.member(topLevel)) {
            case Member.Function function -> function.modifiers().has("private");
            case Member.Fields fields -> fields.modifiers().has("private");
            case null, default -> false;
        };
    }

    private TypeMirror erased(Element element) {
        return code.types().erasure(element.asType());
    }

    boolean isHolder(Element element) {
        if (!(element instanceof TypeElement type) || type.getNestingKind() != NestingKind.TOP_LEVEL) {
            return false;
        }
        TreePath path = root(type);
        return path != null && code.nameSpan(path) == null;
    }

    boolean isFront(Element element) {
        String name = element.getSimpleName().toString();
        return element instanceof TypeElement type
                && (name.equals(TopLevel.FRONT) || name.startsWith(TopLevel.FRONT + "$"))
                && code.trees().getPath(type) instanceof TreePath path
                && !code.spans().isUsers(path.getCompilationUnit());
    }

    private static Element component(TypeElement record, Element named) {
        for (RecordComponentElement component : record.getRecordComponents()) {
            if (component.getSimpleName().equals(named.getSimpleName())) {
                return component;
            }
        }
        return named;
    }

    private static Element field(RecordComponentElement component) {
        for (Element field : ElementFilter.fieldsIn(Nodes.owner(component).getEnclosedElements())) {
            if (field.getSimpleName().equals(component.getSimpleName())) {
                return field;
            }
        }
        return component;
    }

    private static boolean isLocal(Element element) {
        for (Element at = element.getEnclosingElement(); at != null; at = at.getEnclosingElement()) {
            if (at instanceof ExecutableElement || at instanceof VariableElement) {
                return true;
            }
            if (at instanceof TypeElement type && type.getNestingKind() != NestingKind.MEMBER) {
                return type.getNestingKind() != NestingKind.TOP_LEVEL;
            }
        }
        return false;
    }

    static @Nullable TypeElement outermostType(Element element) {
        TypeElement top = null;
        for (Element at = element; at != null && !(at instanceof PackageElement); at = at.getEnclosingElement()) {
            top = at instanceof TypeElement type ? type : top;
        }
        return top;
    }
}
