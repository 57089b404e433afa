package deltalang.deps;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.syntax.Outline;
import deltalang.syntax.TopLevel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A Java package has one {@code Functions} class, so on a class path one project's would hide another's. */
final class SplitPackages {
    private SplitPackages() {}

    static void refuse(Project root, boolean withTests, List<Packages.Member> members) {
        if (members.isEmpty()) {
            return;
        }
        Map<String, String> owners = new HashMap<>();
        for (String name : functionsOf(root, withTests).packagesWithFunctions()) {
            owners.put(name, root.location().fileName());
        }
        for (Packages.Member member : members.reversed()) {
            String manifest = member.wants().path() + "/" + Manifest.FILE_NAME;
            TopLevel functions = functionsOf(member.project(), false);
            for (String name : functions.packagesWithFunctions()) {
                String other = owners.putIfAbsent(name, manifest);
                // Nobody misses a library's own main.
                if (other != null && !functions.sharedIn(name).keySet().equals(Set.of("main"))) {
                    throw Problem.error(DependencyCode.SPLIT_PACKAGE, name, other)
                            .at(Place.ofLine(manifest, 1))
                            .refusal();
                }
            }
        }
    }

    private static TopLevel functionsOf(Project project, boolean withTests) {
        List<Outline> outlines = new ArrayList<>();
        try {
            for (ProjectFile file : project.allFiles()) {
                if (file.isCode() && !file.path().endsWith(".java") && (withTests || !file.isTest())) {
                    outlines.add(Outline.of(project.read(file)));
                }
            }
            return new TopLevel(outlines);
        } catch (Refusal _) {
            // Compiling it will say what is wrong.
            return new TopLevel(List.of());
        }
    }
}
