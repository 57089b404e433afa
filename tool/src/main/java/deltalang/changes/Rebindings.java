package deltalang.changes;

import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the units in which a name means something else now, because the imports around them are different. */
final class Rebindings {
    private final Pairs pairs;
    private final Versions versions;
    private final Map<String, String> newPlaces = new HashMap<>();
    private final Map<List<String>, Comparison> comparisons = new HashMap<>();

    Rebindings(Pairs pairs) {
        this.pairs = pairs;
        this.versions = pairs.versions;
        for (Pair pair : pairs.all()) {
            if (pair.isKept() && pair.kind().isDeclaration()) {
                newPlaces.put(
                        pair.old().id.container() + "." + pair.old().id.name(),
                        pair.id().container() + "." + pair.id().name());
            }
        }
    }

    /** Each such unit, with one name that shows it. */
    Map<Pair, String> find() {
        Set<String> changedHeads = pairs.all().stream()
                .filter(pair -> pair.kind() == Kind.HEAD && pair.hasBothTexts())
                .map(pair -> pair.latest().file())
                .collect(Collectors.toSet());
        Map<Pair, String> found = new LinkedHashMap<>();
        for (Unit unit : versions.after.snapshot.units()) {
            Pair known = pairs.ofNew(unit.id());
            boolean suspect = changedHeads.contains(unit.file()) || (known != null && known.changedFile());
            if (!suspect || !unit.kind().isDeclaration() || (known != null && known.isAdded())) {
                continue;
            }
            Unit before = known == null ? unit : known.old().unit;
            Comparison comparison =
                    comparisons.computeIfAbsent(List.of(before.file(), unit.file()), _ -> new Comparison(before, unit));
            if (comparison.mayDiffer()) {
                Shape now = versions.after.shape(unit);
                Shape old = known == null ? now : known.old();
                comparison.firstRebound(old, now).ifPresent(name -> found.put(pairs.including(now), name));
            }
        }
        return found;
    }

    private final class Comparison {
        private final Scope before;
        private final Scope after;
        private final Set<String> differing = new HashSet<>();
        private final Map<String, Boolean> answers = new HashMap<>();

        Comparison(Unit old, Unit now) {
            Head oldHead = Head.of(versions.before, old.file());
            Head newHead = Head.of(versions.after, now.file());
            this.before = new Scope(
                    versions.before,
                    old.id().packageName(),
                    oldHead,
                    !old.file().endsWith(".java"));
            this.after = new Scope(
                    versions.after, now.id().packageName(), newHead, !now.file().endsWith(".java"));
            oldHead.importsDifferingFrom(newHead)
                    .forEach(each -> differing.add(each.startsWith("module ") ? "*" : Head.simpleName(each)));
            if (!old.id().packageName().equals(now.id().packageName())) {
                differing.add("*");
            }
        }

        boolean mayDiffer() {
            return !differing.isEmpty();
        }

        Optional<String> firstRebound(Shape old, Shape now) {
            Tokens tokens = now.tokens();
            for (int i = 0; i < tokens.size(); i++) {
                if (!tokens.isName(i) || tokens.is(i - 1, ".") || tokens.is(i - 1, "::")) {
                    continue;
                }
                String name = tokens.text(i);
                boolean importable = tokens.is(i + 1, "(") || Character.isUpperCase(name.codePointAt(0));
                if ((differing.contains(name) || (importable && differing.contains("*")))
                        && !name.equals(now.id.name())
                        && usesUnqualified(old, name)
                        && !isMember(now.id, name)
                        && answers.computeIfAbsent(name, this::isRebound)) {
                    return Optional.of(name);
                }
            }
            return Optional.empty();
        }

        private static boolean usesUnqualified(Shape shape, String name) {
            Tokens tokens = shape.tokens();
            return IntStream.range(0, tokens.size()).anyMatch(i -> tokens.is(i, name) && !tokens.is(i - 1, "."));
        }

        /** A member of an enclosing type hides every import. */
        private boolean isMember(UnitId user, String name) {
            return versions.after.names().named(name).stream()
                    .anyMatch(id ->
                            !id.owner().isEmpty() && (user.qualifiedName() + ".").startsWith(id.container() + "."));
        }

        private boolean isRebound(String name) {
            Set<String> old = before.meanings(name).stream()
                    .map(meaning -> newPlaces.getOrDefault(meaning, meaning))
                    .collect(Collectors.toSet());
            Set<String> now = after.meanings(name);
            boolean statics = !Terms.looksLikeType(name) && name.length() > 1;
            Set<String> oldUnknown = before.unknownContainers(statics);
            Set<String> newUnknown = after.unknownContainers(statics);
            if (!old.isEmpty() && !now.isEmpty()) {
                return Collections.disjoint(old, now);
            }
            if (old.isEmpty() && now.isEmpty()) {
                // It may be from any of the libraries, so exchanging one for another may have changed it.
                return name.length() > 1 && !oldUnknown.containsAll(newUnknown) && !newUnknown.containsAll(oldUnknown);
            }
            Set<String> candidates = old.isEmpty() ? oldUnknown : newUnknown;
            return !candidates.isEmpty()
                    && (old.isEmpty() ? now : old).stream().map(Head::container).noneMatch(candidates::contains);
        }
    }
}
