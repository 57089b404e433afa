package deltalang.history;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Frontmatter;
import deltalang.syntax.Member;
import deltalang.text.Edit;
import deltalang.text.Source;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The code with one record taken back: each unit that it changed has the text that it had before. */
public final class Reversal {
    private final ChangeRecord record;
    private final Snapshot earlier;
    private final Snapshot now;
    private final Function<String, Optional<CodeFile>> source;
    private final Map<String, Splicer> files = new TreeMap<>();
    private final List<CodeFile> originals = new ArrayList<>();
    private final Map<UnitId, Entry> byNewId = new HashMap<>();

    /** Plans with {@code source} to read a code file by its path. */
    public Reversal(History history, ChangeRecord record, Snapshot now, Function<String, Optional<CodeFile>> source) {
        this.record = record;
        this.earlier = new Baseline(history.before(record)).latest();
        this.now = now;
        this.source = source;
        record.entries().forEach(entry -> byNewId.put(entry.id(), entry));
    }

    /** The files that {@link #files} replaces, as they are. */
    public List<CodeFile> originals() {
        return originals;
    }

    /** The touched code files as they become, without those that go. Refuses where a later edit would be lost. */
    public List<CodeFile> files() {
        List<Entry> changes = record.entries().stream().filter(this::isChange).toList();
        changes.forEach(this::requireUnchangedSince);
        List<Entry> declarations = changes.stream()
                .filter(entry -> entry.id().kind().isDeclaration())
                .toList();
        removeAndReplace(declarations);
        changes.stream().filter(entry -> entry.id().kind() == Kind.HEAD).forEach(this::head);
        insert(declarations.stream()
                .filter(entry -> old(entry) != null && !staysInPlace(entry))
                .toList());
        changes.stream().filter(entry -> entry.id().kind() == Kind.ORDER).forEach(this::order);
        changes.stream().filter(entry -> entry.id().kind() == Kind.MANIFEST).forEach(this::frontmatter);
        List<CodeFile> result = files.values().stream()
                .filter(file -> !file.isEmpty()
                        || earlier.has(UnitId.ofPath(Kind.HEAD, file.file().path())))
                .map(Splicer::file)
                .toList();
        verify(declarations, Snapshot.ofCode(result));
        return result;
    }

    /** The unit as it was before the record, or null if the record added it. */
    public @Nullable Unit old(Entry entry) {
        return entry.before().equals(List.of(Fingerprint.ABSENT)) ? null : earlier.get(entry.was());
    }

    public String oldText(Unit old) {
        String text = old.text();
        if (text == null) {
            String why =
                    old.kind() == Kind.FILE ? " is not code, so the history has only its fingerprint" : " was redacted";
            throw refusal(old.id().fullName() + why, "Restore it from version control, and edit the rest by hand.");
        }
        return text;
    }

    /** A function that only changed its file stays where it is now. */
    private boolean isChange(Entry entry) {
        return entry.isExplained() || entry.id().kind() == Kind.ORDER;
    }

    private void requireUnchangedSince(Entry entry) {
        Unit unit = now.get(entry.id());
        boolean merges = entry.id().kind() == Kind.ORDER
                || (entry.id().kind() == Kind.HEAD && !entry.wakeOf().isEmpty());
        boolean nameTaken =
                !entry.was().equals(entry.id()) && now.has(entry.was()) && !byNewId.containsKey(entry.was());
        if (!merges && (nameTaken || !(unit == null ? Fingerprint.ABSENT : unit.fingerprint()).equals(entry.after()))) {
            throw refusal(
                    (nameTaken ? entry.was() : entry.id()).fullName() + " has changed since",
                    "Revert the later record first, or edit by hand.");
        }
        if (!merges && old(entry) == null && !entry.before().contains(Fingerprint.ABSENT)) {
            throw refusal(
                    "the record before it, which has " + entry.was().fullName() + ", is missing", "Edit by hand.");
        }
    }

    private boolean staysInPlace(Entry entry) {
        Unit old = old(entry);
        Unit unit = now.get(entry.id());
        if (old == null
                || unit == null
                || (!old.file().equals(entry.file()) && !entry.was().equals(entry.id()))) {
            return false;
        }
        Entry owner =
                entry.id().owner().isEmpty() ? null : byNewId.get(entry.id().ownerId());
        if (owner != null && isChange(owner)) {
            return staysInPlace(owner)
                    && entry.was().container().equals(owner.was().qualifiedName());
        }
        boolean topLevel = entry.id().owner().isEmpty() && entry.was().owner().isEmpty();
        return topLevel || entry.was().container().equals(entry.id().container());
    }

    private void removeAndReplace(List<Entry> entries) {
        for (Entry entry : entries) {
            if (entry.id().kind() == Kind.FIELD && now.get(entry.id()) instanceof Unit field) {
                files.put(field.file(), file(field.file()).withAlone(entry.id()));
            }
        }
        Map<String, List<Edit>> replacements = new LinkedHashMap<>();
        // One at a time, since neighbours share the space between them.
        for (Entry entry : entries) {
            Unit unit = now.get(entry.id());
            if (unit != null && !staysInPlace(entry)) {
                Splicer file = file(unit.file());
                file.find(entry.id())
                        .ifPresent(member -> files.put(unit.file(), file.edited(List.of(file.removal(member)))));
            }
        }
        for (Entry entry : entries) {
            Unit unit = now.get(entry.id());
            Unit old = old(entry);
            if (unit != null
                    && old != null
                    && staysInPlace(entry)
                    && !old.fingerprint().equals(unit.fingerprint())) {
                Splicer file = file(unit.file());
                file.find(entry.id())
                        .ifPresent(member -> replacements
                                .computeIfAbsent(unit.file(), _ -> new ArrayList<>())
                                .addAll(file.replacement(member, oldText(old))));
            }
        }
        replacements.forEach((path, edits) -> files.put(path, file(path).edited(edits)));
    }

