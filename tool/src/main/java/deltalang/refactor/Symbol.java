package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.syntax.UnitName;
import deltalang.units.ParameterTypes;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Something of a library, whether javac reads it from a class file or from a stand-in.
 *
 * @param owner a type's qualified name; for top-level code, that of its package's front
 * @param name {@code new} for a constructor, and empty for the type itself
 * @param parameters null for any
 */
public record Symbol(String owner, String name, @Nullable List<String> parameters) {
    /** A member, with its exact parameters. */
    public static Symbol of(Resolved code, String owner, Element member) {
        List<String> parameters = member instanceof ExecutableElement function
                ? function.getParameters().stream()
                        .map(each -> StandIns.erased(code, each.asType(), UnaryOperator.identity()))
                        .toList()
                : null;
        return new Symbol(owner, nameOf(member), parameters);
    }

    /** Whether the two can be one thing. */
    public boolean mayBe(Symbol other) {
        List<String> theirs = other.parameters;
        return owner.equals(other.owner)
                && name.equals(other.name)
                && (parameters == null
                        || theirs == null
                        || (parameters.size() == theirs.size()
                                && IntStream.range(0, theirs.size())
                                        .allMatch(i -> ParameterTypes.agree(parameters.get(i), theirs.get(i)))));
    }

    /** All that it can mean. Without parameters, a field comes before the functions of its name. */
    public List<Element> in(Resolved code) {
        TypeElement type = code.elements().getTypeElement(owner);
        if (type == null || name.isEmpty()) {
            return type == null ? List.of() : List.of(type);
        }
        List<Element> members = new ArrayList<>(type.getEnclosedElements());
        if (code.isFront(type)) {
            members.addAll(ElementFilter.fieldsIn(code.elements().getAllMembers(type)));
        }
        List<Element> found = members.stream()
                .filter(member ->
                        !(member instanceof TypeElement) && nameOf(member).equals(name))
                .filter(member -> agrees(code, member))
                .map(code::declared)
                .distinct()
                .toList();
        List<Element> fields = found.stream()
                .filter(member -> !(member instanceof ExecutableElement))
                .toList();
        return fields.isEmpty() ? found : fields;
    }

    private static String nameOf(Element member) {
        return member.getKind() == ElementKind.CONSTRUCTOR
                ? UnitId.CONSTRUCTOR
                : member.getSimpleName().toString();
    }

    private boolean agrees(Resolved code, Element member) {
        if (parameters == null) {
            return true;
        }
        if (!(member instanceof ExecutableElement function)) {
            return false;
        }
        List<? extends VariableElement> own = function.getParameters();
        return own.size() == parameters.size()
                && IntStream.range(0, own.size())
                        .allMatch(i -> ParameterTypes.agree(
                                StandIns.erased(code, own.get(i).asType(), UnaryOperator.identity()),
                                parameters.get(i)));
    }

    /** The one thing that it means, which a stand-in must declare. */
    public Element declaredIn(Resolved code) {
        List<Element> found = in(code);
        if (found.size() != 1 || code.declaration(found.getFirst()) == null) {
            throw Problem.error(RefactorCode.NOT_CODE, this).refusal();
        }
        return found.getFirst();
    }

    /** The name by which a statement finds that declaration. */
    public UnitName unitName(Resolved code) {
        Element element = declaredIn(code);
        if (element instanceof ExecutableElement) {
            TreePath path = Objects.requireNonNull(code.declaration(element));
            int offset = Objects.requireNonNull(code.nameSpan(path)).start();
            UnitId id = Objects.requireNonNull(Subjects.locatedAt(code.file(path), offset))
                    .unit()
                    .id();
            return new UnitName.Dotted(UnitName.Dotted.of(id.qualifiedName()).parts(), id.parameterTypes(), null);
        }
        boolean topLevel = !name.isEmpty() && code.isHolder(Nodes.owner(element));
        String container = topLevel ? owner.substring(0, owner.lastIndexOf('.')) : owner;
        return UnitName.Dotted.of(name.isEmpty() ? owner : container + "." + name);
    }

    /** Where the user's code names, overrides or implements it. Imports do not count. */
    public List<TreePath> usesIn(Resolved code) {
        List<Element> found = in(code);
        List<ExecutableElement> family = ElementFilter.methodsIn(found).stream()
                .flatMap(method -> Families.of(code, method).stream())
                .toList();
        List<TreePath> uses = new ArrayList<>(
                Uses.of(code, Stream.concat(found.stream(), family.stream()).toList()));
        family.stream().map(code::declaration).filter(Objects::nonNull).forEach(uses::add);
        uses.addAll(Families.lambdas(code, family));
        uses.removeIf(use -> StandIns.is(code.file(use).path()) || Site.Kind.of(use) == Site.Kind.IMPORT);
        return uses;
    }

    @Override
    public String toString() {
        return (name.isEmpty() ? owner : owner + "." + name)
                + (parameters == null ? "" : "(" + String.join(", ", parameters) + ")");
    }
}
