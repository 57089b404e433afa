package deltalang.compiler;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Lowered;
import deltalang.syntax.Lowering;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.TopLevel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.tools.StandardJavaFileManager;
import org.jspecify.annotations.Nullable;

/**
 * What a long-lived process keeps from one compilation of a program to the next: the files that it has lexed and
 * lowered, and its open libraries. It holds one version of each file, and is for one thread.
 */
public final class Memory implements AutoCloseable {
    /** Keeps nothing. */
    public static final Memory NONE = new Memory(false);

    private record Done(Outline outline, Object surroundings, List<Lowered> units) {}

    private final boolean keeps;
    private final Map<String, Outline> outlines = new HashMap<>();
    private final Map<String, Done> lowered = new HashMap<>();
    private @Nullable StandardJavaFileManager disk;
    private List<?> diskSettings = List.of();
    private Set<List<?>> shared = Set.of();

    public Memory() {
        this(true);
    }

    private Memory(boolean keeps) {
        this.keeps = keeps;
    }

    boolean keeps() {
        return keeps;
    }

    /** As {@link Outline#of}. */
    public Outline outline(CodeFile file) {
        Outline known = outlines.get(file.path());
        if (known == null || !known.file().equals(file)) {
            known = Outline.of(file);
            if (keeps) {
                outlines.put(file.path(), known);
            }
        }
        return known;
    }

    /** The program as Java, or a refusal with what is wrong in Delta's own syntax. This must be the program's memory. */
    public List<Lowered> lower(Program program) {
        return Sources.lower(program, disk(program)).units();
    }

    /** Lowers a file again only if it, or what it can see of the other files, has changed. */
    Function<Outline, List<Lowered>> lowering(Lowering lowering, TopLevel topLevel, List<Outline> files) {
        if (!keeps) {
            return lowering::lower;
        }
        Set<List<?>> now = sharedNames(topLevel, files);
        shared = now.equals(shared) ? shared : now;
        return file -> {
            List<?> surroundings = Arrays.asList(
                    topLevel.packageOf(file),
                    topLevel.holderOf(file),
                    file.source().isJava() ? null : shared);
            Done done = lowered.get(file.source().path());
            if (done == null
                    || !done.outline().equals(file)
                    || !done.surroundings().equals(surroundings)) {
                done = new Done(file, surroundings, lowering.lower(file));
                lowered.put(file.source().path(), done);
            }
            return done.units();
        };
    }

    private static Set<List<?>> sharedNames(TopLevel topLevel, List<Outline> files) {
        Set<List<?>> names = new HashSet<>();
        for (String packageName : topLevel.packagesWithFunctions()) {
            topLevel.sharedIn(packageName).values().stream()
                    .flatMap(List::stream)
                    .forEach(each -> names.add(
                            List.of(packageName, each.name(), each.holder(), each.isFunction(), each.isPublic())));
        }
        for (Outline file : files) {
            for (Member member : file.members()) {
                if (member instanceof Member.Type type) {
                    names.add(List.of(topLevel.packageOf(file), file.tokens().text(type.name())));
                }
            }
        }
        return names;
    }

    /** The file manager of the last compilation, if that had the same libraries and options. */
    StandardJavaFileManager disk(Program program) {
        List<?> settings = List.of(program.classPath(), program.edition(), program.options());
        if (disk == null || !settings.equals(diskSettings)) {
            close();
            disk = Compilation.disk(program);
            diskSettings = settings;
        }
        return disk;
    }

    /** Lets go of the libraries, which the next compilation opens again. */
    @Override
    public void close() {
        lowered.clear();
        StandardJavaFileManager open = disk;
        disk = null;
        if (open != null) {
            Compilation.close(open);
        }
    }
}
