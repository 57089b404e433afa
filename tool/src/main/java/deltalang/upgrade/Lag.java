package deltalang.upgrade;

import deltalang.api.ApiMethod;
import deltalang.compiler.Compiled;
import deltalang.compiler.DebugInfo;
import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.deps.Node;
import deltalang.deps.Repinning;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency.Library;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.refactor.Words;
import deltalang.rewrite.FileChange;
import deltalang.rewrite.LineMap;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.UnitName;
import deltalang.text.Lines;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The libraries of which a build selects a newer version than one of its path dependencies was written against. */
public record Lag(Project project, List<Node> tree, List<Hop> hops) {
    /** Null if there are none. */
    public static @Nullable Lag of(Dependencies dependencies, Project member) {
        List<Hop> hops = new ArrayList<>();
        for (Map.Entry<Library, Node> each : dependencies.outrun(member).entrySet()) {
            if (each.getValue().file() instanceof Path jar) {
                hops.add(new Hop(each.getKey(), null, each.getValue().library(), jar));
            }
        }
        return hops.isEmpty() ? null : new Lag(member, dependencies.tree(), hops);
    }

    /**
     * Compiles the package as it would be after {@code delta upgrade}. Shipped statements are always followed, since some
     * change what valid code means. For other libraries the old jars are fetched only if the code does not compile.
     */
    public Compiled compile(Program program, Function<Program, Compiled> compiler) {
        List<Hop> told = hops.stream().filter(Crossings::shipsMigrations).toList();
        try {
            Compiled compiled = told.isEmpty() ? compiler.apply(program) : compile(program, told, compiler);
            Refusal.ifAnyError(compiled.problems());
            return compiled;
        } catch (Refusal refusal) {
            List<Hop> all = new ArrayList<>();
            try (Repinning repinning = new Repinning(project)) {
                for (Hop hop : hops) {
                    Path old = repinning.jar(hop.from());
                    if (old != null || told.contains(hop)) {
                        all.add(new Hop(hop.from(), old, hop.to(), hop.newJar()));
                    }
                }
            }
            if (all.equals(told)) {
                throw refusal;
            }
            return compile(program, all, compiler);
        }
    }

    /** Stack traces are to name the lines of the files as they are on disk. */
    private Compiled compile(Program program, List<Hop> known, Function<Program, Compiled> compiler) {
        Program migrated = migrated(program, known);
        Compiled compiled = compiler.apply(migrated);
        LineMap map = new LineMap(FileChange.between(program, migrated, Map.of()));
        Map<String, int[]> tables = new HashMap<>();
        for (CodeFile file : migrated.files()) {
            if (!program.files().contains(file)) {
                tables.put(
                        Outline.of(file).packageName() + " " + file.source().fileName(),
                        IntStream.rangeClosed(0, new Lines(file.source().text()).count())
                                .map(line -> map.back(file.path(), line))
                                .toArray());
            }
        }

        Map<String, byte[]> files = new TreeMap<>(compiled.files());
        files.replaceAll((path, bytes) -> path.endsWith(".class") && tables.get(origin(bytes)) instanceof int[] lines
                ? DebugInfo.renumbered(bytes, lines)
                : bytes);
        return new Compiled(files, compiled.problems(), compiled.mainClasses());
    }

    private static String origin(byte[] classFile) {
        ClassModel model = ClassFile.of().parse(classFile);
        return model.thisClass().asSymbol().packageName() + " "
                + model.findAttribute(Attributes.sourceFile())
                        .map(file -> file.sourceFile().stringValue())
                        .orElse("");
    }

    /**
     * Warns where the project's own manifest asks for less than the build selects, and the versions between changed
     * something that its code names. Only its author knows which of the two the code was written for.
     */
    public static List<Problem> ofRoot(Dependencies dependencies, Program program) {
        List<Problem> warnings = new ArrayList<>();
        for (Map.Entry<Library, Node> each : dependencies.outrun().entrySet()) {
            Library asked = each.getKey();
            try (Archive jar =
                    new Archive(Objects.requireNonNull(each.getValue().file()))) {
                List<String> changes = jar.migrations().stream()
                        .flatMap(all -> all.since(asked.version()).stream())
                        .map(passage -> passage.step().statement().claim())
                        .filter(claim -> Note.binding(claim) != null && !(claim instanceof Claim.Deprecated))
                        .filter(claim -> claim.subject() instanceof UnitName.Dotted name && mentions(program, name))
                        .map(Claim::toString)
                        .limit(5)
                        .toList();
                if (!changes.isEmpty()) {
                    warnings.add(Problem.warning(
                                    UpgradeCode.MANIFEST_LAGS,
                                    asked.name(),
                                    asked.version(),
                                    each.getValue().library().version())
                            .at(asked.place())
                            .withDetails(changes));
                }
            } catch (Refusal _) {
                // Migrations that cannot be read are no reason to hold up a build that does not use them.
            }
        }
        return warnings;
    }

    private static boolean mentions(Program program, UnitName.Dotted name) {
        boolean constructor = name.simpleName().equals(ApiMethod.CONSTRUCTOR);
        String word = name.parts().get(name.parts().size() - (constructor ? 2 : 1));
        return program.files().stream()
                .anyMatch(file -> Words.occurs(file.source().text(), word));
    }

    private Program migrated(Program program, List<Hop> known) {
        Migration.Result result = Migration.of(Crossings.into(program, tree, known), Told.NOTHING);
        List<Problem> problems = new ArrayList<>(result.outcome().obstacles());
        problems.addAll(result.needs());
        if (!problems.isEmpty()) {
            Hop first = known.getFirst();
            problems.add(Problem.error(
                            UpgradeCode.DEPENDENCY_LAGS,
                            first.from().coordinates(),
                            first.to().version(),
                            first.to().coordinates())
                    .at(Objects.requireNonNullElse(first.from().place(), Place.ofFile(Manifest.FILE_NAME))));
            throw new Refusal(problems);
        }
        return program.withFiles(result.outcome().program().files());
    }
}
