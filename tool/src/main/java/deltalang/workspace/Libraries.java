package deltalang.workspace;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency;
import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.syntax.Edition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a project is compiled against.
 *
 * @param program has no files
 * @param packages those that it depends on by path, directly or not
 * @param inputs the files and folders that all this was made from
 * @param problems why the libraries could not be had. The program is then the last that could.
 */
record Libraries(Program program, List<Project> packages, List<Path> inputs, List<Problem> problems) {
    static final Libraries NONE =
            new Libraries(new Program(List.of(), Edition.NEWEST), List.of(), List.of(), List.of());

    Libraries resolvedFor(Project project, Services services) {
        Stamps read = new Stamps();
        List<Project> found = new ArrayList<>();
        addPackages(project, read, found);
        Program resolved = program;
        List<Problem> refused = List.of();
        try {
            resolved = services.programs().apply(project).withFiles(List.of());
        } catch (Refusal refusal) {
            refused = refusal.problems();
        }
        resolved.classPath().forEach(read::add);
        return new Libraries(resolved, found, read.paths(), refused);
    }

    /** Also when one does not compile, so that its mending is noticed. */
    private static void addPackages(Project owner, Stamps read, List<Project> found) {
        Manifest manifest = owner.manifest();
        for (Dependency dependency : Stream.concat(
                        manifest.dependencies().stream(), manifest.testDependencies().stream())
                .toList()) {
            if (dependency instanceof Dependency.Local local) {
                Location other = Home.ofPackage(
                                owner.root().resolve(local.path()).normalize(), false)
                        .location();
                read.add(other.file());
                try {
                    if (found.stream().noneMatch(known -> known.location().equals(other))) {
                        Project needed = Project.at(other, owner.host());
                        read.addAll(needed);
                        found.add(needed);
                        addPackages(needed, read, found);
                    }
                } catch (Refusal _) {
                    // Resolving says what is wrong with it, and where.
                }
            }
        }
    }
}
