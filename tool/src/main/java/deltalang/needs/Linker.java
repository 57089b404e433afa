package deltalang.needs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Leads each call to all that it may run. What a function asks of a parameter through a library's method, such as its
 * {@code toString}, is passed on to its callers, which know better what the argument is.
 */
final class Linker {
    private record Choice(TypeElement type, boolean exact, List<ExecutableElement> methods) {}

    private record Asked(Element parameter, Callbacks.Touch touch) {}

    private final Model model;
    private final Graph graph;
    private final Findings findings;
    private final Hierarchy hierarchy;
    private final Callbacks callbacks;
    private final Map<Choice, Node> choices = new HashMap<>();
    private final Map<ExecutableElement, List<Call>> directCalls = new HashMap<>();
    private final Set<Asked> asked = new HashSet<>();
    private final Deque<Asked> waiting = new ArrayDeque<>();

    Linker(Model model, Graph graph, Findings findings) {
        this.model = model;
        this.graph = graph;
        this.findings = findings;
        this.hierarchy = model.hierarchy;
        this.callbacks = new Callbacks(model);
    }

    void link() {
        findings.calls.forEach(each -> link(each.call()));
        findings.printed.forEach(each -> touch(each.from(), each.site(), each.value(), callbacks.printing));
        Callbacks.Touch iterating = callbacks.whole(model.elements.getTypeElement("java.util.Iterator"));
        findings.iterated.forEach(each -> touch(each.from(), each.site(), each.value(), iterating));
        for (Findings.ClassUse use : findings.classUses) {
            if (model.libraries.isOwn(use.type())) {
                use.from().leadsTo(graph.initialiser(use.type()), use.site());
            } else {
                graph.arises(
                        use.from(), use.site(), Node.Role.INITIALISER, use.type(), model.libraries.facts(use.type()));
            }
        }
        model.classes.forEach(this::linkRecord);
        while (!waiting.isEmpty()) {
            Asked next = waiting.remove();
            ExecutableElement function = (ExecutableElement) Hierarchy.around(next.parameter());
            int index = function.getParameters().indexOf(next.parameter());
            for (Call call : directCalls.getOrDefault(function, List.of())) {
                call.argumentsFor(index).forEach(argument -> touch(call.from, call.site, argument, next.touch()));
            }
        }
    }

    /** A function together with all that overrides it. */
    Node withOverrides(ExecutableElement function) {
        return Hierarchy.isVirtual(function) && isOverridden(function, Hierarchy.ownerOf(function))
                ? choice(Hierarchy.ownerOf(function), false, List.of(function))
                : graph.entry(function);
    }

    private boolean isOverridden(ExecutableElement method, TypeElement type) {
        return hierarchy.below(type).stream()
                .anyMatch(each -> !hierarchy.implementation(each, method).equals(method));
    }

    private void link(Call call) {
        Value receiver = call.receiver == null ? null : findings.traced(call.receiver);
        if (!model.libraries.isOwn(call.owner())) {
            linkLibrary(call, receiver);
            return;
        }
        TypeElement type = receiver == null ? call.owner() : narrowed(receiver.type(), call.owner());
        if (receiver != null && call.dispatched && isOverridden(call.target, type)) {
            call.from.leadsTo(choice(type, receiver.reach() == Value.Reach.ITS_CLASS, List.of(call.target)), call.site);
        } else {
            call.from.leadsTo(graph.body(call.target), call.site);
            directCalls.computeIfAbsent(call.target, _ -> new ArrayList<>()).add(call);
        }
    }

    private void linkLibrary(Call call, @Nullable Value receiver) {
        String name = call.arguments.isEmpty()
                ? null
                : findings.traced(call.arguments.getFirst()).constant();
        TypeElement type = receiver == null ? call.owner() : narrowed(receiver.type(), call.owner());
        graph.arises(call.from, call.site, Node.Role.CODE, call.target, model.libraries.facts(call.target, type, name));
        callbacks.of(call, (value, touch) -> touch(call.from, call.site, value, touch));
        if (call.receiver != null && call.dispatched && !Hierarchy.isObjects(call.target)) {
            touch(call.from, call.site, call.receiver, new Callbacks.Touch(List.of(call.target), false));
        } else if (call.receiver != null && !call.dispatched && callsItsOwn(call.target)) {
            touch(call.from, call.site, call.receiver, callbacks.whole(call.owner()));
        }
    }

    private TypeElement narrowed(TypeMirror type, TypeElement owner) {
        return hierarchy.classOf(type) instanceof TypeElement known
                        && hierarchy.above(known).contains(owner)
                ? known
                : owner;
    }

    /** A lambda's parameters are not: javac gives them the function around it as their owner. */
    static boolean isParameter(Element variable) {
        return variable.getKind() == ElementKind.PARAMETER
                && Hierarchy.around(variable) instanceof ExecutableElement function
                && function.getParameters().contains(variable);
    }

    private void touch(Node from, Site site, Value given, Callbacks.Touch touch) {
        if (touch.methods().isEmpty() || given.type().getKind().isPrimitive()) {
            return;
        }
        Value value = findings.traced(given);
        Element variable = value.variable();
        if (variable != null && isParameter(variable) && !findings.reassigned.contains(variable)) {
            Node entry = graph.entry((ExecutableElement) Hierarchy.around(variable));
            touchType(entry, site, given.type(), Value.Reach.ANY_SUBCLASS, touch, 0);
            Asked question = new Asked(variable, touch);
            if (asked.add(question)) {
                waiting.add(question);
            }
        } else {
            // An element of an array, or a cast, may have a narrower type than the variable that it was traced to.
            boolean narrower = value.type().getKind() != TypeKind.ARRAY
                    && model.types.isSubtype(erased(value.type()), erased(given.type()));
            touchType(from, site, narrower ? value.type() : given.type(), value.reach(), touch, 0);
        }
    }

