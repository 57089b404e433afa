package deltalang.publish;

import deltalang.api.Api;
import deltalang.api.ApiReader;
import deltalang.compiler.Compiled;
import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.TextFiles;
import deltalang.rules.Checks;
import deltalang.run.Builder;
import deltalang.run.Jars;
import deltalang.run.Replays;
import deltalang.run.Target;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Tokens;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What goes into a library's jar, before its past is added.
 *
 * @param files by their paths in the jar
 * @param classPath what they were compiled against
 * @param api as the class files have it
 */
record Contents(Map<String, byte[]> files, List<Path> classPath, Edition edition, Api api) {
    private static final Pattern MODULE = Pattern.compile("\\bmodule ([^{]+)\\{");
    private static final Pattern EXPORTS = Pattern.compile("\\bexports ([^; ]+) ?;");

    /** Compiles a package or a script. */
    static Contents of(Project project, Dependencies dependencies, Builder builder, Consumer<List<Problem>> warn) {
        try {
            return project.script().isPresent()
                    ? ofScript(project, builder)
                    : ofPackage(project, builder.program(dependencies), warn);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Contents ofScript(Project project, Builder builder) throws IOException {
        Target target = Target.of(project, builder);
        Map<String, byte[]> files = Jars.filesOf(target.build().jar());
        Map<String, String> attributes = new TreeMap<>();
        if (!target.build().mainClasses().isEmpty()) {
            attributes.put("Main-Class", Jars.mainClass(target, files));
        }
        return finished(project, files, attributes, target.libraries(), ApiReader.read(Shading.own(files)));
    }

    private static Contents ofPackage(Project project, Program program, Consumer<List<Problem>> warn)
            throws IOException {
        warn.accept(project.manifest().warnings());
        Compiled compiled = Checks.compileLibrary(program, project.manifest().rules());
        Refusal.ifAnyError(compiled.problems());
        warn.accept(compiled.problems());
        Map<String, byte[]> files = new TreeMap<>();
        for (ProjectFile resource : project.resources(false)) {
            files.putIfAbsent(resource.resourceName(), Files.readAllBytes(resource.file()));
        }
        files.putAll(compiled.files());
        files.putAll(Replays.filesOf(project, program, compiled.files()));
        Api api = ApiReader.read(compiled.files());
        Map<String, String> attributes = new TreeMap<>();
        // Delta compiles on the class path, so of a module's declaration only the name and the exports count.
        for (CodeFile file : program.files()) {
            Tokens tokens = Tokens.of(
                    file.source().fileName().equals("module-info.java")
                            ? file.source().text()
                            : "");
            String text = tokens.oneLine(tokens.all());
            Set<String> exports =
                    EXPORTS.matcher(text).results().map(each -> each.group(1)).collect(Collectors.toSet());
            Matcher module = MODULE.matcher(text);
            if (module.find()) {
                attributes.put("Automatic-Module-Name", module.group(1).replace(" ", ""));
                api = api.reachedFrom(type -> exports.contains(type.packageName()));
            }
        }
        return finished(project, files, attributes, program.classPath(), api);
    }

    private static Contents finished(
            Project project, Map<String, byte[]> files, Map<String, String> attributes, List<Path> classPath, Api api)
            throws IOException {
        Manifest settings = project.manifest();
        settings.name().ifPresent(name -> attributes.put("Implementation-Title", name));
        settings.version().ifPresent(version -> attributes.put("Implementation-Version", version));
        attributes.putAll(settings.jarAttributes());
        java.util.jar.Manifest manifest = new java.util.jar.Manifest(
                new ByteArrayInputStream(files.getOrDefault(JarFile.MANIFEST_NAME, new byte[0])));
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        attributes.forEach(manifest.getMainAttributes()::putValue);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        manifest.write(text);
        files.put(JarFile.MANIFEST_NAME, text.toByteArray());
        return new Contents(files, classPath, settings.edition(), api);
    }

    /** The code and resources as they are on disk, each under its path within its source folder. */
    static Map<String, byte[]> sources(Project project) {
        Map<String, byte[]> files = new TreeMap<>();
        for (ProjectFile file : project.allFiles()) {
            if (!file.isTest()) {
                boolean inFolder = !file.folder().isEmpty() && file.path().startsWith(file.folder() + "/");
                String name =
                        (inFolder ? file.path().substring(file.folder().length() + 1) : file.path()).replace("../", "");
                try {
                    files.put(
                            files.containsKey(name) ? file.path().replace("../", "") : name,
                            Files.readAllBytes(file.file()));
                } catch (IOException e) {
                    throw TextFiles.unreadable(file.path(), e);
                }
            }
        }
        return files;
    }
}
