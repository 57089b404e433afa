package deltalang.refactor.body;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;

/** Decides, for one use, which arguments can be written where the parameters are, and which need a variable. */
final class Passing {
    enum Way {
        IN_PLACE,
        VARIABLE,
        UNUSED
    }

    /** The receiver or one parameter, and what a use gives it. */
    static final class Argument {
        final String name;
        final TypeMirror type;
        final List<TreePath> uses;

        /** One expression; or any number, if they are {@code spread} over variable arguments. */
        final List<TreePath> given;

        final boolean spread;
        final Effects effects;
        Way way = Way.VARIABLE;

        Argument(
                String name,
                TypeMirror type,
                List<TreePath> uses,
                List<TreePath> given,
                boolean spread,
                Effects effects) {
            this.name = name;
            this.type = type;
            this.uses = uses;
            this.given = given;
            this.spread = spread;
            this.effects = effects;
        }
    }

    private final Callee callee;
    private final Facts facts;
    private final List<Argument> arguments;
    private final List<Opening.Event> opening;
    private final boolean mayBeNull;

    /** The receiver, if one is written, is the first argument. */
    Passing(Callee callee, List<Argument> arguments, boolean mayBeNull) {
        this.callee = callee;
        this.facts = callee.facts;
        this.arguments = arguments;
        this.opening = Opening.of(callee);
        this.mayBeNull = mayBeNull;
    }

    /** Whether a null receiver would get past the point at which the call used to fail. */
    boolean needsNullCheck() {
        return mayBeNull
                && !opening.stream()
                        .filter(event -> event.dereferencesSelf()
                                || !event.effects().traits().stream().allMatch(Passing::isSilent))
                        .findFirst()
                        .map(Opening.Event::dereferencesSelf)
                        .orElse(false);
    }

    private static boolean isSilent(Effects.Trait trait) {
        return trait == Effects.Trait.OBSERVES || trait == Effects.Trait.CREATES;
    }

    /** {@code fits} says whether an argument's type lets it stand in the parameter's places. */
    void decide(Predicate<Argument> fits) {
        for (int i = arguments.size() - 1; i >= 0; i--) {
            Argument argument = arguments.get(i);
            boolean locksOrChecks =
                    i == 0 && argument.uses == callee.selfUses && (needsNullCheck() || callee.isSynchronized());
            if (argument.uses.isEmpty() && !locksOrChecks) {
                argument.way = Way.UNUSED;
            } else if ((argument.uses == callee.selfUses
                            || argument.uses.stream().noneMatch(Shape::isWritten))
                    && fits.test(argument)
                    && (standsAnywhere(argument, argument.uses.size() + (locksOrChecks ? 1 : 0))
                            || (!locksOrChecks && comesInTurn(i)))) {
                argument.way = Way.IN_PLACE;
            }
        }
    }

    /** Its value is the same whenever it is evaluated, and evaluating it does nothing. */
    private boolean standsAnywhere(Argument argument, int count) {
        Effects effects = argument.effects;
        boolean once = count == 1 && argument.uses.stream().noneMatch(callee::mayRepeat);
        boolean cheap = !argument.spread && isShort(Nodes.withoutParentheses(argument.given.getFirst()));
        return effects.canBeDropped()
                && (once || (cheap && effects.canBeRepeated()))
                && effects.commutesWith(callee.effects())
                && arguments.stream().allMatch(other -> other == argument || effects.commutesWith(other.effects))
                && argument.uses.stream()
                        .allMatch(use -> callee.closureAround(use) == null || canBeCaptured(argument, use));
    }

    private boolean isShort(TreePath path) {
        return switch (path.getLeaf()) {
            case LiteralTree _ -> facts.code().span(path).length() < 40;
            case IdentifierTree _, MemberSelectTree _ -> true;
            case UnaryTree _ -> facts.isConstant(path);
            default -> false;
        };
    }

    private boolean canBeCaptured(Argument argument, TreePath use) {
        TreePath given = argument.given.getFirst();
        if (facts.isConstant(given)) {
            return true;
        }
        Element local = facts.local(given);
        TreePath declaration = local == null ? null : facts.declaration(local, given);
        if (local != null && declaration != null) {
            return facts.isNeverAssigned(local, Shape.member(declaration));
        }
        return Shape.isSelf(given.getLeaf()) && !callee.isInInnerClass(use);
    }

    /** It is used once, and nothing that it could disturb or notice comes between the call and that use. */
    private boolean comesInTurn(int index) {
        Argument argument = arguments.get(index);
        int turn = argument.uses.size() == 1 ? turnOf(argument) : -1;
        if (turn < 0 || (needsNullCheck() && !argument.effects.commutesWith(Effects.THROWS))) {
            return false;
        }
        for (Opening.Event event : opening.subList(0, turn)) {
            Effects effects =
                    event.dereferencesSelf() && mayBeNull ? event.effects().and(Effects.THROWS) : event.effects();
            if (!argument.effects.commutesWith(effects)) {
                return false;
            }
        }
        return arguments.subList(index + 1, arguments.size()).stream()
                .allMatch(later -> argument.effects.commutesWith(later.effects)
                        || (later.way == Way.IN_PLACE && turnOf(later) > turn));
    }

    private int turnOf(Argument argument) {
        return IntStream.range(0, opening.size())
                .filter(i -> opening.get(i).at().getLeaf()
                        == argument.uses.getFirst().getLeaf())
                .findFirst()
                .orElse(-1);
    }
}
