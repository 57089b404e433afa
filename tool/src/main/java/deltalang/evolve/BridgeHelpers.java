package deltalang.evolve;

import static java.util.stream.Collectors.joining;

import deltalang.api.ApiField;
import deltalang.api.TypeParameter;
import deltalang.api.TypeRef;
import deltalang.compiler.Compiled;
import deltalang.problem.Problem;
import deltalang.refactor.Impact.Level;
import deltalang.text.Source;
import java.lang.classfile.AccessFlags;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.attribute.SourceFileAttribute;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.constant.ClassDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the statements' expressions into static methods, in a hidden class beside the bridges that call them. */
final class BridgeHelpers {
    static final String CLASS = "Delta$Bridges";
    private static final int TODAY = -1;
    private static final String NEW = "new ";

    /**
     * One class.
     *
     * @param index the statement against whose API it is compiled, if a later one changed what it names
     */
    private record Group(String packageName, int index) {
        String className() {
            return (packageName.isEmpty() ? "" : packageName + ".") + CLASS + (index == TODAY ? "" : "$At" + index);
        }
    }

    /** A compiled expression, with its class and those inside that by their paths. */
    record Helper(Forward.Slot slot, int index, boolean isOfItsTime, Map<String, byte[]> files) {}

    /** The statements whose expressions javac rejects. */
    final Set<Integer> rejected = new HashSet<>();

    private final Forwards forwards;
    private final Bridges.Compiler compiler;
    private final Map<String, Integer> lastChange = new HashMap<>();
    private final Map<List<Object>, Helper> compiled = new HashMap<>();

    BridgeHelpers(Forwards forwards, List<Forward> wanted, Bridges.Compiler compiler) {
        this.forwards = forwards;
        this.compiler = compiler;
        for (int i = 0; i < forwards.passages.size(); i++) {
            Step step = forwards.passages.get(i).step();
            for (String word : step.level().compareTo(Level.POINT) >= 0
                    ? Claims.subjectWords(step.statement().claim())
                    : Set.<String>of()) {
                boolean constructor =
                        step.statement().claim().subject().toString().contains(".new(");
                lastChange.put(constructor ? NEW + word : word, i);
            }
        }
        Map<Group, Set<Forward.Call>> groups = new LinkedHashMap<>();
        for (Forward forward : wanted) {
            for (Forward.Call call : forward.calls()) {
                boolean dated = Claims.words(source(call, 0)).stream()
                        .flatMap(word ->
                                call.expression().contains("new") ? Stream.of(word, NEW + word) : Stream.of(word))
                        .anyMatch(word -> lastChange.getOrDefault(word, -1) > call.index());
                groups.computeIfAbsent(
                                new Group(forward.home.packageName(), dated ? call.index() : TODAY),
                                _ -> new LinkedHashSet<>())
                        .add(call);
            }
        }
        groups.forEach((group, calls) -> compile(group, new ArrayList<>(calls)));
    }

    /** Null if it does not compile. */
    @Nullable
    Helper of(Forward forward, Forward.Call call) {
        return compiled.get(List.of(forward.home.packageName(), call));
    }

    private void compile(Group group, List<Forward.Call> calls) {
        String path = group.className().replace('.', '/');
        while (!calls.isEmpty()) {
            String text = (group.packageName.isEmpty() ? "" : "package " + group.packageName + "; ")
                    + "final class " + path.substring(path.lastIndexOf('/') + 1) + " {\n"
                    + IntStream.range(0, calls.size())
                            .mapToObj(i -> source(calls.get(i), i) + "\n")
                            .collect(joining())
                    + "}\n";
            Compiled result = compiler.compile(
                    new Source(path + ".java", text),
                    group.index == TODAY
                            ? null
                            : forwards.passages.get(group.index).after());
            if (!result.failed()) {
                keep(group, calls, result.files());
                return;
            }
            List<Forward.Call> wrong = result.problems().stream()
                    .filter(Problem::isError)
                    .map(problem ->
                            problem.place() == null ? -1 : problem.place().line() - 2)
                    .filter(line -> line >= 0 && line < calls.size())
                    .map(calls::get)
                    .toList();
            wrong.forEach(call -> rejected.add(call.index()));
            calls.removeAll(wrong.isEmpty() ? List.copyOf(calls) : wrong);
        }
    }

