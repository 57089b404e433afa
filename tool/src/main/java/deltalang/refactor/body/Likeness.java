package deltalang.refactor.body;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseLabelTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.Uses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Lays the bodies of several functions over each other, and finds the expressions in which they differ. */
final class Likeness {
    /**
     * One place, as each function has it.
     *
     * @param fixed whether each is a value that a caller can pass
     */
    record Difference(List<TreePath> versions, TypeMirror type, boolean fixed) {}

    final List<Difference> differences = new ArrayList<>();

    /** For each last parameter that only the first of two functions has, the value that the other has in its place. */
    final List<Difference> presets = new ArrayList<>();

    /** Where the first function calls itself, and each of the others itself. */
    final Set<Tree> recursions = new HashSet<>();

    private final Facts facts;
    private final List<ExecutableElement> functions;
    private final Map<Element, Element> counterparts = new HashMap<>();
    private @Nullable TreePath obstacle;

    Likeness(Facts facts, List<ExecutableElement> functions) {
        this.facts = facts;
        this.functions = functions;
    }

    /** Where the last function is unlike the first in a way that no parameter can make up for; null if nowhere. */
    @Nullable
    TreePath compare(List<TreePath> declarations) {
        ExecutableElement first = functions.getFirst();
        for (int i = 0; i < functions.size(); i++) {
            ExecutableElement other = functions.get(i);
            int count = other.getParameters().size();
            boolean mayBeShorter = functions.size() == 2
                    && !first.isVarArgs()
                    && count < first.getParameters().size();
            if (!signature(other, count)
                    .equals(signature(
                            first, mayBeShorter ? count : first.getParameters().size()))) {
                return declarations.get(i);
            }
            pair(first.getParameters(), other.getParameters());
            pair(first.getTypeParameters(), other.getTypeParameters());
        }
        List<TreePath> bodies = declarations.stream()
                .map(each -> Shape.child(each, ((MethodTree) each.getLeaf()).getBody()))
                .toList();
        if (!match(bodies)) {
            return obstacle;
        }
        List<? extends VariableElement> all = first.getParameters();
        for (Element extra : all.subList(functions.getLast().getParameters().size(), all.size())) {
            if (!preset(extra, bodies.getFirst())) {
                return declarations.getLast();
            }
        }
        List<Difference> computed =
                differences.stream().filter(difference -> !difference.fixed()).toList();
        long size = computed.stream().mapToLong(Likeness::size).sum();
        boolean tooMuch = 2 * size > Shape.all(bodies.getFirst()).size() || (size > 0 && functions.size() > 2);
        return tooMuch ? computed.getFirst().versions().getLast() : null;
    }

    /** Whether the other function has one and the same value wherever the first has this parameter. */
    private boolean preset(Element parameter, TreePath body) {
        List<Difference> places = differences.stream()
                .filter(each -> each.versions().getFirst().getLeaf() instanceof IdentifierTree
                        && parameter.equals(facts.element(each.versions().getFirst())))
                .toList();
        List<TreePath> values =
                places.stream().map(each -> each.versions().getLast()).toList();
        if (places.size() != facts.uses(parameter, body).size()
                || values.stream().map(facts.code()::text).distinct().count() != 1
                || !values.stream().allMatch(this::isFixed)
                || !recursions.isEmpty()) {
            return false;
        }
        presets.add(places.getFirst());
        differences.removeAll(places);
        return true;
    }

    /** Another operator, or another function with as many arguments, is a small difference whatever it is applied to. */
    private static long size(Difference difference) {
        List<List<TreePath>> versions =
                difference.versions().stream().map(Shape::all).toList();
        boolean sameShape = versions.stream()
                        .map(nodes -> nodes.stream()
                                .map(node -> node.getLeaf().getKind().asInterface())
                                .toList())
                        .distinct()
                        .count()
                == 1;
        return sameShape ? 1 : versions.stream().mapToLong(List::size).max().orElseThrow();
    }

