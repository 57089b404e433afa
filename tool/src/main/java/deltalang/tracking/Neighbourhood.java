package deltalang.tracking;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Tokens;
import deltalang.text.Source;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The units around some functions, put together again as source files. The history keeps units, and no files. */
final class Neighbourhood {
    /** About as many as javac attributes in the time that it takes to start. */
    static final int MOST_UNITS = 400;

    private Neighbourhood() {}

    /** All of a small version; of a large one, what the functions name, and what that names, until there is enough. */
    static Set<UnitId> around(Snapshot version, Collection<UnitId> functions) {
        if (version.ids().size() <= MOST_UNITS) {
            return version.ids();
        }
        Names names = new Names(version.ids());
        Set<UnitId> found = new LinkedHashSet<>(functions);
        Set<String> owners = new HashSet<>();
        for (Deque<UnitId> open = new ArrayDeque<>(functions); !open.isEmpty() && found.size() < MOST_UNITS; ) {
            UnitId from = open.remove();
            Set<String> words = words(version.get(from));
            owners.addAll(words);
            owners.addAll(List.of(from.owner().split("\\.", -1)));
            for (String word : words) {
                for (UnitId id : names.named(word)) {
                    if (id.kind().isDeclaration()
                            && (id.owner().isEmpty() || owners.contains(id.ownerName()))
                            && found.add(id)
                            && id.kind() != Kind.TYPE) {
                        open.add(id);
                    }
                }
            }
        }
        return found;
    }

    static Set<String> words(@Nullable Unit unit) {
        Tokens tokens = Tokens.of(unit == null ? "" : Objects.requireNonNullElse(unit.text(), ""));
        Set<String> words = new LinkedHashSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.isName(i)) {
                words.add(tokens.text(i));
            }
        }
        return words;
    }

    /** Files that hold the chosen units, with the types and heads around them. */
    static List<CodeFile> files(Snapshot version, Set<UnitId> chosen) {
        Set<UnitId> kept = new HashSet<>();
        for (UnitId id : chosen) {
            for (Unit unit = version.get(id);
                    unit != null && unit.kind().isDeclaration();
                    unit = version.ownerOf(unit)) {
                kept.add(unit.id());
            }
        }
        Map<UnitId, List<Unit>> members = new HashMap<>();
        Map<String, List<Unit>> tops = new TreeMap<>();
        for (Unit unit : version.units()) {
            if (kept.contains(unit.id())) {
                Unit owner = version.ownerOf(unit);
                (owner == null
                                ? tops.computeIfAbsent(unit.file(), _ -> new ArrayList<>())
                                : members.computeIfAbsent(owner.id(), _ -> new ArrayList<>()))
                        .add(unit);
            }
        }
        List<CodeFile> files = new ArrayList<>();
        tops.forEach((path, units) -> {
            StringBuilder text = new StringBuilder(textOf(version.get(UnitId.ofPath(Kind.HEAD, path)))).append('\n');
            units.forEach(unit -> append(text, unit, members));
            String packageName = units.getFirst().id().packageName();
            boolean script = packageName.isEmpty() && tops.size() == 1;
            files.add(new CodeFile(
                    new Source(path, text.toString()),
                    script ? CodeFile.Role.SCRIPT : CodeFile.Role.SOURCE,
                    packageName));
        });
        return files;
    }

    private static void append(StringBuilder text, Unit unit, Map<UnitId, List<Unit>> members) {
        String own = textOf(unit);
        Tokens tokens = Tokens.of(unit.kind() == Kind.TYPE ? own : "");
        int close = unit.kind() == Kind.TYPE && tokens.size() > 0 ? tokens.start(tokens.size() - 1) : own.length();
        text.append(own, 0, close).append('\n');
        members.getOrDefault(unit.id(), List.of()).forEach(member -> append(text, member, members));
        text.append(own, close, own.length()).append('\n');
    }

    private static String textOf(@Nullable Unit unit) {
        return unit == null ? "" : Objects.requireNonNullElse(unit.text(), "");
    }
}
