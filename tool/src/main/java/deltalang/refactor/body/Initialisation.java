package deltalang.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether it matters when a class is initialised. It does not where its static initialisers only fill its own
 * fields, from constants and from the JDK's values and collections. Libraries' classes are taken to be like that.
 */
public final class Initialisation {
    private static final String QUIET_TYPES =
            "java\\.(util|util\\.(regex|function|concurrent\\.atomic|stream)|math|text"
                    + "|nio\\.charset|lang|lang\\.reflect)\\.(?!System$|Runtime$|Thread$|ProcessBuilder$|Scanner$|Timer$)[A-Z].*"
                    + "|java\\.util\\.concurrent\\.(Concurrent|CopyOnWrite|TimeUnit).*";

    private final Facts facts;
    private final TypeElement owner;
    private final Set<Element> seen = new HashSet<>();

    private Initialisation(Facts facts, TypeElement owner) {
        this.facts = facts;
        this.owner = owner;
    }

    /** Whether using this static member at that place may set off an initialiser that does or sees something. */
    public static boolean mayBeNoticed(Facts facts, Element member, TreePath use) {
        if (!(member.getEnclosingElement() instanceof TypeElement owner)) {
            return false;
        }
        TreePath user = Nodes.enclosing(use, ClassTree.class);
        return !(user != null && facts.element(user) instanceof TypeElement running && isOrExtends(running, owner))
                && isNoticeable(facts, owner);
    }

    public static boolean isNoticeable(Facts facts, TypeElement type) {
        TypeElement parent = superclass(type);
        return new Initialisation(facts, type).isNoticeable() || (parent != null && isNoticeable(facts, parent));
    }

    /** Whether this piece of a class's static initialisation does or sees something outside the class. */
    public static boolean isNoticeable(Facts facts, TypeElement owner, TreePath code) {
        return new Initialisation(facts, owner).reachesOut(code);
    }

    private boolean isNoticeable() {
        TreePath path = facts.code().declaration(owner);
        return path != null
                && Nodes.children(path, ((ClassTree) path.getLeaf()).getMembers()).stream()
                        .filter(member -> (member.getLeaf() instanceof BlockTree block && block.isStatic())
                                || (member.getLeaf() instanceof VariableTree
                                        && Shape.isStatic(facts.declared(member))
                                        && !Facts.isConstant(facts.declared(member))))
                        .anyMatch(this::reachesOut);
    }

    private boolean reachesOut(TreePath code) {
        return Shape.executed(code).stream().anyMatch(path -> switch (path.getLeaf()) {
            case MethodInvocationTree _, NewClassTree _ ->
                !(facts.element(path) instanceof ExecutableElement called) || reachesOut(called);
            case IdentifierTree _, MemberSelectTree _ ->
                facts.element(path) instanceof VariableElement field && isSharedState(field);
            default -> false;
        });
    }

    private boolean isSharedState(VariableElement field) {
        if (!Shape.isStatic(field)
                || Facts.isConstant(field)
                || field.getSimpleName().contentEquals("class")
                || !(field.getEnclosingElement() instanceof TypeElement holder)
                || holder.equals(owner)) {
            return false;
        }
        boolean inSource = facts.code().member(holder) != null;
        return !field.getModifiers().contains(Modifier.FINAL)
                || (inSource && field.getKind() != ElementKind.ENUM_CONSTANT && mayChange(field));
    }

    private static boolean mayChange(VariableElement field) {
        return field.asType().getKind() == TypeKind.DECLARED
                && Facts.name(field.asType()).matches("java\\.util\\.(?!regex|Locale).*|java\\.lang\\.StringB.*");
    }

    private boolean reachesOut(ExecutableElement called) {
        if (!seen.add(called)) {
            return false;
        }
        TypeElement type = Nodes.owner(called);
        TreePath declaration = facts.code().declaration(type);
        if (declaration == null) {
            return !type.getQualifiedName().toString().matches(QUIET_TYPES);
        }
        List<TreePath> members = Nodes.children(declaration, ((ClassTree) declaration.getLeaf()).getMembers());
        for (TreePath member : members) {
            boolean runs = member.getLeaf() instanceof MethodTree
                    ? called.equals(facts.element(member))
                    : called.getKind() == ElementKind.CONSTRUCTOR && initialisesInstance(member);
            if (runs && reachesOut(member)) {
                return true;
            }
        }
        return false;
    }

    private boolean initialisesInstance(TreePath member) {
        return (member.getLeaf() instanceof BlockTree block && !block.isStatic())
                || (member.getLeaf() instanceof VariableTree field
                        && field.getInitializer() instanceof ExpressionTree
                        && !Shape.isStatic(facts.declared(member)));
    }

    private static boolean isOrExtends(@Nullable TypeElement type, TypeElement other) {
        return type != null && (type.equals(other) || isOrExtends(superclass(type), other));
    }

    private static @Nullable TypeElement superclass(TypeElement type) {
        return type.getSuperclass() instanceof DeclaredType parent ? (TypeElement) parent.asElement() : null;
    }
}
