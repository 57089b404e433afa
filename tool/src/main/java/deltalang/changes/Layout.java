package deltalang.changes;

import deltalang.syntax.Tokens;
import deltalang.text.Span;
import deltalang.units.Comments;
import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What the arrangement of a file does and does not change. */
final class Layout {
    private Layout() {}

    /** The types, and the heads of the files, whose fields and initialisers are in a new order. */
    static Set<Pair> reordered(Pairs pairs) {
        Set<Pair> owners = new LinkedHashSet<>();
        for (Pair order : List.copyOf(pairs.all())) {
            if (order.kind() == Kind.ORDER && order.hasBothTexts() && isReordered(order, pairs)) {
                Unit type = pairs.versions.after.snapshot.ownerOf(order.latest());
                Shape owner = pairs.versions.after.find(
                        type != null
                                ? type.id()
                                : UnitId.ofPath(Kind.HEAD, order.latest().file()));
                if (owner != null) {
                    owners.add(pairs.including(owner));
                }
            }
        }
        return owners;
    }

    /** A file's fields are initialised together, so one that leaves for another file runs at another time. */
    static List<Pair> fieldsInOtherFiles(Pairs pairs) {
        return pairs.all().stream()
                .filter(pair -> pair.kind() == Kind.FIELD && pair.id().owner().isEmpty() && pair.changedFile())
                .filter(pair -> pair.old().id.container().equals(pair.id().container()))
                .filter(pair -> pairs.versions.after.hasFile(pair.old().unit.file())
                        || pairs.versions.before.hasFile(pair.latest().file()))
                .toList();
    }

    private static boolean isReordered(Pair order, Pairs pairs) {
        Map<String, String> renamed = new HashMap<>();
        for (Pair pair : pairs.all()) {
            if (pair.kind() == Kind.FIELD
                    && pair.isRenamed()
                    && pair.latest().file().equals(order.latest().file())) {
                renamed.put(pair.old().id.name(), pair.id().name());
            }
        }
        List<String> before = order.old().code().stream()
                .map(name -> renamed.getOrDefault(name, name))
                .toList();
        List<String> after = order.now().code();
        return !before.stream()
                .filter(new HashSet<>(after)::contains)
                .toList()
                .equals(after.stream().filter(new HashSet<>(before)::contains).toList());
    }

    /**
     * The units that only passed a comment to a neighbour. Which unit a comment belongs to depends on blank lines and
     * line ends, and those are no change.
     */
    static Set<Pair> reattached(Pairs pairs) {
        Map<String, List<Pair>> byFile = pairs.all().stream()
                .filter(pair -> pair.hasBothTexts()
                        && pair.textDiffers()
                        && (pair.kind().isDeclaration() || pair.kind() == Kind.HEAD))
                .filter(pair -> pair.old().code().equals(pair.now().code())
                        && fixed(pair.old()).equals(fixed(pair.now())))
                .filter(pair -> !sorted(pair.old().commentWords())
                        .equals(sorted(pair.now().commentWords())))
                .collect(Collectors.groupingBy(pair -> pair.latest().file()));
        Set<Pair> found = new HashSet<>();
        for (List<Pair> group : byFile.values()) {
            List<String> before = new ArrayList<>();
            List<String> after = new ArrayList<>();
            group.forEach(pair -> before.addAll(pair.old().commentWords()));
            group.forEach(pair -> after.addAll(pair.now().commentWords()));
            boolean throughLoose = group.stream()
                    .anyMatch(pair -> holdsLooseComments(pair.now()) || trails(pair.old()) != trails(pair.now()));
            if (throughLoose && sorted(before).equals(sorted(after))) {
                found.addAll(group);
            }
        }
        return found;
    }

    /** The comments that cannot change hands: a member's Javadoc, and those inside it. */
    private static List<String> fixed(Shape shape) {
        Tokens tokens = shape.tokens();
        List<String> words = new ArrayList<>();
        for (Span span : tokens.comments(new Span(0, tokens.source().length()))) {
            String comment = span.of(tokens.source());
            boolean inside = span.start() > tokens.start(0) && span.start() < tokens.start(tokens.size() - 1);
            if (!holdsLooseComments(shape) && (inside || Comments.isDoc(comment))) {
                words.addAll(Comments.words(comment));
            }
        }
        return words;
    }

    private static boolean holdsLooseComments(Shape shape) {
        return shape.id.kind() == Kind.TYPE || shape.id.kind() == Kind.HEAD;
    }

    private static boolean trails(Shape shape) {
        return !shape.tokens().commentsBefore(shape.tokens().size()).isEmpty();
    }

    private static List<String> sorted(List<String> words) {
        return words.stream().sorted().toList();
    }
}
