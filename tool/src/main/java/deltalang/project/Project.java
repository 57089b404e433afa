package deltalang.project;

import deltalang.project.maven.Memo;
import deltalang.project.maven.Pom;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A package or a script on disk. The manifest is read at once and the files are listed on first use; {@link #reload}
 * sees later changes to either.
 */
public final class Project {
    private final Location location;
    private final Host host;
    private final Source manifestSource;
    private final Manifest manifest;
    private final boolean isCopy;
    private Map<String, String> unsaved = Map.of();
    private @Nullable Listing listing;
    private @Nullable List<ProjectFile> tracked;

    private Project(Location location, Host host, Source manifestSource, Manifest manifest, boolean isCopy) {
        this.isCopy = isCopy;
        this.location = location;
        this.host = host;
        this.manifestSource = manifestSource;
        this.manifest = manifest;
    }

    /** With this process's environment. Commands pass their own {@link Host}. */
    public static Project locate(Path workingDirectory, @Nullable Path target) {
        return locate(workingDirectory, target, Host.of(System.getenv()));
    }

    /** The script that {@code target} names, or the package around it or around the working directory. */
    public static Project locate(Path workingDirectory, @Nullable Path target, Host host) {
        return at(Location.find(workingDirectory, target), host);
    }

    public static Project at(Location location, Host host) {
        return of(ManifestFile.read(location), host);
    }

    /** A script that has no file, such as one from standard input, read as if it were {@code file}. */
    public static Project ofScript(Path file, byte[] bytes, Host host) {
        return of(ManifestFile.of(new Location(file, true), bytes), host);
    }

    /**
     * The project as an editor has it.
     *
     * @param unsaved texts that stand in for files, by their paths from the root. Those files need not exist.
     */
    public static Project at(Location location, Host host, Map<String, String> unsaved) {
        String text = unsaved.get(location.fileName());
        Project project = text == null
                ? at(location, host)
                : of(ManifestFile.of(location, new Source(location.fileName(), text)), host);
        project.unsaved = Map.copyOf(unsaved);
        return project;
    }

    /** With newer texts of the same unsaved files. The folders are not searched again unless the manifest names others. */
    public Project withUnsaved(Map<String, String> texts) {
        String text = texts.getOrDefault(location.fileName(), manifestSource.text());
        Project project = text.equals(manifestSource.text())
                ? new Project(location, host, manifestSource, manifest, isCopy)
                : at(location, host, texts);
        project.unsaved = Map.copyOf(texts);
        if (project.manifest.inputs().equals(manifest.inputs())
                && project.manifest.javaPackage().equals(manifest.javaPackage())) {
            project.listing = listing();
            project.tracked = files();
        }
        return project;
    }

    /** The text that stands in for a file, if there is one. */
    public Optional<Source> unsaved(String path) {
        String text = unsaved.get(path);
        return text == null ? Optional.empty() : Optional.of(new Source(path, text));
    }

    /** Whether a file is among the project's, or would be if it were saved. */
    public boolean takesIn(String path) {
        List<Input> inputs = manifest.inputs().stream().map(Input::optional).toList();
        return listing().files().stream().anyMatch(file -> file.path().equals(path))
                || new Listing(location, inputs, manifest.javaPackage(), Set.of(path))
                        .files().stream().anyMatch(file -> file.path().equals(path));
    }

    /** Every file in a folder that has no manifest, under the newest edition. Its manifest source is empty. */
    public static Project ofFolder(Path folder, Host host) {
        Manifest.Draft draft = new Manifest.Draft();
        draft.inputs.add(new Input(".", Input.Kind.SOURCES, false));
        Location location = Location.ofPackage(folder.toAbsolutePath().normalize());
        return new Project(location, host, new Source(Manifest.FILE_NAME, ""), draft.build(), false);
    }

    private static Project of(ManifestFile file, Host host) {
        return new Project(file.location(), host, file.source(), file.manifest(host), false);
    }

    /**
     * This project as a passing copy of what git holds: nothing in it is ignored, what git lacks is not missed, and what
     * would be cached about it goes to {@code scratch}.
     */
    public Project asCopy(Path scratch) {
        Host apart = new Host(host.environment(), scratch, host.offline(), host.downloads());
        return new Project(location, apart, manifestSource, manifest, true);
    }

    public Project reload() {
        return at(location, host);
    }

    /** For those who need its libraries: a parent POM or a BOM that could not be had lately is asked for again. */
    public Project withWholePom() {
        Memo standIn = manifest.maven().isPresent() ? manifest.maven().get().standIn() : null;
        if (standIn == null) {
            return this;
        }
        standIn.forget();
        Manifest whole = ManifestFile.of(location, manifestSource).manifest(host);
        Project project = new Project(location, host, manifestSource, whole, isCopy);
        project.unsaved = unsaved;
        return project;
    }

    /** The project as it would be if its {@code delta.toml} or script held this text. */
    public Project withManifest(Source source) {
        return of(ManifestFile.of(location, source), host);
    }

    /** The project as it would be if some of its POMs held these texts. */
    public Project withPoms(List<Source> poms) {
        if (poms.isEmpty()) {
            return this;
        }
        Pom edited = manifest.maven().orElseThrow().reread(location, host, poms);
        return new Project(location, host, manifestSource, manifest.withLibrariesOf(edited), isCopy);
    }

    public Location location() {
        return location;
    }

    public Host host() {
        return host;
    }

    /** The package's folder, or the folder that the real script is in. */
    public Path root() {
        return location.root();
    }

    public Optional<Path> script() {
        return location.isScript() ? Optional.of(location.file()) : Optional.empty();
    }

    public Manifest manifest() {
        return manifest;
    }

    /** The text of {@code delta.toml}, or of the whole script. */
    public Source manifestSource() {
        return manifestSource;
    }

    /** It exists only once the project is tracked. */
    public Path historyDirectory() {
        return location.historyDirectory();
    }

    /**
     * The files whose changes need a reason, sorted by path: a script is among them and {@code delta.toml} is not.
     * Generated files and those that git ignores are left out.
     */
    public synchronized List<ProjectFile> files() {
        if (tracked == null) {
            List<ProjectFile> files = new ArrayList<>();
            Ignores ignores = isCopy || manifest.inputs().isEmpty() ? null : Ignores.of(location, host);
            for (ProjectFile file : allFiles()) {
                if (!file.generated() && (ignores == null || !ignores.ignores(file.file()))) {
                    files.add(file);
                }
            }
            tracked = List.copyOf(files);
        }
        return tracked;
    }

    /** Everything that a build reads, sorted by path: generated and ignored files too. */
    public List<ProjectFile> allFiles() {
        return listing().files();
    }

    /** The folders in which a new file would join the project. Some may not exist yet. */
    public List<Path> searchedFolders() {
        return listing().folders();
    }

    /** The code to compile, from {@link #allFiles}. */
    public List<CodeFile> code(boolean withTests) {
        List<CodeFile> code = new ArrayList<>();
        for (ProjectFile file : allFiles()) {
            if (file.isCode() && (withTests || !file.isTest())) {
                code.add(read(file));
            }
        }
        return code;
    }

    /** The files that go on the class path, each under its {@link ProjectFile#resourceName()}. */
    public List<ProjectFile> resources(boolean withTests) {
        List<ProjectFile> resources = new ArrayList<>();
        for (List<ProjectFile> files : List.of(allFiles(), listing().aliases())) {
            for (ProjectFile file : files) {
                if (!file.resourceName().isEmpty() && (withTests || !file.isTest())) {
                    resources.add(file);
                }
            }
        }
        return resources;
    }

    /** The script is not read again, so its code always agrees with its manifest. */
    public CodeFile read(ProjectFile file) {
        if (file.role() == CodeFile.Role.SCRIPT) {
            return new CodeFile(manifestSource, file.role(), "");
        }
        Optional<Source> typed = unsaved(file.path());
        if (typed.isPresent()) {
            return new CodeFile(typed.get(), file.role(), file.impliedPackage());
        }
        return decode(file, TextFiles.bytes(file.file(), file.path()));
    }

    public CodeFile decode(ProjectFile file, byte[] bytes) {
        Charset encoding = manifest.encoding();
        Pom pom = manifest.maven().orElse(null);
        if (pom != null && pom.encoding().equals(encoding)) {
            encoding = pom.encodings().getOrDefault(file.folder(), encoding);
        }
        return new CodeFile(TextFiles.decode(file.path(), bytes, encoding), file.role(), file.impliedPackage());
    }

    private synchronized Listing listing() {
        if (listing == null) {
            List<Input> inputs =
                    isCopy ? manifest.inputs().stream().map(Input::optional).toList() : manifest.inputs();
            listing = new Listing(location, inputs, manifest.javaPackage(), unsaved.keySet());
        }
        return listing;
    }
}
