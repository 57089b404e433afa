package deltalang.upgrade;

import deltalang.api.ApiField;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Parameter;
import deltalang.api.TypeParameter;
import deltalang.api.TypeRef;
import deltalang.refactor.StandIns;
import deltalang.refactor.Symbol;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a library's types as stand-ins: declarations that javac can enter, with no care for what their bodies say. */
final class Stubs {
    private static final String INDENT = "    ";
    private static final List<Flag> MODIFIERS =
            List.of(Flag.PUBLIC, Flag.PROTECTED, Flag.ABSTRACT, Flag.DEFAULT, Flag.STATIC, Flag.FINAL);

    private final Shelf shelf;
    private final Edition edition;
    private final Map<Symbol, List<String>> parameterNames;

    Stubs(Shelf shelf, Edition edition, Map<Symbol, List<String>> parameterNames) {
        this.shelf = shelf;
        this.edition = edition;
        this.parameterNames = parameterNames;
    }

    /** A top-level type with all that is in it. Top-level code and optional parameters need a {@code .delta} file. */
    CodeFile file(ApiType type, boolean asDelta) {
        StringBuilder text =
                new StringBuilder(type.packageName().isEmpty() ? "" : "package " + type.packageName() + ";\n\n");
        if (type.is(Flag.FRONT)) {
            type.members().forEach(member -> text.append(member(type, member)).append("\n"));
        } else {
            write(text, type, "");
        }
        String name = type.is(Flag.FRONT) ? type.packageName() + ".library" : type.name();
        String path = StandIns.FOLDER + name.replace('.', '/') + (asDelta || type.is(Flag.FRONT) ? ".delta" : ".java");
        return new CodeFile(new Source(path, text.toString()), CodeFile.Role.SOURCE, "");
    }

    private void write(StringBuilder text, ApiType type, String indent) {
        ApiType.Header header = type.header();
        header.annotations()
                .forEach(annotation -> text.append(indent).append(annotation).append("\n"));
        boolean sealed = !header.permits().isEmpty() && edition.atLeast(17);
        text.append(indent)
                .append(modifiers(header.flags()))
                .append(sealed ? "sealed " : "")
                .append(
                        type.kind() == ApiType.Kind.ANNOTATION
                                ? "@interface"
                                : type.kind().word())
                .append(" ")
                .append(type.simpleName())
                .append(TypeParameter.text(header.typeParameters(), TypeRef::source))
                .append(
                        type.kind() == ApiType.Kind.RECORD
                                ? parameters(header.components(), List.of(), type.is(Flag.VARARGS))
                                : "")
                .append(header.superclass() instanceof TypeRef parent ? " extends " + parent.source() : "")
                .append(list(type.isInterface() ? " extends " : " implements ", header.interfaces()))
                .append(
                        sealed
                                ? list(
                                        " permits ",
                                        header.permits().stream()
                                                .<TypeRef>map(TypeRef.Named::of)
                                                .toList())
                                : "")
                .append(" {\n");
        if (type.kind() == ApiType.Kind.ENUM) {
            text.append(indent)
                    .append(INDENT)
                    .append(String.join(", ", header.constants()))
                    .append(";\n");
        }
        if (type.kind() == ApiType.Kind.CLASS && type.methods().stream().noneMatch(ApiMethod::isConstructor)) {
            text.append(indent)
                    .append(INDENT)
                    .append("private ")
                    .append(type.simpleName())
                    .append("(java.lang.Void none) {}\n");
        }
        type.members().stream()
                .filter(member -> !type.isImplicit(member))
                .forEach(member -> text.append(indent)
                        .append(INDENT)
                        .append(member(type, member))
                        .append("\n"));
        for (String name : shelf.inside(type.name())) {
            if (shelf.type(name) instanceof ApiType nested
                    && type.name().equals(nested.header().outer())) {
                write(text, nested, indent + INDENT);
            }
        }
        text.append(indent).append("}\n");
    }

    /** On one line. */
    String member(ApiType owner, ApiMember member) {
        String modifiers = modifiers(owner.is(Flag.FRONT) ? Flag.STATIC.in(member.flags(), false) : member.flags());
        return switch (member) {
            case ApiField field ->
                modifiers + field.type().source() + " " + field.name() + " = "
                        + Objects.requireNonNullElse(field.constant(), "java.util.Objects.requireNonNull(null)") + ";";
            case ApiMethod method ->
                modifiers
                        + (method.typeParameters().isEmpty()
                                ? ""
                                : TypeParameter.text(method.typeParameters(), TypeRef::source) + " ")
                        + (method.isConstructor()
                                ? owner.simpleName()
                                : method.result().source() + " " + method.name())
                        + parameters(
                                method.parameters(),
                                parameterNames.getOrDefault(shelf.symbol(owner, method), List.of()),
                                method.is(Flag.VARARGS))
                        + list(" throws ", method.thrown())
                        + (method.defaultValue() instanceof String value ? " default " + value : "")
                        + (method.is(Flag.ABSTRACT) ? ";" : " { throw null; }");
        };
    }

    private static String parameters(List<Parameter> all, List<String> names, boolean varargs) {
        List<String> written = new ArrayList<>();
        for (Parameter parameter : all) {
            String type = parameter.type().source();
            boolean spread = varargs && written.size() == all.size() - 1;
            written.add((spread ? type.replaceFirst("\\[]$", "...") : type)
                    + " "
                    + (names.size() == all.size() ? names.get(written.size()) : parameter.name())
                    + (parameter.value() instanceof String value
                            ? " = " + (value.equals(Parameter.UNTOLD) ? "$private" : value)
                            : ""));
        }
        return "(" + String.join(", ", written) + ")";
    }

    private static String modifiers(Set<Flag> flags) {
        return MODIFIERS.stream()
                .filter(flags::contains)
                .map(flag -> flag.word() + " ")
                .collect(Collectors.joining());
    }

    private static String list(String lead, List<TypeRef> types) {
        return types.isEmpty() ? "" : types.stream().map(TypeRef::source).collect(Collectors.joining(", ", lead, ""));
    }
}
