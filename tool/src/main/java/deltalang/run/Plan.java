package deltalang.run;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How to start a program. The launcher carries it out, so that the program gets the launcher's own process.
 *
 * @param options for the JVM
 */
public record Plan(Build build, List<Path> classPath, List<String> options, String mainClass) {
    /** Options with which a JVM still accepts an archive. Larger heaps change how it lays objects out. */
    private static final Pattern SUITS_ARCHIVE = Pattern.compile(
            "(?s)-D(?!java\\.system\\.class\\.loader|jdk\\.module\\.).*|-(e|d)s?a(:.*)?|-(en|dis)able\\w*assertions(:.*)?"
                    + "|-Xss\\w+|-Xm[sxn](\\d{1,4}[mM]|[12]?\\d[gG])|-server|--enable-preview|--enable-native-access=[\\w.,-]+"
                    + "|--sun-misc-unsafe-memory-access=\\w+|--add-(opens|exports)=[\\w./=,-]+|-XX:TieredStopAtLevel=\\d"
                    + "|-XX:\\+Use(Serial|Parallel|G1)GC");

    /** The command that starts it with no launcher. */
    public List<String> command(List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Installation.jdk().resolve("bin/java").toString());
        command.addAll(options);
        command.addAll(List.of("-cp", joined(classPath), mainClass));
        command.addAll(arguments);
        return command;
    }

    /** Assignments for {@code delta_start_program} in the launcher, which shows {@code warnings} first. */
    public String forLauncher(String warnings) {
        return "delta_folder=" + Shell.quote(build.folder())
                + " delta_path=" + Shell.quote(joined(classPath))
                + " delta_main=" + Shell.quote(mainClass)
                + " delta_options=" + Shell.quote(Shell.words(options))
                + " delta_warnings=" + Shell.quote(warnings)
                + " delta_text=" + text()
                + " delta_archiving=" + archiving()
                + " delta_archive_options=" + Shell.quote(archiveOptions());
    }

    /** The libraries that it has beyond its own jar and Delta's. */
    List<Path> libraries() {
        List<Path> libraries = new ArrayList<>(classPath);
        libraries.removeAll(List.of(build.jar(), Installation.runtime(), Installation.support()));
        return libraries;
    }

    /**
     * What it needs under an ASCII locale. A {@code sheltered} program cannot tell if the locale is changed; one that
     * handles {@code names} must have it changed and put back, which takes longer; any other does well without.
     */
    private String text() {
        if (mainClass.equals(Repl.MAIN) || mainClass.equals(TestRun.MAIN) || mainClass.equals(Migration.MAIN)) {
            return "names";
        }
        if (!build.traits().readsEnvironment() && libraries().isEmpty()) {
            return "sheltered";
        }
        return build.traits().handlesNames() ? "names" : "plain";
    }

    /** At which run to make its archive. Without libraries the gain is small, and tests are seldom run twice unedited. */
    private String archiving() {
        if (mainClass.equals(Migration.MAIN)) {
            // The build's archive is for the program's own start.
            return "never";
        }
        if (!classPath.contains(build.jar())) {
            // A JVM archives no classes from a folder.
            return "never";
        }
        for (String option : options) {
            if (!option.startsWith("-Ddelta.") && !SUITS_ARCHIVE.matcher(option).matches()) {
                return "never";
            }
        }
        return libraries().isEmpty() || mainClass.equals(TestRun.MAIN) ? "second" : "first";
    }

    private String archiveOptions() {
        List<String> needed = new ArrayList<>();
        for (String option : options) {
            if (option.startsWith("--")) {
                needed.add(option);
            }
        }
        // A program with no libraries spends its start on the JDK's own classes, which only linking ahead shortens.
        return needed.isEmpty() && libraries().isEmpty() ? "-XX:+AOTClassLinking" : String.join(" ", needed);
    }

    static String joined(List<Path> paths) {
        StringBuilder joined = new StringBuilder();
        for (Path path : paths) {
            joined.append(joined.isEmpty() ? "" : File.pathSeparator).append(path);
        }
        return joined.toString();
    }
}
