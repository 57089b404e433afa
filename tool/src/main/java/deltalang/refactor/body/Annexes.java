package deltalang.refactor.body;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Text;
import deltalang.refactor.TypeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Gives an expression a function of its own, where it needs statements and Java allows none.
 *
 * <pre>
 * BIG(square(next()))    =>    BIG(computeArea())
 * </pre>
 */
final class Annexes {
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Set<String> names = new HashSet<>();
    private final Map<Tree, Neighbour> homes = new LinkedHashMap<>();
    private final Map<Tree, List<Text>> functions = new HashMap<>();

    Annexes(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
    }

    /** Whether the values of its variables are all that it needs of its place. */
    boolean canHold(TreePath expression) {
        Neighbour home = Neighbour.of(code, expression);
        boolean hiddenInInner = home.isStatic()
                && !code.edition().atLeast(16)
                && !home.owner().getKind().isInterface()
                && !home.isTopLevel()
                && !home.takesStaticClass();
        return home.owner().getKind() != ElementKind.ANNOTATION_TYPE
                && !hiddenInInner
                && canBeNamed(facts.type(expression))
                && Shape.executed(expression).stream().noneMatch(path -> path.getLeaf() instanceof BindingPatternTree)
                && borrowed(expression).stream()
                        .allMatch(use -> !Shape.isWritten(use)
                                && !Facts.isConstant(facts.element(use))
                                && canBeNamed(facts.declared(use).asType()))
                && Shape.all(expression).stream().noneMatch(path -> isOutOfReach(path, home));
    }

    /** The statements run first. They may hold parts of the expression. */
    void hold(TreePath expression, List<Text> statements) {
        Neighbour home = Neighbour.of(code, expression);
        Blocks blocks = Blocks.of(plan);
        List<TreePath> uses = borrowed(expression);
        uses.forEach(plan::rebinds);
        List<Element> inputs = uses.stream().map(facts::declared).distinct().toList();
        List<TypeMirror> thrown = Thrown.by(facts, List.of(expression), _ -> false);
        List<TypeMirror> types = new ArrayList<>(thrown);
        types.add(facts.type(expression));
        inputs.forEach(input -> types.add(input.asType()));
        List<Element> typeParameters = home.typeParameters(types, Shape.all(expression));
        typeParameters.forEach(plan::rebinds);

        String name = freeName(expression, home);
        Text arguments = Text.join(", ", inputs.stream().map(Text::naming).toList());
        Text value =
                plan.take(expression, Text.of(home.typeArguments(typeParameters, inputs), name, "(", arguments, ")"));
        List<Text> body = new ArrayList<>(statements);
        body.add(Text.of("return ", value.reindented(blocks.indent(expression), ""), ";"));
        String parameters = inputs.stream()
                .map(input -> plan.type(input.asType(), expression) + " " + input.getSimpleName())
                .collect(Collectors.joining(", ", "(", ")"));
        String header = home.header(
                plan, typeParameters, plan.type(facts.type(expression), expression) + " " + name + parameters, thrown);

        Tree beside = home.isEnumConstant()
                ? Shape.parent(home.member())
                : home.member().getLeaf();
        homes.putIfAbsent(beside, home);
        functions
                .computeIfAbsent(beside, _ -> new ArrayList<>())
                .add(Text.of(header, " ", blocks.braced(body, expression)));
        plan.warn(Problem.error(BodyCode.FUNCTION_MADE_FOR_ROOM, name).at(code.place(expression)));
    }

    void finish() {
        homes.forEach((beside, home) -> home.add(plan, Text.join("\n\n", functions.getOrDefault(beside, List.of()))));
        homes.clear();
        functions.clear();
    }

    /** The uses of local variables that are declared outside it. */
    private List<TreePath> borrowed(TreePath expression) {
        List<TreePath> nodes = Shape.all(expression);
        Set<Element> own = nodes.stream()
                .filter(path -> path.getLeaf() instanceof VariableTree)
                .map(facts::declared)
                .collect(Collectors.toSet());
        return nodes.stream()
                .filter(path -> path.getLeaf() instanceof IdentifierTree
                        && Shape.isLocal(facts.element(path))
                        && !own.contains(facts.element(path)))
                .toList();
    }

    private boolean canBeNamed(TypeMirror type) {
        return TypeText.denotable(type) && !isLocalType(facts.types().asElement(type));
    }

    /** A local class; or, from a static function, an enclosing object. */
    private boolean isOutOfReach(TreePath path, Neighbour home) {
        Element used = facts.element(path);
        if (used == null || !(path.getLeaf() instanceof IdentifierTree || Shape.isSelf(path.getLeaf()))) {
            return false;
        }
        boolean member = used.getKind() == ElementKind.FIELD || used.getKind() == ElementKind.METHOD;
        return isLocalType(used) || (home.isStatic() && member && !Shape.isStatic(used));
    }

    private static boolean isLocalType(@Nullable Element element) {
        return element instanceof TypeElement type && type.getNestingKind() == NestingKind.LOCAL;
    }

    private String freeName(TreePath expression, Neighbour home) {
        String wanted = purpose(expression);
        String name = wanted;
        for (int n = 2; isTaken(name, home) || !names.add(home.owner() + "." + name); n++) {
            name = wanted + n;
        }
        return name;
    }

    private boolean isTaken(String name, Neighbour home) {
        return !code.mentioning(name).isEmpty()
                || facts.elements().getAllMembers(home.owner()).stream()
                        .anyMatch(member -> member.getSimpleName().contentEquals(name));
    }

    /** After the variable or the parameter that gets the value. */
    private String purpose(TreePath expression) {
        TreePath holder = expression.getParentPath();
        String name = holder.getLeaf() instanceof VariableTree variable
                ? variable.getName().toString()
                : "value";
        if (Operands.parameterName(facts, expression) instanceof String parameter) {
            name = parameter;
        } else if (name.equals("value") && facts.type(expression).getKind() == TypeKind.BOOLEAN) {
            return "holds";
        }
        String words = name.equals(name.toUpperCase(Locale.ROOT)) ? name.toLowerCase(Locale.ROOT) : name;
        return Arrays.stream(words.split("_", -1))
                .filter(word -> !word.isEmpty())
                .map(Operands::capitalised)
                .collect(Collectors.joining("", "compute", ""));
    }
}
