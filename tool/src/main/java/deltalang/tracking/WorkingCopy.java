package deltalang.tracking;

import deltalang.changes.Given;
import deltalang.compiler.Javac;
import deltalang.deps.ModuleEditions;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.TextFiles;
import deltalang.store.Transaction;
import deltalang.syntax.Edition;
import deltalang.syntax.Outline;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.units.FileUnits;
import deltalang.units.Fingerprint;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A project's files as units. A file that the index knows to hold just what the history has for it is not read again,
 * and one that turns out to is not parsed, so the cost follows the edit.
 */
final class WorkingCopy {
    /** Parsing holds every tree of a batch in memory. */
    private static final int BATCH_CHARACTERS = 500_000;

    /**
     * The code as it is.
     *
     * @param stating the files that have statements in them
     * @param unreadable the errors of the files that do not parse, which are taken to be as they were recorded
     */
    record Reading(Snapshot snapshot, List<Outline> stating, List<Problem> unreadable) {
        Reading whole() {
            Refusal.ifAnyError(unreadable);
            return this;
        }

        /** With newer texts of some of its files, which must parse. */
        Reading with(List<Outline> edited) {
            Map<String, Outline> byPath = new HashMap<>();
            edited.forEach(file -> byPath.put(file.source().path(), file));
            List<Unit> units = new ArrayList<>();
            reuse(
                    snapshot.units().stream()
                            .filter(unit -> !byPath.containsKey(unit.file()))
                            .toList(),
                    units);
            List<Outline> states = new ArrayList<>(stating);
            states.removeIf(file -> byPath.containsKey(file.source().path()));
            for (Outline file : edited) {
                units.addAll(FileUnits.units(file));
                states.addAll(file.statements().isEmpty() ? List.of() : List.of(file));
            }
            units.sort(Comparator.comparing(Unit::file));
            states.sort(Comparator.comparing(file -> file.source().path()));
            List<Problem> errors = new ArrayList<>(unreadable);
            errors.removeIf(error ->
                    error.place() != null && byPath.containsKey(error.place().file()));
            return new Reading(Snapshot.of(units), states, errors);
        }

        List<Given> statements() {
            return stating.stream()
                    .flatMap(file -> file.statements().stream()
                            .map(stated -> new Given(stated.statement(), file.place(stated.range()))))
                    .toList();
        }
    }

    private final Project project;
    private final List<ProjectFile> files;
    private final List<String> keys = new ArrayList<>();

    WorkingCopy(Project project) {
        this.project = project;
        this.files = project.files();
        Manifest manifest = project.manifest();
        String reading = manifest.edition() + " " + manifest.encoding() + " " + previews();
        byte[] buffer = new byte[1 << 16];
        for (ProjectFile file : files) {
            try {
                Optional<Source> typed = file.isCode() ? project.unsaved(file.path()) : Optional.empty();
                Checksum key = key(file, reading);
                keys.add((typed.isPresent() ? key.add("unsaved").add(typed.get().text()) : key.add(file.file(), buffer))
                        .value());
            } catch (IOException e) {
                throw TextFiles.unreadable(file.path(), e);
            }
        }
    }

    private static Checksum key(ProjectFile file, String reading) {
        return new Checksum()
                .add(reading)
                .add(file.path())
                .add(file.impliedPackage())
                .add(file.role().name());
    }

    private boolean previews() {
        return project.manifest().java().compilerOptions().contains("--enable-preview");
    }

    void addTo(Checksum checksum) {
        checksum.add(project.manifestSource().text());
        for (String key : keys) {
            checksum.add(key);
        }
    }

