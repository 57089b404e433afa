package deltalang.data;

import deltalang.compiler.Compiled;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.CodeFile;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Expressions, compiled. Each is tried in the code as its record left it, and then as the record found it. */
final class Expressions {
    private static final int READINGS = 4;

    private record Side(Moment moment, boolean after) {}

    final Map<String, byte[]> classes = new TreeMap<>();
    private final Evolution evolution;
    private final Map<Side, Past> pasts = new HashMap<>();
    private final Map<Expression, Frozen> frozen = new LinkedHashMap<>();
    private final Map<Expression, Integer> readings = new HashMap<>();
    private final Map<Expression, String> mistakes = new HashMap<>();

    /** The {@code surroundings} give the edition and the libraries. Its own files play no part. */
    Expressions(Evolution evolution, Collection<Expression> expressions, Program surroundings) {
        this.evolution = evolution;
        expressions.forEach(this::tryNext);
        List<String> options =
                surroundings.options().contains("--enable-preview") ? List.of("--enable-preview") : List.of();
        while (!frozen.isEmpty()) {
            List<CodeFile> files =
                    frozen.values().stream().map(Frozen::file).distinct().toList();
            Compiled compiled = Javac.compile(
                    new Program(files, surroundings.edition(), surroundings.classPath(), options, List.of()));
            if (!compiled.failed()) {
                classes.putAll(compiled.files());
                return;
            }
            Map<String, String> errors = new HashMap<>();
            for (Problem problem : compiled.problems()) {
                if (problem.isError()) {
                    errors.putIfAbsent(problem.place() instanceof Place place ? place.file() : "", problem.message());
                }
            }
            boolean placed = files.stream().anyMatch(file -> errors.containsKey(file.path()));
            for (Map.Entry<Expression, Frozen> each : Map.copyOf(frozen).entrySet()) {
                String error = placed
                        ? errors.get(each.getValue().file().path())
                        : errors.values().iterator().next();
                if (error != null) {
                    mistakes.putIfAbsent(each.getKey(), error.replaceAll("Replay_\\p{XDigit}{16}\\.?", ""));
                    tryNext(each.getKey());
                }
            }
        }
    }

    private void tryNext(Expression expression) {
        Frozen failed = frozen.remove(expression);
        for (int reading = readings.getOrDefault(expression, 0); reading < READINGS; reading++) {
            Past past = pasts.computeIfAbsent(
                    new Side(expression.moment(), reading % 2 == 0),
                    side -> new Past(evolution, side.moment(), side.after()));
            Frozen next = past.unitOf(expression.owner()) == null ? null : Frozen.of(expression, past, reading >= 2);
            if (next != null && (failed == null || !next.file().equals(failed.file()))) {
                readings.put(expression, reading + 1);
                frozen.put(expression, next);
                return;
            }
        }
    }

    /** Null if it does not compile. */
    @Nullable
    Frozen get(Expression expression) {
        return frozen.get(expression);
    }

    String mistake(Expression expression) {
        return "`" + expression.text() + "` does not compile: "
                + mistakes.getOrDefault(expression, "the code of its time is lost");
    }

    static Set<Expression> of(Collection<Edge> edges) {
        Set<Expression> all = new LinkedHashSet<>();
        edges.forEach(edge -> edge.calls.forEach(call -> all.add(call.expression())));
        return all;
    }
}
