package delta;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everyday jobs in one call each, for {@code import static delta.Easy.*}. Text is UTF-8, results are of standard Java
 * types, and every failure is an unchecked exception that names its cause.
 */
public final class Easy {
    private Easy() {}

    /** A file's whole text. A byte-order mark picks the encoding and is left out. */
    @Needs("files")
    public static String read(Path file) {
        return EasyFiles.read(file);
    }

    @Needs("files")
    public static String read(String file) {
        return read(Paths.get(file));
    }

    /** A file's lines, without their line ends. */
    @Needs("files")
    public static List<String> lines(Path file) {
        return EasyFiles.lines(read(file));
    }

    @Needs("files")
    public static List<String> lines(String file) {
        return lines(Paths.get(file));
    }

    /** Replaces a file's text, and makes its folders if need be. */
    @Needs("files")
    public static void write(Path file, CharSequence text) {
        EasyFiles.write(file, text);
    }

    @Needs("files")
    public static void write(String file, CharSequence text) {
        write(Paths.get(file), text);
    }

    /** Writes each item on a line of its own. */
    @Needs("files")
    public static void write(Path file, Iterable<?> lines) {
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line).append('\n'));
        write(file, text);
    }

    @Needs("files")
    public static void write(String file, Iterable<?> lines) {
        write(Paths.get(file), lines);
    }

    /**
     * The paths that match, sorted. Two stars stand for any folders, or none. As in a shell, a name that starts with a
     * dot is matched only by a pattern that does.
     */
    @Needs("files")
    public static List<Path> glob(String pattern) {
        return EasyFiles.glob(pattern);
    }

    /**
     * Runs a program, never through a shell, and returns its output less the line ends that close it. It shares this
     * program's input and errors. An exit status other than 0 is an exception.
     */
    @Needs({"process", "console"})
    public static String run(List<String> words) {
        return EasyProcess.run(words);
    }

    @Needs({"process", "console"})
    public static String run(String... words) {
        return run(Arrays.asList(words));
    }

    /** The text at an HTTP address, through redirects. A status other than 2xx is an exception. */
    @Needs("network")
    public static String get(String url) {
        return EasyHttp.get(url);
    }

    /**
     * Reads JSON as maps, lists, strings, booleans, null and numbers. A number is the first of Integer, Long and
     * BigInteger that holds it or, with a fraction, a Double if that keeps every digit and else a BigDecimal.
     */
    @Needs({})
    public static @Nullable Object json(String text) {
        return new JsonReader(text).document();
    }

    /** Writes maps, collections, arrays, records and plain values as JSON. */
    @Needs("reflection")
    public static String toJson(@Nullable Object value) {
        return JsonWriter.write(value);
    }

    /** What lies at these keys and indices within maps and lists, or null if nothing does. */
    @Needs({})
    public static @Nullable Object at(@Nullable Object value, Object... path) {
        Object found = value;
        for (Object step : path) {
            if (found instanceof Map) {
                found = ((Map<?, ?>) found).get(step);
            } else if (found instanceof List && step instanceof Integer) {
                List<?> list = (List<?>) found;
                int index = (Integer) step < 0 ? list.size() + (Integer) step : (Integer) step;
                found = index >= 0 && index < list.size() ? list.get(index) : null;
            } else {
                return null;
            }
        }
        return found;
    }

    /** An environment variable that must be set. */
    @Needs("env(*)")
    public static String env(String name) {
        String value = System.getenv(name);
        if (value == null) {
            throw new IllegalStateException("the environment variable " + name + " is not set");
        }
        return value;
    }

    @Needs("env(*)")
    public static String env(String name, String fallback) {
        String value = System.getenv(name);
        return value == null ? fallback : value;
    }

    /** The next line of standard input, or null at its end. It reads no further, so other readers miss nothing. */
    @Needs("console")
    public static @Nullable String input() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            int next = System.in.read();
            if (next < 0) {
                return null;
            }
            for (; next >= 0 && next != '\n'; next = System.in.read()) {
                line.write(next);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read standard input", e);
        }
        String text = new String(line.toByteArray(), StandardCharsets.UTF_8);
        return text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
    }

    @Needs("console")
    public static @Nullable String input(String prompt) {
        System.out.print(prompt);
        System.out.flush();
        return input();
    }

    /** From 0 up to, and not including, {@code to}. */
    @Needs({})
    public static List<Integer> range(int to) {
        return range(0, to, 1);
    }

    @Needs({})
    public static List<Integer> range(int from, int to) {
        return range(from, to, 1);
    }

    /** The numbers are not stored, so a long range costs no memory. A negative step counts down. */
    @Needs({})
    public static List<Integer> range(int from, int to, int step) {
        return new Range(from, to, step);
    }

    /** Part of a text, counted in whole characters. Negative indices count from the end, and none is out of bounds. */
    @Needs({})
    public static String slice(String text, int from, int to) {
        int length = text.codePointCount(0, text.length());
        int start = clamp(from, length);
        int end = Math.max(start, clamp(to, length));
        return text.substring(text.offsetByCodePoints(0, start), text.offsetByCodePoints(0, end));
    }

    @Needs({})
    public static String slice(String text, int from) {
        return slice(text, from, Integer.MAX_VALUE);
    }

    /** A copy of part of a list. */
    @Needs({})
    public static <T> List<T> slice(List<T> list, int from, int to) {
        int start = clamp(from, list.size());
        return new ArrayList<>(list.subList(start, Math.max(start, clamp(to, list.size()))));
    }

    @Needs({})
    public static <T> List<T> slice(List<T> list, int from) {
        return slice(list, from, Integer.MAX_VALUE);
    }

    @Needs({})
    public static <T> List<T> slice(T[] array, int from, int to) {
        return slice(Arrays.asList(array), from, to);
    }

    @Needs({})
    public static <T> List<T> slice(T[] array, int from) {
        return slice(array, from, Integer.MAX_VALUE);
    }

    /** Prints to standard error and exits with 1. It never returns: where Java must know that, {@code throw} it. */
    @Needs({"console", "process"})
    public static RuntimeException die(Object message) {
        return die(message, 1);
    }

    @Needs({"console", "process"})
    public static RuntimeException die(Object message, int status) {
        System.out.flush();
        System.err.println(message);
        System.exit(status);
        return new IllegalStateException(String.valueOf(message));
    }

    private static int clamp(int index, int length) {
        return index < 0 ? Math.max(0, length + index) : Math.min(index, length);
    }
}