    Reading read(Snapshot recorded, Index index) {
        Map<String, List<Unit>> recordedByFile = new HashMap<>();
        for (Unit unit : recorded.units()) {
            recordedByFile.computeIfAbsent(unit.file(), _ -> new ArrayList<>()).add(unit);
        }
        List<Unit> units = new ArrayList<>(recorded.units().size());
        List<Outline> stating = new ArrayList<>();
        Parser parser = new Parser(index);
        Set<String> broken = new HashSet<>();
        for (int i = 0; i < files.size(); i++) {
            ProjectFile file = files.get(i);
            String known = index.get(keys.get(i));
            if (!file.isCode()) {
                String fingerprint = known != null ? known : opaque(file);
                index.put(keys.get(i), fingerprint);
                units.add(new Unit(UnitId.ofPath(Kind.FILE, file.path()), file.path(), 0, fingerprint, Unit.Text.NONE));
                continue;
            }
            List<Unit> before = recordedByFile.getOrDefault(file.path(), List.of());
            String recordedDigest = digest(before);
            if (recordedDigest.equals(known)) {
                reuse(before, units);
                continue;
            }
            try {
                Outline outline = Outline.of(project.read(file));
                List<Unit> own = FileUnits.units(outline);
                units.addAll(own);
                boolean states = !outline.statements().isEmpty();
                stating.addAll(states ? List.of(outline) : List.of());
                String digest = digest(own);
                // A file with statements is marked so that it is always read.
                parser.vouchFor(
                        outline,
                        keys.get(i),
                        states ? "statements" : digest,
                        known != null || digest.equals(recordedDigest));
            } catch (Refusal refusal) {
                broken.add(file.path());
                parser.problems.addAll(refusal.problems());
            }
        }
        parser.flush();
        parser.problems.stream()
                .flatMap(problem -> Stream.ofNullable(problem.place()))
                .forEach(place -> broken.add(place.file()));
        if (!broken.isEmpty()) {
            units.removeIf(unit -> broken.contains(unit.file()));
            stating.removeIf(file -> broken.contains(file.source().path()));
            broken.forEach(path -> reuse(recordedByFile.getOrDefault(path, List.of()), units));
        }
        if (project.script().isEmpty() && !project.manifestSource().text().isEmpty()) {
            units.add(manifest(project.manifestSource()));
        }
        return new Reading(Snapshot.of(units), stating, parser.problems);
    }

    private static Unit manifest(Source source) {
        String text = Lines.withLineFeeds(source.text()).stripTrailing();
        return Unit.of(UnitId.ofPath(Kind.MANIFEST, Manifest.FILE_NAME), Manifest.FILE_NAME, 1, text);
    }

    /** The unit that the manifest or an opaque file would be with this text. Empty for code, and for what is not tracked. */
    static Optional<Unit> unitOf(Project project, Source source) {
        String path = source.path();
        if (project.script().isEmpty() && path.equals(Manifest.FILE_NAME)) {
            return Optional.of(manifest(source));
        }
        if (project.files().stream()
                .noneMatch(file -> !file.isCode() && file.path().equals(path))) {
            return Optional.empty();
        }

        try {
            String fingerprint = Fingerprint.ofFile(new ByteArrayInputStream(Transaction.bytesOf(source)));
            return Optional.of(new Unit(UnitId.ofPath(Kind.FILE, path), path, 0, fingerprint, Unit.Text.NONE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a name needs its file to tell it apart is decided anew. */
    private static void reuse(List<Unit> recorded, List<Unit> units) {
        for (Unit unit : recorded) {
            units.add(unit.id().file().isEmpty() ? unit : unit.withId(unit.id().withFile("")));
        }
    }

    /** Has javac parse the files that are new to Delta, and enters in the index only those that it accepts. */
    private final class Parser {
        final List<Problem> problems = new ArrayList<>();
        private final Index index;
        private final List<Outline> batch = new ArrayList<>();
        private final Map<String, String> facts = new HashMap<>();
        private int characters;

        Parser(Index index) {
            this.index = index;
        }

        void vouchFor(Outline file, String key, String fact, boolean hasParsed) {
            if (hasParsed) {
                index.put(key, fact);
                return;
            }
            batch.add(file);
            facts.put(key, fact);
            characters += file.source().text().length();
            if (characters > BATCH_CHARACTERS) {
                flush();
            }
        }

        void flush() {
            Map<Edition, List<Outline>> byEdition = new EnumMap<>(Edition.class);
            for (Outline file : batch) {
                byEdition
                        .computeIfAbsent(ModuleEditions.of(project, file.file()), _ -> new ArrayList<>())
                        .add(file);
            }

            List<Problem> errors = new ArrayList<>();
            byEdition.forEach((edition, files) -> errors.addAll(Javac.syntaxErrors(files, edition, previews())));
            problems.addAll(errors);
            if (errors.isEmpty()) {
                facts.forEach(index::put);
            }
            batch.clear();
            facts.clear();
            characters = 0;
        }
    }

    private static String opaque(ProjectFile file) {
        try (InputStream in = Files.newInputStream(file.file())) {
            return Fingerprint.ofFile(in);
        } catch (IOException e) {
            throw TextFiles.unreadable(file.path(), e);
        }
    }

    /** The same for the same units in any order. */
    private static String digest(List<Unit> units) {
        long sum = units.size();
        for (Unit unit : units) {
            String fingerprint = unit.fingerprint();
            long bits = fingerprint.length() < 16 ? 0 : HexFormat.fromHexDigitsToLong(fingerprint, 0, 16);
            sum += Long.rotateLeft((bits + unit.id().hashCode()) * 0x9E3779B97F4A7C15L, 29) * (bits | 1);
        }
        return Long.toHexString(sum);
    }
}
