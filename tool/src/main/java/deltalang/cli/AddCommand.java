package deltalang.cli;

import deltalang.deps.Declarations;
import deltalang.deps.Update;
import deltalang.project.Dependency.Library;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Add a dependency, or change its version.",
        footer = "delta -C report.delta add com.google.guava:guava")
final class AddCommand implements Command {
    @Parameters(
            paramLabel = "GROUP:ARTIFACT[:VERSION[:CLASSIFIER]]",
            description = "With no version: that of a BOM, or else the newest stable one.")
    private List<String> coordinates = new ArrayList<>();

    @Option(names = "--test", description = "For the tests only.")
    private boolean test = false;

    @Option(names = "--bom", description = "As a BOM, which gives other dependencies their versions.")
    private boolean bom = false;

    @Option(names = "--exclude", paramLabel = "GROUP:ARTIFACT", description = "Leave out something that it needs.")
    private List<String> exclusions = new ArrayList<>();

    @Option(names = "--path", paramLabel = "FOLDER", description = "Depend on the package in this folder.")
    private @Nullable Path path = null;

    @Override
    public int run(Invocation invocation) {
        if (path == null ? coordinates.isEmpty() : !coordinates.isEmpty() || bom || !exclusions.isEmpty()) {
            throw new WrongUsage("add", "name either libraries, as GROUP:ARTIFACT, or one package, with --path");
        }
        List<Library> libraries = coordinates.stream().map(this::library).toList();
        Path folder =
                path == null ? null : invocation.terminal().workingDirectory().resolve(path);
        Update update = Update.apply(
                invocation.location(null),
                invocation.host(),
                project -> folder == null
                        ? Declarations.add(project, libraries, test)
                        : Declarations.addPackage(project, folder, test));
        update.subjects().forEach(added -> invocation.terminal().out().println("Added " + Style.plain(added)));
        return DONE;
    }

    private Library library(String text) {
        Library library = Library.parse(bom && !text.contains("@") ? text + "@pom" : text, null);
        if (library == null) {
            throw new WrongUsage("add", "`" + text + "` is not of the form GROUP:ARTIFACT[:VERSION]");
        }
        return library.excluding(exclusions);
    }
}
