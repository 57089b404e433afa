package deltalang.changes;

import deltalang.changes.Causes.NewSignature;
import deltalang.changes.Wake.Step;
import deltalang.syntax.Detail;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The part of a {@link Wake} that follows from changed signatures: calls, lambdas and method references. */
final class Calls {
    private final Wake wake;
    private final Causes causes;
    private final Tokens old;
    private final Tokens now;

    Calls(Wake wake) {
        this.wake = wake;
        this.causes = wake.causes;
        this.old = wake.old;
        this.now = wake.now;
    }

    /** The arguments after the names at these indices, if a changed signature accounts for them. */
    Step arguments(int oldName, int newName) {
        int oldOpen = Grammar.afterAngles(old, oldName + 1);
        int newOpen = Grammar.afterAngles(now, newName + 1);
        boolean hasOld = old.is(oldOpen, "(");
        boolean hasNew = now.is(newOpen, "(");
        boolean constant =
                wake.unit.kind() == Kind.TYPE && wake.unit.old().enumConstants().contains(old.text(oldName));
        if (constant ? !hasOld && !hasNew : !hasOld || !hasNew) {
            return Step.NONE;
        }
        for (NewSignature signature : candidates(oldName, constant)) {
            List<Range> before = hasOld ? items(old, oldOpen) : List.of();
            List<Range> after = hasNew ? items(now, newOpen) : List.of();
            if (wake.matches(new Range(oldName + 1, oldOpen), new Range(newName + 1, newOpen))
                    && (follows(signature, before, after) || isBoxed(signature, before, after))) {
                int oldEnd = hasOld ? old.skip(oldOpen) : oldOpen;
                int newEnd = hasNew ? now.skip(newOpen) : newOpen;
                if (!old.texts(new Range(oldOpen, oldEnd)).equals(now.texts(new Range(newOpen, newEnd)))) {
                    wake.used.add(signature.pair());
                }
                return afterCall(signature, oldEnd, newEnd);
            }
        }
        return Step.NONE;
    }

    private List<NewSignature> candidates(int name, boolean constant) {
        if (constant || old.is(name, "this") || old.is(name, "super")) {
            String own = constant ? wake.unit.id().name() : wake.unit.id().ownerName();
            return causes.constructors().stream()
                    .filter(signature -> causes.pairs.versions.ancestry(own).contains(signature.typeName()))
                    .toList();
        }
        return causes.signaturesOf(old.text(name)).stream()
                .filter(signature -> signature.constructs()
                        || wake.receivers.canMean(
                                old,
                                name,
                                signature.pair(),
                                signature.pair().old().id.ownerName(),
                                old.text(name)))
                .toList();
    }

    /** An override in an anonymous class, and a record pattern, have declarations where a call has arguments. */
    private static List<Range> items(Tokens tokens, int open) {
        int afterType = Grammar.afterType(tokens, tokens.is(open + 1, "final") ? open + 2 : open + 1);
        return afterType > open + 1 && tokens.isName(afterType)
                ? Grammar.items(tokens, new Range(open + 1, tokens.partner(open)))
                : Grammar.arguments(tokens, open);
    }

    private boolean follows(NewSignature signature, List<Range> oldArguments, List<Range> newArguments) {
        SignatureChange change = signature.change();
        List<Range> before = fitted(oldArguments, change.before);
        List<Range> after = fitted(newArguments, change.after);
        if (!fits(before, change.before) || !fits(after, change.after)) {
            return false;
        }
        for (int k = 0; k < change.origins.length; k++) {
            int origin = change.origins[k];
            boolean passedBefore = origin >= 0 && origin < before.size();
            if (passedBefore && !change.isRetyped(k)) {
                String fallback = change.after.parameters().get(k).defaultValue();
                boolean same = k < after.size()
                        ? wake.matches(before.get(origin), after.get(k))
                        : SignatureChange.sameTokens(fallback, old.oneLine(before.get(origin)));
                if (!same) {
                    return false;
                }
            }
        }
        return true;
    }

    /** With all the arguments of a variable-arity parameter as one. */
    private static List<Range> fitted(List<Range> arguments, Signature signature) {
        int count = signature.parameters().size();
        if (arguments.size() <= count
                || count == 0
                || !signature.parameters().getLast().type().endsWith("...")) {
            return arguments;
        }
        List<Range> fitted = new ArrayList<>(arguments.subList(0, count - 1));
        fitted.add(
                new Range(arguments.get(count - 1).from(), arguments.getLast().to()));
        return fitted;
    }

    private static boolean fits(List<Range> arguments, Signature signature) {
        List<Signature.Parameter> parameters = signature.parameters();
        return arguments.size() <= parameters.size()
                && parameters.subList(arguments.size(), parameters.size()).stream()
                        .allMatch(left ->
                                left.defaultValue() != null || left.type().endsWith("..."));
    }

