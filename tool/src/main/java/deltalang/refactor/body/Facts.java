package deltalang.refactor.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** What javac knows about the nodes of resolved code. */
public record Facts(Resolved code) {
    public Types types() {
        return code.types();
    }

    public Elements elements() {
        return code.elements();
    }

    public @Nullable Element element(TreePath path) {
        return code.element(path);
    }

    /** The element of a node that is sure to have one. */
    public Element declared(TreePath path) {
        return Objects.requireNonNull(code.element(path));
    }

    public TypeMirror type(TreePath path) {
        return code.type(path);
    }

    public TypeMirror type(String qualifiedName) {
        return types().erasure(elements().getTypeElement(qualifiedName).asType());
    }

    /** The local variable or parameter that the expression names. */
    public @Nullable Element local(TreePath path) {
        TreePath bare = Nodes.withoutParentheses(path);
        Element element = bare.getLeaf() instanceof IdentifierTree ? element(bare) : null;
        return Shape.isLocal(element) ? element : null;
    }

    /** Whether it names a type or a package, and so is never evaluated. */
    public boolean isName(TreePath path) {
        return switch (path.getLeaf().getKind()) {
            case IDENTIFIER, MEMBER_SELECT -> {
                Element element = element(path);
                yield element != null
                        && (element instanceof TypeElement
                                || element.getKind() == ElementKind.PACKAGE
                                || element.getKind() == ElementKind.TYPE_PARAMETER);
            }
            case PARAMETERIZED_TYPE, ARRAY_TYPE, PRIMITIVE_TYPE, ANNOTATED_TYPE -> true;
            default -> false;
        };
    }

    /** Whether Java counts it as a constant expression. */
    public boolean isConstant(TreePath path) {
        return switch (path.getLeaf()) {
            case LiteralTree literal -> literal.getValue() != null;
            case IdentifierTree _ -> isConstant(element(path));
            case MemberSelectTree select ->
                isConstant(element(path)) && isName(Shape.child(path, select.getExpression()));
            case TypeCastTree cast ->
                (type(path).getKind().isPrimitive() || isString(type(path)))
                        && isConstant(Shape.child(path, cast.getExpression()));
            case ParenthesizedTree _, UnaryTree _, BinaryTree _, ConditionalExpressionTree _ ->
                Shape.children(path).stream().allMatch(this::isConstant);
            default -> false;
        };
    }

    public static boolean isConstant(@Nullable Element element) {
        return element instanceof VariableElement variable && variable.getConstantValue() != null;
    }

    public boolean isAlwaysTrue(TreePath condition) {
        TreePath bare = Nodes.withoutParentheses(condition);
        Object value = bare.getLeaf() instanceof LiteralTree literal
                ? literal.getValue()
                : element(bare) instanceof VariableElement variable ? variable.getConstantValue() : null;
        return Objects.equals(value, true);
    }

    /** Whether a variable keeps its first value throughout the code at {@code scope}. */
    public boolean isNeverAssigned(Element variable, TreePath scope) {
        return uses(variable, scope).stream().noneMatch(Shape::isWritten);
    }

    /** The simple names under {@code scope} that mean the element. */
    public List<TreePath> uses(Element element, TreePath scope) {
        return Shape.all(scope).stream()
                .filter(path -> path.getLeaf() instanceof IdentifierTree name
                        && name.getName().equals(element.getSimpleName())
                        && element.equals(element(path)))
                .toList();
    }

    /** The declaration of a local that is in scope at {@code use}. */
    public @Nullable TreePath declaration(Element local, TreePath use) {
        for (TreePath member = use; member != null; member = member.getParentPath()) {
            if (member.getParentPath() != null && Shape.parent(member) instanceof ClassTree) {
                for (TreePath path : Shape.all(member)) {
                    if (path.getLeaf() instanceof VariableTree variable
                            && variable.getName().equals(local.getSimpleName())
                            && local.equals(element(path))) {
                        return path;
                    }
                }
            }
        }
        return null;
    }

    /** Whether the expression plainly cannot be null. */
    public boolean isNeverNull(TreePath expression) {
        TreePath path = Nodes.withoutParentheses(expression);
        Tree tree = path.getLeaf();
        if (Shape.isSelf(tree)
                || Shape.isNamed(tree, "class")
                || type(path).getKind().isPrimitive()) {
            return true;
        }
        return switch (tree.getKind()) {
            case NEW_CLASS, NEW_ARRAY, STRING_LITERAL, PLUS, LAMBDA_EXPRESSION, MEMBER_REFERENCE -> true;
            case TYPE_CAST -> isNeverNull(Shape.child(path, ((TypeCastTree) tree).getExpression()));
            case IDENTIFIER, MEMBER_SELECT -> isNeverNullVariable(path);
            default -> false;
        };
    }

    private boolean isNeverNullVariable(TreePath path) {
        Element element = element(path);
        if (element == null) {
            return false;
        }
        if (element.getKind() == ElementKind.ENUM_CONSTANT
                || isConstant(element)
                || isOf(element, "java.lang.System")) {
            return true;
        }
        TreePath declaration = Shape.isLocal(element) ? declaration(element, path) : null;
        if (declaration == null || !isNeverAssigned(element, Shape.member(declaration))) {
            return false;
        }
        Tree initializer = ((VariableTree) declaration.getLeaf()).getInitializer();
        return element.getKind() == ElementKind.EXCEPTION_PARAMETER
                || (Shape.parent(declaration) instanceof MethodTree method
                        && method.getName().contentEquals("main"))
                || (Shape.parent(declaration) instanceof BindingPatternTree
                        && Shape.parent(declaration.getParentPath()) instanceof InstanceOfTree)
                || (initializer != null && isNeverNull(Shape.child(declaration, initializer)));
    }

    /** Whether a variable is declared with {@code var}, or is a lambda's parameter with no type. */
    public boolean isInferred(TreePath path, VariableTree variable) {
        return variable.getType() == null
                || code.trees().getSourcePositions().getEndPosition(path.getCompilationUnit(), variable.getType()) < 0;
    }

    public boolean isSame(TypeMirror one, TypeMirror other) {
        return one.getKind() == other.getKind() && (one.getKind().isPrimitive() || types().isSameType(one, other));
    }

    /** The primitive type that a value is or holds, or {@code NONE}. */
    public static TypeKind unboxed(TypeMirror type) {
        if (type.getKind().isPrimitive()) {
            return type.getKind();
        }
        return switch (name(type)) {
            case "java.lang.Boolean" -> TypeKind.BOOLEAN;
            case "java.lang.Byte" -> TypeKind.BYTE;
            case "java.lang.Short" -> TypeKind.SHORT;
            case "java.lang.Character" -> TypeKind.CHAR;
            case "java.lang.Integer" -> TypeKind.INT;
            case "java.lang.Long" -> TypeKind.LONG;
            case "java.lang.Float" -> TypeKind.FLOAT;
            case "java.lang.Double" -> TypeKind.DOUBLE;
            default -> TypeKind.NONE;
        };
    }

    public static boolean isString(TypeMirror type) {
        return name(type).equals("java.lang.String");
    }

    /** The qualified name of a class type, and else nothing. */
    public static String name(TypeMirror type) {
        return type.getKind() == TypeKind.DECLARED && ((DeclaredType) type).asElement() instanceof TypeElement element
                ? element.getQualifiedName().toString()
                : "";
    }

    public static boolean isOf(Element member, String qualifiedType) {
        return member.getEnclosingElement() instanceof TypeElement owner
                && owner.getQualifiedName().contentEquals(qualifiedType);
    }
}
