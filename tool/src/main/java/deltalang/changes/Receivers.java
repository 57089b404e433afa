package deltalang.changes;

import deltalang.syntax.Grammar;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.ParameterTypes;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Whether a use of a name in one unit can mean a given member. It goes by the declared type of what stands before the
 * dot. Where that does not show and another member would fit as well, the answer is no: Delta then asks for a reason.
 */
final class Receivers {
    private final Versions versions;
    private final Shape user;

    Receivers(Versions versions, Shape user) {
        this.versions = versions;
        this.user = user;
    }

    /** Asks about the name at {@code at} in the unit's old tokens, which became {@code newName}. */
    boolean canMean(Tokens tokens, int at, Pair member, String ownerName, String newName) {
        boolean qualified = tokens.is(at - 1, ".") || tokens.is(at - 1, "::");
        if (!qualified || tokens.is(at - 2, "this") || tokens.is(at - 2, "super")) {
            boolean inside = Arrays.stream(user.id.path().split("\\.", -1))
                    .anyMatch(type -> versions.ancestry(type).contains(ownerName));
            return inside || !hasLookalike(member, tokens.text(at), newName);
        }
        Optional<String> type = typeOf(tokens, at - 2).filter(name -> !name.equals("Functions"));
        if (type.isPresent()
                && (type.get().length() > 2
                        || !versions.before.names().named(type.get()).isEmpty())) {
            return versions.ancestry(type.get()).contains(ownerName);
        }
        return !hasLookalike(member, tokens.text(at), newName);
    }

    private Optional<String> typeOf(Tokens tokens, int at) {
        if (tokens.is(at, ")") && tokens.is(tokens.partner(at) - 2, "new")) {
            return Optional.of(tokens.text(tokens.partner(at) - 1));
        }
        if (!tokens.isName(at)) {
            return Optional.empty();
        }
        String name = tokens.text(at);
        if (tokens.is(at - 1, ".") && !tokens.is(at - 2, "this")) {
            return Optional.of(name).filter(Terms::looksLikeType);
        }
        for (int i = at - 1; i > 0 && !tokens.is(at - 1, "."); i--) {
            if (tokens.is(i, name) && tokens.isAny(i + 1, "=,;):") && (tokens.isName(i - 1) || tokens.is(i - 1, ">"))) {
                return declaredType(tokens, i);
            }
        }
        Unit field = versions.before.snapshot.get(
                new UnitId(Kind.FIELD, user.id.packageName(), user.id.owner(), name, "", ""));
        if (field != null) {
            String type = ParameterTypes.erased(
                    versions.before.shape(field).signature().result());
            return Optional.of(type.substring(type.lastIndexOf('.') + 1));
        }
        boolean isOwnType = versions.before.names().named(name).stream().anyMatch(id -> id.kind() == Kind.TYPE);
        return Optional.of(name).filter(_ -> isOwnType || Terms.looksLikeType(name));
    }

    private static Optional<String> declaredType(Tokens tokens, int name) {
        if (tokens.is(name - 1, "var")) {
            boolean constructed =
                    tokens.is(name + 2, "new") && tokens.is(tokens.skip(Grammar.step(tokens, name + 2)), ";");
            return Optional.of(tokens.text(Grammar.afterDottedName(tokens, name + 3) - 1))
                    .filter(_ -> constructed);
        }
        for (int i = name - 1; i >= 0 && !tokens.isAny(i, ";{}(="); i--) {
            if (tokens.isName(i) && Grammar.afterAngles(tokens, i + 1) == name) {
                return Optional.of(tokens.text(i));
            }
        }
        return Optional.empty();
    }

    /** Another type that had both names all along, so that the edit may have been a switch from one to the other. */
    private boolean hasLookalike(Pair member, String oldName, String newName) {
        if (oldName.equals(newName)) {
            return false;
        }
        List<String> withOld = versions.after.names().named(oldName).stream()
                .map(UnitId::container)
                .toList();
        return versions.before.names().named(newName).stream()
                .anyMatch(other -> other.kind() == member.kind()
                        && !other.container().equals(member.old().id.container())
                        && withOld.contains(other.container()));
    }
}
