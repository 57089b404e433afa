package deltalang.needs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Which methods of the objects that it is given a library's method may call. */
final class Callbacks {
    /** Methods that are called on a value. With {@code deep}, also on what its type arguments stand for. */
    record Touch(List<ExecutableElement> methods, boolean deep) {}

    private static final Set<String> PRINTING = Set.of(
            "print",
            "println",
            "printf",
            "format",
            "formatted",
            "append",
            "insert",
            "valueOf",
            "toString",
            "deepToString",
            "log",
            "<init>");
    private static final Pattern COMPARING = Pattern.compile(
            "equals|hash(Code)?|deep(Equals|HashCode)|contains(All|Key|Value)?"
                    + "|(lastI|i)ndexOf(SubList)?|remove(All|FirstOccurrence|LastOccurrence)?|retainAll|frequency|disjoint|mismatch|isEqual");
    private static final Pattern KEYED = Pattern.compile(
            "get(OrDefault)?|(put|add)(All|IfAbsent)?|offer|compute.*|merge|replace|copyOf|of|floor.*|ceiling.*|higher.*|lower.*|<init>");
    private static final Pattern ORDERING = Pattern.compile(
            "(parallelS|s)ort(ed)?|max|min|binarySearch|(natural|reverse)Order|compare|comparingBy(Key|Value)");
    private static final Pattern GATHERING =
            Pattern.compile("distinct|to(Unmodifiable|Concurrent)?(Set|Map)|groupingBy.*");

    final Touch printing;
    final Touch comparing;
    private final Touch equating;
    private final Touch hashing;
    private final Touch ordering;
    private final Model model;
    private final Map<TypeElement, Touch> wholeTypes = new HashMap<>();

    Callbacks(Model model) {
        this.model = model;
        this.printing = touch("java.lang.Object", Set.of("toString"));
        this.comparing = touch("java.lang.Object", Set.of("equals", "hashCode"));
        this.equating = touch("java.lang.Object", Set.of("equals"));
        this.hashing = touch("java.lang.Object", Set.of("hashCode"));
        this.ordering = touch("java.lang.Comparable", Set.of("compareTo"));
    }

    private Touch touch(String type, Set<String> names) {
        return new Touch(
                model.hierarchy
                        .declared(model.elements.getTypeElement(type))
                        .filter(method -> names.contains(method.getSimpleName().toString()))
                        .toList(),
                true);
    }

    /** Such a method is charged with its iterator, so that a loop over a plain list is not charged with them all. */
    static boolean handsOutIterator(ExecutableElement method) {
        Name name = method.getSimpleName();
        return name.contentEquals("iterator")
                || name.contentEquals("listIterator")
                || name.contentEquals("descendingIterator");
    }

    /** Whether a library's method returns an iterator or a comparator that can only run what was charged at the call. */
    static boolean isMadeOfWhatItIsGiven(ExecutableElement method) {
        return handsOutIterator(method)
                || (method.getReturnType() instanceof DeclaredType result
                        && result.asElement().equals(Hierarchy.ownerOf(method))
                        && result.asElement().toString().equals("java.util.Comparator"));
    }

    /** All that can be overridden in a type, but for what every object has. */
    Touch whole(TypeElement type) {
        return wholeTypes.computeIfAbsent(type, _ -> {
            boolean text = type.getQualifiedName().contentEquals("java.lang.CharSequence");
            return new Touch(
                    type.getModifiers().contains(Modifier.FINAL)
                            ? List.of()
                            : model.hierarchy
                                    .inherited(type)
                                    .filter(method -> !Hierarchy.isObject(Hierarchy.ownerOf(method))
                                            && !method.getModifiers().contains(Modifier.FINAL))
                                    .filter(method -> (text || !Hierarchy.isObjects(method))
                                            && model.hierarchy
                                                    .implementation(type, method)
                                                    .equals(method))
                                    .toList(),
                    false);
        });
    }

    /** Tells {@code touched} of each value that a call into a library may call back. */
    void of(Call call, BiConsumer<Value, Touch> touched) {
        boolean jdk = model.libraries.isJdk(call.owner());
        String name = call.name();
        for (int i = 0; i < call.target.getParameters().size(); i++) {
            TypeMirror declared = call.target.getParameters().get(i).asType();
            TypeMirror each = declared instanceof ArrayType array ? array.getComponentType() : declared;
            if (!(model.hierarchy.classOf(each) instanceof TypeElement type)) {
                continue;
            }
            for (Value argument : call.argumentsFor(i)) {
                if (jdk && model.hierarchy.isA(type, "java.lang.Throwable")) {
                    // An exception that is given only a cause takes its message from it.
                    if (call.arguments.size() == 1
                            && name.equals("<init>")
                            && !call.owner().toString().startsWith("java.lang.reflect.")) {
                        touched.accept(argument, printing);
                    }
                } else if (!Hierarchy.isObject(type)) {
                    touched.accept(argument, whole(type));
                } else if (!jdk) {
                    touched.accept(argument, printing);
                    touched.accept(argument, comparing);
                } else if (each.getKind() == TypeKind.DECLARED && PRINTING.contains(name)) {
                    touched.accept(argument, printing);
                }
            }
        }
        if (call.receiver != null && Hierarchy.isObjects(call.target) && call.dispatched) {
            touched.accept(
                    call.receiver, name.equals("toString") ? printing : name.equals("equals") ? equating : hashing);
        } else if (jdk && call.owner().getQualifiedName().toString().startsWith("java.util.")) {
            ofCollections(call, touched);
        }
    }

    private void ofCollections(Call call, BiConsumer<Value, Touch> touched) {
        String name = call.name();
        String owner = call.owner().getSimpleName().toString();
        boolean byKey = Stream.of("Map", "Set", "Hashtable", "PriorityQueue").anyMatch(owner::endsWith);
        if ((byKey && KEYED.matcher(name).matches()) || COMPARING.matcher(name).matches()) {
            for (Value value : call.receiver == null ? call.arguments : call.argumentsFor(0)) {
                touched.accept(value, comparing);
                if (byKey && call.receiver != null && !owner.contains("Hash")) {
                    touched.accept(value, ordering);
                }
            }
        } else if (GATHERING.matcher(name).matches()) {
            TypeMirror gathered = name.equals("distinct") ? call.result : argument(call.result, 2);
            touched.accept(Value.of(argument(gathered, 0)), comparing);
        } else if (name.equals("comparing") || name.equals("thenComparing")) {
            call.arguments.stream()
                    .limit(call.arguments.size() == 1 ? 1 : 0)
                    .forEach(key -> touched.accept(Value.of(argument(key.type(), 1)), ordering));
        } else if (ORDERING.matcher(name).matches() && call.arguments.stream().noneMatch(this::isComparator)) {
            Stream.concat(call.arguments.stream(), Stream.ofNullable(call.receiver))
                    .forEach(value -> touched.accept(value, ordering));
            touched.accept(Value.of(call.result, Value.Reach.NONE), ordering);
        }
    }

    private boolean isComparator(Value value) {
        return model.hierarchy.classOf(value.type()) instanceof TypeElement type
                && model.hierarchy.isA(type, "java.util.Comparator");
    }

    private TypeMirror argument(TypeMirror type, int index) {
        return type instanceof DeclaredType generic
                        && index < generic.getTypeArguments().size()
                ? generic.getTypeArguments().get(index)
                : model.types.getNullType();
    }
}