    /** With type variables by their positions. */
    private String signature(ExecutableElement function, int parameters) {
        String text = function.getParameters().stream()
                        .limit(parameters)
                        .map(Element::asType)
                        .toList() + " " + function.getReturnType()
                + function.getTypeParameters().stream()
                        .map(TypeParameterElement::getBounds)
                        .toList()
                + function.getModifiers().contains(Modifier.SYNCHRONIZED) + Shape.isStatic(function)
                + function.isVarArgs();
        for (TypeParameterElement variable : function.getTypeParameters()) {
            text = text.replaceAll(
                    "(?<![\\w.])" + Pattern.quote(variable.toString()) + "(?![\\w.])",
                    "#" + function.getTypeParameters().indexOf(variable));
        }
        return text;
    }

    private void pair(List<? extends Element> firsts, List<? extends Element> others) {
        for (int i = 0; i < others.size(); i++) {
            counterparts.put(others.get(i), firsts.get(i));
        }
    }

    private boolean match(List<TreePath> versions) {
        int known = differences.size();
        if (matchParts(versions)) {
            return true;
        }
        differences.subList(known, differences.size()).clear();
        if (versions.stream()
                .allMatch(each -> each.getLeaf() instanceof ExpressionStatementTree
                        && !(Shape.parent(each) instanceof ForLoopTree loop
                                && loop.getStatement() != each.getLeaf()))) {
            obstacle = null;
            differences.add(new Difference(versions, facts.types().getNoType(TypeKind.VOID), false));
            return true;
        }
        TypeMirror type = commonType(versions);
        if (type == null) {
            obstacle = obstacle == null ? versions.getLast() : obstacle;
            return false;
        }
        obstacle = null;
        differences.add(new Difference(versions, type, versions.stream().allMatch(this::isFixed)));
        return true;
    }

    private boolean matchParts(List<TreePath> versions) {
        TreePath first = versions.getFirst();
        List<List<TreePath>> parts = versions.stream().map(this::parts).toList();
        if (versions.stream()
                        .anyMatch(each ->
                                each.getLeaf().getKind() != first.getLeaf().getKind())
                || parts.stream()
                        .anyMatch(each -> each.size() != parts.getFirst().size())) {
            return false;
        }
        if (first.getLeaf() instanceof VariableTree
                || first.getLeaf() instanceof ClassTree
                || first.getLeaf() instanceof MethodTree) {
            versions.forEach(each -> counterparts.put(facts.declared(each), facts.declared(first)));
        }
        boolean recursive = first.getLeaf() instanceof IdentifierTree
                && IntStream.range(0, versions.size())
                        .allMatch(i -> functions.get(i).equals(facts.element(versions.get(i))));
        if (recursive) {
            recursions.add(first.getLeaf());
        } else if (versions.stream().anyMatch(each -> !Objects.equals(mark(each), mark(first)))) {
            return false;
        }
        return IntStream.range(0, parts.getFirst().size())
                .allMatch(i -> match(parts.stream().map(each -> each.get(i)).toList()));
    }

    /** Modifiers make no difference, and a variable's type is compared by what it means. */
    private List<TreePath> parts(TreePath path) {
        return Shape.children(path).stream()
                .filter(part -> !(part.getLeaf() instanceof ModifiersTree))
                .filter(part ->
                        !(path.getLeaf() instanceof VariableTree variable && variable.getType() == part.getLeaf()))
                .toList();
    }

    /** What tells two nodes of one kind apart, other than their parts. */
    private @Nullable Object mark(TreePath path) {
        return switch (path.getLeaf()) {
            case LiteralTree literal -> literal.getValue();
            case PrimitiveTypeTree primitive -> primitive.getPrimitiveTypeKind();
            case VariableTree _ -> erased(facts.type(path)) + Facts.isConstant(facts.element(path));
            case IdentifierTree _, MemberSelectTree _, MemberReferenceTree _, NewClassTree _ -> {
                Element element = facts.element(path);
                boolean keyword = Shape.isSelf(path.getLeaf()) || Shape.isNamed(path.getLeaf(), "class");
                yield element == null || keyword
                        ? Objects.toString(element)
                        : counterparts.getOrDefault(element, element);
            }
            case MethodTree method ->
                method.getName() + " " + method.getModifiers().getFlags();
            case BreakTree _, ContinueTree _ -> depthOfTarget(path);
            case ForLoopTree loop ->
                List.of(loop.getInitializer().size(), loop.getUpdate().size());
            case NewArrayTree array ->
                erased(facts.type(path)) + array.getDimensions().size();
            case CaseTree branch -> branch.getCaseKind();
            default -> null;
        };
    }

