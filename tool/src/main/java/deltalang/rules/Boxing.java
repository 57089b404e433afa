package deltalang.rules;

import deltalang.compiler.Program;
import deltalang.needs.Analysis;
import deltalang.needs.Declared;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.Statement;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** What the rule {@code boxed} finds bare in a function, and the statements that would box it. */
public record Boxing(Declared function, boolean parameters, boolean result) {
    /** Null if the function meets the rule or is exempt. */
    static @Nullable Boxing of(Analysis analysis, Declared function) {
        ExecutableElement element = function.element();
        List<? extends VariableElement> parameters = element.getParameters();
        Boxing boxing = new Boxing(
                function,
                parameters.size() > 1 || parameters.stream().anyMatch(each -> isBare(each.asType())),
                isBare(element.getReturnType()));
        return (boxing.parameters || boxing.result) && function.isRuled() && !isExempt(analysis, function)
                ? boxing
                : null;
    }

    private static boolean isBare(TypeMirror type) {
        return type.getKind().isPrimitive()
                || (type instanceof DeclaredType declared
                        && declared.asElement().toString().equals("java.lang.String"));
    }

    /** Those whose signature others dictate, and those that make and open a box. */
    private static boolean isExempt(Analysis analysis, Declared function) {
        ExecutableElement element = function.element();
        List<Name> fields = ElementFilter.fieldsIn(function.owner().getEnclosedElements()).stream()
                .filter(field -> !field.getModifiers().contains(Modifier.STATIC))
                .map(Element::getSimpleName)
                .toList();
        boolean ofBox = function.owner().getModifiers().contains(Modifier.FINAL)
                && (element.getKind() == ElementKind.CONSTRUCTOR
                        ? element.getParameters().stream()
                                .map(Element::getSimpleName)
                                .toList()
                                .equals(fields)
                        : element.getParameters().isEmpty()
                                && fields.contains(element.getSimpleName())
                                && !function.file().members().contains(function.syntax()));
        return ofBox
                || function.isMain()
                || element.getAnnotationMirrors().stream()
                        .anyMatch(each -> each.getAnnotationType().toString().startsWith("org.junit."))
                || analysis.overridden(function).stream().anyMatch(parent -> !analysis.isOwn(parent));
    }

    String fault() {
        List<? extends VariableElement> taken = function.element().getParameters();
        String takes = !parameters
                ? ""
                : taken.size() > 1
                        ? "takes " + taken.size() + " parameters"
                        : "takes a bare " + word(taken.getFirst().asType());
        return takes
                + (parameters && result ? " and " : "")
                + (result ? "returns a bare " + word(function.element().getReturnType()) : "");
    }

    private static String word(TypeMirror type) {
        return type.getKind().isPrimitive() ? type.getKind().name().toLowerCase(Locale.ROOT) : "String";
    }

    /** One statement for each function that breaks the rule. An override follows the method that it overrides. */
    public static List<Claim> statements(Program program) {
        Set<String> taken = new HashSet<>();
        for (CodeFile file : program.files()) {
            Tokens tokens = Outline.of(file).tokens();
            taken.addAll(tokens.texts(tokens.all()));
        }
        return Analysis.of(program, analysis -> {
            Map<UnitId, Declared> units = analysis.units();
            Names names = new Names(units.keySet());
            List<Claim> claims = new ArrayList<>();
            units.forEach((id, function) -> {
                if (of(analysis, function) instanceof Boxing boxing && !followsAnother(analysis, function)) {
                    claims.add(boxing.claim(id, names.shortest(id), taken));
                }
            });
            return claims;
        });
    }

    private static boolean followsAnother(Analysis analysis, Declared function) {
        List<ExecutableElement> parents = analysis.overridden(function);
        return !parents.isEmpty()
                && analysis.functions().stream()
                        .anyMatch(other -> parents.contains(other.element()) && of(analysis, other) != null);
    }

    private Claim claim(UnitId id, UnitName name, Set<String> taken) {
        String statement = "changed " + name + (parameters ? ", boxed as " + fresh(id, "Request", taken) : "")
                + (result ? ", result boxed as " + fresh(id, "Result", taken) : "");
        return Statement.parse(statement).claim();
    }

    private static String fresh(UnitId id, String ending, Set<String> taken) {
        String word = id.isConstructor() ? id.ownerName() : id.name();
        int first = word.offsetByCodePoints(0, 1);
        String own = word.substring(0, first).toUpperCase(Locale.ROOT) + word.substring(first) + ending;
        String name = taken.contains(own) && !id.isConstructor() ? id.ownerName() + own : own;
        String fresh = name;
        for (int number = 2; !taken.add(fresh); number++) {
            fresh = name + number;
        }
        return fresh;
    }
}
