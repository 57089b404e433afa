package deltalang.run;

import deltalang.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of several jars, such that one jar of them behaves as the class path did. */
final class MergedJars {
    /** What speaks of the jar that it was in, and would be false of the whole. */
    private static final Pattern DROPPED = Pattern.compile("(?i)META-INF/(MANIFEST\\.MF|INDEX\\.LIST|SIG-[^/]*"
            + "|[^/]*\\.(SF|RSA|DSA|EC))|(META-INF/versions/\\d+/)?module-info\\.class");

    /** What is read from every jar that has it, and the notices that must travel with the code. */
    private static final Pattern JOINED = Pattern.compile(
            "META-INF/(services/.+|spring/.+\\.imports"
                    + "|spring\\.(handlers|schemas|tooling)|sisu/.+)|reference\\.conf|(?i)(META-INF/)?(LICENSE|NOTICE)(\\.txt|\\.md)?");

    /** Also read from every jar, in a form that cannot be joined end to end. */
    private static final Pattern UNJOINABLE = Pattern.compile(".*/(Log4j2Plugins\\.dat|spring\\.factories)");

    private static final Pattern VERSIONED = Pattern.compile("META-INF/versions/\\d+/(.+)");

    private final Map<String, byte[]> files = new TreeMap<>();
    private final Set<String> taken = new HashSet<>();
    private final List<Problem> warnings = new ArrayList<>();
    private boolean multiRelease;

    /** Earlier jars outrank later ones. */
    void add(Path path) throws IOException {
        add(path, _ -> true);
    }

    void add(Path path, Predicate<String> wanted) throws IOException {
        Set<String> own = new HashSet<>();
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                Matcher versioned = VERSIONED.matcher(entry.getName());
                boolean isVersioned = versioned.matches();
                if (entry.isDirectory()
                        || !wanted.test(entry.getName())
                        || DROPPED.matcher(entry.getName()).matches()
                        || (isVersioned && !jar.isMultiRelease())) {
                    continue;
                }
                String name = isVersioned ? versioned.group(1) : entry.getName();
                try (InputStream in = jar.getInputStream(entry)) {
                    if (!taken.contains(name)) {
                        files.put(entry.getName(), in.readAllBytes());
                        multiRelease |= isVersioned;
                        own.add(name);
                    } else if (!isVersioned) {
                        join(name, in);
                    }
                }
            }
        }
        taken.addAll(own);
    }

    private void join(String name, InputStream in) throws IOException {
        byte[] earlier = files.getOrDefault(name, new byte[0]);
        if (JOINED.matcher(name).matches()) {
            String first = new String(earlier, StandardCharsets.ISO_8859_1);
            String second = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            if (!("\n" + first + "\n").contains("\n" + second.strip() + "\n")) {
                files.put(name, (first + "\n" + second).getBytes(StandardCharsets.ISO_8859_1));
            }
        } else if (UNJOINABLE.matcher(name).matches() && !Arrays.equals(earlier, in.readAllBytes())) {
            warnings.add(Problem.warning(RunCode.UNMERGED_RESOURCE, name));
        }
    }

    Map<String, byte[]> files() {
        return files;
    }

    boolean isMultiRelease() {
        return multiRelease;
    }

    List<Problem> warnings() {
        return warnings.stream().distinct().toList();
    }
}
