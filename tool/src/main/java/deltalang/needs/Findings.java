package deltalang.needs;

import com.sun.source.tree.ExpressionTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** What reading the code turned up. It is linked once all classes and all assignments are known. */
final class Findings {
    enum Access {
        READ,
        WRITE,
        /** Both at once, as in {@code count++}. */
        UPDATE
    }

    record FieldUse(Node from, Site site, VariableElement field, Access access) {}

    /** A store into an object or an array. */
    record Mutation(Node from, Site site, List<Value.Origin> origins) {}

    /** The language turns the value into text. */
    record Printed(Node from, Site site, Value value) {}

    /** An iterator is handed out, and whoever takes it will run it. */
    record Iterated(Node from, Site site, Value value) {}

    /** A lambda or a method reference, with the interface that it implements. */
    record Lambda(Node node, Site site, TypeElement type) {}

    /** A call, and the functions whose text it stands in, from the innermost out. */
    record Enclosed(Call call, List<ExecutableElement> functions) {}

    /** The first use of a class, by code outside it, starts that class. */
    record ClassUse(Node from, Site site, TypeElement type) {}

    final List<Enclosed> calls = new ArrayList<>();
    final List<FieldUse> fieldUses = new ArrayList<>();
    final List<Mutation> mutations = new ArrayList<>();
    final List<Printed> printed = new ArrayList<>();
    final List<Iterated> iterated = new ArrayList<>();
    final List<Lambda> lambdas = new ArrayList<>();
    final List<ClassUse> classUses = new ArrayList<>();

    /** The classes that {@code new} is used on. */
    final Set<Element> constructed = new HashSet<>();

    /** The program's types whose values may be taken for those of a library's type. */
    final Set<Element> disguised = new HashSet<>();

    /** The first value of each local and field. */
    final Map<Element, Value> first = new HashMap<>();

    final Set<Element> reassigned = new HashSet<>();

    /** All that a variable is ever given. */
    final Map<Element, List<Value.Origin>> held = new HashMap<>();

    final Map<ExecutableElement, List<Value.Origin>> returned = new HashMap<>();

    /** The program's static and top-level fields, with their initialisers' trees where they have one. */
    final Map<VariableElement, Optional<ExpressionTree>> sharedFields = new LinkedHashMap<>();

    /** The static initialiser blocks. */
    final Set<Node> blocks = new HashSet<>();

    /** Code that can run after its class has started: what is not private, and what is kept for later. */
    final List<Node> live = new ArrayList<>();

    void holds(Element variable, List<Value.Origin> origins) {
        if (!origins.isEmpty()) {
            held.computeIfAbsent(variable, _ -> new ArrayList<>(1)).addAll(origins);
        }
    }

    /** A variable that is given only one value is that value. */
    Value traced(Value value) {
        Value now = value;
        while (now.variable() != null
                && !reassigned.contains(now.variable())
                && first.get(now.variable()) instanceof Value earlier) {
            now = earlier;
        }
        return now;
    }
}
