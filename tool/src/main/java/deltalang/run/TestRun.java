package deltalang.run;

import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.project.Project;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.text.Hashes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Plans a run of a project's tests.
 *
 * @param shownFrom the folder from which failures name their files
 * @param format {@code plain}, {@code colour} or {@code json}
 */
public record TestRun(
        Path shownFrom, String format, @Nullable Path xml) {
    static final String MAIN = "deltalang.support.TestMain";

    public Plan plan(Project project, Builder builder) {
        builder.warn(project.manifest().warnings());
        Dependencies dependencies = Dependencies.of(project, true);
        Program program = builder.program(dependencies);
        Build build = builder.build(
                program,
                project.resources(true),
                Builder.Purpose.RUN,
                project.manifest().rules(),
                Replays.of(project, dependencies, program, false));
        List<Path> classPath =
                new ArrayList<>(List.of(project.resources(true).isEmpty() ? build.jar() : unpacked(build)));
        classPath.addAll(program.classPath());
        classPath.addAll(dependencies.junitRunner());
        classPath.add(Installation.support());

        List<String> options = new ArrayList<>(List.of("-ea"));
        options.addAll(Target.options(project));
        try {
            options.add("-Ddelta.test.sources=" + listSources(project, program, build));
            options.add("-Ddelta.test.from=" + shownFrom.toRealPath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        options.add("-Ddelta.test.jar=" + build.jar());
        options.add("-Ddelta.test.format=" + format);
        options.add("-Ddelta.test.xml=" + (xml == null ? "" : xml));
        return new Plan(build, classPath, options, MAIN);
    }

    /** Tests that were written for Maven or Gradle take their resources for files, and may write to them. */
    private static Path unpacked(Build build) {
        Path folder = build.folder().resolve("classes");
        try (ZipFile jar = new ZipFile(build.jar().toFile())) {
            for (ZipEntry entry :
                    jar.stream().filter(each -> !each.isDirectory()).toList()) {
                Path file = folder.resolve(entry.getName()).normalize();
                if (file.startsWith(folder) && !Sealed.isIntact(file)) {
                    Files.createDirectories(file.resolveSibling(""));
                    Sealed.write(file, jar.getInputStream(entry).readAllBytes());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return folder;
    }

    /** Writes down each class's file, as the runner's {@code SourceFiles} reads it. */
    private static Path listSources(Project project, Program program, Build build) throws IOException {
        Path list = build.folder()
                .resolve("sources-" + Hashes.of(project.root().toString()).substring(0, 16));
        if (Sealed.isIntact(list)) {
            return list;
        }
        Map<String, List<CodeFile>> byName = program.files().stream()
                .collect(Collectors.groupingBy(file -> file.source().fileName()));
        StringBuilder text = new StringBuilder();
        try (ZipFile jar = new ZipFile(build.jar().toFile())) {
            for (ZipEntry entry : jar.stream()
                    .filter(each -> each.getName().endsWith(".class"))
                    .toList()) {
                String className = entry.getName().replaceFirst("\\.class$", "").replace('/', '.');
                String packageName = className.substring(0, Math.max(0, className.lastIndexOf('.')));
                List<CodeFile> named =
                        byName.getOrDefault(sourceOf(jar.getInputStream(entry).readAllBytes()), List.of());
                named.stream()
                        .filter(file -> named.size() == 1
                                || Outline.of(file).packageName().equals(packageName))
                        .findFirst()
                        .ifPresent(file -> text.append(className + "\0"
                                + project.root().resolve(file.path()).normalize() + "\0"));
            }
        }
        Sealed.write(list, text.toString().getBytes(StandardCharsets.UTF_8));
        return list;
    }

    private static String sourceOf(byte[] bytes) {
        try {
            ClassModel model = ClassFile.of().parse(bytes);
            return model.findAttribute(Attributes.sourceFile())
                    .map(attribute -> attribute.sourceFile().stringValue())
                    .orElse("");
        } catch (IllegalArgumentException resourceOfThatName) {
            return "";
        }
    }
}
