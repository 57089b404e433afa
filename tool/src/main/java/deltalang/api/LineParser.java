package deltalang.api;

import deltalang.syntax.Literals;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads one line of the text form. The text may be a stranger's, and Java is written from it, so nothing is let pass. */
final class LineParser {
    private static final int DEEPEST = 64;

    private final String line;
    private final Set<Flag> flags = EnumSet.noneOf(Flag.class);
    private int at;
    private int depth;

    LineParser(String line) {
        this.line = line;
    }

    ApiType.Header header() {
        flags();
        ApiType.Kind kind = Arrays.stream(ApiType.Kind.values())
                .filter(each -> take(each.word() + " "))
                .findFirst()
                .orElseThrow(() -> expected("a kind of type"));
        String name = className();
        List<TypeParameter> typeParameters = typeParameters();
        List<Parameter> components = kind == ApiType.Kind.RECORD ? parameters() : List.of();
        String outer = take("in ") ? className() : null;
        if (outer != null && (!name.startsWith(outer + "$") || !isName(name.substring(outer.length() + 1)))) {
            throw expected("the type whose member " + name + " is");
        }
        return atEnd(new ApiType.Header(
                flags,
                kind,
                name,
                outer,
                typeParameters,
                components,
                take("extends ") ? named() : null,
                take("implements ") ? list(",", this::named) : List.of(),
                take("permits ") ? list(",", this::className) : List.of(),
                take("constants ") ? list(",", this::name) : List.of(),
                take("annotated ") ? list(",", () -> expression(quoted())) : List.of()));
    }

    ApiMember member() {
        flags();
        List<TypeParameter> typeParameters = typeParameters();
        boolean constructor = sees("new(");
        TypeRef type = constructor ? TypeRef.Primitive.VOID : type();
        String name = constructor ? word() : name();
        if (!sees("(") && typeParameters.isEmpty()) {
            return atEnd(new ApiField(flags, type, name, value()));
        }
        List<Parameter> parameters = parameters();
        List<TypeRef> thrown = take("throws ") ? list(",", this::type) : List.of();
        return atEnd(new ApiMethod(flags, typeParameters, type, name, parameters, thrown, value()));
    }

    TypeRef wholeType() {
        return atEnd(type());
    }

    /** Whether Java can declare something of this name. */
    static boolean isName(String text) {
        return isWord(text) && !Tokens.isKeyword(text);
    }

    static boolean isWord(String text) {
        return !text.isEmpty()
                && Character.isJavaIdentifierStart(text.codePointAt(0))
                && text.codePoints().allMatch(LineParser::isPart);
    }

    private static boolean isPart(int point) {
        return Character.isJavaIdentifierPart(point) && !Character.isIdentifierIgnorable(point);
    }

    private void flags() {
        for (Flag flag : Flag.values()) {
            if (flag != Flag.VARARGS && take(flag.word() + " ")) {
                flags.add(flag);
            }
        }
    }

    private List<TypeParameter> typeParameters() {
        if (!take("<")) {
            return List.of();
        }
        List<TypeParameter> all =
                list(",", () -> new TypeParameter(name(), take("extends ") ? list("&", this::type) : List.of()));
        expect(">");
        return all;
    }

    private List<Parameter> parameters() {
        expect("(");
        List<Parameter> all = sees(")") ? List.of() : list(",", this::parameter);
        expect(")");
        return all;
    }

    private Parameter parameter() {
        if (flags.contains(Flag.VARARGS)) {
            throw expected("the variable parameter to be the last");
        }
        TypeRef type = type();
        if (take("...")) {
            flags.add(Flag.VARARGS);
            type = new TypeRef.Array(type);
        }
        return new Parameter(type, name(), take("=") ? expression(quoted()) : null);
    }

    private TypeRef type() {
        if (++depth > DEEPEST) {
            throw expected("a type that is nested less deeply");
        }
        TypeRef type;
        if (take("?")) {
            boolean lower = take("super ");
            type = new TypeRef.Wildcard(lower || take("extends ") ? type() : TypeRef.Named.OBJECT, lower);
        } else {
            int start = at;
            String word = sees(".") ? "" : word();
            if (word.isEmpty() || goesOn()) {
                at = start;
                type = named();
            } else {
                type = TypeRef.Primitive.NAMES.contains(word)
                        ? new TypeRef.Primitive(word)
                        : new TypeRef.Variable(word);
            }
        }
        for (int dimensions = 1; take("[]"); dimensions++) {
            if (dimensions > 255) {
                throw expected("fewer dimensions");
            }
            type = new TypeRef.Array(type);
        }
        depth--;
        return type;
    }

    private TypeRef named() {
        TypeRef.Named type = new TypeRef.Named(className(), arguments(), null);
        for (int inner = 0; goesOn(); inner++) {
            if (inner > DEEPEST) {
                throw expected("a type that is nested less deeply");
            }
            at++;
            type = new TypeRef.Named(type.name() + "$" + word(), arguments(), type);
        }
        return type;
    }

    private List<TypeRef> arguments() {
        if (!line.startsWith("<", at)) {
            return List.of();
        }
        at++;
        List<TypeRef> all = list(",", this::type);
        expect(">");
        return all;
    }

    private String className() {
        if (take(".")) {
            return word();
        }
        StringBuilder name = new StringBuilder(word());
        if (!goesOn()) {
            throw expected("a qualified name");
        }
        while (goesOn()) {
            at++;
            name.append('.').append(word());
        }
        return name.toString();
    }

    private boolean goesOn() {
        return line.startsWith(".", at) && !line.startsWith("..", at);
    }

    private String name() {
        String word = word();
        if (Tokens.isKeyword(word)) {
            at -= word.length();
            throw expected("a name");
        }
        return word;
    }

    private String word() {
        skipSpaces();
        int start = at;
        while (at < line.length() && isPart(line.codePointAt(at))) {
            at += Character.charCount(line.codePointAt(at));
        }
        if (at == start || !Character.isJavaIdentifierStart(line.codePointAt(start))) {
            throw expected("a name");
        }
        return line.substring(start, at);
    }

    private String quoted() {
        expect("\"");
        int start = at - 1;
        while (at < line.length() && line.charAt(at) != '"') {
            at += line.charAt(at) == '\\' ? 2 : 1;
        }
        at = Math.min(at + 1, line.length());
        return Literals.read(line.substring(start, at)).orElseThrow(() -> expected("a text in quotes"));
    }

    private @Nullable String value() {
        if (!take("= ")) {
            return null;
        }
        String text = expression(line.substring(at));
        at = line.length();
        return text;
    }

    private String expression(String text) {
        if (!JavaText.isClosed(text)) {
            throw expected("one expression");
        }
        return text;
    }

    private <T> List<T> list(String separator, Supplier<T> item) {
        List<T> all = new ArrayList<>();
        do {
            all.add(item.get());
        } while (take(separator));
        return List.copyOf(all);
    }

    private void skipSpaces() {
        while (line.startsWith(" ", at)) {
            at++;
        }
    }

    private boolean sees(String text) {
        int next = at;
        while (line.startsWith(" ", next)) {
            next++;
        }
        return line.startsWith(text, next);
    }

    private boolean take(String text) {
        if (!sees(text)) {
            return false;
        }
        skipSpaces();
        at += text.length();
        return true;
    }

    private void expect(String text) {
        if (!take(text)) {
            throw expected("`" + text + "`");
        }
    }

    private <T> T atEnd(T read) {
        skipSpaces();
        if (at < line.length()) {
            throw expected("the end of the line");
        }
        return read;
    }

    private IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what + " at character " + (at + 1));
    }
}