    private static String source(Forward.Call call, int number) {
        boolean isVoid = call.result().equals(TypeRef.Primitive.VOID);
        boolean dropsResult = isVoid && call.expression().equals("result");
        return "static " + TypeParameter.text(call.variables(), TypeRef::source) + " "
                + call.result().source() + " value" + number
                + call.inputs().stream()
                        .map(each -> each.type().source() + " " + each.name())
                        .collect(joining(", ", "(", ")"))
                + " throws java.lang.Throwable { " + (isVoid ? "" : "return ") + (dropsResult ? "" : call.expression())
                + "; }";
    }

    private void keep(Group group, List<Forward.Call> calls, Map<String, byte[]> output) {
        Map<String, byte[]> files = new TreeMap<>();
        String own = group.className();
        output.forEach((path, bytes) -> {
            byte[] today = bytes;
            if (group.index != TODAY) {
                UnaryOperator<String> later = forwards.namesAfter(group.index + 1);
                today = ClassNames.renamed(
                        withFieldsOfToday(bytes, group.index), name -> name.startsWith(own) ? name : later.apply(name));
            }
            files.put(path, hidden(today));
        });
        for (MethodModel method : ClassFile.of()
                .parse(files.get(own.replace('.', '/') + ".class"))
                .methods()) {
            String name = method.methodName().stringValue();
            if (name.matches("value\\d+")) {
                Forward.Call call = calls.get(Integer.parseInt(name.substring("value".length())));
                compiled.put(
                        List.of(group.packageName, call),
                        new Helper(
                                new Forward.Slot(own, name, method.methodTypeSymbol()),
                                call.index(),
                                group.index != TODAY,
                                files));
            }
        }
    }

    private static byte[] hidden(byte[] classFile) {
        ClassFile format = ClassFile.of();
        return format.transformClass(format.parse(classFile), (out, element) -> {
            if (element instanceof AccessFlags flags) {
                out.withFlags(flags.flagsMask() | ClassFile.ACC_SYNTHETIC);
            } else if (!(element instanceof SourceFileAttribute)) {
                out.with(element);
            }
        });
    }

    /** Fields have no bridges, so each use follows the later statements by itself. */
    private byte[] withFieldsOfToday(byte[] classFile, int index) {
        // Stack maps are carried over as they are: making them anew would mean loading the library's classes.
        ClassFile format =
                ClassFile.of(ClassFile.StackMapsOption.DROP_STACK_MAPS, ClassFile.ConstantPoolSharingOption.NEW_POOL);
        return format.transformClass(format.parse(classFile), ClassTransform.transformingMethods((method, part) -> {
            if (!(part instanceof CodeModel code)) {
                method.with(part);
                return;
            }
            method.withCode(out -> {
                for (CodeElement element : code) {
                    if (element instanceof FieldInstruction use) {
                        followed(use, index, out);
                    } else {
                        out.with(element);
                    }
                }
                code.findAttribute(Attributes.stackMapTable()).ifPresent(out::with);
            });
        }));
    }

    private void followed(FieldInstruction use, int index, CodeBuilder out) {
        String first = use.owner().asInternalName().replace('/', '.');
        String owner = first;
        String name = use.name().stringValue();
        boolean moved = false;
        for (Effect effect : forwards.effects.subList(index + 1, forwards.effects.size())) {
            for (Effect.Move move : effect.moves()) {
                if (move.owner().name().equals(owner)
                        && move.old().name().equals(name)
                        && move.now() instanceof ApiField now) {
                    moved |= !move.newOwner().equals(owner);
                    owner = move.newOwner();
                    name = now.name();
                    break;
                }
            }
            owner = effect.names().apply(owner);
        }
        out.fieldAccess(use.opcode(), ClassDesc.of(moved ? owner : first), name, use.typeSymbol());
    }
}
