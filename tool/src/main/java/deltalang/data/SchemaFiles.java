package deltalang.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import deltalang.compiler.Program;
import deltalang.text.Hashes;
import deltalang.units.UnitId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Writes what {@code delta.Data} needs of a history: the schema that docs/formats.md describes, and its classes. */
public final class SchemaFiles {
    private static final String FOLDER = "META-INF/delta/data/";

    private final List<Ancestry> types;
    private final Map<Ancestry, Integer> numbers = new HashMap<>();
    private final Expressions expressions;
    private final Function<UnitId, Optional<String>> classes;
    private final JsonGenerator out;

    private SchemaFiles(
            Evolution evolution,
            Collection<Ancestry> wanted,
            Program surroundings,
            Function<UnitId, Optional<String>> classes,
            JsonGenerator out) {
        this.types = evolution.ancestries.stream()
                .filter(type -> type.isData() && wanted.contains(type))
                .toList();
        this.classes = classes;
        this.out = out;
        types.forEach(type -> numbers.put(type, numbers.size()));
        List<Edge> edges = types.stream()
                .flatMap(type -> type.versions.values().stream())
                .flatMap(version -> version.edges.stream())
                .filter(edge -> edge.gap().isEmpty())
                .toList();
        this.expressions = new Expressions(evolution, Expressions.of(edges), surroundings);
    }

    /**
     * The files by their paths on a class path.
     *
     * @param classes gives the binary name of a type, if the program has it
     */
    public static Map<String, byte[]> of(
            Evolution evolution, Program surroundings, Function<UnitId, Optional<String>> classes) {
        return of(evolution, Set.copyOf(evolution.ancestries), surroundings, classes);
    }

    /**
     * For a library that stores nothing itself, while its users may store its records: only the {@code visible} types and
     * all that they have ever held, and nothing until one of those has changed.
     */
    public static Map<String, byte[]> ofLibrary(
            Evolution evolution,
            Program surroundings,
            Function<UnitId, Optional<String>> classes,
            Predicate<UnitId> visible) {
        List<Ancestry> reached = new ArrayList<>();
        Set<Ancestry> seen = new HashSet<>();
        Consumer<Ancestry> reach = type -> reached.addAll(seen.add(type) ? List.of(type) : List.of());
        evolution.ancestries.stream()
                .filter(type -> type.latest != null && visible.test(type.latest.id()))
                .forEach(reach);
        for (int i = 0; i < reached.size(); i++) {
            Ancestry type = reached.get(i);
            List<PartType> named = new ArrayList<>();
            for (Version version : type.versions.values()) {
                version.slots.forEach(slot -> named.add(slot.type()));
                for (Expression expression : Expressions.of(version.edges)) {
                    named.add(expression.result());
                    expression.inputs().forEach(input -> named.add(input.type()));
                }
            }
            for (PartType part : named.stream().flatMap(PartType::flattened).toList()) {
                if (part instanceof PartType.Own own) {
                    reach.accept(own.ancestry());
                }
            }
            evolution.ancestries.stream()
                    .filter(other -> type.keyword.equals("interface") && other.supertypes.contains(type))
                    .forEach(reach);
        }
        boolean changed = reached.stream()
                .filter(Ancestry::isData)
                .anyMatch(type -> type.versions.values().stream()
                                .mapToInt(version -> version.places.size())
                                .sum()
                        > 1);
        return changed ? of(evolution, seen, surroundings, classes) : Map.of();
    }

    private static Map<String, byte[]> of(
            Evolution evolution,
            Set<Ancestry> wanted,
            Program surroundings,
            Function<UnitId, Optional<String>> classes) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SchemaFiles schema;
        try (JsonGenerator out = new JsonFactory().createGenerator(bytes)) {
            schema = new SchemaFiles(evolution, wanted, surroundings, classes, out);
            schema.write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<String, byte[]> files = new TreeMap<>(schema.expressions.classes);
        String name = Hashes.of(bytes.toByteArray()).substring(0, 16) + ".json";
        Set<String> packages = new HashSet<>();
        for (Ancestry type : schema.types) {
            String today = schema.classOf(type);
            if (!today.isEmpty()) {
                // Former packages too, since the old shapes of a dependent's records name them.
                type.packages.stream().filter(each -> !each.isEmpty()).forEach(packages::add);
                packages.add(today.substring(0, Math.max(0, today.lastIndexOf('.'))));
                files.put(FOLDER + name, bytes.toByteArray());
            }
        }
        packages.forEach(each -> files.put(FOLDER + "package-" + each, name.getBytes(StandardCharsets.UTF_8)));
        return files;
    }

