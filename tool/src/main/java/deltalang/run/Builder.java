package deltalang.run;

import deltalang.compiler.Compiled;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.ProjectFile;
import deltalang.project.Rules;
import deltalang.rules.Checks;
import deltalang.rules.Demands;
import deltalang.syntax.CodeFile;
import deltalang.text.Hashes;
import deltalang.upgrade.Lag;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles programs into the cache, unless a build of exactly the same inputs is there. */
public final class Builder {
    /** What a build is for, where that changes it. */
    enum Purpose {
        RUN,
        /** A path dependency's warnings are its own author's concern. */
        LIBRARY,
        /** Opened up to code that is typed at a prompt. */
        PROMPT
    }

    /** Lets a person see that slow work is under way. */
    public interface Watcher {
        Watcher NOBODY = new Watcher() {};

        default <T> T during(String activity, Supplier<T> work) {
            return work.get();
        }
    }

    private final Cache cache;
    private final Watcher watcher;
    private final Consumer<List<Problem>> warn;

    public Builder(Cache cache, Watcher watcher, Consumer<List<Problem>> warn) {
        this.cache = cache;
        this.watcher = watcher;
        this.warn = warn;
    }

    /** The project's code, with its path dependencies built and Delta's own library in reach. */
    public Program program(Dependencies dependencies) {
        Program program = dependencies.program((project, code) -> build(
                        withRuntime(code),
                        project.resources(false),
                        Purpose.LIBRARY,
                        Rules.DEFAULT,
                        Replays.NONE,
                        Lag.of(dependencies, project))
                .jar());
        if (!dependencies.outrun().isEmpty()) {
            warn.accept(Lag.ofRoot(dependencies, program));
        }
        return withRuntime(program);
    }

    /** A builder for a second try at the same code, that shows its warnings elsewhere. */
    Builder warning(Consumer<List<Problem>> other) {
        return new Builder(cache, watcher, other);
    }

    void warn(List<Problem> warnings) {
        warn.accept(warnings);
    }

    /** Of code that no rule applies to. */
    Build build(Program program, List<ProjectFile> resources, Purpose purpose) {
        Replays replays = purpose == Purpose.LIBRARY ? Replays.NONE : Replays.ofLooseCode(program);
        return build(program, resources, purpose, Rules.DEFAULT, replays);
    }

    Build build(Program program, List<ProjectFile> resources, Purpose purpose, Rules rules, Replays replays) {
        return build(program, resources, purpose, rules, replays, null);
    }

    /** A path dependency that lags is migrated on the way, so its build also depends on the versions that it asks for. */
    private Build build(
            Program program,
            List<ProjectFile> resources,
            Purpose purpose,
            Rules rules,
            Replays replays,
            @Nullable Lag lag) {
        try {
            Map<String, byte[]> files = new TreeMap<>();
            for (ProjectFile resource : resources) {
                // A test's resource stands in for the main one of its name.
                if (resource.isTest() || !files.containsKey(resource.resourceName())) {
                    files.put(resource.resourceName(), Files.readAllBytes(resource.file()));
                }
            }
            String key = key(program, files, purpose, rules, replays);
            Path folder = cache.folder("builds")
                    .resolve(lag == null ? key : Hashes.of(key + lag.hops()).substring(0, key.length()));
            Optional<Build> found = Build.find(folder);
            if (found.isPresent() && !found.get().hadWarnings()) {
                return found.get();
            }
            Compiled compiled = watcher.during(
                    "Compiling...",
                    () -> lag == null
                            ? compile(program, purpose, rules)
                            : lag.compile(program, code -> compile(code, purpose, rules)));
            Refusal.ifAnyError(compiled.problems());
            List<Problem> warnings = purpose == Purpose.RUN ? compiled.problems() : List.of();
            warn.accept(warnings);
            if (found.isPresent()) {
                return found.get();
            }
            files.putAll(purpose == Purpose.PROMPT ? Publicity.open(compiled.files()) : compiled.files());
            files.putAll(replays.schemas(program, compiled.files()));
            Build build = new Build(folder, MainClasses.list(compiled), Traits.of(files), !warnings.isEmpty());
            files.putAll(replays.runtime());
            build.store(files);
            return build;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Compiled compile(Program program, Purpose purpose, Rules rules) {
        if (purpose == Purpose.LIBRARY) {
            return Checks.compileLibrary(program);
        }
        return Demands.any(program, rules) ? Checks.compile(program, rules) : Javac.compile(program);
    }

    private static Program withRuntime(Program program) {
        List<Path> classPath = new ArrayList<>(program.classPath());
        classPath.add(Installation.runtime());
        return program.withClassPath(classPath);
    }

    private static String key(
            Program program, Map<String, byte[]> resources, Purpose purpose, Rules rules, Replays replays)
            throws IOException {
        MessageDigest digest = Hashes.digest();
        add(digest, Installation.identity() + " " + purpose + " " + program.edition() + " " + Demands.key(rules));
        add(digest, replays.key());
        for (String option : program.options()) {
            add(digest, "option " + option);
        }
        for (CodeFile file : program.files()) {
            add(digest, "code " + file.role() + " " + file.impliedPackage() + " " + file.path());
            add(digest, file.source().text());
        }
        for (Map.Entry<String, byte[]> resource : resources.entrySet()) {
            add(digest, "resource " + resource.getKey());
            add(digest, resource.getValue());
        }
        for (Path jar : program.classPath()) {
            add(digest, "library " + program.libraryNames().get(jar) + " " + describe(jar));
        }
        for (Path jar : program.processorPath()) {
            add(digest, "processor " + describe(jar));
        }
        return HexFormat.of().formatHex(digest.digest(), 0, 16);
    }

    /** Hashing every jar would cost more than the compile. No write to a file leaves its change time as it was. */
    private static String describe(Path jar) throws IOException {
        if (!Files.exists(jar) || Sealed.isIntact(jar)) {
            return jar.toString();
        }
        BasicFileAttributes attributes = Files.readAttributes(jar, BasicFileAttributes.class);
        long changed = Inputs.changedAt(jar);
        return attributes.size() + " " + attributes.lastModifiedTime().toMillis() + " " + changed + " " + jar;
    }

    private static void add(MessageDigest digest, String text) {
        add(digest, text.getBytes(StandardCharsets.UTF_8));
    }

    private static void add(MessageDigest digest, byte[] bytes) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        digest.update(bytes);
    }
}
