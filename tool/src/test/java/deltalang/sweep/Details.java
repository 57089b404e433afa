package deltalang.sweep;

import deltalang.compiler.Program;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes up the details of {@code changed} that a person could ask for. */
record Details(Program program, CodeFile file, Random random, String fresh) {
    private static final Map<String, List<String>> WIDER = Map.of(
            "int", List.of("long", "Integer", "double"),
            "char", List.of("int", "Character"),
            "short", List.of("int"),
            "byte", List.of("int"),
            "float", List.of("double"),
            "long", List.of("Long"),
            "boolean", List.of("Boolean"),
            "String", List.of("CharSequence", "Object"),
            "StringBuffer", List.of("CharSequence"),
            "List<String>", List.of("Collection<String>"));

    Stream<String> of(String kind, Method method) {
        String capital = "S" + fresh.substring(1);
        List<String> parameters = method.parameters();
        return switch (kind) {
            case "add" -> when(!method.isVarArgs(), addition(parameters));
            case "reorder" ->
                when(
                        parameters.size() > 1 && !method.isVarArgs(),
                        "reordered (" + String.join(", ", parameters.reversed()) + ")");
            case "box" ->
                when(
                        !parameters.isEmpty() && !method.member().isConstructor(),
                        (random.nextBoolean() || result(method).equals("void") ? "" : "result ") + "boxed as "
                                + capital);
            case "result" -> results(method);
            case "drop" ->
                parameters.stream()
                        .filter(name -> (method.isFixed() || name.startsWith("swept"))
                                && !body(method).contains(name))
                        .map(name -> "removed " + name);
            case "relabel" -> parameters.stream().map(name -> "renamed " + name + " to " + temptingName(method));
            case "retype" -> method.member().parameters().stream().flatMap(each -> retypings(method, each));
            default -> modifiers(method);
        };
    }

    /** A copy of another argument must not evaluate it again, and gives a later removal something to keep. */
    private String addition(List<String> parameters) {
        return switch (random.nextInt(parameters.isEmpty() ? 2 : 3)) {
            case 0 -> "added int " + fresh + " = 0";
            case 1 -> "added optional int " + fresh + " = 0";
            default -> "added Object " + fresh + " = " + parameters.getLast() + " first";
        };
    }

    private Stream<String> results(Method method) {
        String type = result(method);
        return Stream.of(
                        when(type.equals("int"), "returns long via (int) result"),
                        when(type.matches("[A-Z]\\w+"), "returns Optional<" + type + "> via result.orElse(null)"),
                        WIDER.getOrDefault(type, List.of()).stream().map(wider -> "returns " + wider))
                .flatMap(each -> each);
    }

    /** One that the body uses for something else, so that there is a clash to mend. */
    private String temptingName(Method method) {
        Tokens tokens = method.tokens();
        List<String> names = IntStream.range(
                        method.member().body().from(), method.member().body().to())
                .filter(i -> tokens.isName(i) && !tokens.is(i + 1, "("))
                .mapToObj(tokens::text)
                .filter(name ->
                        name.matches("[a-z]\\w*") && !method.parameters().contains(name))
                .toList();
        return names.isEmpty() ? fresh : names.get(random.nextInt(names.size()));
    }

    private static Stream<String> retypings(Method method, Member.Parameter parameter) {
        String type = parameter.typeText(method.tokens());
        String name = method.tokens().text(parameter.name());
        return Stream.concat(
                        WIDER.getOrDefault(type, List.of()).stream(),
                        when(type.matches("[A-Z]\\w+"), "Optional<" + type + "> via Optional.ofNullable(" + name + ")"))
                .map(now -> "retyped " + name + " to " + now);
    }

    private Stream<String> modifiers(Method method) {
        boolean plain = !method.member().isConstructor() && !method.has("default");
        String owner = method.id().ownerName();
        boolean ofClass = !file.source().text().contains("interface " + owner);
        boolean alone = plain
                && ofClass
                && (method.isFixed()
                        || !isFound("@Override[^({]*\\s" + method.id().name() + "\\("));
        return Stream.of(
                        when(ofClass && !method.has("public") && plain, "made public"),
                        when(alone && !method.has("final"), "made final"),
                        when(
                                alone
                                        && !method.has("static")
                                        && !method.has("synchronized")
                                        && !file.source().text().contains("class " + owner + "<"),
                                "made static, added " + owner + " " + fresh + " = this first"),
                        when(alone && !method.has("private") && !isNamedElsewhere(method), "made private"),
                        when(method.has("final"), "made non-final"),
                        when(method.isFixed() && method.member().thrown().isEmpty(), "throws IllegalStateException"))
                .flatMap(each -> each);
    }

    private boolean isFound(String regex) {
        Pattern pattern = Pattern.compile(regex);
        return program.files().stream()
                .anyMatch(each -> pattern.matcher(each.source().text()).find());
    }

    private boolean isNamedElsewhere(Method method) {
        return program.files().stream()
                .anyMatch(each -> !each.equals(file)
                        && each.source().text().contains(method.id().name()));
    }

    private static String result(Method method) {
        return String.join("", method.tokens().texts(method.member().result()));
    }

    private static List<String> body(Method method) {
        return method.tokens().texts(method.member().body());
    }

    private static Stream<String> when(boolean fits, String detail) {
        return fits ? Stream.of(detail) : Stream.empty();
    }
}
