package deltalang.tracking;

import static java.nio.charset.StandardCharsets.UTF_8;

import deltalang.evolve.Migrations;
import deltalang.evolve.MigrationsText;
import deltalang.evolve.Release;
import deltalang.history.ChangeRecord;
import deltalang.history.History;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.store.Transaction;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The releases in a project's history folder. A Maven build may have several libraries. */
public final class Releases {
    private static final String EXTENSION = ".release";

    /** A release's file, named from the project's root. */
    public record Filed(String path, String library, Release release) {}

    private final Project project;
    private final List<Filed> all = new ArrayList<>();

    /** Refuses a file that is damaged. */
    public Releases(Project project) {
        this.project = project;
        for (String name : fileNames(project)) {
            all.add(read(project, name));
        }
        all.sort(Comparator.comparing(filed -> filed.release().version(), Release.ORDER));
    }

    public static List<String> fileNames(Project project) {
        String[] names = project.historyDirectory().toFile().list();
        return Stream.of(names == null ? new String[0] : names)
                .filter(name -> name.endsWith(EXTENSION) && !name.startsWith("."))
                .sorted()
                .toList();
    }

    public static Filed read(Project project, String name) {
        String path = project.historyDirectory().getFileName() + "/" + name;
        try (InputStream in = Files.newInputStream(project.historyDirectory().resolve(name))) {
            Migrations one = MigrationsText.readRelease(path, in.readNBytes(MigrationsText.MOST_BYTES + 1));
            return new Filed(path, one.library(), one.releases().getFirst());
        } catch (IOException e) {
            throw TextFiles.unreadable(path, e);
        }
    }

    /** Lowest version first. */
    public List<Filed> all() {
        return List.copyOf(all);
    }

    /** The versions that were released at a record. */
    public List<String> at(ChangeRecord record) {
        return all.stream()
                .map(Filed::release)
                .filter(release -> release.records().contains(record.id()))
                .map(Release::version)
                .distinct()
                .toList();
    }

    /** Of one library, lowest version first. */
    public List<Release> of(String library) {
        return all.stream()
                .filter(filed -> filed.library().equals(library))
                .map(Filed::release)
                .toList();
    }

    public Optional<Release> find(String library, String version) {
        return of(library).stream()
                .filter(each -> Release.ORDER.compare(each.version(), version) == 0)
                .findFirst();
    }

    /** The history as it was at a point: a release's version, or a record's id. */
    public Optional<History> upTo(History history, String point) {
        for (Filed filed : all) {
            if (filed.release().version().equals(point)) {
                List<String> records = filed.release().records();
                if (records.isEmpty() || !history.hasAll(records)) {
                    throw Problem.error(TrackingCode.RELEASE_WITHOUT_RECORDS, point)
                            .at(Place.ofFile(filed.path()))
                            .refusal();
                }
                return Optional.of(history.upTo(records));
            }
        }
        return history.find(point).map(history::upTo);
    }

    /** A release with all that it follows, or empty if the file of one of those is missing or does not fit. */
    public Optional<Migrations> leadingTo(String library, Release last) {
        List<Release> chain = new ArrayList<>(List.of(last));
        while (chain.getFirst().follows() instanceof String earlier) {
            Optional<Release> found = find(library, earlier);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            chain.addFirst(found.get());
        }
        Migrations migrations = new Migrations(library, List.copyOf(chain));
        try {
            var _ = migrations.api();
            return Optional.of(migrations);
        } catch (IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    /** Adds the files of those that the history lacks, and returns their paths. */
    public List<String> record(Migrations migrations, Transaction transaction) {
        List<String> paths = new ArrayList<>();
        String library = migrations.library();
        for (Release release : migrations.releases()) {
            if (find(library, release.version()).isEmpty()) {
                String name = library.substring(library.indexOf(':') + 1) + "-" + release.version() + EXTENSION;
                Path file = project.historyDirectory().resolve(name);
                file = Files.exists(file)
                        ? file.resolveSibling(library.substring(0, library.indexOf(':')) + "-" + name)
                        : file;
                transaction.create(
                        file, MigrationsText.writeRelease(library, release).getBytes(UTF_8));
                paths.add(project.location().relative(file));
            }
        }
        return paths;
    }
}
