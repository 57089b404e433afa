package deltalang.setup;

import deltalang.deps.ModuleEditions;
import deltalang.editions.EditionCode;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Input;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.project.maven.Pom;
import deltalang.refactor.Outcome;
import deltalang.refactor.Site;
import deltalang.refactor.Words;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Picks the modules of a Maven build that an upgrade is about, and keeps it from harming the others. */
public final class MavenModules {
    private MavenModules() {}

    /** The folder from the root, if it is that of a module and not the package's own. */
    public static Optional<String> at(Project project, Path folder) {
        String relative;
        try {
            relative = project.location().relative(folder.toRealPath());
        } catch (IOException e) {
            throw TextFiles.unreadable(folder.toString(), e);
        }

        return poms(project).stream()
                .map(MavenModules::folderOf)
                .filter(name -> !relative.isEmpty() && name.equals(relative))
                .findFirst();
    }

    /** A module that only gathers others stands for those below its folder. */
    static List<Pom.Part> chosen(Project project, ModuleEditions build, List<String> names) {
        List<Pom.Part> own = build.modules().stream()
                .filter(part -> poms(project).contains(part.pom()))
                .toList();
        for (String name : names) {
            if (own.stream().noneMatch(part -> isNamed(part, name))) {
                String known = own.stream()
                        .map(part -> part.name().replaceFirst(".*:", ""))
                        .collect(Collectors.joining(", "));
                throw Problem.error(EditionCode.NO_SUCH_MODULE, name, known.isEmpty() ? "none" : known)
                        .refusal();
            }
        }
        return own.stream()
                .filter(part -> names.isEmpty() || names.stream().anyMatch(name -> isNamed(part, name)))
                .toList();
    }

    private static boolean isNamed(Pom.Part part, String name) {
        String folder = name.replaceFirst("^\\./", "").replaceFirst("/$", "");
        return part.name().equals(name)
                || part.name().endsWith(":" + name.replaceFirst("^:", ""))
                || (folderOf(part.pom()) + "/").startsWith(folder + "/");
    }

    static String top(Project project) {
        return poms(project).getFirst();
    }

    private static List<String> poms(Project project) {
        return project.manifest().inputs().stream()
                .filter(input -> input.kind() == Input.Kind.BUILD)
                .map(Input::pattern)
                .toList();
    }

    private static String folderOf(String pom) {
        return pom.replaceFirst("/?[^/]*$", "");
    }

    /** Refuses if a type or member was renamed whose name stands in a module that was not rewritten with it. */
    static void requireUnaffected(
            ModuleEditions build, ModuleEditions.Group group, Outcome outcome, List<CodeFile> all) {
        List<Pom.Part> others = build.dependents(group.modules());
        for (Site site : others.isEmpty() ? List.<Site>of() : outcome.sites()) {
            if (site.kind() != Site.Kind.DECLARATION || !site.note().equals("renamed")) {
                continue;
            }

            CodeFile home = all.stream()
                    .filter(file -> file.path().equals(site.file()))
                    .findFirst()
                    .orElseThrow();
            Tokens tokens = Outline.of(home).tokens();
            int token = tokens.indexAt(
                    new Lines(home.source().text()).span(site.line()).start() + site.column() - 1);
            String name = tokens.text(token);
            // A local is not the unit that it stands in.
            boolean shared = Words.occurs(site.unit().replaceFirst("\\(.*", ""), name);
            for (Pom.Part other : shared ? others : List.<Pom.Part>of()) {
                if (all.stream()
                        .anyMatch(file -> ModuleEditions.holds(other, file)
                                && Words.occurs(file.source().text(), name))) {
                    throw Problem.error(EditionCode.OTHER_MODULE_AFFECTED, name, other.name())
                            .at(Place.of(home.source(), tokens.span(token)))
                            .refusal();
                }
            }
        }
    }
}
