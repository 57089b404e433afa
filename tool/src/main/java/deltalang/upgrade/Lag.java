package deltalang.upgrade;

import deltalang.compiler.Compiled;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
            Compiled compiled = compiler.apply(told.isEmpty() ? program : migrated(program, told));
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
            return compiler.apply(migrated(program, all));
        }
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
