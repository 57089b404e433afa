package deltalang.run;

import deltalang.problem.Problem;
import deltalang.project.Project;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Writes a program and its libraries as one jar that {@code java -jar} runs. The same inputs give the same bytes. */
public final class Export {
    private static final Map<String, String> OPTION_ATTRIBUTES = Map.of(
            "--add-opens",
            "Add-Opens",
            "--add-exports",
            "Add-Exports",
            "--enable-native-access",
            "Enable-Native-Access");

    private final Target target;
    private final Project project;

    public Export(Target target) {
        this.target = target;
        this.project = target.project();
    }

    public String defaultName() {
        String file = String.valueOf(project.script().orElse(project.root()).getFileName());
        return project.manifest()
                        .name()
                        .map(name -> name.substring(name.indexOf(':') + 1))
                        .orElse(file.replaceFirst("\\.(delta|java)$", ""))
                + ".jar";
    }

    /** Returns warnings. */
    public List<Problem> write(Path file) throws IOException {
        requireReplaceable(file);
        String main = target.plan().mainClass();
        MergedJars merged = new MergedJars();
        for (Path jar : shipped()) {
            merged.add(jar);
        }
        if (merged.files().values().stream().anyMatch(Export::usesRuntime)) {
            merged.add(Installation.runtime(), path -> !DataRuntime.isPart(path));
        }
        Map<String, byte[]> files = new TreeMap<>(merged.files());
        if (!project.manifest().edition().atLeast(25)) {
            main = StaticMain.add(main, files);
        }

        List<Problem> warnings = new ArrayList<>(merged.warnings());
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.putValue("Manifest-Version", "1.0");
        attributes.putValue("Main-Class", main);
        if (merged.isMultiRelease()) {
            attributes.putValue("Multi-Release", "true");
        }
        project.manifest().version().ifPresent(version -> attributes.putValue("Implementation-Version", version));
        List<String> left = carryOptions(attributes);
        if (!left.isEmpty()) {
            warnings.add(Problem.warning(
                    RunCode.OPTIONS_NOT_EXPORTED, String.join(" ", left), String.valueOf(file.getFileName())));
        }
        new TreeMap<>(project.manifest().jarAttributes()).forEach(attributes::putValue);
        store(file, manifest, files);
        return warnings;
    }

    /** Without the libraries that only compile or test it. */
    private List<Path> shipped() {
        List<Path> jars = target.classPath();
        List<Path> needed = target.testsLeftIn()
                ? target.dependencies().libraries()
                : target.dependencies().runtimeLibraries();
        jars.removeIf(jar -> !needed.contains(jar) && !Sealed.isIntact(jar));
        return jars;
    }

    private static boolean usesRuntime(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        return text.contains("delta/Easy") || text.contains("delta/Required");
    }

    /** Returns the JVM options for which a manifest has no attribute. */
    private List<String> carryOptions(Attributes attributes) {
        List<String> left = new ArrayList<>();
        List<String> options = Target.options(project);
        options.removeIf(option -> option.startsWith("-Ddelta.script="));
        while (!options.isEmpty()) {
            String option = options.removeFirst();
            if (OPTION_ATTRIBUTES.containsKey(option) && !options.isEmpty()) {
                option += "=" + options.removeFirst();
            }
            String[] parts = option.split("=", -1);
            String attribute = OPTION_ATTRIBUTES.get(parts[0]);
            if (attribute == null || !option.endsWith("=ALL-UNNAMED")) {
                left.add(option.matches("[\\w=:.,/+-]+") ? option : Shell.quote(option));
            } else {
                String earlier =
                        Optional.ofNullable(attributes.getValue(attribute)).orElse("");
                attributes.putValue(attribute, (earlier + " " + parts[1]).strip());
            }
        }
        return left;
    }

    private static void requireReplaceable(Path file) throws IOException {
        boolean replaceable = !Files.exists(file);
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                String start = new String(in.readNBytes(2), StandardCharsets.ISO_8859_1);
                replaceable =
                        start.isEmpty() || start.equals("PK") || file.toString().endsWith(".jar");
            }
        }
        if (!replaceable) {
            throw Problem.error(RunCode.EXPORT_WOULD_OVERWRITE, String.valueOf(file.getFileName()))
                    .refusal();
        }
    }

    private static void store(Path file, Manifest manifest, Map<String, byte[]> files) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        Path aside = Sealed.aside(file);
        try {
            try (JarWriter jar = new JarWriter(new BufferedOutputStream(Files.newOutputStream(aside)), true)) {
                ByteArrayOutputStream text = new ByteArrayOutputStream();
                manifest.write(text);
                jar.add(JarFile.MANIFEST_NAME, text.toByteArray());
                for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                    jar.add(entry.getKey(), entry.getValue());
                }
            }
            Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(aside);
        }
    }
}
