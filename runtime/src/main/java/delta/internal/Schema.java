package delta.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the history of one package or script says of its records and enums. Delta compiles it into the program. */
final class Schema {
    private static final String FOLDER = "META-INF/delta/data/";
    private static final String FORMAT = "1";

    /** Where the types are that a file may name without an import. */
    private static final String[] JDK_PACKAGES = {
        "java.lang.",
        "java.util.",
        "java.math.",
        "java.time.",
        "java.nio.file.",
        "java.io.",
        "java.net.",
        "java.util.concurrent.",
        "java.time.temporal.",
        "java.time.format.",
        "java.nio.file.attribute."
    };

    private static final Map<List<Object>, Schema> LOADED = new HashMap<>();

    final List<Lineage> lineages = new ArrayList<>();
    private final ClassLoader loader;

    private Schema(ClassLoader loader) {
        this.loader = loader;
    }

    /** Null if the class was built without one. */
    static @Nullable Schema around(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null ? null : ofPackage(packageOf(type.getName()), loader);
    }

    private static String packageOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private static synchronized @Nullable Schema ofPackage(String name, ClassLoader loader) {
        try (InputStream pointer = loader.getResourceAsStream(FOLDER + "package-" + name)) {
            if (pointer == null) {
                return null;
            }
            String file = new BufferedReader(new InputStreamReader(pointer, StandardCharsets.UTF_8)).readLine();
            List<Object> key = Arrays.asList(loader, file);
            Schema schema = LOADED.get(key);
            if (schema == null) {
                Fields tree = (Fields) Source.parse(Objects.requireNonNull(loader.getResourceAsStream(FOLDER + file)));
                if (!FORMAT.equals(text(tree, "format"))) {
                    throw new Fault(Fault.Code.UNKNOWN_SHAPE, "package " + name + " was built by a newer Delta");
                }
                schema = new Schema(loader);
                LOADED.put(key, schema);
                schema.read(list(tree, "types"));
            }
            return schema;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Nullable
    Lineage of(Class<?> type) {
        for (Lineage lineage : lineages) {
            if (lineage.className.equals(type.getName())) {
                return lineage;
            }
        }
        return null;
    }

    /** Types and edges name versions that come later, so all are made before any is filled in. */
    private void read(List<?> types) {
        for (Object type : types) {
            Lineage lineage = new Lineage(text(type, "kind").equals("enum"), text(type, "class"), loader);
            for (Object each : list(type, "versions")) {
                Version version =
                        new Version(text(each, "fingerprint"), text(each, "name"), fields(each, "parts").keys);
                list(each, "places").forEach(place -> version.places.add(String.valueOf(place)));
                lineage.versions.add(version);
            }
            int today = Integer.parseInt(text(type, "today"));
            lineage.today = today < 0 ? null : lineage.versions.get(today);
            lineages.add(lineage);
        }
        for (int i = 0; i < types.size(); i++) {
            Lineage lineage = lineages.get(i);
            List<?> versions = list(types.get(i), "versions");
            for (int k = 0; k < versions.size(); k++) {
                Version version = lineage.versions.get(k);
                for (int part = 0; part < version.parts.length && !lineage.isEnum; part++) {
                    version.types.add(type(fields(versions.get(k), "parts").values[part]));
                }
                for (Object edge : list(versions.get(k), "edges")) {
                    version.edges.add(0, edge(edge, version, lineage));
                }
            }
        }
    }

    private Version.Edge edge(Object tree, Version from, Lineage lineage) {
        String gap = text(tree, "gap");
        Version to = lineage.versions.get(Integer.parseInt(text(tree, "to")));
        Version.Edge edge = new Version.Edge(from, to, gap.isEmpty() ? null : gap);
        Fields parts = fields(tree, "parts");
        for (String key : parts.keys) {
            edge.parts.put(key, text(parts, key));
        }
        for (Object each : list(tree, "calls")) {
            Type result = type(list(each, "result"));
            Call call = new Call(text(each, "text"), point(fields(each, "point")), result, text(each, "class"), loader);
            for (Object input : list(each, "inputs")) {
                call.sources.add(text(input, "source"));
                call.parameters.add(type(list(input, "type")));
            }
            edge.calls.add(call);
        }
        return edge;
    }

    /** An expression is compiled against today's libraries, so their types have today's shapes in it. */
    private Point point(Fields tree) {
        Map<Lineage, Version> versions = new HashMap<>();
        for (String key : tree.keys) {
            Lineage lineage = lineages.get(Integer.parseInt(key));
            versions.put(lineage, lineage.versions.get(Integer.parseInt(text(tree, key))));
        }
        return lineage -> lineages.contains(lineage) ? versions.get(lineage) : lineage.today;
    }

    private Type type(@Nullable Object tree) {
        List<?> items = (List<?>) Objects.requireNonNull(tree);
        List<Type> arguments = new ArrayList<>();
        items.subList(1, items.size()).forEach(argument -> arguments.add(type(argument)));
        String head = String.valueOf(items.get(0));
        if (items.get(0) instanceof Numeral) {
            return Type.of(lineages.get(Integer.parseInt(head)), arguments);
        }
        if (head.startsWith("#")) {
            return Type.variable(Integer.parseInt(head.substring(1)));
        }
        return head.equals("[]") ? Type.arrayOf(arguments.get(0)) : foreign(head.split(" ", -1), arguments);
    }

    /** The history knows only the names that a type of the JDK or of a library may have. The last is as it was spelt. */
    private Type foreign(String[] candidates, List<Type> arguments) {
        String spelt = candidates[candidates.length - 1];
        for (Scalar scalar : Scalar.values()) {
            if (scalar.primitive.getName().equals(spelt)) {
                return Type.of(scalar.primitive, arguments);
            }
        }
        List<String> names = new ArrayList<>(Arrays.asList(candidates));
        for (String jdk : JDK_PACKAGES) {
            names.add(jdk + spelt);
        }
        for (String name : names) {
            for (String binary = name; binary.contains("."); binary = binary.replaceFirst("\\.([^.]*)$", "\\$$1")) {
                Type found = find(name, binary, arguments);
                if (found != null) {
                    return found;
                }
            }
        }
        return Type.unstorable(spelt);
    }

    private @Nullable Type find(String name, String binary, List<Type> arguments) {
        try {
            return Type.of(Class.forName(binary, false, loader), arguments);
        } catch (ClassNotFoundException | LinkageError renamedOrNone) {
            Schema other = binary.startsWith("java.") ? null : ofPackage(packageOf(binary), loader);
            for (Lineage lineage : other == null ? new ArrayList<Lineage>() : other.lineages) {
                if (lineage.versions.stream().anyMatch(version -> version.places.contains(name))) {
                    return Type.of(lineage, arguments);
                }
            }
            return null;
        }
    }

    private static Object get(@Nullable Object tree, String key) {
        return Objects.requireNonNull(((Fields) Objects.requireNonNull(tree)).get(key), key);
    }

    private static String text(@Nullable Object tree, String key) {
        return get(tree, key).toString();
    }

    private static List<?> list(@Nullable Object tree, String key) {
        return (List<?>) get(tree, key);
    }

    private static Fields fields(@Nullable Object tree, String key) {
        return (Fields) get(tree, key);
    }
}
