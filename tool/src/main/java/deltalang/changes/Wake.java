package deltalang.changes;

import deltalang.changes.Causes.NewName;
import deltalang.changes.Causes.NewSignature;
import deltalang.changes.Causes.Use;
import deltalang.syntax.Detail;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Walks a unit's old and new tokens side by side, allowing only the differences that other changes force: names,
 * qualifiers, and the arguments that a signature gained, lost or moved.
 */
final class Wake {
    /** How far a rule took the walk in each version. */
    record Step(int old, int now) {
        static final Step NONE = new Step(-1, -1);

        boolean taken() {
            return old >= 0;
        }
    }

    final Causes causes;
    final Pair unit;
    final Tokens old;
    final Tokens now;
    final Receivers receivers;

    /** The changes that the differences were put down to. */
    final Set<Pair> used = new LinkedHashSet<>();

    private final Map<String, String> renamedParameters;
    private final Calls calls;

    Wake(Causes causes, Pair unit, Tokens old, Tokens now, Map<String, String> renamedParameters) {
        this.causes = causes;
        this.unit = unit;
        this.old = old;
        this.now = now;
        this.renamedParameters = renamedParameters;
        this.receivers = new Receivers(causes.pairs.versions, unit.old());
        this.calls = new Calls(this);
    }

    boolean matches(Range before, Range after) {
        int i = before.from();
        int j = after.from();
        while (i < before.to() && j < after.to()) {
            Step step = calls.forcedForm(i, j);
            if (!step.taken() && old.isWord(i) && now.isWord(j)) {
                step = name(i, j);
            }
            if (!step.taken() && sameToken(i, j)) {
                step = new Step(i + 1, j + 1);
            }
            if (!step.taken()) {
                return false;
            }
            i = step.old();
            j = step.now();
        }
        return i == before.to() && j == after.to();
    }

    private boolean sameToken(int i, int j) {
        return Fingerprint.token(old, i).equals(Fingerprint.token(now, j));
    }

    /** A dotted name, and the arguments after it if its signature changed. */
    private Step name(int i, int j) {
        int lastOld = Grammar.afterDottedName(old, i) - 1;
        int lastNew = Grammar.afterDottedName(now, j) - 1;
        if (!namesAgree(i, lastOld, j, lastNew) && !passesObject(i, lastOld, j, lastNew)) {
            return Step.NONE;
        }
        Step call = calls.arguments(lastOld, lastNew);
        return call.taken() ? call : new Step(lastOld + 1, lastNew + 1);
    }

    /** {@code cart.total()} became {@code Cart.total(cart)}, since the method is static now. */
    private boolean passesObject(int firstOld, int i, int firstNew, int j) {
        if (i == firstOld || !sameToken(i, j) || !now.is(j + 1, "(") || now.is(j + 2, ")")) {
            return false;
        }
        String type = qualifier(now, firstNew, j);
        return causes.signaturesOf(old.text(i)).stream()
                .anyMatch(signature -> signature.change().details().contains(new Detail.Made("static"))
                        && signature.change().origins.length > 0
                        && signature.change().origins[0] < 0
                        && (type.isEmpty() || endsWith(signature.pair().id().container(), type))
                        && matches(
                                new Range(firstOld, i - 1),
                                Grammar.arguments(now, j + 1).getFirst()));
    }

    /** Compares from the right, since it is the qualifiers that come and go. */
    private boolean namesAgree(int firstOld, int i, int firstNew, int j) {
        if (i < firstOld || j < firstNew) {
            return i < firstOld && j < firstNew;
        }
        boolean parameter = !old.is(i - 1, ".") && !old.is(i + 1, "(") && renamedParameters.containsKey(old.text(i));
        boolean same = parameter ? now.text(j).equals(renamedParameters.get(old.text(i))) : sameToken(i, j);
        if (same && namesAgree(firstOld, i - 2, firstNew, j - 2)) {
            return true;
        }
        String before = qualifier(old, firstOld, i);
        String after = qualifier(now, firstNew, j);
        for (NewName name : nearestFirst(causes.from(old.text(i)))) {
            if (now.is(j, name.to()) && canMean(name, i)) {
                boolean requalified = qualifies(before, name.pair().old().id, name)
                        && qualifies(after, name.pair().id(), name);
                if (requalified || namesAgree(firstOld, i - 2, firstNew, j - 2)) {
                    used.add(name.pair());
                    return true;
                }
            }
        }
        return same && isForcedQualifier(now.text(j), before, after);
    }

    /** Several types may rename a member alike, and then a unit most likely uses that of its own. */
    private List<NewName> nearestFirst(List<NewName> names) {
        return names.size() < 2
                ? names
                : names.stream()
                        .sorted(Comparator.comparing(name -> !name.pair()
                                .old()
                                .id
                                .container()
                                .equals(unit.old().id.container())))
                        .toList();
    }

    /** A name that a new one would capture gets a qualifier, and moved code says where its old neighbours are. */
    private boolean isForcedQualifier(String name, String before, String after) {
        List<NewName> capturing = causes.to(name);
        if (!capturing.isEmpty() && before.isEmpty() && (isThis(after) || Terms.looksLikeType(after))) {
            used.add(capturing.getFirst().pair());
            return true;
        }
        for (NewSignature signature : causes.signaturesOf(unit.old().id.name())) {
            if (before.isEmpty()
                    && isThis(after)
                    && signature.change().after.parameterNames().contains(name)) {
                return true;
            }
        }
        return causes.pairs.isMoved(unit)
                && ((before.isEmpty() && endsWith(unit.old().id.container(), after))
                        || (after.isEmpty() && endsWith(unit.id().container(), before)));
    }

    private boolean canMean(NewName name, int at) {
        boolean called = old.is(at + 1, "(") || old.is(at - 1, "::");
        Pair pair = name.pair();
        if (name.isPart()) {
            // An enum constant's name is followed by its arguments where it is declared.
            return receivers.canMean(old, at, pair, pair.old().id.name(), name.to());
        }
        if (name.use() == Use.ANY) {
            return true;
        }
        return called == (name.use() == Use.CALL)
                && receivers.canMean(old, at, pair, pair.old().id.ownerName(), name.to());
    }

    private static boolean qualifies(String qualifier, UnitId id, NewName name) {
        if (qualifier.isEmpty() || isThis(qualifier)) {
            return true;
        }
        String container = name.isPart() ? id.qualifiedName() : id.container();
        boolean throughFront = id.owner().isEmpty() && id.kind() != Kind.TYPE;
        return endsWith(throughFront ? container + ".Functions" : container, qualifier);
    }

    private static boolean endsWith(String dotted, String last) {
        return ("." + dotted).endsWith("." + last);
    }

    private static boolean isThis(String qualifier) {
        return qualifier.equals("this") || qualifier.endsWith(".this");
    }

    private static String qualifier(Tokens tokens, int first, int name) {
        return String.join("", tokens.texts(new Range(first, Math.max(first, name - 1))));
    }
}
