package deltalang.refactor.body;

import com.sun.source.util.TreePath;
import deltalang.refactor.Plan;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** How an extracted function hands back what it must: which way it was left, a returned value, and variables. */
final class Carrier {
    private record Part(String type, String name) {}

    private final Plan plan;
    private final Blocks blocks;
    private final TreePath at;
    private final List<Exits.Exit> exits;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Element, Part> ofVariable = new HashMap<>();
    private final Set<Element> typeVariables;
    private final String recordName;
    private final String enumName;
    private final @Nullable TypeMirror valueType;

    Carrier(Plan plan, TreePath at, String function, List<Exits.Exit> exits, List<Element> outputs) {
        this.plan = plan;
        this.blocks = Blocks.of(plan);
        this.at = at;
        this.exits = exits;
        this.recordName = freeTypeName(Operands.capitalised(function) + "Result");
        this.enumName = freeTypeName(Operands.capitalised(function) + "Exit");
        this.valueType = exits.stream()
                .map(Exits.Exit::value)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Set<String> names = new HashSet<>(
                Set.of("clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait"));
        Set<Element> mentioned = new LinkedHashSet<>();
        for (Element output : outputs) {
            ofVariable.put(
                    output,
                    new Part(
                            plan.type(output.asType(), at),
                            free(output.getSimpleName().toString(), names)));
            mentioned.addAll(TypeVariables.in(output.asType()));
        }
        if (exits.size() > 1) {
            String flag = switch (exits.getFirst().keyword()) {
                case "break" -> "stop";
                case "continue" -> "skip";
                case "throw" -> "failed";
                default -> "done";
            };
            parts.add(
                    exits.size() == 2
                            ? new Part("boolean", free(flag, names))
                            : new Part(enumName, free("exit", names)));
        }
        if (valueType != null) {
            parts.add(new Part(plan.type(valueType, at), free("value", names)));
            mentioned.addAll(TypeVariables.in(valueType));
        }
        outputs.forEach(output -> parts.add(Objects.requireNonNull(ofVariable.get(output))));
        this.typeVariables = TypeVariables.withBounds(mentioned);
    }

    int size() {
        return parts.size();
    }

    String type() {
        return parts.isEmpty()
                ? "void"
                : parts.size() == 1 ? parts.getFirst().type() : recordName + TypeVariables.arguments(typeVariables);
    }

    /** What goes before and after a jump's own value, or before and after nothing, to make the function's result. */
    List<String> around(Exits.Exit exit, List<String> outputs) {
        List<String> before = new ArrayList<>();
        if (exits.size() > 1) {
            before.add(
                    exits.size() == 2
                            ? String.valueOf(exit.equals(exits.getFirst()))
                            : enumName + "." + exit.constant());
        }
        String open = parts.size() > 1 ? "new " + recordName + (typeVariables.isEmpty() ? "(" : "<>(") : "";
        String close = parts.size() > 1 ? ")" : "";
        if (exit.value() != null) {
            return List.of(
                    open + before.stream().map(part -> part + ", ").collect(Collectors.joining()),
                    outputs.stream().map(part -> ", " + part).collect(Collectors.joining()) + close);
        }
        if (valueType != null) {
            before.add(nothing(valueType));
        }
        before.addAll(outputs);
        return List.of(open + String.join(", ", before), close);
    }

    /** The test, on the function's result, for having left by this exit. */
    Text test(Exits.Exit exit, Text result) {
        Text part = read(parts.getFirst(), result);
        return exits.size() == 2 ? part : Text.of(part, " == ", enumName, ".", exit.constant());
    }

    Text value(Text result) {
        return valueType == null ? result : read(parts.get(exits.size() > 1 ? 1 : 0), result);
    }

    Text variable(Element output, Text result) {
        return read(Objects.requireNonNull(ofVariable.get(output)), result);
    }

    /** The types that have to be declared. {@code nested} says whether a class among them can be static. */
    List<Text> declarations(String access, boolean nested) {
        List<Text> all = new ArrayList<>();
        if (exits.size() > 2) {
            String constants = exits.stream().map(Exits.Exit::constant).collect(Collectors.joining(",\n"));
            all.add(Text.of(access, "enum ", enumName, " ", blocks.braced(List.of(Text.of(constants)), at)));
        }
        if (parts.size() < 2) {
            return all;
        }
        String name = recordName + TypeVariables.declaration(plan, typeVariables, at);
        String components =
                parts.stream().map(part -> part.type() + " " + part.name()).collect(Collectors.joining(", ", "(", ")"));
        if (hasRecords()) {
            all.add(Text.of(access, "record ", name, components, " {}"));
            return all;
        }
        List<Text> members = new ArrayList<>();
        parts.forEach(part -> members.add(Text.of("final ", part.type(), " ", part.name(), ";")));
        List<Text> stores = parts.stream()
                .map(part -> Text.of("this.", part.name(), " = ", part.name(), ";"))
                .toList();
        members.add(Text.of("\n", recordName, components, " ", blocks.braced(stores, at)));
        all.add(Text.of(access, nested ? "static " : "", "final class ", name, " ", blocks.braced(members, at)));
        return all;
    }

    /** A value for a part that nobody reads. */
    static String nothing(TypeMirror type) {
        return switch (type.getKind()) {
            case BOOLEAN -> "false";
            case CHAR -> "'\\0'";
            case BYTE -> "(byte) 0";
            case SHORT -> "(short) 0";
            default -> type.getKind().isPrimitive() ? "0" : "null";
        };
    }

    private Text read(Part part, Text result) {
        return parts.size() == 1 ? result : Text.of(result, ".", part.name(), hasRecords() ? "()" : "");
    }

    private boolean hasRecords() {
        return plan.code().edition().atLeast(17);
    }

    private String freeTypeName(String wanted) {
        SourceFile file = plan.code().file(at);
        String name = wanted;
        for (int n = 2; file.mentions(name) || plan.imports(file).lookUp(name, at) != null; n++) {
            name = wanted + n;
        }
        return name;
    }

    private static String free(String wanted, Set<String> taken) {
        String name = wanted;
        for (int n = 2; !taken.add(name); n++) {
            name = wanted + n;
        }
        return name;
    }
}
