package deltalang.workspace;

import deltalang.compiler.DeepStack;
import deltalang.compiler.Memory;
import deltalang.compiler.Program;
import deltalang.problem.Refusal;
import deltalang.refactor.Browsing;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An analysis of a whole program. That of a small one is waited for. That of a large one runs in the background, one
 * at a time, and its last result stands in meanwhile.
 */
final class Slow<T> {
    private final long largestAtOnce;
    private final Runnable onNews;
    private @Nullable Version askedAbout;
    private volatile @Nullable T result;
    private volatile boolean running;

    /** The size is in characters. */
    Slow(long largestAtOnce, Runnable onNews) {
        this.largestAtOnce = largestAtOnce;
        this.onNews = onNews;
    }

    /** If the analysis refuses, the last result stays. */
    @SuppressWarnings("ReferenceEquality") // Each edit makes a new version.
    Optional<T> of(Version version, Program program, Function<Program, T> analysis) {
        if (version != askedAbout && !running) {
            askedAbout = version;
            if (version.size() <= largestAtOnce) {
                run(analysis, program);
            } else {
                running = true;
                DeepStack.start("analysis", () -> {
                    try {
                        run(analysis, program.withMemory(Memory.NONE));
                    } finally {
                        running = false;
                        onNews.run();
                    }
                });
            }
        }
        return Optional.ofNullable(result);
    }

    boolean isRunning() {
        return running;
    }

    private void run(Function<Program, T> analysis, Program program) {
        try {
            Browsing.unlessJavacFails(() -> Optional.of(analysis.apply(program)))
                    .ifPresent(found -> result = found);
        } catch (Refusal _) {
            // The file's own check reports it.
        }
    }
}
