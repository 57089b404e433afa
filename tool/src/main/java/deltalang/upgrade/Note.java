package deltalang.upgrade;

import deltalang.api.ApiMethod;
import deltalang.refactor.Engine;
import deltalang.refactor.Symbol;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Statement;
import deltalang.syntax.TopLevel;
import deltalang.syntax.UnitName;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A statement about one member of a library, or about a record's components. Every type in it has its final name.
 *
 * @param said the statement as its author made it
 * @param known the library as it was at the time, with all that the statement names
 * @param parameterNames those that the statement uses, where the old class files may not have them
 */
record Note(Symbol subject, Claim claim, Statement said, Teller teller, Shelf known, List<String> parameterNames) {
    enum Teller {
        LIBRARY,
        USER,
        INLINE_ME
    }

    enum Way {
        /** The engine carries it out as {@code apply} would. */
        APPLY,
        REPLACE,
        /** It does not say enough, so its uses are for a person. */
        HOLD
    }

    Way way() {
        if (Expressions.replacement(claim) != null) {
            return Way.REPLACE;
        }
        return claim instanceof Claim.Removed || Engine.isByHand(claim) ? Way.HOLD : Way.APPLY;
    }

    /** Without the details that ask nothing of the library's users. Null if nothing is left. */
    static @Nullable Claim binding(Claim claim) {
        return switch (claim) {
            case Claim.Changed(UnitName subject, List<Detail> details) -> {
                List<Detail> left = details.stream()
                        .filter(detail ->
                                !(detail instanceof Detail.Needs || detail instanceof Detail.NoLongerUpcoming))
                        .filter(detail -> !(detail instanceof Detail.Made(String word)) || word.equals("static"))
                        .toList();
                yield left.isEmpty() ? null : new Claim.Changed(subject, left);
            }
            case Claim.Deprecated deprecated -> deprecated.replacement() == null ? null : claim;
            case Claim.Added _, Claim.Extracted _ -> null;
            default -> claim;
        };
    }

    Note about(Symbol other) {
        return new Note(other, claim, said, teller, known, parameterNames);
    }

    /** What its uses are found by: a member's name, or for a constructor and a record, the type's. */
    String name() {
        return subject.name().isEmpty() || subject.name().equals(ApiMethod.CONSTRUCTOR)
                ? Shelf.simpleName(subject.owner())
                : subject.name();
    }

    /** The names that it gives or takes away. */
    Set<String> names() {
        Set<String> names = new HashSet<>(Set.of(name()));
        if (claim instanceof Claim.Renamed renamed) {
            names.add(renamed.to());
        }
        for (Detail detail : claim instanceof Claim.Changed changed ? changed.details() : List.<Detail>of()) {
            switch (detail) {
                case Detail.Boxed(String record) -> names.add(record);
                case Detail.ResultBoxed(String record) -> names.add(record);
                case Detail.Renamed(var _, String to) when subject.name().isEmpty() -> names.add(to);
                default -> {}
            }
        }
        return names;
    }

    /** The names in its expressions and types. */
    Set<String> words() {
        return Expressions.in(claim, true).stream()
                .flatMap(text -> Expressions.words(text).stream())
                .collect(Collectors.toSet());
    }

    /** The type, or the front, that it moves its subject to. */
    @Nullable
    String destination() {
        return claim instanceof Claim.Moved(var _, String to)
                ? Character.isUpperCase(Shelf.simpleName(to).charAt(0)) || known.binaryName(to) != null
                        ? to
                        : to + "." + TopLevel.FRONT
                : null;
    }

    /** Why the library made the change, to be shown under a site. */
    List<String> explanation() {
        return List.of((teller == Teller.USER ? "you say: " : "the library says: ") + said);
    }
}
