package deltalang.publish;

import deltalang.api.Api;
import deltalang.api.ApiDiff;
import deltalang.api.ApiPatch;
import deltalang.api.ApiReader;
import deltalang.api.Difference;
import deltalang.evolve.Migrations;
import deltalang.evolve.MigrationsText;
import deltalang.evolve.Release;
import deltalang.evolve.Versioning;
import deltalang.problem.Problem;
import deltalang.project.TextFiles;
import deltalang.refactor.Impact.Level;
import deltalang.run.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The releases before a new one. A repository may know of some that the history does not: its file was never committed, or Maven made it. */
record Predecessors(VersionGate gate, Shelf shelf, Contents contents) {
    /** Refuses a version below one that this code comes after. */
    Migrations find() {
        Coordinates library = gate.library();
        List<String> listed = new Catalogue(shelf, library)
                .versions().stream()
                        .filter(each -> !Versioning.isSnapshot(each))
                        .toList();
        Optional<Release> known = gate.latest();
        boolean whole = known.flatMap(last -> gate.releases().leadingTo(library.name(), last))
                .isPresent();
        Migrations past = listed.reversed().stream()
                .filter(each -> Release.ORDER.compare(each, library.version()) < 0)
                .findFirst()
                .filter(each -> known.isEmpty()
                        || Release.ORDER.compare(each, known.get().version()) > (whole ? 0 : -1))
                .flatMap(each ->
                        fetched(each).map(files -> told(each, files).orElseGet(() -> after(gate.past(), each, files))))
                .orElseGet(gate::past);
        Optional<String> higher = listed.stream()
                .filter(each -> Release.ORDER.compare(each, library.version()) > 0)
                .findFirst();
        if (higher.isPresent()
                && !library.isSnapshot()
                && !listed.contains(library.version())
                && (past.releases().isEmpty() || isBehind(higher.get()))) {
            throw gate.goesBack(listed.getLast()).refusal();
        }
        return past;
    }

    /** On a maintenance branch, the records of the higher release are not in the history. */
    private boolean isBehind(String version) {
        return fetched(version)
                .flatMap(files -> told(version, files))
                .map(migrations -> migrations.releases().getLast().records())
                .filter(gate.tracker().history()::hasAll)
                .isPresent();
    }

    private Optional<Migrations> told(String version, Map<String, byte[]> files) {
        return Optional.ofNullable(files.get(Migrations.PATH))
                .map(bytes -> MigrationsText.read(gate.library().at(version) + "!" + Migrations.PATH, bytes))
                .filter(migrations -> migrations.library().equals(gate.library().name())
                        && migrations.releases().getLast().version().equals(version));
    }

    /** Of a jar that tells nothing, only the API is known. */
    private Migrations after(Migrations past, String version, Map<String, byte[]> files) {
        Api api = ApiReader.exported(files);
        try (ClassPathTypes outside = new ClassPathTypes(contents.classPath())) {
            Level level = Difference.levelOf(ApiDiff.between(past.api(), api, outside));
            String follows =
                    past.releases().isEmpty() ? null : past.releases().getLast().version();
            return past.with(
                    new Release(version, follows, level, List.of(), List.of(), ApiPatch.between(past.api(), api)));
        }
    }

    private Optional<Map<String, byte[]>> fetched(String version) {
        Coordinates earlier = gate.library().at(version);
        return shelf.get(earlier.path(".jar")).map(bytes -> {
            try {
                Path copy = Files.createTempFile("delta-", ".jar");
                try {
                    return Jars.filesOf(Files.write(copy, bytes));
                } finally {
                    Files.delete(copy);
                }
            } catch (IOException e) {
                throw Problem.error(
                                PublishCode.UNUSABLE_JAR,
                                earlier + " in " + shelf.name(),
                                TextFiles.cause(e),
                                "The new version is judged against it. Mend it, or restore its .release file in the history.")
                        .refusal();
            }
        });
    }
}
