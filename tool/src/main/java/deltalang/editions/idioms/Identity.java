package deltalang.editions.idioms;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Proves that nothing can tell a new box or locale from another object of the same value. */
final class Identity {
    /** Final classes whose methods read an argument's value, and keep nothing of it. */
    private static final Pattern READERS = Pattern.compile(
            "java\\.lang\\.(String(Builder|Buffer)?|Boolean|Byte|Short|Character|Integer|Long|Float|Double)|java\\.util\\.Locale");

    /** Packages in which only {@link #ASKERS} care which object they were given. */
    private static final Pattern INDIFFERENT = Pattern.compile(
            "java\\.(lang|io|math|text|time(\\.\\w+)?|nio\\.(file|charset)|util(\\.(function|stream|regex))?)");

    private static final Pattern ASKERS = Pattern.compile(
            "IdentityHashMap|WeakHashMap|Object(Output|Input)\\w*|identityHashCode|toIdentityString|holdsLock|wait|notify(All)?"
                    + "|forName|loadClass|ServiceLoader");

    private final Resolved code;
    private final Facts facts;
    private final Map<String, Boolean> neverAsked = new HashMap<>();

    Identity(Plan plan) {
        this.code = plan.code();
        this.facts = new Facts(code);
    }

    boolean cannotShow(TreePath creation) {
        TypeMirror type = code.type(creation);
        return isUsedAsValue(creation) || neverAsked.computeIfAbsent(type.toString(), _ -> isNeverAsked(type));
    }

    private boolean isUsedAsValue(TreePath expression) {
        TreePath place = Shape.wrapped(expression);
        TreePath parent = place.getParentPath();
        if (Conversions.target(facts, place) instanceof TypeMirror target
                && target.getKind().isPrimitive()) {
            return true;
        }

        return switch (parent.getLeaf()) {
            case BinaryTree _ -> !comparesObjects(parent);
            case UnaryTree _, CompoundAssignmentTree _, ArrayAccessTree _, IfTree _, ExpressionStatementTree _ -> true;
            case TypeCastTree _, ConditionalExpressionTree _ ->
                code.type(parent).getKind().isPrimitive() || isUsedAsValue(parent);
            case MemberSelectTree _ ->
                code.element(parent) instanceof ExecutableElement method
                        && (method.getReturnType().getKind().isPrimitive() || Facts.isString(method.getReturnType()));
            case MethodInvocationTree call -> onlyReads(parent, call);
            case VariableTree _ ->
                code.element(parent) instanceof Element local
                        && local.getKind() == ElementKind.LOCAL_VARIABLE
                        && facts.uses(local, Nodes.outermostMember(parent)).stream()
                                .allMatch(use -> Shape.isWritten(use) || isUsedAsValue(use));
            default -> false;
        };
    }

    private boolean onlyReads(TreePath path, MethodInvocationTree call) {
        boolean prints = call.getMethodSelect() instanceof MemberSelectTree method
                && code.element(Shape.child(Shape.child(path, method), method.getExpression()))
                        instanceof Element stream
                && stream.getKind().isField()
                && Facts.isOf(stream, "java.lang.System");
        return prints
                || (code.element(path) instanceof ExecutableElement method
                        && (Facts.isOf(method, "java.lang.IO")
                                || (READERS.matcher(Nodes.owner(method).toString())
                                                .matches()
                                        && !method.getSimpleName().contentEquals("setDefault"))));
    }

    private boolean comparesObjects(TreePath binary) {
        Tree.Kind kind = binary.getLeaf().getKind();
        return (kind == Tree.Kind.EQUAL_TO || kind == Tree.Kind.NOT_EQUAL_TO)
                && Shape.children(binary).stream()
                        .map(side -> code.type(side).getKind())
                        .noneMatch(side -> side.isPrimitive() || side == TypeKind.NULL);
    }

    /** A script is all the code that will ever hold its objects, so there it is enough that none of it asks. */
    private boolean isNeverAsked(TypeMirror type) {
        if (!Gaps.isScript(code)) {
            return false;
        }

        for (SourceFile file : code.files()) {
            for (TreePath root : code.roots(file)) {
                if (Shape.all(root).stream().anyMatch(path -> mayAsk(path, type))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean mayAsk(TreePath path, TypeMirror type) {
        return switch (path.getLeaf()) {
            case BinaryTree _ ->
                comparesObjects(path) && Shape.children(path).stream().allMatch(side -> mayHold(side, type));
            case SynchronizedTree _ -> mayHold(Shape.children(path).getFirst(), type);
            case IdentifierTree _, MemberSelectTree _, MemberReferenceTree _ -> isForeign(code.element(path));
            default -> false;
        };
    }

    private boolean mayHold(TreePath expression, TypeMirror type) {
        TypeMirror holder = code.type(expression);
        return (holder.getKind() != TypeKind.DECLARED && holder.getKind() != TypeKind.ARRAY)
                || code.types().isSubtype(type, code.types().erasure(holder));
    }

    private boolean isForeign(@Nullable Element element) {
        Element owner = element == null || element instanceof TypeElement ? element : element.getEnclosingElement();
        if (element == null || !(owner instanceof TypeElement type) || code.declaration(type) != null) {
            return element != null && element.getModifiers().contains(Modifier.NATIVE);
        }

        String home = code.elements().getPackageOf(type).getQualifiedName().toString();
        // An array's members belong to a class of no package.
        return !(home.isEmpty()
                        ? type.getSimpleName().contentEquals("Array")
                        : INDIFFERENT.matcher(home).matches())
                || ASKERS.matcher(element.getSimpleName()).matches();
    }
}