    private TypeMirror erased(TypeMirror type) {
        return hierarchy.classOf(type) instanceof TypeElement known
                ? model.types.erasure(known.asType())
                : model.types.getNullType();
    }

    private void touchType(
            Node from, @Nullable Site site, TypeMirror type, Value.Reach reach, Callbacks.Touch touch, int depth) {
        if (type instanceof ArrayType array) {
            touchType(from, site, array.getComponentType(), Value.Reach.ANY_SUBCLASS, touch, depth);
        } else if (hierarchy.classOf(type) instanceof TypeElement known) {
            if (reach != Value.Reach.NONE) {
                from.leadsTo(choice(known, reach == Value.Reach.ITS_CLASS, touch.methods()), site);
            }
            if (touch.deep() && depth < 8 && type instanceof DeclaredType generic && holdsItsArguments(known)) {
                for (TypeMirror argument : generic.getTypeArguments()) {
                    touchType(from, site, argument, Value.Reach.ANY_SUBCLASS, touch, depth + 1);
                }
            }
        }
    }

    /** A list holds its elements, but a class or a function holds no object of its type argument. */
    private static boolean holdsItsArguments(TypeElement type) {
        return !type.getQualifiedName()
                .toString()
                .matches("java\\.lang\\.(Class|Enum|reflect\\..*)|java\\.util\\.function\\..*");
    }

    /** All that may run when these methods are called on an object of the type. */
    private Node choice(TypeElement type, boolean exact, List<ExecutableElement> methods) {
        Choice key = new Choice(type, exact, methods);
        Node known = choices.get(key);
        if (known != null) {
            return known;
        }
        Node node = Node.unseen();
        choices.put(key, node);
        for (ExecutableElement method : methods) {
            TypeElement owner = Hierarchy.ownerOf(method);
            boolean own = model.libraries.isOwn(owner);
            answer(node, type, method, methods.size() == 1);
            TypeElement top = hierarchy.above(owner).contains(type) ? owner : type;
            for (TypeElement each : exact ? List.<TypeElement>of() : hierarchy.below(top)) {
                if (own || model.libraries.isOwn(type) || mayHideBehind(each, type)) {
                    answer(node, each, method, methods.size() == 1);
                }
            }
        }
        return node;
    }

    /**
     * Like a lambda, a local class behind a library's type is charged only to where it is written. And a builder that
     * happens to be a {@code Supplier} is not behind every supplier, if the program only ever uses it as a builder.
     */
    private boolean mayHideBehind(TypeElement type, TypeElement library) {
        if (type.getKind() == ElementKind.ENUM) {
            return true;
        }
        boolean local = type.getNestingKind() == NestingKind.ANONYMOUS || type.getNestingKind() == NestingKind.LOCAL;
        return !local
                && !(library.getQualifiedName().toString().startsWith("java.util.function.")
                        && findings.constructed.contains(type)
                        && Collections.disjoint(hierarchy.above(type), findings.disguised));
    }

    private void answer(Node choice, TypeElement type, ExecutableElement method, boolean followsInherited) {
        if (!hierarchy.above(type).contains(Hierarchy.ownerOf(method))) {
            return;
        }
        ExecutableElement runs = hierarchy.implementation(type, method);
        TypeElement owner = Hierarchy.ownerOf(runs);
        if (model.libraries.isOwn(owner)) {
            choice.leadsTo(graph.entry(runs), null);
            return;
        }
        if (!runs.equals(method)) {
            graph.arises(choice, null, Node.Role.CODE, runs, model.libraries.facts(runs, owner, null));
        }
        if (followsInherited && model.libraries.isOwn(type) && callsItsOwn(runs)) {
            choice.leadsTo(choice(type, true, callbacks.whole(owner).methods()), null);
        }
    }

    /** Whether a library's method may call methods that the program overrides, as {@code Thread.start} calls {@code run}. */
    private static boolean callsItsOwn(ExecutableElement method) {
        String name = method.getSimpleName().toString();
        return switch (Hierarchy.ownerOf(method).toString()) {
            case "java.lang.Object", "java.lang.Enum", "java.lang.Record" -> false;
            case "java.lang.Thread" -> name.equals("start");
            case "java.lang.Throwable" ->
                Set.of("toString", "printStackTrace", "getLocalizedMessage").contains(name);
            default ->
                !method.getModifiers().contains(Modifier.ABSTRACT)
                        // A collection prints and compares through its iterator, and others by their fields.
                        && (!Hierarchy.isObjects(method)
                                || Hierarchy.ownerOf(method).toString().startsWith("java.util.Abstract"));
        };
    }

    /** The methods that the language gives a record call those of its components. */
    private void linkRecord(TypeElement type, Site site) {
        if (type.getKind() == ElementKind.RECORD) {
            hierarchy
                    .declared(type)
                    .filter(Hierarchy::isObjects)
                    .filter(method -> model.trees.getTree(method) == null)
                    .forEach(method -> {
                        Callbacks.Touch touch = method.getSimpleName().contentEquals("toString")
                                ? callbacks.printing
                                : callbacks.comparing;
                        type.getRecordComponents()
                                .forEach(each -> touchType(
                                        graph.body(method), site, each.asType(), Value.Reach.ANY_SUBCLASS, touch, 0));
                    });
        }
    }
}
