package deltalang.data;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import deltalang.fixtures.Sandbox;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Many records change at random over several versions of one program. Each version stores a value of each, and the last
 * must read every one as a model says that is changed along with the code. Few names are used, so shapes come back.
 */
class ReplayPropertiesTest {
    private static final long SEED = Long.getLong("seed", 8);
    private static final int TYPES = 24;
    private static final int VERSIONS = 5;
    private static final List<String> NAMES = List.of("a", "b", "c", "d");

    /** How a record is held by the one at the top of its file: the type, a value, and what that prints. */
    private static final List<List<String>> HOLDERS = List.of(
            List.of("%s", "%s", "%s"),
            List.of("List<Optional<%s>>", "List.of(Optional.of(%s))", "[Optional[%s]]"),
            List.of("Map<String, Set<%s>>", "Map.of(\"k\", Set.of(%s))", "{k=[%s]}"),
            List.of("Map<%s, Integer>", "Map.of(%s, 1)", "{%s=1}"),
            List.of("Box<Box<%s>>", "new Box<>(new Box<>(%s))", "Box[value=Box[value=%s]]"),
            List.of("Object", "%s", "%s"));

    private final Random random = new Random(SEED);

    /** Every component holds a whole number, as a {@code long}, an {@code int} or a {@code String}. */
    private final class Model {
        final int number;
        final Map<String, String> types = new LinkedHashMap<>(Map.of("a", "long"));
        final List<Map<String, Long>> stored = new ArrayList<>();
        String name;

        Model(int number) {
            this.number = number;
            this.name = "R" + number;
        }

        List<String> change() {
            List<String> details = new ArrayList<>();
            List<String> untouched = shuffled(types.keySet());
            List<String> free = shuffled(NAMES);
            free.removeAll(untouched);
            if (untouched.size() > 1 && random.nextInt(3) == 0) {
                String gone = untouched.removeLast();
                details.add("removed " + gone);
                types.remove(gone);
                stored.forEach(values -> values.remove(gone));
            }
            if (untouched.size() > 1 && random.nextInt(4) == 0) {
                rename(Map.of(untouched.get(0), untouched.get(1), untouched.get(1), untouched.get(0)), details);
                untouched.subList(0, 2).clear();
            }
            for (String component : untouched) {
                String now = !free.isEmpty() && random.nextInt(3) == 0 ? free.removeLast() : component;
                if (!now.equals(component)) {
                    rename(Map.of(component, now), details);
                }
                if (random.nextBoolean()) {
                    retype(now, details);
                }
            }
            if (!free.isEmpty() && random.nextBoolean()) {
                String source = shuffled(types.keySet()).getFirst();
                String fresh = free.removeLast();
                details.add("added long " + fresh + " = " + asLong(source) + " + 7");
                types.put(fresh, "long");
                stored.forEach(values -> values.put(fresh, values.get(source) + 7));
            }
            List<String> statements = new ArrayList<>();
            if (!details.isEmpty()) {
                statements.add("changed " + name + ", " + String.join(", ", details));
            } else {
                statements.add("renamed " + name + " to " + name + "x");
                name += "x";
            }
            return statements;
        }

        private void rename(Map<String, String> names, List<String> details) {
            names.keySet().stream().sorted().forEach(old -> details.add("renamed " + old + " to " + names.get(old)));
            renameKeys(types, names);
            stored.forEach(values -> renameKeys(values, names));
        }

        private void retype(String component, List<String> details) {
            String old = types.get(component);
            String now = old.equals("long") ? random.nextBoolean() ? "int" : "String" : "long";
            String sum = asLong(component) + " * 2 + 1";
            String via = now.equals("String") ? "\"\" + (" + sum + ")" : "(" + now + ") (" + sum + ")";
            boolean plain = now.equals("int") && random.nextBoolean();
            LongUnaryOperator effect = value -> plain ? value : value * 2 + 1;
            details.add("retyped " + component + " to " + now + (plain ? "" : " via " + via));
            types.put(component, now);
            stored.forEach(values -> values.put(component, effect.applyAsLong(values.get(component))));
        }

        private String asLong(String component) {
            return types.get(component).equals("String") ? "Long.parseLong(" + component + ")" : component;
        }

        private String held(int form, String text) {
            return HOLDERS.get(number % HOLDERS.size()).get(form).formatted(text);
        }

        String declarations() {
            return types.entrySet().stream()
                            .map(each -> each.getValue() + " " + each.getKey())
                            .collect(joining(", ", "record " + name + "(", ") {}\n"))
                    + "record Top" + number + "(" + held(0, name) + " held) {}\n";
        }

        String newValue() {
            Map<String, Long> values = new LinkedHashMap<>();
            types.keySet().forEach(component -> values.put(component, (long) random.nextInt(1000)));
            stored.add(values);
            String made = types.keySet().stream()
                    .map(each -> (types.get(each).equals("String") ? "\"%s\"" : "%s").formatted(values.get(each)))
                    .collect(joining(", ", "new " + name + "(", ")"));
            return "new Top" + number + "(" + held(1, made) + ")";
        }

        String expected(int version) {
            String printed = types.keySet().stream()
                    .map(each -> each + "=" + stored.get(version).get(each))
                    .collect(joining(", ", name + "[", "]"));
            return "Top" + number + "[held=" + held(2, printed) + "]";
        }
    }

    private static <T> void renameKeys(Map<String, T> map, Map<String, String> names) {
        Map<String, T> old = new LinkedHashMap<>(map);
        map.clear();
        old.forEach((key, value) -> map.put(names.getOrDefault(key, key), value));
    }

    private List<String> shuffled(Iterable<String> items) {
        List<String> list = new ArrayList<>();
        items.forEach(list::add);
        Collections.shuffle(list, random);
        return list;
    }

    @Test
    void everyVersionReadsWhatEachEarlierOneStored() throws Exception {
        List<Model> models = IntStream.range(0, TYPES).mapToObj(Model::new).toList();
        try (Sandbox sandbox = new Sandbox()) {
            sandbox.write("delta.toml", "edition = \"25\"\n");
            for (int version = 0; version < VERSIONS; version++) {
                List<String> record = new ArrayList<>(List.of("record", "-m", "version " + version));
                StringBuilder types = new StringBuilder("record Box<T>(T value) {}\n");
                StringBuilder main = new StringBuilder("import delta.Data;\nvoid main() {\n");
                List<String> expected = new ArrayList<>();
                for (Model model : models) {
                    record.addAll(version == 0 ? List.of() : model.change());
                    types.append(model.declarations());
                    main.append("Data.write(\"%d-%d.json\", %s);\n".formatted(model.number, version, model.newValue()));
                    for (int earlier = 0; earlier <= version; earlier++) {
                        main.append("IO.println(Data.read(\"%d-%d.json\", Top%1$d.class));\n"
                                .formatted(model.number, earlier));
                        expected.add(model.expected(earlier));
                    }
                }
                sandbox.write("src/types.delta", types.toString());
                sandbox.write("src/main.delta", main + "}\n");
                sandbox.delta(record.toArray(String[]::new)).ok();
                assertEquals(
                        String.join("\n", expected),
                        sandbox.delta("run").ok().out().strip(),
                        "seed " + SEED);
            }
        }
    }
}