    private void head(Entry entry) {
        Unit old = old(entry);
        Unit unit = now.get(entry.id());
        if (old == null) {
            if (unit != null) {
                var _ = file(entry.file());
            }
            return;
        }
        Splicer file = file(entry.file());
        boolean asRecorded = unit == null || unit.fingerprint().equals(entry.after());
        String replacedBy = entry.text().get();
        Edit edit = asRecorded
                ? file.head(oldText(old))
                : file.missingImports(oldText(old), replacedBy == null ? "" : replacedBy);
        files.put(entry.file(), file.edited(List.of(edit)));
    }

    /** Outer types first, and all that goes into one type at once. */
    private void insert(List<Entry> entries) {
        record Target(int depth, String file, String owner, boolean fields) {}
        Map<Target, List<Unit>> groups = new LinkedHashMap<>();
        for (Entry entry : entries) {
            Unit old = Objects.requireNonNull(old(entry));
            Unit owner = now.ownerOf(old);
            boolean ownerStays = owner != null && !byNewId.containsKey(owner.id());
            boolean fields = old.kind() == Kind.FIELD || old.kind() == Kind.INITIALIZER;
            Target target = new Target(
                    old.id().path().split("\\.", -1).length,
                    owner != null && ownerStays ? owner.file() : old.file(),
                    old.id().owner(),
                    fields);
            groups.computeIfAbsent(target, _ -> new ArrayList<>()).add(old);
        }
        groups.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> group.getKey().depth()))
                .forEach(group -> {
                    Splicer file = file(group.getKey().file());
                    UnitId first = group.getValue().getFirst().id();
                    Member owner = first.owner().isEmpty()
                            ? null
                            : file.find(first.ownerId())
                                    .orElseThrow(() -> refusal(
                                            first.container() + " is not there any more",
                                            "Revert the later record first."));
                    List<String> texts =
                            group.getValue().stream().map(this::oldText).toList();
                    files.put(
                            group.getKey().file(),
                            file.edited(List.of(file.insertion(
                                    (Member.Type) owner, group.getKey().fields(), texts))));
                });
    }

    private void order(Entry entry) {
        Unit old = old(entry);
        if (old != null && (files.containsKey(old.file()) || now.has(entry.id()))) {
            Splicer file = file(old.file());
            files.put(
                    old.file(),
                    file.edited(file.reordering(old.id(), List.of(oldText(old).split(" ", -1)))));
        }
    }

    private void frontmatter(Entry entry) {
        Unit old = old(entry);
        if (old != null && source.apply(entry.file()).isPresent()) {
            Splicer file = file(entry.file());
            String body =
                    (oldText(old) + "\n").replace("\n", file.file().source().lineEnd());
            Frontmatter.find(file.file().source())
                    .ifPresent(block -> files.put(entry.file(), file.edited(List.of(new Edit(block.body(), body)))));
        }
    }

    private Splicer file(String path) {
        return files.computeIfAbsent(path, _ -> {
            Optional<CodeFile> existing = source.apply(path);
            existing.ifPresent(originals::add);
            String packageName = earlier.units().stream()
                    .filter(unit -> existing.isEmpty()
                            && unit.file().equals(path)
                            && unit.kind().isDeclaration())
                    .map(unit -> unit.id().packageName())
                    .findFirst()
                    .orElse("");
            return new Splicer(
                    existing.orElseGet(() -> new CodeFile(new Source(path, ""), CodeFile.Role.SOURCE, packageName)));
        });
    }

    /** Every unit of the record must be as it was, and every other unit in these files as it is. */
    private void verify(List<Entry> entries, Snapshot result) {
        Set<UnitId> reverted = new HashSet<>();
        for (Entry entry : entries) {
            reverted.add(entry.id());
            Unit old = old(entry);
            Unit unit = now.get(entry.id());
            boolean touched = unit == null || files.containsKey(unit.file());
            if (old != null && touched && !holds(result, old)) {
                throw refusal(
                        "the earlier text of " + old.id().fullName() + " does not fit into its file",
                        "Edit it by hand: `delta show` has the text.");
            }
        }
        for (Unit unit : now.units()) {
            if (unit.kind().isDeclaration()
                    && files.containsKey(unit.file())
                    && !reverted.contains(unit.id())
                    && !holds(result, unit)) {
                throw refusal(
                        unit.id().fullName() + ", which is not part of it, would be lost",
                        "Revert the later record first, or edit by hand.");
            }
        }
    }

    private static boolean holds(Snapshot code, Unit unit) {
        Unit found =
                code.has(unit.id()) ? code.get(unit.id()) : code.get(unit.id().withFile(""));
        return found != null && found.fingerprint().equals(unit.fingerprint());
    }

    public Refusal refusal(String why, String hint) {
        return Problem.error(HistoryCode.CANNOT_REVERT, record.shortId(), why, hint)
                .refusal();
    }
}
