package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.syntax.Grammar;
import deltalang.syntax.Literals;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Warns of the strings that are likely to name something by reflection, which no compiler can follow. */
public final class NamesInStrings {
    private static final Pattern REFLECTION = Pattern.compile(
            "get(Declared)?(Method|Field)|find(Virtual|Static|Special|Getter|Setter|VarHandle)|newUpdater|forName|loadClass"
                    + "|getName\\(\\)|getSimpleName|getMethodName|MethodSource|FieldSource|invoke(Exact|Static)?Method|(read|write)\\w*Field");

    private NamesInStrings() {}

    public static void warn(Plan plan, Element element) {
        String name = element.getSimpleName().toString();
        String qualified =
                element instanceof TypeElement type ? type.getQualifiedName().toString() : "";
        for (SourceFile file : plan.code().files()) {
            if (Stream.of("\"" + name, "#" + name, "." + name + "\"", "/" + name, "$" + name, qualified)
                    .noneMatch(part -> !part.isEmpty() && file.text().contains(part))) {
                continue;
            }
            boolean reflects = file.text().contains("\"" + name + "\"")
                    && (element.getKind() == ElementKind.ENUM_CONSTANT
                            || REFLECTION.matcher(file.text()).find());
            warn(
                    plan,
                    file,
                    name,
                    (value, annotated) -> ((reflects || annotated) && value.equals(name))
                            || (value.contains("#")
                                    && Words.next(value, name, value.indexOf('#')) == value.indexOf('#') + 1)
                            || (qualified.contains(".") && holds(value, qualified)));
        }
        if (element instanceof ExecutableElement && plan.code().declaration(element) instanceof TreePath at) {
            implicitSource(plan, plan.code().file(at), name);
        }
    }

    public static void warnOfPackage(Plan plan, String name) {
        for (SourceFile file : plan.code().files()) {
            warn(
                    plan,
                    file,
                    name,
                    (value, _) ->
                            (name.contains(".") || !value.equals(name)) && !value.contains(" ") && holds(value, name));
        }
    }

    /** Whether a text holds a qualified name, also as a path or a binary name. */
    public static boolean holds(String text, String qualified) {
        return Words.next(text.replace('/', '.').replace('$', '.'), qualified, 0) >= 0;
    }

    private static void warn(Plan plan, SourceFile file, String name, BiPredicate<String, Boolean> likely) {
        Tokens tokens = file.tokens();
        int annotationEnd = 0;
        for (int i = 0; i < tokens.size(); i++) {
            if (Grammar.isAnnotation(tokens, i)) {
                annotationEnd = Math.max(annotationEnd, Grammar.afterAnnotation(tokens, i));
            }
            int token = i;
            if (tokens.isString(i)
                    && likely.test(Literals.value(tokens.text(i)).orElse(""), i < annotationEnd)
                    && plan.steps.getOrDefault(file, List.of()).stream()
                            .noneMatch(step -> step.span().equals(tokens.span(token)))
                    && file.outline().statements().stream()
                            .noneMatch(stated -> stated.range().contains(token))) {
                plan.warn(Problem.error(RefactorCode.NAME_IN_STRING, name).at(file.place(tokens.span(i))));
            }
        }
    }

    /** JUnit's {@code @MethodSource} with no value means the factory that has the test's own name. */
    private static void implicitSource(Plan plan, SourceFile file, String name) {
        Tokens tokens = file.tokens();
        for (Member member : file.outline().everyMember()) {
            if (member instanceof Member.Function function && tokens.is(function.name(), name)) {
                function.modifiers().annotations().stream()
                        .filter(annotation -> tokens.is(annotation.last(), "MethodSource"))
                        .forEach(annotation -> plan.warn(Problem.error(RefactorCode.NAME_IN_STRING, name)
                                .at(file.outline().place(annotation))));
            }
        }
    }
}
