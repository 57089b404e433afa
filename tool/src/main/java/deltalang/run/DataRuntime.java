package deltalang.run;

import com.fasterxml.jackson.core.JsonFactory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The classes of {@code delta.Data} with as much of Delta's own Jackson as they reach, moved to a package where no other
 * Jackson is. Only the programs that use Data get them.
 */
final class DataRuntime {
    private static final String JACKSON = "com/fasterxml/jackson/core";

    /** As long as the old name, so that no length in a class file changes. */
    private static final String SHADED = "delta/internal/jacksoncore";

    private static final String NOTICES = "META-INF/delta/jackson/";
    private static final String NOTICE =
            "The classes under internal/jacksoncore are those of Jackson Core, by FasterXML,"
                    + " with their package renamed.\nThe licences beside this file apply to them.\n";
    private static final Pattern APACHE =
            Pattern.compile("(?s)Apache License\\s+Version 2\\.0, January 2004.*?END OF TERMS AND CONDITIONS");

    private DataRuntime() {}

    /** Whether a file of the runtime's jar is one that does not work as it is there. */
    static boolean isPart(String path) {
        return path.startsWith("delta/Data") || path.startsWith("delta/internal/");
    }

    static Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        Deque<String> open = new ArrayDeque<>();
        try (ZipFile jar = new ZipFile(Installation.runtime().toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (isPart(entry.getName()) && !entry.isDirectory()) {
                    add(entry.getName(), read(jar, entry.getName()), files, open);
                }
            }
        }
        // Not through the class loader, which would answer with the versions for this JDK.
        try (ZipFile jar = new ZipFile(jacksonJar())) {
            for (Set<String> seen = new HashSet<>(); !open.isEmpty(); ) {
                String path = open.pop() + ".class";
                if (seen.add(path)) {
                    add(path.replace(JACKSON, SHADED), read(jar, path), files, open);
                }
            }
            files.put(NOTICES + "NOTICE", NOTICE.getBytes(StandardCharsets.UTF_8));
            Matcher licence = APACHE.matcher(new String(read(jar, "META-INF/LICENSE"), StandardCharsets.UTF_8));
            if (licence.find()) {
                files.put(NOTICES + "LICENSE", licence.group().getBytes(StandardCharsets.UTF_8));
            }
            for (String part : List.of("FastDoubleParser", "FastDoubleParser-ThirdParty", "Schubfach")) {
                files.put(NOTICES + part + "-LICENSE", read(jar, "META-INF/" + part + "-LICENSE"));
            }
        }
        return files;
    }

    private static File jacksonJar() throws IOException {
        try {
            return new File(JsonFactory.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private static void add(String path, byte[] bytes, Map<String, byte[]> files, Deque<String> reached) {
        for (PoolEntry entry : ClassFile.of().parse(bytes).constantPool()) {
            if (entry instanceof ClassEntry type && type.asInternalName().startsWith(JACKSON)) {
                reached.push(type.asInternalName());
            }
        }
        String text = new String(bytes, StandardCharsets.ISO_8859_1)
                .replace(JACKSON, SHADED)
                .replace(JACKSON.replace('/', '.'), SHADED.replace('/', '.'));
        files.put(path, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    private static byte[] read(ZipFile jar, String path) throws IOException {
        try (InputStream in = jar.getInputStream(Objects.requireNonNull(jar.getEntry(path), path))) {
            return in.readAllBytes();
        }
    }
}
