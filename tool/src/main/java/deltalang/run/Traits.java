package deltalang.run;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * What a program may do, going by the names in its class files. A wrong yes only costs time.
 *
 * @param readsEnvironment whether it may see its environment variables, or pass them on
 * @param handlesNames whether it may exchange text with the operating system, as file names and commands are
 */
record Traits(boolean readsEnvironment, boolean handlesNames) {
    private static final List<String> ENVIRONMENT = List.of(
            "getenv",
            "java/lang/Process",
            "java/lang/reflect/",
            "java/lang/foreign/",
            "ClassLoader",
            "loadLibrary",
            "/proc/",
            "delta/Easy");
    private static final List<String> NAMES =
            List.of("getenv", "java/lang/Process", "java/nio/file/", "java/io/File", "delta/Easy", "delta/Data");

    static Traits of(Map<String, byte[]> files) {
        boolean environment = false;
        boolean names = false;
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            if (file.getKey().endsWith(".class") && !(environment && names)) {
                String text = new String(file.getValue(), StandardCharsets.ISO_8859_1);
                environment |= mentions(text, ENVIRONMENT);
                names |= mentions(text, NAMES);
            }
        }
        return new Traits(environment, names);
    }

    private static boolean mentions(String text, List<String> words) {
        for (String word : words) {
            if (text.contains(word)) {
                return true;
            }
        }
        return false;
    }
}
