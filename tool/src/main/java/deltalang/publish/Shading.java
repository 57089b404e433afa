package deltalang.publish;

import static java.util.stream.Collectors.joining;

import deltalang.evolve.ClassNames;
import deltalang.run.Installation;
import deltalang.run.Jars;
import deltalang.syntax.Tokens;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** Gives a library its own copy of what it uses of Delta's runtime, so that its users need nothing of Delta's. */
final class Shading {
    private static final String RUNTIME = "delta.";
    private static final String CLASS = ".class";

    private Shading() {}

    /** Without the runtime's classes, some of which a build that uses {@code delta.Data} brings along. */
    static Map<String, byte[]> own(Map<String, byte[]> files) {
        Map<String, byte[]> own = new TreeMap<>(files);
        own.keySet().removeIf(path -> path.matches("delta/(Data(Exception)?(\\$.*)?|internal/.*)\\.class"));
        return own;
    }

    /** {@code name} tells this copy from other libraries'. */
    static Map<String, byte[]> shaded(Map<String, byte[]> files, String name) throws IOException {
        Map<String, byte[]> own = own(files);
        Map<String, byte[]> runtime = Jars.filesOf(Installation.runtime());
        runtime.putAll(files);
        runtime.keySet().removeAll(own.keySet());
        Set<String> used = new TreeSet<>();
        Deque<byte[]> open = new ArrayDeque<>();
        own.forEach((path, bytes) -> {
            if (mentionsRuntime(path, bytes)) {
                open.add(bytes);
            }
        });
        while (!open.isEmpty()) {
            for (String type : ClassNames.in(open.pop())) {
                if (type.startsWith(RUNTIME) && runtime.get(pathOf(type)) instanceof byte[] bytes && used.add(type)) {
                    open.add(bytes);
                }
            }
        }
        String home = packageFor(name) + ".shaded.";
        UnaryOperator<String> names = type -> used.contains(type) ? home + type : type;
        own.replaceAll((path, bytes) -> mentionsRuntime(path, bytes) ? ClassNames.renamed(bytes, names) : bytes);
        for (String type : used) {
            own.put(
                    pathOf(names.apply(type)),
                    ClassNames.renamed(Objects.requireNonNull(runtime.get(pathOf(type))), names));
        }
        return own;
    }

    private static boolean mentionsRuntime(String path, byte[] bytes) {
        return path.endsWith(CLASS) && new String(bytes, StandardCharsets.ISO_8859_1).contains("delta/");
    }

    private static String pathOf(String binaryName) {
        return binaryName.replace('.', '/') + CLASS;
    }

    private static String packageFor(String name) {
        return Arrays.stream(name.split("[.:]", -1))
                .map(part -> part.replaceAll("\\W", "_"))
                .map(part -> part.isEmpty() || Character.isDigit(part.charAt(0)) || Tokens.isKeyword(part)
                        ? "_" + part + "_"
                        : part)
                .collect(joining("."));
    }
}