    private String classOf(Ancestry type) {
        return Optional.ofNullable(type.latest).map(State::id).flatMap(classes).orElse("");
    }

    private void write() throws IOException {
        out.writeStartObject();
        out.writeNumberField("format", 1);
        out.writeArrayFieldStart("types");
        for (Ancestry type : types) {
            out.writeStartObject();
            out.writeStringField("kind", type.keyword);
            out.writeStringField("class", classOf(type));
            State today = type.latest;
            out.writeNumberField("today", today == null || classOf(type).isEmpty() ? -1 : index(type, today.version()));
            out.writeArrayFieldStart("versions");
            for (Version version : type.versions.values()) {
                version(type, version);
            }
            out.writeEndArray();
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private static int index(Ancestry type, Version version) {
        return List.copyOf(type.versions.values()).indexOf(version);
    }

    private void version(Ancestry type, Version version) throws IOException {
        out.writeStartObject();
        out.writeStringField("fingerprint", version.fingerprint);
        out.writeStringField("name", version.name);
        out.writeFieldName("places");
        out.writeArray(version.places.toArray(String[]::new), 0, version.places.size());
        out.writeObjectFieldStart("parts");
        for (Slot slot : version.slots) {
            out.writeFieldName(slot.name());
            if (type.isEnum()) {
                out.writeNull();
            } else {
                type(slot.type());
            }
        }
        out.writeEndObject();
        out.writeArrayFieldStart("edges");
        for (Edge edge : version.edges) {
            edge(type, edge);
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void edge(Ancestry type, Edge edge) throws IOException {
        String gap = edge.gap()
                .map(edge::describe)
                .or(() -> edge.calls.stream()
                        .map(Edge.Call::expression)
                        .filter(expression -> expressions.get(expression) == null)
                        .map(expressions::mistake)
                        .findFirst())
                .orElse("");
        out.writeStartObject();
        out.writeNumberField("to", index(type, edge.to));
        out.writeStringField("gap", gap);
        out.writeObjectFieldStart("parts");
        for (Map.Entry<String, String> part : edge.parts.entrySet()) {
            out.writeStringField(part.getKey(), part.getValue());
        }
        out.writeEndObject();
        out.writeArrayFieldStart("calls");
        for (Edge.Call call : edge.calls) {
            if (gap.isEmpty() && expressions.get(call.expression()) instanceof Frozen frozen) {
                call(call, frozen);
            }
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void call(Edge.Call call, Frozen frozen) throws IOException {
        out.writeStartObject();
        out.writeStringField("text", call.expression().text());
        out.writeStringField("class", frozen.className());
        out.writeObjectFieldStart("point");
        for (Ancestry type : types) {
            if (frozen.point().get(type) instanceof Version version) {
                out.writeNumberField(String.valueOf(numbers.get(type)), index(type, version));
            }
        }
        out.writeEndObject();
        out.writeArrayFieldStart("inputs");
        for (int i = 0; i < call.sources().size(); i++) {
            out.writeStartObject();
            out.writeStringField("source", call.sources().get(i));
            out.writeFieldName("type");
            type(call.expression().inputs().get(i).type());
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeFieldName("result");
        type(call.expression().result());
        out.writeEndObject();
    }

    private void type(PartType type) throws IOException {
        out.writeStartArray();
        switch (type) {
            case PartType.Own own when numbers.get(own.ancestry()) instanceof Integer number -> out.writeNumber(number);
            // Under an interface, each value names its own type.
            case PartType.Own _ -> out.writeString("java.lang.Object");
            case PartType.Variable variable -> out.writeString("#" + variable.index());
            case PartType.Array _ -> out.writeString("[]");
            case PartType.Foreign foreign -> out.writeString(String.join(" ", foreign.candidates()));
        }
        for (PartType argument : type.arguments()) {
            type(argument);
        }
        out.writeEndArray();
    }
}
