package deltalang.changes;

import deltalang.changes.Signature.Parameter;
import deltalang.syntax.Detail;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How one signature became another: which parameter is which, and the details that say it. */
final class SignatureChange {
    private static final Set<String> NOT_MODIFIERS_BY_THEMSELVES =
            Set.of("public", "protected", "private", "non-sealed");

    final Signature before;
    final Signature after;

    /** For each new parameter, the index of the old one that it continues, or -1. */
    final int[] origins;

    private final String name;
    private final Map<String, String> renamedTypes;

    /**
     * Matches parameters as the {@code stated} details ask, then by name, then by place and type.
     *
     * @param name the unit's own, by which a field is retyped
     */
    SignatureChange(
            Signature before, Signature after, String name, List<Detail> stated, Map<String, String> renamedTypes) {
        this.before = before;
        this.after = after;
        this.name = name;
        this.renamedTypes = renamedTypes;
        this.origins = match(stated);
    }

    private int[] match(List<Detail> stated) {
        Map<String, String> renamed = new HashMap<>();
        Set<String> removed = new HashSet<>();
        Set<String> added = new HashSet<>();
        List<String> olds = before.parameterNames();
        List<String> news = after.parameterNames();
        for (Detail detail : stated) {
            switch (detail) {
                case Detail.Renamed rename -> renamed.put(rename.name(), rename.to());
                case Detail.Removed gone -> removed.add(gone.name());
                case Detail.Added fresh -> added.add(fresh.name());
                case Detail.Boxed _ -> removed.addAll(olds);
                default -> {}
            }
        }
        int[] found = new int[news.size()];
        boolean[] used = new boolean[olds.size()];
        for (int k = 0; k < found.length; k++) {
            String wanted = news.get(k);
            found[k] = IntStream.range(0, olds.size())
                    .filter(i -> renamed.getOrDefault(olds.get(i), olds.get(i)).equals(wanted))
                    .filter(i -> renamed.containsKey(olds.get(i))
                            || !(removed.contains(olds.get(i))
                                    && added.contains(wanted)
                                    && !sameParameterType(i, wanted)))
                    .findFirst()
                    .orElse(-1);
            if (found[k] >= 0) {
                used[found[k]] = true;
            }
        }
        for (int k = 0; k < found.length; k++) {
            // The old parameter that stood after this one's neighbour.
            int place = k == 0 ? 0 : found[k - 1] < 0 ? k : found[k - 1] + 1;
            if (found[k] < 0
                    && place < used.length
                    && !used[place]
                    && !added.contains(news.get(k))
                    && !removed.contains(olds.get(place))
                    && sameParameterType(place, news.get(k))) {
                found[k] = place;
                used[place] = true;
            }
        }
        return found;
    }

    private boolean sameParameterType(int old, String newName) {
        Parameter parameter = after.parameters().get(after.parameterNames().indexOf(newName));
        return unchanged(before.parameters().get(old).type(), parameter.type());
    }

    /** All that differs, in the order in which a statement says it. */
    List<Detail> details() {
        List<Detail> details = new ArrayList<>(parameterDetails());
        if (!unchanged(before.result(), after.result()) && !after.result().isEmpty()) {
            details.add(
                    after.isField()
                            ? new Detail.Retyped(name, after.result(), null)
                            : new Detail.Returns(after.result(), null));
        }
        if (!before.access().equals(after.access())) {
            details.add(new Detail.Made(after.access()));
        }
        for (String modifier : after.modifiers()) {
            if (!before.modifiers().contains(modifier) && !NOT_MODIFIERS_BY_THEMSELVES.contains(modifier)) {
                details.add(new Detail.Made(modifier));
            }
        }
        for (String modifier : before.modifiers()) {
            if (!after.modifiers().contains(modifier) && !NOT_MODIFIERS_BY_THEMSELVES.contains(modifier)) {
                details.add(
                        modifier.equals("upcoming")
                                ? new Detail.NoLongerUpcoming()
                                : new Detail.Made("non-" + modifier));
            }
        }
        if (!gainedThrows().isEmpty() || lostThrows()) {
            details.add(new Detail.Throws(after.thrown()));
        }
        if (!Set.copyOf(before.needs()).equals(Set.copyOf(after.needs()))) {
            details.add(new Detail.Needs(after.needs()));
        }
        return details;
    }

