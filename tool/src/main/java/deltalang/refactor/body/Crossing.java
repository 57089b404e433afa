package deltalang.refactor.body;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.CaseLabelTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Nodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The variables that cross the edge of the statements that are being extracted. */
final class Crossing {
    /** Passed in. */
    final List<Element> inputs = new ArrayList<>();

    /** Handed back. */
    final List<Element> outputs = new ArrayList<>();

    /** The inputs that go in an array of one, since they change where no result can carry them: a failure or a {@code finally}. */
    final List<Element> cells = new ArrayList<>();

    /** Declared outside, and needed inside without their old values; or, for a constant, with it. */
    final List<Element> redeclaredInside = new ArrayList<>();

    /** Declared inside, and needed afterwards without their values; or, for a constant, with it. */
    final List<Element> redeclaredOutside = new ArrayList<>();

    private final Facts facts;
    private final Selection selection;
    private final Flow flow;
    private final Map<Element, TreePath> declaredInside = new LinkedHashMap<>();
    private final Map<Element, List<TreePath>> uses = new LinkedHashMap<>();

    /** Refuses where a value would be lost. */
    Crossing(Facts facts, Selection selection, Flow flow, List<Exits.Exit> exits) {
        this.facts = facts;
        this.selection = selection;
        this.flow = flow;
        for (TreePath path : selection.nodes()) {
            Element element = path.getLeaf() instanceof VariableTree
                            || path.getLeaf() instanceof IdentifierTree
                            || path.getLeaf() instanceof MemberSelectTree
                    ? facts.element(path)
                    : null;
            if (element != null && path.getLeaf() instanceof VariableTree) {
                declaredInside.put(element, path);
            } else if (element != null && (Shape.isLocal(element) || (isField(element) && flow.writes(element)))) {
                uses.computeIfAbsent(element, _ -> new ArrayList<>()).add(path);
            }
        }
        List<@Nullable Tree> ways = new ArrayList<>();
        ways.add(null);
        exits.forEach(exit -> exit.jumps().forEach(jump -> ways.add(jump.getLeaf())));
        uses.keySet().stream()
                .filter(variable -> !declaredInside.containsKey(variable))
                .sorted(Comparator.comparingInt(this::position))
                .forEach(variable -> fromOutside(variable, ways));
        declaredInside.keySet().stream().filter(Shape::isLocal).forEach(this::fromInside);
    }

    @Nullable
    TreePath declarationInside(Element variable) {
        return declaredInside.get(variable);
    }

    List<TreePath> usesInside(Element variable) {
        return uses.getOrDefault(variable, List.of());
    }

    /** Whether the value matters after this jump, or for null after the last statement. */
    boolean isLive(Element variable, @Nullable Tree jump) {
        return isField(variable)
                ? flow.alwaysWrites(variable, flow.exit(jump))
                : flow.isLive(variable, flow.exit(jump));
    }

    static boolean isField(Element variable) {
        return variable.getKind() == ElementKind.FIELD;
    }

    private void fromOutside(Element variable, List<@Nullable Tree> ways) {
        List<@Nullable Tree> live = new ArrayList<>(ways);
        live.removeIf(way -> !flow.writes(variable) || !isLive(variable, way));
        if (isField(variable)) {
            requireUnseen(variable);
        }
        boolean lost = (!isField(variable) && flow.handlerReadsWrite(variable))
                || live.stream().anyMatch(jump -> jump != null && flow.writesAfter(variable, jump));
        if (lost) {
            if (isField(variable)
                    || !facts.isSame(variable.asType(), facts.types().erasure(variable.asType()))) {
                TreePath write = usesInside(variable).stream()
                        .filter(Shape::isWritten)
                        .findFirst()
                        .orElseThrow();
                throw refusal(BodyCode.WRITE_WOULD_BE_LOST, variable, write);
            }
            cells.add(variable);
            inputs.add(variable);
            return;
        }
        boolean passesThrough = live.stream().anyMatch(way -> !flow.alwaysWrites(variable, flow.exit(way)));
        boolean passed =
                !isField(variable) && (flow.readsOldValue(variable) || passesThrough || !flow.writes(variable));
        (passed && !mustBeConstant(variable, usesInside(variable)) ? inputs : redeclaredInside).add(variable);
        if (!live.isEmpty()) {
            outputs.add(variable);
        }
    }

