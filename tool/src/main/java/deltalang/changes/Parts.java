package deltalang.changes;

import deltalang.syntax.UnitName;
import deltalang.units.Kind;
import java.util.List;
import java.util.Optional;

/** Enum constants and record components, which statements can name although they are parts of their type's unit. */
final class Parts {
    private Parts() {}

    /** The changed type that has, or had, a part of this name. */
    static Optional<Pair> typeOf(UnitName name, Pairs pairs) {
        if (!(name instanceof UnitName.Dotted dotted) || dotted.parameters() != null) {
            return Optional.empty();
        }
        List<String> parts = dotted.parts();
        String owner = parts.size() == 1 ? "" : "." + String.join(".", parts.subList(0, parts.size() - 1));
        List<Pair> found = pairs.all().stream()
                .filter(pair -> pair.kind() == Kind.TYPE && pair.hasBothTexts() && pair.textDiffers())
                .filter(pair -> ("." + pair.id().qualifiedName()).endsWith(owner)
                        || ("." + pair.old().id.qualifiedName()).endsWith(owner))
                .filter(pair -> has(pair.old(), dotted.simpleName()) != has(pair.now(), dotted.simpleName()))
                .toList();
        return found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty();
    }

    static boolean has(Shape type, String part) {
        return type.enumConstants().contains(part)
                || type.signature().parameterNames().contains(part);
    }

    static String simpleName(UnitName name) {
        return name instanceof UnitName.Dotted dotted ? dotted.simpleName() : "";
    }
}
