package deltalang.deps;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency;
import deltalang.project.Dependency.Library;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.Repository;
import deltalang.project.TextFiles;
import deltalang.project.maven.Pom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A project with the packages that it depends on by path, and what they all ask of Maven. */
final class Packages {
    /** One path dependency; {@code wants.path()} leads to it from the root. */
    record Member(Project project, Request.Wants wants) {}

    private final Project root;
    private final boolean withTests;
    private final Map<Path, Member> members = new LinkedHashMap<>();
    private final List<Path> open = new ArrayList<>();
    private final List<String> fromSource = new ArrayList<>();
    private final Request.Wants rootWants;

    Packages(Project root, boolean withTests) {
        this.root = root;
        this.withTests = withTests;
        if (root.script().isEmpty()) {
            open.add(root.root());
        }
        this.rootWants = wants(root, "", "");
    }

    /** Each comes after those that it needs. */
    List<Member> members() {
        return List.copyOf(members.values());
    }

    Request.Wants rootWants() {
        return rootWants;
    }

    List<Repository> repositories() {
        List<Repository> all = new ArrayList<>();
        addRepositories(root, all);
        for (Member member : members.values()) {
            addRepositories(member.project, all);
        }
        return all;
    }

    private static void addRepositories(Project project, List<Repository> into) {
        for (Repository repository : project.manifest().repositories()) {
            into.add(repository.from(project.root()));
        }
    }

    /** One request, or for a POM one for each module, so that each gets the versions that Maven gives it. */
    List<Request> requests() {
        List<Request.Wants> packages = new ArrayList<>();
        for (Member member : members.values()) {
            packages.add(member.wants);
        }
        List<Request> requests = new ArrayList<>();
        for (Pom.Part module : modulesOf(root)) {
            List<Library> libraries = new ArrayList<>();
            for (Library library : module.libraries()) {
                if (withTests || !library.scope().equals("test")) {
                    libraries.add(library);
                }
            }
            Request.Wants wants = new Request.Wants(module.name(), "", libraries, module.managed(), List.of());
            requests.add(new Request(wants, List.of(), fromSource, true));
        }
        requests.add(new Request(rootWants, packages, fromSource, false));
        return requests;
    }

    private Request.Wants wants(Project project, String name, String path) {
        boolean isRoot = name.isEmpty();
        Manifest manifest = project.manifest();
        List<Library> libraries = new ArrayList<>();
        for (Pom.Part module : modulesOf(project)) {
            fromSource.add(module.name());
            for (Library library : isRoot ? List.<Library>of() : module.libraries()) {
                if (!library.scope().equals("test")) {
                    libraries.add(library.withScope("compile").at(relocate(library.place(), path)));
                }
            }
        }
        List<String> packages = new ArrayList<>();
        List<Dependency> declared = new ArrayList<>(manifest.dependencies());
        if (isRoot && withTests) {
            for (Dependency dependency : manifest.testDependencies()) {
                declared.add(
                        dependency instanceof Library library && !library.bom()
                                ? library.withScope("test")
                                : dependency);
            }
        }
        for (Dependency dependency : declared) {
            switch (dependency) {
                case Library library -> libraries.add(library.at(relocate(library.place(), path)));
                case Dependency.Local local -> packages.add(visit(project, local, relocate(local.place(), path)));
            }
        }
        return new Request.Wants(name, path, libraries, List.of(), packages);
    }

    private String visit(Project from, Dependency.Local local, @Nullable Place place) {
        Path folder = from.root().resolve(local.path());
        if (!Files.isRegularFile(folder.resolve(Manifest.FILE_NAME))) {
            throw Problem.error(DependencyCode.MISSING_PACKAGE, local.path())
                    .at(place)
                    .refusal();
        }
        try {
            folder = folder.toRealPath();
        } catch (IOException e) {
            throw TextFiles.unreadable(local.path(), e);
        }
        if (open.contains(folder)) {
            List<String> circle = new ArrayList<>();
            for (Path step : open.subList(open.indexOf(folder), open.size())) {
                circle.add(String.valueOf(step.getFileName()));
            }
            circle.add(circle.getFirst());
            throw Problem.error(DependencyCode.DEPENDENCY_CYCLE, String.join(" > ", circle))
                    .at(place)
                    .refusal();
        }
        String path = folder.equals(root.root()) ? "." : root.location().relative(folder);
        fromSource.add(local.name());
        if (!members.containsKey(folder)) {
            Project project;
            try {
                project = Project.at(Location.ofPackage(folder), root.host()).withWholePom();
            } catch (Refusal refusal) {
                throw relocate(refusal, path);
            }
            project.manifest().name().ifPresent(fromSource::add);
            open.add(folder);
            members.put(folder, new Member(project, wants(project, local.name(), path)));
            open.removeLast();
        }
        return path;
    }

    /** The modules of a project's POM, if it has one. It refuses if a parent or a BOM could not be had. */
    static List<Pom.Part> modulesOf(Project project) {
        Optional<Pom> pom = project.manifest().maven();
        if (pom.isEmpty()) {
            return List.of();
        }
        Refusal.ifAnyError(pom.get().unresolved());
        return pom.get().modules();
    }

    /** The same problems, with their files named from the root and not from the package at {@code path}. */
    static Refusal relocate(Refusal refusal, String path) {
        return new Refusal(refusal.problems().stream()
                .map(problem -> problem.at(relocate(problem.place(), path)))
                .toList());
    }

    private static @Nullable Place relocate(@Nullable Place place, String path) {
        if (place == null || path.isEmpty()) {
            return place;
        }
        String file = Path.of(path).resolve(place.file()).normalize().toString();
        return new Place(file, place.line(), place.column(), place.length(), place.lineText());
    }
}
