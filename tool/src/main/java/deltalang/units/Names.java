package deltalang.units;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.UnitName;
import deltalang.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the unit that a person's name means, and the shortest name that means a unit. */
public final class Names {
    private static final int MOST_CANDIDATES = 20;

    private final Map<String, List<UnitId>> bySimpleName = new HashMap<>();

    public Names(Collection<UnitId> ids) {
        for (UnitId id : ids) {
            if (id.kind() != Kind.ORDER) {
                bySimpleName.computeIfAbsent(id.name(), _ -> new ArrayList<>(2)).add(id);
            }
        }
    }

    /** The declarations that have this simple name. */
    public List<UnitId> named(String simpleName) {
        return bySimpleName.getOrDefault(simpleName, List.of());
    }

    /**
     * The units that the name can mean. Where there are several, one that is named in full comes before one that is
     * not, and without parentheses a field or type comes before a function: otherwise those would have no name.
     */
    public List<UnitId> matching(UnitName name) {
        if (!(name instanceof UnitName.Dotted dotted)) {
            return named(((UnitName.Files) name).pattern()).stream()
                    .filter(UnitId::isPath)
                    .toList();
        }
        String written = String.join(".", dotted.parts());
        List<UnitId> found = named(dotted.simpleName()).stream()
                .filter(id -> !id.isPath() && ("." + id.qualifiedName()).endsWith("." + written))
                .filter(id -> dotted.file() == null || dotted.file().equals(id.file()))
                .filter(id -> parametersAgree(id, dotted.parameters()))
                .toList();
        found = preferring(found, id -> id.path().length() <= written.length());
        found = preferring(found, id -> id.qualifiedName().equals(written));
        if (dotted.parameters() != null) {
            return preferring(found, id -> id.parameterTypes().equals(dotted.parameters()));
        }
        boolean oneOwner = found.stream().map(UnitId::container).distinct().count() == 1;
        return oneOwner ? preferring(found, id -> id.kind() != Kind.FUNCTION) : found;
    }

    /** The one unit that the name means, or a refusal that lists the candidates or suggests the nearest. */
    public UnitId resolve(UnitName name, @Nullable Place place) {
        List<UnitId> found = matching(name);
        if (found.size() == 1) {
            return found.getFirst();
        }
        throw (found.isEmpty() ? unknown(name) : ambiguous(name, found))
                .at(place)
                .refusal();
    }

    public Problem ambiguous(UnitName name, List<UnitId> candidates) {
        List<String> names = new ArrayList<>(candidates.stream()
                .limit(MOST_CANDIDATES)
                .map(id -> shortest(id).toString())
                .sorted()
                .toList());
        if (candidates.size() > MOST_CANDIDATES) {
            names.add("... and " + (candidates.size() - MOST_CANDIDATES) + " more");
        }
        return Problem.error(UnitCode.AMBIGUOUS_UNIT, name).withDetails(names);
    }

    public Problem unknown(UnitName name) {
        String simple =
                name instanceof UnitName.Dotted dotted ? dotted.simpleName() : ((UnitName.Files) name).pattern();
        Set<String> meant = new TreeSet<>();
        Spelling.nearest(simple, new TreeSet<>(bySimpleName.keySet())).ifPresent(near -> {
            List<UnitId> all = named(near);
            List<UnitId> close = preferring(all, id -> name.toString().startsWith(id.ownerName() + "."));
            close.stream().limit(3).forEach(id -> meant.add(shortest(id).toString()));
        });
        String hint = meant.isEmpty()
                ? "Name a function, field or type, such as Cart.total, or a file in double quotes."
                : "Did you mean " + String.join(" or ", meant) + "?";
        return Problem.error(UnitCode.UNKNOWN_UNIT, name, hint);
    }

    public UnitName shortest(UnitId id) {
        return shortest(id, _ -> false);
    }

    /**
     * A member with its type, and with parameter types and the package only where they are needed.
     *
     * @param isSame tells the ids that the same unit has in other versions, which are no rivals
     */
    public UnitName shortest(UnitId id, Predicate<UnitId> isSame) {
        if (id.isPath()) {
            return new UnitName.Files(id.name());
        }
        List<String> parts = List.of(id.qualifiedName().split("\\.", -1));
        int inPackage = id.path().split("\\.", -1).length;
        boolean takesParameters = id.kind() == Kind.FUNCTION || id.kind() == Kind.INITIALIZER;
        List<String> parameters = takesParameters ? id.parameterTypes() : null;
        String file = id.file().isEmpty() ? null : id.file();
        for (int count = Math.min(2, inPackage); count <= parts.size(); count = next(count, inPackage, parts.size())) {
            List<String> last = parts.subList(parts.size() - count, parts.size());
            for (UnitName name :
                    List.of(new UnitName.Dotted(last, null, file), new UnitName.Dotted(last, parameters, file))) {
                if (matching(name).stream().allMatch(other -> other.equals(id) || isSame.test(other))) {
                    return name;
                }
            }
        }
        return new UnitName.Dotted(parts, parameters, file);
    }

    /** A package is written whole or not at all. */
    private static int next(int count, int inPackage, int all) {
        return count < inPackage || count == all ? count + 1 : all;
    }

    private static boolean parametersAgree(UnitId id, @Nullable List<String> written) {
        if (written == null) {
            return true;
        }
        List<String> own = id.parameterTypes();
        return (id.kind() == Kind.FUNCTION || id.kind() == Kind.INITIALIZER)
                && own.size() == written.size()
                && IntStream.range(0, own.size()).allMatch(i -> ParameterTypes.agree(own.get(i), written.get(i)));
    }

    private static List<UnitId> preferring(List<UnitId> ids, Predicate<UnitId> better) {
        List<UnitId> best = ids.size() < 2 ? ids : ids.stream().filter(better).toList();
        return best.isEmpty() ? ids : best;
    }
}
