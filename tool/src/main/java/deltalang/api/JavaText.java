package deltalang.api;

import static java.util.stream.Collectors.joining;

import deltalang.syntax.Grammar;
import deltalang.syntax.Literals;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationValue;
import java.lang.constant.ConstantDesc;
import java.util.ArrayDeque;
import java.util.Deque;

/** The values in class files, as Java text. */
public final class JavaText {
    private JavaText() {}

    /** Whether the text, put where an expression goes, stays there: it closes what it opens, and ends nothing else. */
    public static boolean isClosed(String text) {
        Tokens tokens = Tokens.of(text + " ;");
        int end = tokens.size() - 1;
        if (end < 1 || !tokens.is(end, ";") || tokens.start(end) <= text.length() || tokens.tooDeep() >= 0) {
            return false;
        }
        Deque<Character> open = new ArrayDeque<>();
        for (int i = 0; i < end; i++) {
            if (tokens.isAny(i, "([{")) {
                open.push(")]}".charAt("([{".indexOf(tokens.text(i))));
            } else if (tokens.isAny(i, ")]}") && (open.isEmpty() || !tokens.is(i, String.valueOf(open.pop())))) {
                return false;
            }
        }
        return open.isEmpty()
                && Grammar.endOfExpression(tokens, 0, end) == end
                && tokens.comments(new Span(0, text.length())).isEmpty();
    }

    /** A field's constant. The JVM keeps booleans and characters as integers. */
    static String constant(ConstantDesc value, TypeRef type) {
        return switch (value) {
            case Integer number when type.toString().equals("boolean") -> Boolean.toString(number != 0);
            case Integer number when type.toString().equals("char") -> character((char) number.intValue());
            case Long number -> number + "L";
            case Float number -> Float.isFinite(number) ? number + "f" : (int) Math.signum(number) + ".0f / 0.0f";
            case Double number -> Double.isFinite(number) ? number.toString() : (int) Math.signum(number) + ".0 / 0.0";
            case String text -> Literals.quote(text);
            default -> value.toString();
        };
    }

    private static String character(char value) {
        String quoted = Literals.quote(String.valueOf(value));
        return value == '\'' ? "'\\''" : "'" + quoted.substring(1, quoted.length() - 1) + "'";
    }

    static String annotation(Annotation annotation) {
        String name = "@" + Descriptors.type(annotation.classSymbol()).source();
        return annotation.elements().isEmpty()
                ? name
                : annotation.elements().stream()
                        .map(each -> each.name().stringValue() + " = " + value(each.value()))
                        .collect(joining(", ", name + "(", ")"));
    }

    static String value(AnnotationValue value) {
        return switch (value) {
            case AnnotationValue.OfAnnotation nested -> annotation(nested.annotation());
            case AnnotationValue.OfArray array ->
                array.values().stream().map(JavaText::value).collect(joining(", ", "{", "}"));
            case AnnotationValue.OfClass type ->
                Descriptors.type(type.classSymbol()).source() + ".class";
            case AnnotationValue.OfEnum constant ->
                Descriptors.type(constant.classSymbol()).source() + "."
                        + constant.constantName().stringValue();
            case AnnotationValue.OfBoolean flag -> Boolean.toString(flag.booleanValue());
            case AnnotationValue.OfChar letter -> character(letter.charValue());
            case AnnotationValue.OfConstant plain -> constant(plain.constant().constantValue(), TypeRef.Named.OBJECT);
        };
    }
}