    private List<Detail> parameterDetails() {
        List<Detail> details = new ArrayList<>();
        for (int i = 0; i < before.parameters().size(); i++) {
            if (continuationOf(i) < 0) {
                details.add(new Detail.Removed(before.parameters().get(i).name()));
            }
        }
        List<String> kept = new ArrayList<>();
        for (int k = 0; k < origins.length; k++) {
            if (origins[k] >= 0) {
                kept.add(after.parameters().get(k).name());
                keptParameter(
                        before.parameters().get(origins[k]), after.parameters().get(k), details);
            }
        }
        if (isReordered()) {
            details.add(new Detail.Reordered(kept));
        }
        for (int k = 0; k < origins.length; k++) {
            if (origins[k] < 0) {
                Parameter fresh = after.parameters().get(k);
                boolean last = IntStream.range(k, origins.length).allMatch(later -> origins[later] < 0);
                String follows =
                        last || k == 0 ? null : after.parameters().get(k - 1).name();
                String value = fresh.defaultValue();
                details.add(
                        new Detail.Added(value != null, fresh.type(), fresh.name(), value, !last && k == 0, follows));
            }
        }
        return details;
    }

    private void keptParameter(Parameter old, Parameter now, List<Detail> details) {
        if (!old.name().equals(now.name())) {
            details.add(new Detail.Renamed(old.name(), now.name()));
        }
        if (!unchanged(old.type(), now.type())) {
            details.add(new Detail.Retyped(now.name(), now.type(), null));
        }
        String value = now.defaultValue();
        if (value == null && old.defaultValue() != null) {
            details.add(new Detail.Required(now.name()));
        } else if (value != null && !sameTokens(old.defaultValue(), value)) {
            details.add(new Detail.Defaulted(now.name(), value));
        }
    }

    boolean isReordered() {
        int[] kept = IntStream.of(origins).filter(origin -> origin >= 0).toArray();
        return IntStream.range(1, kept.length).anyMatch(k -> kept[k] < kept[k - 1]);
    }

    boolean isRetyped(int newIndex) {
        return origins[newIndex] >= 0
                && !unchanged(
                        before.parameters().get(origins[newIndex]).type(),
                        after.parameters().get(newIndex).type());
    }

    /** The new index of an old parameter, or -1. */
    int continuationOf(int oldIndex) {
        return IntStream.range(0, origins.length)
                .filter(k -> origins[k] == oldIndex)
                .findFirst()
                .orElse(-1);
    }

    List<String> gainedThrows() {
        return after.thrown().stream()
                .filter(now -> before.thrown().stream().noneMatch(old -> unchanged(old, now)))
                .toList();
    }

    boolean lostThrows() {
        return before.thrown().stream().anyMatch(old -> after.thrown().stream().noneMatch(now -> unchanged(old, now)));
    }

    /** A type that was only renamed is the same type. */
    boolean unchanged(String oldType, String newType) {
        return oldType.equals(newType) || sameType(oldType, newType, renamedTypes);
    }

    /** Whether two spellings can be one type: either may leave out the qualifier of any name in it. */
    static boolean sameType(String one, String other, Map<String, String> renamed) {
        Tokens a = Tokens.of(one);
        Tokens b = Tokens.of(other);
        int i = 0;
        int j = 0;
        while (i < a.size() && j < b.size()) {
            int iEnd = a.isWord(i) ? Grammar.afterDottedName(a, i) : i + 1;
            int jEnd = b.isWord(j) ? Grammar.afterDottedName(b, j) : j + 1;
            String x = String.join("", a.texts(new Range(i, iEnd)));
            String y = String.join("", b.texts(new Range(j, jEnd)));
            boolean followed = b.text(jEnd - 1).equals(renamed.get(a.text(iEnd - 1)));
            if (!followed && !x.equals(y) && !x.endsWith("." + y) && !y.endsWith("." + x)) {
                return false;
            }
            i = iEnd;
            j = jEnd;
        }
        return i >= a.size() && j >= b.size();
    }

    static boolean sameTokens(@Nullable String one, String other) {
        if (one == null) {
            return false;
        }
        Tokens a = Tokens.of(one);
        Tokens b = Tokens.of(other);
        return a.texts(a.all()).equals(b.texts(b.all()));
    }
}
