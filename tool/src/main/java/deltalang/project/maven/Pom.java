package deltalang.project.maven;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.Host;
import deltalang.project.Input;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Repository;
import deltalang.project.TextFiles;
import deltalang.store.Transaction;
import deltalang.syntax.Edition;
import deltalang.text.Hashes;
import deltalang.text.Source;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What Delta takes from an effective POM and those of its modules. All paths are relative to the package's root.
 *
 * @param encodings of the source folders whose module has another than {@code encoding}
 * @param main empty if no plugin names a main class
 * @param unresolved why a parent or a BOM could not be had. The sources are still known, and the libraries are not.
 * @param standIn set if this is only what could be made of the POM a short while ago, without a parent or a BOM
 */
public record Pom(
        String name,
        String version,
        Edition edition,
        Charset encoding,
        Map<String, Charset> encodings,
        String main,
        List<Input> inputs,
        List<Repository> repositories,
        Manifest.Java java,
        List<Part> modules,
        List<Problem> unresolved,
        @Nullable Memo standIn) {
    /** How long commands that need no libraries go without asking again for what a repository did not give. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /**
     * One module's dependencies.
     *
     * @param managed its {@code <dependencyManagement>}, with BOMs expanded
     * @param jars the files of its dependencies of {@code system} scope
     * @param folders where its code is, with that of its tests
     * @param pom the path of its POM
     * @param edition the module's own, where the build's is the highest of all
     */
    public record Part(
            String name,
            List<Library> libraries,
            List<Library> managed,
            List<String> jars,
            List<String> folders,
            String pom,
            Edition edition) {}

    /** Whether a file is where Maven puts what annotation processors write, and so is written again if they run. */
    public static boolean isProcessorOutput(String path) {
        return path.contains("/generated-sources/annotations/")
                || path.contains("/generated-test-sources/test-annotations/");
    }

    /** Reads a POM, through the cache. */
    public static Pom read(Location location, String path, @Nullable Place namedAt, Host host) {
        Path file = location.root().resolve(path).normalize();
        if (!Files.isRegularFile(file)) {
            throw Problem.error(MavenCode.MISSING_POM, path).at(namedAt).refusal();
        }
        // The key leaves the folder out, so that clones and earlier revisions share the answer.
        String content = Hashes.of(TextFiles.bytes(file, path));
        String question = String.join("\n", "pom", path, content, System.getProperty("java.version"));
        Memo memo = new Memo(host, location.root(), question);
        Optional<Words> known = memo.read();
        if (known.isPresent()) {
            return of(known.get(), null);
        }
        Memo standIn = new Memo(host, location.root(), question + "\nincomplete " + host.offline());
        Optional<Words> lately = standIn.read();
        if (lately.isPresent()
                && Instant.now().isBefore(Instant.parse(lately.get().text()))) {
            return of(lately.get(), standIn);
        }
        try (Reactor reactor = new Reactor(location, file, host)) {
            Pom pom = new PomReader(location, reactor).read();
            if (pom.unresolved.isEmpty()) {
                memo.write(pom.addTo(new Words()), reactor.witnesses());
            } else {
                standIn.write(pom.addTo(new Words().add(Instant.now().plus(PATIENCE))), reactor.witnesses());
            }
            return pom;
        }
    }

    /** The same build as it would be if some of its POMs held these texts. Nothing of it is cached. */
    public Pom reread(Location location, Host host, List<Source> poms) {
        Map<Path, byte[]> edits = new HashMap<>();
        poms.forEach(pom -> edits.put(location.root().resolve(pom.path()).normalize(), Transaction.bytesOf(pom)));
        try (Reactor reactor = new Reactor(
                location, location.root().resolve(modules.getFirst().pom()).normalize(), host, edits)) {
            return new PomReader(location, reactor).read();
        }
    }

    private Words addTo(Words words) {
        words.add(name, version, edition.name(), encoding.name(), main, inputs.size());
        for (Input input : inputs) {
            words.add(input.pattern(), input.kind(), input.test(), input.target())
                    .addTexts(input.excludes());
        }
        words.add(encodings.size());
        encodings.forEach((folder, charset) -> words.add(folder, charset.name()));
        words.add(repositories.size());
        repositories.forEach(repository -> words.add(repository.id(), repository.location()));
        words.addTexts(java.compilerOptions())
                .addLibraries(
                        java.processors().stream().map(Library.class::cast).toList())
                .add(java.discoversProcessors(), modules.size());
        List<Library> managed = List.of();
        for (Part module : modules) {
            // Modules mostly share their parent's list, which can run to thousands.
            boolean same = module.managed.equals(managed);
            managed = module.managed;
            words.add(same).addLibraries(same ? List.of() : managed);
            words.add(module.name)
                    .addLibraries(module.libraries)
                    .addTexts(module.jars)
                    .addTexts(module.folders)
                    .add(module.pom, module.edition.name());
        }
        return words;
    }

    private static Pom of(Words words, @Nullable Memo standIn) {
        String name = words.text();
        String version = words.text();
        Edition edition = Edition.valueOf(words.text());
        Charset encoding = Charset.forName(words.text());
        String main = words.text();
        List<Input> inputs = new ArrayList<>();
        for (int count = words.number(); count > 0; count--) {
            inputs.add(new Input(
                    words.text(), Input.Kind.valueOf(words.text()), words.flag(), words.text(), words.texts(), null));
        }
        Map<String, Charset> encodings = new HashMap<>();
        for (int count = words.number(); count > 0; count--) {
            encodings.put(words.text(), Charset.forName(words.text()));
        }
        List<Repository> repositories = new ArrayList<>();
        for (int count = words.number(); count > 0; count--) {
            repositories.add(new Repository(words.text(), words.text()));
        }
        Manifest.Java java =
                new Manifest.Java(List.of(), words.texts(), List.<Dependency>copyOf(words.libraries()), words.flag());
        List<Part> modules = new ArrayList<>();
        List<Library> managed = List.of();
        for (int count = words.number(); count > 0; count--) {
            boolean same = words.flag();
            List<Library> own = words.libraries();
            managed = same ? managed : own;
            modules.add(new Part(
                    words.text(),
                    words.libraries(),
                    managed,
                    words.texts(),
                    words.texts(),
                    words.text(),
                    Edition.valueOf(words.text())));
        }
        return new Pom(
                name,
                version,
                edition,
                encoding,
                encodings,
                main,
                inputs,
                repositories,
                java,
                modules,
                List.of(),
                standIn);
    }
}
