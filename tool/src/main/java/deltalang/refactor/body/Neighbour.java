package deltalang.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Text;
import deltalang.syntax.CodeFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** How something new is declared beside a member, for that member alone to use. */
record Neighbour(Resolved code, TreePath member, boolean isStatic) {
    /** For code that stands at a place. Before {@code super(…)} there is no object yet. */
    static Neighbour of(Resolved code, TreePath at) {
        TreePath member = Shape.member(at);
        boolean isStatic = member.getLeaf() instanceof BlockTree block
                ? block.isStatic()
                : Shape.isStatic(new Facts(code).declared(member))
                        || Shape.executed(member).stream()
                                .anyMatch(path -> Shape.isConstructorCall(path.getLeaf())
                                        && code.isWritten(path)
                                        && code.span(path).end() > code.span(at).start());
        return new Neighbour(code, member, isStatic);
    }

    TypeElement owner() {
        return (TypeElement) Objects.requireNonNull(code.element(member.getParentPath()));
    }

    boolean isTopLevel() {
        return code.isHolder(owner());
    }

    boolean isEnumConstant() {
        return code.element(member) instanceof VariableElement field && field.getKind() == ElementKind.ENUM_CONSTANT;
    }

    /** An enum's constants have to come first, so what is made for one goes after them all. */
    void add(Plan plan, Text members) {
        if (isEnumConstant()) {
            Members.append(plan, member.getParentPath(), members);
        } else {
            Layout.addAfter(plan, lastOfDeclaration(), members);
        }
    }

    /** The fields of {@code int a, b;} start at one place. */
    private TreePath lastOfDeclaration() {
        return Shape.children(member.getParentPath()).stream()
                .filter(other -> other.getLeaf() instanceof VariableTree
                        && member.getLeaf() instanceof VariableTree
                        && code.span(other).start() == code.span(member).start())
                .reduce(member, (_, later) -> later);
    }

    /** Those of the member that the types and the nodes need; in a constructor's prologue, those of the class as well. */
    List<Element> typeParameters(List<TypeMirror> signature, List<TreePath> nodes) {
        List<Element> offered = new ArrayList<>(isStatic ? owner().getTypeParameters() : List.of());
        if (code.element(member) instanceof ExecutableElement function) {
            offered.addAll(function.getTypeParameters());
        }
        offered.retainAll(TypeVariables.neededBy(code, signature, nodes));
        return offered;
    }

    /** {@code middle} runs from the result to the parameters. */
    String header(Plan plan, List<Element> typeParameters, String middle, List<TypeMirror> thrown) {
        String variables = TypeVariables.declaration(plan, typeParameters, member);
        String clause = thrown.stream().map(type -> plan.type(type, member)).collect(Collectors.joining(", "));
        return functionModifiers()
                + (variables.isEmpty() ? "" : variables + " ")
                + middle
                + (clause.isEmpty() ? "" : " throws " + clause);
    }

    /** What a call needs before the function's name, where its arguments do not settle the type parameters. */
    String typeArguments(List<Element> typeParameters, List<Element> arguments) {
        List<TypeMirror> types = arguments.stream().map(Element::asType).toList();
        String qualifier = isStatic ? owner().getSimpleName().toString() : "this";
        return TypeVariables.neededBy(code, types, List.of()).containsAll(typeParameters)
                        || isTopLevel()
                        || qualifier.isEmpty()
                ? ""
                : qualifier + "." + TypeVariables.arguments(typeParameters);
    }

    String functionModifiers() {
        if (isTopLevel()) {
            return isStatic && isScript() ? "static " : "";
        }
        if (owner().getKind().isInterface() && !code.edition().atLeast(9)) {
            return isStatic ? "static " : "default ";
        }
        return isStatic ? "private static " : "private ";
    }

    String typeAccess() {
        return isTopLevel() || owner().getKind().isInterface() ? "" : "private ";
    }

    /** Whether a class here can, and has to, say that it is static. */
    boolean takesStaticClass() {
        if (isTopLevel()) {
            return isScript();
        }
        return !owner().getKind().isInterface()
                && (code.edition().atLeast(17)
                        || !owner().getNestingKind().isNested()
                        || (Shape.isStatic(owner()) && owner().getNestingKind() == NestingKind.MEMBER));
    }

    private boolean isScript() {
        return code.file(member).isJava() || code.file(member).code().role() == CodeFile.Role.SCRIPT;
    }
}
