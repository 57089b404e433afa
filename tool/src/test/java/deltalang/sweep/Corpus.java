package deltalang.sweep;

import deltalang.compiler.Program;
import deltalang.fixtures.Artifacts;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A real library to refactor.
 *
 * @param resources the files beside its tests that are not code
 */
record Corpus(String name, Program program, Map<String, byte[]> resources) {
    private static final String JUNIT = "5.14.5";
    private static final String PLATFORM = "1.14.5";
    private static final List<String> TEST_LIBRARIES = List.of(
            "org.junit.jupiter:junit-jupiter-api:" + JUNIT,
            "org.junit.jupiter:junit-jupiter-params:" + JUNIT,
            "org.junit.jupiter:junit-jupiter-engine:" + JUNIT,
            "org.junit.platform:junit-platform-commons:" + PLATFORM,
            "org.junit.platform:junit-platform-engine:" + PLATFORM,
            "org.junit.platform:junit-platform-launcher:" + PLATFORM,
            "org.opentest4j:opentest4j:1.3.0",
            "org.apiguardian:apiguardian-api:1.1.2",
            "commons-io:commons-io:2.16.1",
            "org.mockito:mockito-core:4.11.0",
            "net.bytebuddy:byte-buddy:1.17.8",
            "net.bytebuddy:byte-buddy-agent:1.17.8",
            "org.objenesis:objenesis:3.3");

    static Corpus commonsCli() throws IOException, InterruptedException {
        List<CodeFile> files = new ArrayList<>();
        Map<String, byte[]> resources = new HashMap<>();
        read("commons-cli:commons-cli:1.9.0:jar:sources", CodeFile.Role.SOURCE, files, resources);
        read("commons-cli:commons-cli:1.9.0:jar:test-sources", CodeFile.Role.TEST, files, resources);
        List<Path> libraries = new ArrayList<>();
        for (String library : TEST_LIBRARIES) {
            libraries.add(Artifacts.file(library));
        }
        return new Corpus("Commons CLI", new Program(files, Edition.E8, libraries, List.of(), List.of()), resources);
    }

    static Corpus commonsLang() throws IOException, InterruptedException {
        List<CodeFile> files = new ArrayList<>();
        read("org.apache.commons:commons-lang3:3.17.0:jar:sources", CodeFile.Role.SOURCE, files, new HashMap<>());
        return new Corpus("Commons Lang", new Program(files, Edition.E17), Map.of());
    }

    private static void read(
            String coordinates, CodeFile.Role role, List<CodeFile> files, Map<String, byte[]> resources)
            throws IOException, InterruptedException {
        try (ZipFile jar = new ZipFile(Artifacts.file(coordinates).toFile())) {
            for (ZipEntry entry :
                    jar.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
                if (entry.isDirectory() || entry.getName().startsWith("META-INF/")) {
                    continue;
                }
                try (InputStream in = jar.getInputStream(entry)) {
                    if (entry.getName().endsWith(".java")) {
                        String path = (role == CodeFile.Role.TEST ? "test/" : "src/") + entry.getName();
                        files.add(new CodeFile(
                                new Source(path, new String(in.readAllBytes(), StandardCharsets.UTF_8)), role, ""));
                    } else {
                        resources.put(entry.getName(), in.readAllBytes());
                    }
                }
            }
        }
    }
}
