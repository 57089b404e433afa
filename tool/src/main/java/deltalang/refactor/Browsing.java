package deltalang.refactor;

import deltalang.compiler.Program;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Resolves code for a reader: mistakes in it are passed over, and no more is read than the question needs. */
public final class Browsing {
    private Browsing() {}

    /** Asks about the trees of these files, with the bodies that hold one of the words. Empty if javac gives out. */
    public static <T> Optional<T> ask(
            Program program, Set<String> paths, Set<String> words, Function<Resolved, Optional<T>> question) {
        // A processor adds members only to the files that it is given.
        Focus focus = new Focus(program.processorPath().isEmpty() ? paths : null, words, false);
        return unlessJavacFails(() -> {
            try (Resolved code = Resolved.open(program, focus, false)) {
                return question.apply(code);
            }
        });
    }

    /** javac is not made to go on with code that does not parse, and now and then it fails on the trees that it patched up. */
    public static <T> Optional<T> unlessJavacFails(Supplier<Optional<T>> work) {
        try {
            return work.get();
        } catch (RuntimeException | AssertionError failure) {
            Throwable first = failure;
            while (first.getCause() != null) {
                first = first.getCause();
            }
            boolean inJavac = Stream.of(first.getStackTrace())
                    .filter(frame -> !"java.base".equals(frame.getModuleName()))
                    .limit(1)
                    .anyMatch(frame -> "jdk.compiler".equals(frame.getModuleName()));
            if (inJavac) {
                return Optional.empty();
            }
            throw failure;
        }
    }
}
