package deltalang.support;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Leads from stack frames to the user's files. */
final class SourceFiles {
    private static final int MOST_FRAMES = 20;

    private final Map<String, Path> fileOfClass = new HashMap<>();
    private final Path shownFrom;

    /** The list holds a class's name and then its file's path, each ended by a zero byte. */
    SourceFiles(Path list, Path shownFrom) throws IOException {
        this.shownFrom = shownFrom;
        String[] words = Files.readString(list).split("\0", -1);
        for (int i = 0; i + 1 < words.length; i += 2) {
            fileOfClass.put(words[i], Path.of(words[i + 1]));
        }
    }

    /** The innermost frame in the user's code, of this failure or else of its causes. */
    Optional<StackTraceElement> blame(Throwable failure) {
        return causes(failure).stream()
                .flatMap(cause -> Arrays.stream(cause.getStackTrace()))
                .filter(this::isUsers)
                .findFirst();
    }

    String place(StackTraceElement frame) {
        return shownFrom.relativize(fileOfClass.get(frame.getClassName())) + ":" + frame.getLineNumber();
    }

    Optional<String> line(StackTraceElement frame) {
        try {
            byte[] bytes = Files.readAllBytes(fileOfClass.get(frame.getClassName()));
            return new String(bytes, StandardCharsets.UTF_8)
                    .lines()
                    .skip(frame.getLineNumber() - 1L)
                    .findFirst()
                    .filter(line -> line.indexOf(0) < 0)
                    .map(line -> frame.getLineNumber() + " | " + line);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The stack traces without the frames of JUnit and of reflection. */
    List<String> trace(Throwable failure) {
        List<String> lines = new ArrayList<>();
        List<Throwable> causes = causes(failure);
        for (int i = 0; i < causes.size(); i++) {
            if (i > 0) {
                lines.add("caused by " + causes.get(i));
            }
            List<StackTraceElement> frames =
                    new ArrayList<>(List.of(causes.get(i).getStackTrace()));
            while (!frames.isEmpty() && !isUsers(frames.getLast())) {
                frames.removeLast();
            }
            frames.stream()
                    .filter(frame -> !frame.getClassName().startsWith("org.junit.") && frame.getLineNumber() > 0)
                    .limit(MOST_FRAMES)
                    .forEach(frame -> lines.add(
                            isUsers(frame)
                                    ? "at " + frame.getMethodName() + " (" + place(frame) + ")"
                                    : "at " + frame));
        }
        return lines;
    }

    private boolean isUsers(StackTraceElement frame) {
        return frame.getLineNumber() > 0 && fileOfClass.containsKey(frame.getClassName());
    }

    private static List<Throwable> causes(Throwable failure) {
        List<Throwable> causes = new ArrayList<>();
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
            causes.add(cause);
        }
        return causes;
    }
}
