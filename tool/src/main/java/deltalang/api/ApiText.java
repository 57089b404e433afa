package deltalang.api;

import static java.util.stream.Collectors.joining;

import deltalang.syntax.Literals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** An API as text: a line for each type, and under it an indented line for each member. */
public final class ApiText {
    private static final String INDENT = "  ";

    private ApiText() {}

    public static String write(Api api) {
        StringBuilder text = new StringBuilder();
        for (ApiType type : api.types().values()) {
            text.append(type.header()).append('\n');
            type.members().forEach(member -> text.append(INDENT).append(member).append('\n'));
        }
        return text.toString();
    }

    /** Reads what {@link #write} wrote, and throws {@link IllegalArgumentException} with the cause on anything else. */
    public static Api read(String text) {
        Map<ApiType.Header, List<ApiMember>> types = new LinkedHashMap<>();
        List<ApiMember> members = null;
        for (String line : text.lines().filter(each -> !each.isBlank()).toList()) {
            if (!line.startsWith(INDENT)) {
                members = types.computeIfAbsent(header(line), _ -> new ArrayList<>());
            } else if (members == null) {
                throw new IllegalArgumentException("a member stands before any type");
            } else {
                members.add(member(line));
            }
        }
        return Api.of(types.entrySet().stream()
                .map(type -> new ApiType(type.getKey(), type.getValue()))
                .toList());
    }

    /** Reads a type's line; throws as {@link #read} does. */
    public static ApiType.Header header(String line) {
        return new LineParser(line).header();
    }

    /** Reads a member's line; throws as {@link #read} does. */
    public static ApiMember member(String line) {
        return new LineParser(line).member();
    }

    /** Reads a type's stored form; throws as {@link #read} does. */
    public static TypeRef type(String text) {
        return new LineParser(text).wholeType();
    }

    static String words(Set<Flag> flags) {
        return flags.stream()
                .filter(flag -> flag != Flag.VARARGS)
                .map(flag -> flag.word() + " ")
                .collect(joining());
    }

    static String list(String opening, List<?> items) {
        return items.isEmpty() ? "" : items.stream().map(String::valueOf).collect(joining(", ", opening, ""));
    }

    static String parameters(List<Parameter> parameters, boolean varargs) {
        StringJoiner text = new StringJoiner(", ", "(", ")");
        for (int i = 0; i < parameters.size(); i++) {
            Parameter each = parameters.get(i);
            String type = varargs && i == parameters.size() - 1 && each.type() instanceof TypeRef.Array array
                    ? array.component() + "..."
                    : each.type().toString();
            text.add(type + " " + each.name() + (each.value() == null ? "" : " = " + Literals.quote(each.value())));
        }
        return text.toString();
    }
}
