package deltalang.workspace;

import deltalang.text.Source;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The files that an editor has open, and the projects that they belong to. It is for one thread. */
public final class Workspace {
    /** A file, by its path in its project. */
    public record Filed(OpenProject project, String path) {
        public Source source() {
            return project.source(path);
        }
    }

    private final Services services;
    private final Map<Path, String> texts = new HashMap<>();
    private final Map<Path, Home> homes = new HashMap<>();
    private final Map<Home, OpenProject> projects = new LinkedHashMap<>();
    private boolean mustSort;

    public Workspace(Services services) {
        this.services = services;
    }

    /** Opens a file, or replaces its text. */
    public void put(Path file, String text) {
        mustSort |= texts.put(file, text) == null;
    }

    public void close(Path file) {
        texts.remove(file);
        mustSort = true;
    }

    public Map<Path, String> texts() {
        return Collections.unmodifiableMap(texts);
    }

    public Collection<OpenProject> projects() {
        catchUp();
        return List.copyOf(projects.values());
    }

    /** A file need not be open. */
    public Optional<Filed> find(Path file) {
        // A project that reads its files may take some in, or let some go, so the question is asked twice.
        boolean reread = filed(file)
                .filter(found -> found.project().loader().readsAgain())
                .isPresent();
        mustSort |= reread;
        return filed(file);
    }

    private Optional<Filed> filed(Path file) {
        catchUp();
        Optional<Home> home = texts.containsKey(file)
                ? Optional.ofNullable(homes.get(file))
                : new Homes(texts, services.host()).of(file);
        return home.map(found -> new Filed(project(found), found.pathOf(file)));
    }

    /** Says whether anything has changed on disk. Unless it {@code must}, it does not look too often. */
    public boolean look(boolean must) {
        boolean changed = false;
        for (OpenProject project : projects.values()) {
            changed |= project.loader().look(must);
        }
        mustSort |= changed;
        return changed;
    }

    /** Whether typing has asked for libraries that have not been fetched. */
    public boolean wantsLibraries(OpenProject project) {
        return project.loader().wantsOtherLibraries();
    }

    /** Fetches those libraries and, if it {@code retries}, those that could not be had before. */
    public void fetchLibraries(boolean retries) {
        for (OpenProject project : projects()) {
            if (wantsLibraries(project) || (retries && project.loader().lacksLibraries())) {
                project.loader().resolveAgain();
            }
        }
    }

    private void catchUp() {
        if (mustSort) {
            mustSort = false;
            sort();
        }
        projects.forEach(this::type);
    }

    private void sort() {
        Homes finder = new Homes(texts, services.host());
        homes.clear();
        texts.keySet().forEach(file -> finder.of(file).ifPresent(home -> homes.put(file, home)));
        for (Home home : List.copyOf(projects.keySet())) {
            if (!homes.containsValue(home)) {
                Objects.requireNonNull(projects.remove(home)).close();
            }
        }
        Set.copyOf(homes.values()).forEach(this::project);
    }

    private OpenProject project(Home home) {
        OpenProject project = projects.computeIfAbsent(home, _ -> new OpenProject(home, services));
        type(home, project);
        return project;
    }

    /** A file can be among the sources of several scripts, and each sees it as it is typed. */
    private void type(Home home, OpenProject project) {
        Map<String, String> own = new HashMap<>(home.givenTexts());
        texts.forEach((file, text) -> {
            if (home.equals(homes.get(file))
                    || (home.location().isScript() && project.loader().has(home.pathOf(file)))) {
                own.put(home.pathOf(file), text);
            }
        });
        project.loader().type(own);
    }
}