    private void fromInside(Element variable) {
        List<TreePath> later = facts.uses(variable, Shape.member(selection.first())).stream()
                .filter(use -> !selection.holds(use))
                .toList();
        if (!later.isEmpty()) {
            boolean handed = flow.writes(variable) && isLive(variable, null) && !mustBeConstant(variable, later);
            (handed ? outputs : redeclaredOutside).add(variable);
        }
    }

    /** The field gets its value later than it did, so nothing in between may be able to read it. */
    private void requireUnseen(Element field) {
        int written =
                facts.code().span(usesInside(field).getFirst().getParentPath()).end();
        for (TreePath path : selection.nodes()) {
            Element used = facts.element(path);
            boolean sees = switch (path.getLeaf()) {
                case MethodInvocationTree call
                when used != null ->
                    Shape.isStatic(field)
                            ? facts.code().member(used) != null
                            : !Shape.isStatic(used) && call.getMethodSelect() instanceof IdentifierTree;
                case NewClassTree creation
                when used != null ->
                    creation.getClassBody() != null
                            || (Shape.isStatic(field)
                                    ? facts.code().member(Nodes.owner(used)) != null
                                    : Nodes.owner(used).getNestingKind().isNested()
                                            && !Shape.isStatic(Nodes.owner(used)));
                case IdentifierTree name
                when Shape.isSelf(name) ->
                    !(Shape.parent(path) instanceof MemberSelectTree
                            && facts.element(path.getParentPath()) instanceof VariableElement);
                default -> false;
            };
            if (sees && facts.code().span(path).end() > written) {
                throw refusal(BodyCode.FINAL_FIELD_SEEN_EARLY, field, path);
            }
        }
    }

    private boolean mustBeConstant(Element variable, List<TreePath> where) {
        return Facts.isConstant(variable) && where.stream().anyMatch(this::needsConstant);
    }

    private boolean needsConstant(TreePath use) {
        TreePath whole = use;
        while (facts.isConstant(whole.getParentPath())) {
            if (Shape.parent(whole).getKind().name().endsWith("EQUAL_TO") && Facts.isString(facts.type(whole))) {
                return true;
            }
            whole = whole.getParentPath();
        }
        TreePath place = whole;
        TypeMirror target = Shape.parent(place) instanceof ConditionalExpressionTree
                ? facts.type(place.getParentPath())
                : Conversions.target(facts, place);
        if (Facts.isString(facts.type(place)) && place != use) {
            boolean compared = Shape.all(Shape.member(use)).stream()
                    .filter(path -> path.getLeaf().getKind().name().matches("(NOT_)?EQUAL_TO"))
                    .anyMatch(test -> Shape.children(test).stream().allMatch(side -> Facts.isString(facts.type(side))));
            if (compared) {
                return true;
            }
        }
        return Shape.parent(place) instanceof CaseLabelTree
                || Shape.loopBody(Shape.parent(place)) != null
                || Nodes.enclosing(place, AnnotationTree.class) != null
                || (target != null
                        && Facts.unboxed(target) != Facts.unboxed(facts.type(place))
                        && List.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR).contains(Facts.unboxed(target)));
    }

    private int position(Element variable) {
        TreePath declaration =
                isField(variable) ? usesInside(variable).getFirst() : facts.declaration(variable, selection.first());
        return declaration == null ? 0 : facts.code().span(declaration).start();
    }

    private Refusal refusal(BodyCode why, Element variable, TreePath at) {
        return Problem.error(why, variable.getSimpleName())
                .at(facts.code().place(at))
                .refusal();
    }
}
