package deltalang.changes;

import deltalang.changes.Causes.NewName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Whether a unit's comments differ only where they name something that was renamed, moved or given a new signature. */
final class CommentWake {
    private static final Set<String> REFERRING_TAGS =
            Set.of("link", "linkplain", "see", "value", "throws", "exception");
    private static final Set<String> SIGNATURE_TAGS = Set.of("param", "return", "throws", "exception");

    private CommentWake() {}

    static boolean matches(List<String> old, List<String> now, Causes causes, Set<Pair> used) {
        int i = 0;
        int j = 0;
        while (i < old.size() && j < now.size()) {
            boolean reference = i >= 2 && old.get(i - 2).equals("@") && REFERRING_TAGS.contains(old.get(i - 1));
            int oldEnd = reference ? endOfReference(old, i) : i + 1;
            int newEnd = reference ? endOfReference(now, j) : j + 1;
            List<String> before = old.subList(i, oldEnd);
            List<String> after = now.subList(j, newEnd);
            if (!before.equals(after) && !follows(before, after, causes, used)) {
                return false;
            }
            i = oldEnd;
            j = newEnd;
        }
        return i == old.size() && j == now.size();
    }

    /** The words without the tags that go with a signature. */
    static List<String> withoutSignatureTags(List<String> words) {
        List<String> kept = new ArrayList<>();
        boolean skipping = false;
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).equals("@")
                    && i + 1 < words.size()
                    && (i == 0 || !words.get(i - 1).equals("{"))) {
                skipping = SIGNATURE_TAGS.contains(words.get(i + 1));
            }
            if (!skipping) {
                kept.add(words.get(i));
            }
        }
        return kept;
    }

    private static boolean follows(List<String> before, List<String> after, Causes causes, Set<Pair> used) {
        for (String word : before) {
            for (NewName name : causes.from(word)) {
                if (after.contains(name.to())) {
                    used.add(name.pair());
                    return true;
                }
            }
            if (after.contains(word) && !causes.signaturesOf(word).isEmpty()) {
                used.add(causes.signaturesOf(word).getFirst().pair());
                return true;
            }
        }
        Optional<Pair> carried = causes.renamedPackage(String.join("", before), String.join("", after));
        carried.ifPresent(used::add);
        return carried.isPresent();
    }

    /** {@code com.acme.Cart#total(int, String)}. */
    private static int endOfReference(List<String> words, int from) {
        int i = words.get(from).equals("#") ? from : from + 1;
        while (i + 1 < words.size() && (words.get(i).equals(".") || words.get(i).equals("#"))) {
            i += 2;
        }
        int close = i < words.size() && words.get(i).equals("(")
                ? words.subList(i, words.size()).indexOf(")")
                : -1;
        return Math.max(from + 1, i + close + 1);
    }
}
