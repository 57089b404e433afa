package deltalang.changes;

import deltalang.changes.Signature.Parameter;
import deltalang.syntax.Detail;
import deltalang.units.ParameterTypes;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds the details that were stated against how a signature really changed. */
final class DetailCheck {
    private final SignatureChange change;
    private final Signature before;
    private final Signature after;
    private final List<Detail> actual;

    DetailCheck(SignatureChange change) {
        this.change = change;
        this.before = change.before;
        this.after = change.after;
        this.actual = change.details();
    }

    /** Why the detail is not true, if it is not. */
    Optional<String> falsehood(Detail stated) {
        return Optional.of(whyNot(stated)).filter(why -> !why.isEmpty());
    }

    /** What changed that none of these details says. */
    List<Detail> unsaid(List<Detail> stated) {
        return actual.stream()
                .filter(real -> stated.stream().noneMatch(said -> says(said, real)))
                .toList();
    }

    private String whyNot(Detail stated) {
        return switch (stated) {
            case Detail.Added added -> added(added);
            case Detail.Removed removed ->
                !before.parameterNames().contains(removed.name())
                        ? "there was no parameter " + removed.name()
                        : unless(actual.contains(removed), "parameter " + removed.name() + " is still there");
            case Detail.Renamed renamed ->
                unless(actual.contains(renamed), "parameter " + renamed.name() + " did not become " + renamed.to());
            case Detail.Reordered order -> reordered(order);
            case Detail.Retyped retyped ->
                unless(anySaid(stated), "the type of " + retyped.name() + " did not become " + retyped.type());
            case Detail.Returns returns -> unless(anySaid(stated), "its result did not become " + returns.type());
            case Detail.Required required ->
                unless(anySaid(stated), "parameter " + required.name() + " did not lose a default");
            case Detail.Defaulted optional ->
                unless(
                        anySaid(stated),
                        "parameter " + optional.name() + " did not get the default " + optional.value());
            case Detail.Boxed boxed ->
                unless(
                        after.parameters().size() == 1
                                && isType(after.parameters().getFirst().type(), boxed.recordName())
                                && anySaid(stated),
                        "its parameters did not become one " + boxed.recordName());
            case Detail.ResultBoxed boxed -> unless(anySaid(stated), "its result did not become " + boxed.recordName());
            case Detail.Made made -> unless(anySaid(stated), "it was not made " + made.modifier());
            case Detail.Throws thrown -> {
                boolean listed = thrown.types().stream().allMatch(type -> holds(after.thrown(), type));
                boolean changed = actual.stream().anyMatch(Detail.Throws.class::isInstance);
                yield unless(
                        listed
                                && changed
                                && (!thrown.types().isEmpty() || after.thrown().isEmpty()),
                        changed ? "it " + new Detail.Throws(after.thrown()) : "its throws clause is as it was");
            }
            case Detail.Needs needs -> {
                boolean changed = actual.stream().anyMatch(Detail.Needs.class::isInstance);
                yield unless(
                        changed
                                && after.needs().containsAll(needs.needs())
                                && needs.needs().isEmpty() == after.needs().isEmpty(),
                        changed ? "it " + new Detail.Needs(after.needs()) : "its needs clause is as it was");
            }
            case Detail.NoLongerUpcoming _ -> unless(anySaid(stated), "it did not stop being upcoming");
        };
    }

    private String added(Detail.Added added) {
        int index = after.parameterNames().indexOf(added.name());
        if (index < 0 || change.origins[index] >= 0) {
            return "no parameter " + added.name() + " was added";
        }
        Parameter real = after.parameters().get(index);
        String type = added.type();
        if (type != null && !SignatureChange.sameType(type, real.type(), Map.of())) {
            return "the type of " + added.name() + " is " + real.type();
        }
        String value = added.value();
        if (added.optional()
                && (real.defaultValue() == null
                        || (value != null && !SignatureChange.sameTokens(real.defaultValue(), value)))) {
            return real.defaultValue() == null
                    ? "parameter " + added.name() + " has no default"
                    : "the default of " + added.name() + " is " + real.defaultValue();
        }
        boolean placed =
                added.first() ? index == 0 : added.after() == null || (index > 0 && isNamed(index - 1, added.after()));
        return unless(placed, "parameter " + added.name() + " is in another place");
    }

    private String reordered(Detail.Reordered order) {
        if (!change.isReordered()) {
            return "its parameters are in the order that they were";
        }
        int last = -1;
        for (String name : order.names()) {
            int index = indexOf(name);
            if (index <= last) {
                return "the order is (" + String.join(", ", after.parameterNames()) + ")";
            }
            last = index;
        }
        return "";
    }

    private boolean anySaid(Detail stated) {
        return actual.stream().anyMatch(real -> says(stated, real));
    }

    private boolean says(Detail said, Detail real) {
        return switch (said) {
            case Detail.Added added ->
                real instanceof Detail.Added other && other.name().equals(added.name());
            case Detail.Reordered _ -> real instanceof Detail.Reordered;
            case Detail.Retyped retyped ->
                real instanceof Detail.Retyped other
                        && (after.isField() || isNamed(indexOf(other.name()), retyped.name()))
                        && SignatureChange.sameType(retyped.type(), other.type(), Map.of());
            case Detail.Returns returns ->
                (real instanceof Detail.Returns || (after.isField() && real instanceof Detail.Retyped))
                        && SignatureChange.sameType(returns.type(), after.result(), Map.of());
            case Detail.Required required ->
                real instanceof Detail.Required other && isNamed(indexOf(other.name()), required.name());
            case Detail.Defaulted optional ->
                real instanceof Detail.Defaulted other
                        && isNamed(indexOf(other.name()), optional.name())
                        && SignatureChange.sameTokens(optional.value(), other.value());
            case Detail.Boxed _ ->
                real instanceof Detail.Added || real instanceof Detail.Removed || real instanceof Detail.Retyped;
            case Detail.ResultBoxed boxed ->
                real instanceof Detail.Returns && isType(after.result(), boxed.recordName());
            case Detail.Throws thrown ->
                real instanceof Detail.Throws
                        && (change.lostThrows() ? after.thrown() : change.gainedThrows())
                                .stream().allMatch(type -> holds(thrown.types(), type));
            case Detail.Needs needs ->
                real instanceof Detail.Needs
                        && after.needs().stream()
                                .allMatch(need -> needs.needs().contains(need)
                                        || (before.needs().contains(need)
                                                && after.needs().containsAll(before.needs())));
            case Detail.NoLongerUpcoming _ ->
                real instanceof Detail.NoLongerUpcoming || real.equals(new Detail.Made("abstract"));
            case Detail.Made made ->
                made.equals(real)
                        || (made.modifier().equals("non-upcoming") && real instanceof Detail.NoLongerUpcoming);
            case Detail.Removed _, Detail.Renamed _ -> said.equals(real);
        };
    }

    /** A renamed parameter may be spoken of by either name. */
    private int indexOf(String name) {
        int index = after.parameterNames().indexOf(name);
        int old = before.parameterNames().indexOf(name);
        return index >= 0 || old < 0 ? index : change.continuationOf(old);
    }

    private boolean isNamed(int newIndex, String name) {
        return newIndex >= 0 && indexOf(name) == newIndex;
    }

    private static boolean holds(List<String> types, String type) {
        return types.stream().anyMatch(other -> SignatureChange.sameType(type, other, Map.of()));
    }

    private static boolean isType(String type, String simpleName) {
        return ParameterTypes.agree(type, simpleName);
    }

    private static String unless(boolean holds, String why) {
        return holds ? "" : why;
    }
}
