package deltalang.refactor;

import deltalang.text.Edit;
import java.util.Arrays;
import java.util.List;

/** A rewritten text that knows, for each of its characters, which character of the old program it was. */
final class Traced {
    /** The origin of new text. Numbers below it stand for {@link Text.Reference}s. */
    static final int NEW = -1;

    private final StringBuilder text = new StringBuilder();
    private int[] origins = new int[64];

    String text() {
        return text.toString();
    }

    int length() {
        return text.length();
    }

    int origin(int offset) {
        return offset < text.length() ? origins[offset] : NEW;
    }

    /** The origin of the nearest old character at or before the offset, or else after it; {@link #NEW} if none is. */
    int nearestOrigin(int offset) {
        for (int i = Math.min(offset, length() - 1); i >= 0; i--) {
            if (origins[i] >= 0) {
                return origins[i];
            }
        }
        return Arrays.stream(origins, 0, length())
                .filter(origin -> origin >= 0)
                .findFirst()
                .orElse(NEW);
    }

    /** Where an old character is now, or -1. */
    int offsetOf(int origin) {
        for (int i = 0; i < length(); i++) {
            if (origins[i] == origin) {
                return i;
            }
        }
        return -1;
    }

    void keep(SourceFile file, int start, int end) {
        int at = grow(end - start);
        text.append(file.text(), start, end);
        for (int i = start; i < end; i++) {
            origins[at++] = file.origin(i);
        }
    }

    /** Only the first character has the origin: it is there that a name is looked up. */
    void add(String added, int origin) {
        int at = grow(added.length());
        text.append(added);
        Arrays.fill(origins, at, text.length(), NEW);
        if (!added.isEmpty()) {
            origins[at] = origin;
        }
    }

    void add(Traced other, int start, int end) {
        int at = grow(end - start);
        text.append(other.text, start, end);
        System.arraycopy(other.origins, start, origins, at, end - start);
    }

    /** Edits that overlap an earlier one are left out. */
    Traced with(List<Edit> edits) {
        if (edits.isEmpty()) {
            return this;
        }
        Traced result = new Traced();
        int done = 0;
        for (Edit edit : Edit.sorted(edits)) {
            if (edit.span().start() >= done) {
                result.add(this, done, edit.span().start());
                result.add(edit.replacement(), NEW);
                done = edit.span().end();
            }
        }
        result.add(this, done, length());
        return result;
    }

    private int grow(int more) {
        if (length() + more > origins.length) {
            origins = Arrays.copyOf(origins, Math.max(length() + more, origins.length * 3 / 2));
        }
        return length();
    }
}
