package deltalang.upgrade;

import deltalang.api.TypeRef;
import deltalang.problem.Problem;
import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import deltalang.units.ParameterTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** Where a library's types went, as a series of changes to their binary names. */
final class Moves {

    private record Move(Map<String, String> names, Statement why) {}

    private final List<Move> moves = new ArrayList<>();
    private Map<String, String> inferred = Map.of();

    /** How many there are so far. A statement's names are those of the moment at which it was made. */
    int moment() {
        return moves.size();
    }

    /** What a name of that moment is in the end. */
    String from(int moment, String name) {
        String now = name;
        for (Move move : moves.subList(moment, moves.size())) {
            now = move.names().getOrDefault(now, now);
        }
        return inferred.getOrDefault(now, now);
    }

    /** What no statement says comes last. */
    void infer(Map<String, String> names) {
        inferred = names;
    }

    /** A package takes those below it along. */
    void ofPackage(Collection<String> types, String from, String to, Statement why) {
        add(types, name -> name.startsWith(from + "."), from, to, why);
    }

    /** A type takes those inside it along. */
    void ofType(Collection<String> types, String from, String to, Statement why) {
        add(types, name -> name.equals(from) || name.startsWith(from + "$"), from, to, why);
    }

    private void add(Collection<String> types, Predicate<String> goes, String from, String to, Statement why) {
        moves.add(new Move(
                types.stream()
                        .filter(goes)
                        .distinct()
                        .collect(Collectors.toMap(name -> name, name -> to + name.substring(from.length()))),
                why));
    }

    /** The statements that moved one of these types of the old version. */
    List<Statement> touching(Set<String> types) {
        List<Statement> found = new ArrayList<>();
        Set<String> names = types;
        for (Move move : moves) {
            if (!Collections.disjoint(names, move.names().keySet())) {
                found.add(move.why());
            }
            names = names.stream()
                    .map(name -> move.names().getOrDefault(name, name))
                    .collect(Collectors.toSet());
        }
        return found;
    }

    /** The binary name of a type that a statement gives by its qualified name. Java's conventions tell if no shelf does. */
    static String binaryName(String qualified, Shelf... shelves) {
        return Stream.of(shelves)
                .map(shelf -> shelf.binaryName(qualified))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> qualified.replaceAll("(?<=(?:^|\\.)\\p{Lu}\\w{0,200})\\.", "\\$"));
    }

    /** What a type is called once it is renamed or moved; null if the claim does neither. */
    static @Nullable String target(Claim claim, String type, Shelf... shelves) {
        String simple = Shelf.simpleName(type);
        return switch (claim) {
            case Claim.Renamed(var _, String to) when to.contains(".") -> binaryName(to, shelves);
            case Claim.Renamed(var _, String to) -> type.substring(0, type.length() - simple.length()) + to;
            case Claim.Moved(var _, String to) ->
                Stream.of(shelves).anyMatch(shelf -> shelf.binaryName(to) != null)
                        ? binaryName(to, shelves) + "$" + simple
                        : to + "." + simple;
            default ->
                Expressions.replacement(claim) instanceof String other
                        ? replacing(type, ParameterTypes.erased(other).strip(), shelves)
                        : null;
        };
    }

    private static String replacing(String type, String other, Shelf... shelves) {
        if (!SourceVersion.isName(other)) {
            throw Problem.error(
                            UpgradeCode.MALFORMED_REPLACEMENT, TypeRef.sourceName(type), "it is not the name of a type")
                    .refusal();
        }
        return binaryName(other.contains(".") ? other : Shelf.packageOf(type) + "." + other, shelves);
    }
}
