package deltalang.refactor;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Leads from a draft's text to the text before it. It holds none of javac's trees, so many steps can keep theirs. */
record WayBack(Map<String, Traced> changed, Map<String, SourceFile> files, NavigableMap<Integer, SourceFile> byOrigin) {
    static WayBack of(Resolved code, Draft draft) {
        WayBack way = new WayBack(new HashMap<>(), new HashMap<>(), new TreeMap<>());
        draft.changed().forEach(each -> way.changed.put(each.file().path(), each.traced()));
        for (SourceFile file : code.files()) {
            way.files.put(file.path(), file);
            way.byOrigin.put(file.origin(0), file);
        }
        return way;
    }

    /** The file and offset of the nearest old character; null in a file that is all new. */
    Map.@Nullable Entry<SourceFile, Integer> from(String path, int offset) {
        int origin = changed.get(path) instanceof Traced traced
                ? traced.nearestOrigin(offset)
                : files.get(path) instanceof SourceFile same ? same.origin(offset) : Traced.NEW;
        if (origin < 0) {
            return null;
        }
        SourceFile file = Objects.requireNonNull(byOrigin.floorEntry(origin)).getValue();
        return Map.entry(file, origin - file.origin(0));
    }
}
