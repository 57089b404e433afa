package deltalang.changes;

import deltalang.syntax.Detail;
import deltalang.units.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The changes that force edits on other code, looked up by the name that such code used. */
final class Causes {
    enum Use {
        CALL,
        VALUE,
        /** A type, or a record's component, which is both a field and a function. */
        ANY
    }

    /** The name of {@code pair}, or of one of its enum constants or components, or only its place, is new. */
    record NewName(String to, Use use, Pair pair, boolean isPart) {}

    /** The signature of a function, or the components of a record, changed. */
    record NewSignature(Pair pair, SignatureChange change, List<Detail> stated) {
        boolean constructs() {
            return pair.kind() == Kind.TYPE || pair.id().isConstructor();
        }

        String typeName() {
            return pair.kind() == Kind.TYPE ? pair.id().name() : pair.id().ownerName();
        }
    }

    final Pairs pairs;
    private final Map<String, List<NewName>> names = new HashMap<>();
    private final Map<String, List<NewName>> byNewName = new HashMap<>();
    private final Map<String, List<NewSignature>> signatures = new HashMap<>();
    private final Map<Pair, SignatureChange> changes = new HashMap<>();
    private final List<NewSignature> constructors = new ArrayList<>();
    private final List<NewSignature> abstracts = new ArrayList<>();

    Causes(Pairs pairs, Function<Pair, List<Detail>> stated) {
        this.pairs = pairs;
        for (Pair pair : pairs.all()) {
            if (pair.isKept() && pair.kind().isDeclaration()) {
                newName(pair);
                if (pair.textDiffers() && pair.hasBothTexts()) {
                    newSignature(pair, stated.apply(pair));
                    renamedConstants(pair).forEach((from, to) -> add(from, new NewName(to, Use.VALUE, pair, true)));
                }
            }
        }
    }

    /** The enum constants that have a new name in an old place. */
    static Map<String, String> renamedConstants(Pair type) {
        Map<String, String> renamed = new LinkedHashMap<>();
        List<String> before = type.old().enumConstants();
        List<String> after = type.now().enumConstants();
        for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
            if (!after.contains(before.get(i)) && !before.contains(after.get(i))) {
                renamed.put(before.get(i), after.get(i));
            }
        }
        return renamed;
    }

    private void newName(Pair pair) {
        boolean elsewhere = pairs.isMoved(pair)
                || (pair.id().owner().isEmpty()
                        && !pair.old().id.packageName().equals(pair.id().packageName()));
        if ((pair.isRenamed() || elsewhere) && pair.kind() != Kind.INITIALIZER) {
            Use use = pair.kind() == Kind.TYPE ? Use.ANY : pair.kind() == Kind.FIELD ? Use.VALUE : Use.CALL;
            add(pair.old().id.name(), new NewName(pair.id().name(), use, pair, false));
        }
    }

    private void newSignature(Pair pair, List<Detail> stated) {
        List<Detail> known = new ArrayList<>(stated);
        known.addAll(TradedNames.of(pair, pairs, stated));
        SignatureChange change = new SignatureChange(
                pair.old().signature(), pair.now().signature(), pair.id().name(), known, pairs.typeNames);
        changes.put(pair, change);
        List<Detail> details = change.details();
        if (details.isEmpty() || pair.kind() == Kind.FIELD) {
            return;
        }
        NewSignature signature = new NewSignature(pair, change, stated);
        String name = pair.id().isConstructor()
                ? pair.old().id.ownerName()
                : pair.old().id.name();
        signatures.computeIfAbsent(name, _ -> new ArrayList<>()).add(signature);
        if (signature.constructs()) {
            constructors.add(signature);
        } else if (pair.now().body().size() == 1) {
            abstracts.add(signature);
        }
        for (Detail detail : details) {
            if (pair.kind() == Kind.TYPE && detail instanceof Detail.Renamed component) {
                add(component.name(), new NewName(component.to(), Use.ANY, pair, true));
            } else if (detail.equals(new Detail.Made("static")) || detail.equals(new Detail.Made("non-static"))) {
                add(name, new NewName(pair.id().name(), pair.kind() == Kind.TYPE ? Use.ANY : Use.CALL, pair, false));
            }
        }
    }

    private void add(String from, NewName name) {
        names.computeIfAbsent(from, _ -> new ArrayList<>()).add(name);
        byNewName.computeIfAbsent(name.to(), _ -> new ArrayList<>()).add(name);
    }

    /** A type that went along, if the one package became the other. */
    Optional<Pair> renamedPackage(String from, String to) {
        if (!to.equals(pairs.packages.get(from))) {
            return Optional.empty();
        }
        return pairs.all().stream()
                .filter(pair -> pair.isKept()
                        && pair.kind().isDeclaration()
                        && pair.id().owner().isEmpty())
                .filter(pair -> pair.old().id.packageName().equals(from)
                        && pair.id().packageName().equals(to))
                .findFirst();
    }

    List<NewName> from(String oldName) {
        return names.getOrDefault(oldName, List.of());
    }

    List<NewName> to(String newName) {
        return byNewName.getOrDefault(newName, List.of());
    }

    List<NewSignature> signaturesOf(String oldName) {
        return signatures.getOrDefault(oldName, List.of());
    }

    List<NewSignature> constructors() {
        return constructors;
    }

    /** Those that a lambda may implement. */
    List<NewSignature> abstracts() {
        return abstracts;
    }

    /** How its signature changed; no details if its text did not, or is not known. */
    SignatureChange signatureChange(Pair pair) {
        return changes.computeIfAbsent(
                pair,
                _ -> new SignatureChange(pair.now().signature(), pair.now().signature(), "", List.of(), Map.of()));
    }

    List<Detail> details(Pair pair) {
        SignatureChange change = changes.get(pair);
        return change == null ? List.of() : change.details();
    }
}
