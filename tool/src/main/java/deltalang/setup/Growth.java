package deltalang.setup;

import deltalang.compiler.Compiled;
import deltalang.compiler.Javac;
import deltalang.compiler.MainClass;
import deltalang.compiler.Program;
import deltalang.deps.JUnit;
import deltalang.deps.Locker;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency.Library;
import deltalang.project.Location;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.project.TextFiles;
import deltalang.project.Toml;
import deltalang.project.TomlEditor;
import deltalang.store.Transaction;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of the package that a script grows into. The script itself is left as it is. */
final class Growth {
    private final Project script;
    private final Location target;
    private final Map<String, byte[]> files = new LinkedHashMap<>();

    /** Plans the package, and refuses if the script compiles and the package would not. */
    Growth(Project script, Program program, Location target) {
        this.script = script;
        this.target = target;
        GrownCode grown = new GrownCode(script);
        Iterator<List<CodeFile>> forms = grown.forms().iterator();
        List<CodeFile> code = forms.next();
        Compiled compiled = Javac.compile(program.withFiles(code));
        while (compiled.failed() && forms.hasNext()) {
            code = forms.next();
            compiled = Javac.compile(program.withFiles(code));
        }
        if (compiled.failed()) {
            Refusal.ifAnyError(Javac.check(program));
            throw cannotGrow(compiled);
        }
        TomlEditor manifest = GrownManifest.of(script, target);
        if (grown.javaPackage().isPresent()) {
            manifest = manifest.set(
                    List.of("package"), Toml.quote(grown.javaPackage().get()));
        }
        String own = code.getFirst().path();
        List<MainClass> mains = compiled.mainClasses();
        for (MainClass main : mains.size() > 1 && script.manifest().main().isEmpty() ? mains : List.<MainClass>of()) {
            if (main.file().path().equals(own)) {
                manifest = manifest.set(List.of("main"), Toml.quote(main.name()));
                break;
            }
        }
        List<String> sources = code.stream()
                .filter(file -> file.role() != CodeFile.Role.TEST)
                .map(file -> file.source().text())
                .toList();
        for (Library junit : JUnit.usedBy(sources)) {
            if (script.manifest().dependencies().stream()
                    .noneMatch(each -> each.name().contains("junit"))) {
                manifest = manifest.set(List.of("dependencies", junit.name()), Toml.quote(junit.version()));
            }
        }
        add(manifest.source());
        code.forEach(file -> add(file.source()));
        script.manifest().lock().map(Locker::file).ifPresent(this::add);
        for (ProjectFile resource : script.resources(true)) {
            files.putIfAbsent(
                    (resource.isTest() ? "test/" : "src/") + resource.resourceName(), bytesOf(resource.file()));
        }
        copyHistory();
    }

    /** Writes it all, or refuses if anything is in the way. */
    void write() {
        Transaction transaction = new Transaction(target.file());
        files.forEach((path, bytes) -> {
            Path file = target.root().resolve(path);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw Problem.error(SetupCode.ALREADY_EXISTS, path).refusal();
            }
            transaction.create(file, bytes);
        });
        transaction.commit();
    }

    private void copyHistory() {
        if (!Files.isDirectory(script.historyDirectory())) {
            return;
        }
        try (Stream<Path> records = Files.list(script.historyDirectory())) {
            records.filter(Files::isRegularFile)
                    .forEach(file -> files.put("changes/" + file.getFileName(), bytesOf(file)));
        } catch (IOException e) {
            throw TextFiles.unreadable(script.historyDirectory().toString(), e);
        }
    }

    private Refusal cannotGrow(Compiled compiled) {
        List<String> details = new ArrayList<>();
        for (Problem problem :
                compiled.problems().stream().filter(Problem::isError).limit(10).toList()) {
            details.add(problem.message()
                    + (problem.place() == null
                            ? ""
                            : ": " + problem.place().lineText().strip()));
        }
        return Problem.error(SetupCode.CANNOT_GROW, script.location().fileName())
                .withDetails(details)
                .refusal();
    }

    private void add(Source source) {
        files.put(source.path(), Transaction.bytesOf(source));
    }

    private static byte[] bytesOf(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw TextFiles.unreadable(file.toString(), e);
        }
    }
}
