package deltalang.refactor.signature;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Precedence;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Tokens;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The other direction of a {@code via}, where there is a well-known one. A body needs it to go on working. */
final class Converters {
    /** Text around a value. If there is none before it, the value must be a primary expression. */
    record Converter(String before, String after) {}

    private static final Pattern TEXTUAL = Pattern.compile(
            "java\\.(nio\\.file\\.Path|io\\.File|net\\.URI|lang\\.StringBuilder|math\\.Big\\w+|util\\.UUID)");

    private Converters() {}

    /** Whether a {@code via} keeps the value, as a cast or boxing does. */
    static boolean onlyCasts(String via) {
        return via.matches(
                "(\\(\\s*[\\w.<>, ]+\\)\\s*)*\\w+|(Long|Integer|Double)\\.valueOf\\(\\w+\\)|\\w+\\.(int|long|double)Value\\(\\)|Math\\.toIntExact\\(\\w+\\)");
    }

    /** Of an expression that is only text: it errs towards needing parentheses. */
    static Precedence precedence(String expression) {
        Tokens tokens = Tokens.of(expression);
        boolean cast = tokens.is(0, "(")
                && (tokens.kind(tokens.skip(0)) != Tokens.Kind.SYMBOL || tokens.is(tokens.skip(0), "("))
                && tokens.skip(0) < tokens.size();
        for (int i = 0; i < tokens.size(); i = tokens.skip(i)) {
            if ((tokens.kind(i) == Tokens.Kind.SYMBOL && !tokens.isAny(i, ".(["))
                    || tokens.is(i, "instanceof")
                    || tokens.is(i, "switch")) {
                return Precedence.ASSIGNMENT;
            }
        }
        return cast ? Precedence.UNARY : Precedence.PRIMARY;
    }

    /** Makes an expression of type {@code from} into the {@code to} that {@code via} turns back, and says whether it could. */
    static boolean convert(Plan plan, TreePath value, TypeMirror from, TypeMirror to, String via) {
        Resolved code = plan.code();
        if (value.getLeaf().getKind() == Tree.Kind.NULL_LITERAL
                && Facts.name(to).equals("java.util.Optional")) {
            plan.replace(value, name(plan, to, value) + ".empty()");
            return true;
        }
        Converter converter = find(plan, value, from, to, via, new Facts(code).isNeverNull(value));
        if (converter == null) {
            return false;
        }
        // Returning or passing it used to convert it, which a generic or overloaded method would not do.
        boolean casts = from.getKind().isPrimitive()
                && Facts.unboxed(code.type(value)) != from.getKind()
                && !(converter.before().startsWith("new ")
                        && code.types().isAssignable(code.type(value), from)
                        && Facts.unboxed(code.type(value)).compareTo(from.getKind()) < 0);
        if (casts) {
            Retyping.cast(plan, value, "(" + from + ") ", false);
        }
        boolean bare = converter.before().isEmpty() && (casts || !Nodes.isPrimary(value.getLeaf()));
        plan.wrap(value, bare ? "(" : converter.before(), bare ? ")" + converter.after() : converter.after());
        return true;
    }

    static @Nullable Converter find(
            Plan plan, TreePath at, TypeMirror from, TypeMirror to, String via, boolean neverNull) {
        String source = Facts.name(from);
        String target = Facts.name(to);
        String plain = via.replaceAll("\\s|\\b([a-z]+\\.)+(?=[A-Z])", "");
        if (target.equals("java.util.Optional")) {
            return new Converter(name(plan, to, at) + (neverNull ? ".of(" : ".ofNullable("), ")");
        }
        if (target.matches("java\\.util\\.Optional(Int|Long|Double)")) {
            return new Converter(name(plan, to, at) + ".of(", ")");
        }
        if (target.equals("java.util.concurrent.CompletableFuture")) {
            return new Converter(name(plan, to, at) + ".completedFuture(", ")");
        }
        if (target.equals("java.util.List") && plain.matches("\\w+\\.(get\\(0\\)|getFirst\\(\\))")) {
            TypeElement collections = plan.code().elements().getTypeElement("java.util.Collections");
            return new Converter(plan.imports(plan.code().file(at)).name(collections, at) + ".singletonList(", ")");
        }
        if (source.equals("java.util.Optional") && plain.matches("Optional\\.of(Nullable)?\\(\\w+\\)")) {
            return new Converter("", ".orElse(null)");
        }
        if (source.equals("java.util.List")
                && plain.matches("(List\\.of|Collections\\.singletonList)\\(\\w+\\)")
                && to.getKind() != TypeKind.ARRAY) {
            return new Converter("", ".get(0)");
        }
        boolean toText = plain.matches("\\w+\\.(toString|valueOf)\\(\\w*\\)|\"\"\\+\\w+|\\w+\\+\"\"");
        if (Facts.isString(from) && toText) {
            return fromText(plan, at, to);
        }
        if (Facts.isString(to)
                && plain.matches("(new\\w+|\\w+\\.(of|get|create|fromString|valueOf|parse[A-Z]\\w+))\\(\\w+\\)")) {
            return Facts.unboxed(from) != TypeKind.NONE
                    ? new Converter("String.valueOf(", ")")
                    : TEXTUAL.matcher(source).matches() ? new Converter("", ".toString()") : null;
        }
        return throughCarrier(plan, at, from, to, plain);
    }

    private static @Nullable Converter fromText(Plan plan, TreePath at, TypeMirror to) {
        String before =
                switch (Facts.unboxed(to) != TypeKind.NONE ? Facts.unboxed(to).name() : Facts.name(to)) {
                    case "INT" -> "Integer.parseInt(";
                    case "LONG" -> "Long.parseLong(";
                    case "DOUBLE" -> "Double.parseDouble(";
                    case "BOOLEAN" -> "Boolean.parseBoolean(";
                    case "java.nio.file.Path" -> plan.code().edition().atLeast(11) ? name(plan, to, at) + ".of(" : null;
                    case "java.io.File", "java.lang.StringBuilder" -> "new " + name(plan, to, at) + "(";
                    default -> null;
                };
        return before == null ? null : new Converter(before, ")");
    }

    /** A class that only carries one value: {@code new Id(x)} and {@code id.value()} undo each other. */
    private static @Nullable Converter throughCarrier(
            Plan plan, TreePath at, TypeMirror from, TypeMirror to, String via) {
        if (to instanceof DeclaredType declared
                && onlyField(declared) instanceof Element field
                && via.matches("\\w+\\." + field.getSimpleName() + "(\\(\\))?")) {
            return new Converter(
                    "new " + name(plan, to, at) + (declared.getTypeArguments().isEmpty() ? "(" : "<>("), ")");
        }
        if (from instanceof DeclaredType declared
                && declared.asElement().getKind() == ElementKind.RECORD
                && onlyField(declared) instanceof Element field
                && via.matches("new[\\w.]+(<>)?\\(\\w+\\)")) {
            return new Converter("", "." + field.getSimpleName() + "()");
        }
        return null;
    }

    private static @Nullable Element onlyField(DeclaredType type) {
        List<VariableElement> fields = ElementFilter.fieldsIn(type.asElement().getEnclosedElements()).stream()
                .filter(field -> !Shape.isStatic(field))
                .toList();
        return fields.size() == 1 ? fields.getFirst() : null;
    }

    private static String name(Plan plan, TypeMirror type, TreePath at) {
        return plan.imports(plan.code().file(at)).name((TypeElement) ((DeclaredType) type).asElement(), at);
    }
}