    private boolean isBoxed(NewSignature signature, List<Range> before, List<Range> after) {
        if (after.size() != 1 || signature.stated().stream().noneMatch(Detail.Boxed.class::isInstance)) {
            return false;
        }
        int open = Grammar.step(now, after.getFirst().from());
        List<Range> inside = now.is(after.getFirst().from(), "new") ? Grammar.arguments(now, open) : List.of();
        return inside.size() == before.size()
                && now.skip(open) == after.getFirst().to()
                && IntStream.range(0, inside.size()).allMatch(k -> wake.matches(before.get(k), inside.get(k)));
    }

    /** The accessor that takes a result out of its box, or the clause of an override. */
    private Step afterCall(NewSignature signature, int i, int j) {
        boolean boxed = signature.stated().stream().anyMatch(Detail.ResultBoxed.class::isInstance);
        if (boxed && now.is(j, ".") && now.is(j + 2, "(") && now.is(j + 3, ")")) {
            wake.used.add(signature.pair());
            return new Step(i, j + 4);
        }
        return new Step(i, j);
    }

    /** A form that a changed signature forces on code that does not call it by name. */
    Step forcedForm(int i, int j) {
        if (old.isAny(i - 1, "(,=?:)") || old.is(i - 1, "return") || old.is(i - 1, "->")) {
            int arrow = arrowOf(now, j);
            if (arrow >= 0) {
                return arrowOf(old, i) >= 0 ? lambdaParameters(i, j) : referenceAsLambda(i, arrow);
            }
        }
        return old.isWord(i) && !old.is(i - 1, ".") && now.isWord(j) ? resultOfOverride(i, j) : Step.NONE;
    }

    private static int arrowOf(Tokens tokens, int at) {
        int arrow = tokens.is(at, "(") || tokens.isName(at) ? tokens.skip(at) : -1;
        return tokens.is(arrow, "->") ? arrow : -1;
    }

    private Step lambdaParameters(int i, int j) {
        List<Range> before = old.is(i, "(") ? items(old, i) : List.of(new Range(i, i + 1));
        List<Range> after = now.is(j, "(") ? items(now, j) : List.of(new Range(j, j + 1));
        Range oldHead = new Range(i, old.skip(i));
        Range newHead = new Range(j, now.skip(j));
        for (NewSignature signature :
                old.texts(oldHead).equals(now.texts(newHead)) ? List.<NewSignature>of() : causes.abstracts()) {
            if (follows(signature, before, after)) {
                wake.used.add(signature.pair());
                return new Step(oldHead.to(), newHead.to());
            }
        }
        return Step.NONE;
    }

    /** {@code Math::abs} becomes {@code (x, scale) -> Math.abs(x)}. */
    private Step referenceAsLambda(int i, int arrow) {
        int oldEnd = endOfOperand(old, i);
        int newEnd = endOfOperand(now, arrow + 1);
        if (!old.is(oldEnd - 2, "::") || !now.is(newEnd - 1, ")")) {
            return Step.NONE;
        }
        String name = old.is(oldEnd - 1, "new") ? old.text(oldEnd - 3) : old.text(oldEnd - 1);
        String called = now.text(now.partner(newEnd - 1) - 1);
        boolean sameTarget = called.equals(name)
                || called.equals(">")
                || causes.from(name).stream().anyMatch(renamed -> renamed.to().equals(called));
        List<NewSignature> forcing =
                causes.signaturesOf(name).isEmpty() ? causes.abstracts() : causes.signaturesOf(name);
        if (!sameTarget || forcing.isEmpty()) {
            return Step.NONE;
        }
        wake.used.add(forcing.getFirst().pair());
        return new Step(oldEnd, newEnd);
    }

    private static int endOfOperand(Tokens tokens, int from) {
        int i = from;
        while (i < tokens.size() && !tokens.isAny(i, ",;)}:")) {
            i = Grammar.step(tokens, i);
        }
        return i;
    }

    private Step resultOfOverride(int i, int j) {
        int oldName = Grammar.afterType(old, i);
        if (!old.is(oldName + 1, "(")) {
            return Step.NONE;
        }
        int newName = Grammar.afterType(now, j);
        for (NewSignature signature : causes.signaturesOf(old.text(oldName))) {
            String before = Grammar.typeText(old, new Range(i, oldName));
            String after = Grammar.typeText(now, new Range(j, newName));
            if (!before.equals(after)
                    && before.equals(signature.change().before.result())
                    && after.equals(signature.change().after.result())) {
                wake.used.add(signature.pair());
                return new Step(oldName, newName);
            }
        }
        return Step.NONE;
    }
}
