package deltalang.cli;

import deltalang.project.Location;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.refactor.Extraction;
import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Make some lines a function of their own.",
        footer = "delta extract src/report.delta:15-25 subtotal")
final class ExtractCommand implements Command {
    private static final Pattern LINES = Pattern.compile("(?s)(.+):(\\d{1,9})(?:-(\\d{1,9}))?");

    @Parameters(index = "0", paramLabel = "FILE:FIRST-LAST", description = "The lines, both ends included.")
    private String lines = "";

    @Parameters(index = "1", paramLabel = "NAME", description = "The name of the new function.")
    private String name = "";

    @Mixin
    private Applying applying = new Applying();

    @Override
    public int run(Invocation invocation) {
        Matcher parts = LINES.matcher(lines);
        if (!parts.matches() || !SourceVersion.isName(name)) {
            throw new WrongUsage(
                    "extract",
                    parts.matches()
                            ? "`" + name + "` cannot name a function"
                            : "`" + lines + "` is not of the form FILE:15-25");
        }
        int first = Integer.parseInt(parts.group(2));
        Claim.LineRange range =
                new Claim.LineRange(first, parts.group(3) == null ? first : Integer.parseInt(parts.group(3)));
        Path typed = invocation.terminal().workingDirectory().resolve(parts.group(1));
        Path file = invocation.target() != null && !Files.exists(typed)
                ? invocation.location(null).root().resolve(parts.group(1))
                : Location.find(invocation.terminal().workingDirectory(), Path.of(parts.group(1)))
                        .file();
        return applying.run(
                invocation,
                invocation.target() == null ? home(invocation, file) : null,
                (project, program) -> List.of(new Statement(
                        Extraction.claim(program, project.location().relative(file.normalize()), range, name), null)));
    }

    /** The package that has the file among its sources; or else the file is a script. */
    private static Path home(Invocation invocation, Path file) {
        for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
            if (Files.exists(folder.resolve(Manifest.FILE_NAME))) {
                Location location = Location.ofPackage(folder);
                return Project.at(location, invocation.host()).takesIn(location.relative(file)) ? folder : file;
            }
        }
        return file;
    }
}