    private String erased(TypeMirror type) {
        return facts.types().erasure(type).toString();
    }

    private static int depthOfTarget(TreePath jump) {
        int depth = 0;
        Tree target = Objects.requireNonNull(Jumps.target(jump)).getLeaf();
        for (TreePath at = jump; at.getLeaf() != target; at = at.getParentPath()) {
            depth++;
        }
        return depth;
    }

    /** Null unless they are values of one type, in a place that takes any expression. */
    private @Nullable TypeMirror commonType(List<TreePath> versions) {
        TreePath first = versions.getFirst();
        Tree parent = Shape.parent(first);
        boolean values = versions.stream()
                .allMatch(each -> each.getLeaf() instanceof ExpressionTree
                        && !facts.isName(each)
                        && !Shape.isWritten(each)
                        && !Shape.isNamed(each.getLeaf(), "super")
                        && !(each.getLeaf() instanceof NewArrayTree array && array.getType() == null)
                        && Shape.all(each).stream().noneMatch(part -> part.getLeaf() instanceof BindingPatternTree));
        if (!values
                || parent instanceof ExpressionStatementTree
                || parent instanceof CaseLabelTree
                || Nodes.enclosing(first, AnnotationTree.class) != null) {
            return null;
        }
        List<TypeMirror> types = versions.stream()
                .map(facts::type)
                .filter(type -> type.getKind() != TypeKind.NULL)
                .toList();
        TypeMirror target = Conversions.target(facts, first);
        TypeMirror type =
                types.stream().allMatch(each -> facts.isSame(each, types.getFirst())) ? types.getFirst() : null;
        boolean sameCall = !Conversions.isArgument(first)
                || versions.stream()
                                .map(each -> facts.element(each.getParentPath()))
                                .distinct()
                                .count()
                        == 1;
        boolean narrowed = type != null
                && type.getKind() == TypeKind.INT
                && target != null
                && List.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR).contains(target.getKind());
        if (type == null
                || narrowed
                || (types.size() < versions.size() && type.getKind().isPrimitive())) {
            type = sameCall && versions.stream().allMatch(this::isFixed) ? target : null;
        }
        boolean usable = type != null
                && type.getKind() != TypeKind.EXECUTABLE
                && type.getKind() != TypeKind.VOID
                && !(parent instanceof ConditionalExpressionTree
                        && Conversions.fit(facts, first, first, type) == Conversions.Fit.VARIABLE);
        return usable ? type : null;
    }

    /** Whether it has the same value when a caller evaluates it. */
    private boolean isFixed(TreePath version) {
        Effects effects = Effects.of(facts, version);
        Set<Element> own = Shape.all(version).stream()
                .filter(part -> part.getLeaf() instanceof VariableTree)
                .map(facts::element)
                .collect(Collectors.toSet());
        return (effects.traits().isEmpty() || (Conversions.isFunction(version) && effects.canBeDropped()))
                && Shape.all(version).stream()
                        .filter(part -> part.getLeaf() instanceof IdentifierTree)
                        .map(facts::element)
                        .allMatch(used -> used == null
                                || own.contains(used)
                                || used instanceof PackageElement
                                || ((used instanceof TypeElement || Shape.isStatic(used)) && isSeenByCallers(used)));
    }

    private boolean isSeenByCallers(Element used) {
        Resolved code = facts.code();
        TreePath declaration = code.declaration(used);
        if (declaration == null || used.getModifiers().contains(Modifier.PUBLIC)) {
            return true;
        }
        TypeElement outermost = Members.classesAround(code, declaration).getLast();
        return Uses.of(code, functions).stream()
                .filter(use -> Nodes.callOf(use) != null || use.getLeaf() instanceof MemberReferenceTree)
                .allMatch(use -> used.getModifiers().contains(Modifier.PRIVATE)
                        ? Members.classesAround(code, use).contains(outermost)
                        : code.packageOf(code.file(use)).equals(code.packageOf(code.file(declaration))));
    }

    /** The first function's variable that another's stands for. */
    @Nullable
    Element counterpart(@Nullable Element element) {
        return counterparts.get(element);
    }
}
