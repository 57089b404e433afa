package deltalang.refactor.body;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Functions that are always called in a row become one. This writes a function that makes the calls, and calls it in
 * their place; they are then inlined into it.
 *
 * <pre>
 * open("front");          start("front", "world");
 * greet("world");
 * </pre>
 */
final class MergeRows {
    /** The argument at {@code index} of the row's call number {@code call}. */
    private record Slot(int call, int index) {
        TreePath in(Row row) {
            return Nodes.arguments(row.calls().get(call)).get(index);
        }
    }

    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final List<ExecutableElement> functions;
    private final List<Row> rows;
    private final TreePath last;
    private final Map<Slot, String> passed = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();
    private final List<String> parameters = new ArrayList<>();

    private MergeRows(Plan plan, List<ExecutableElement> functions, List<Row> rows) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
        this.functions = functions;
        this.rows = rows;
        this.last = Objects.requireNonNull(code.declaration(functions.getLast()));
    }

    /** Null unless every use is in a row, and the rows pass results and objects along in the same way. */
    static @Nullable MergeRows of(Plan plan, List<ExecutableElement> functions) {
        Facts facts = new Facts(plan.code());
        List<Row> rows = new ArrayList<>();
        for (TreePath use : Inline.uses(plan.code(), functions.getFirst())) {
            Row row = Nodes.callOf(use) instanceof TreePath call ? Row.from(facts, call, functions) : null;
            if (row == null || !isPlain(facts, row)) {
                return null;
            }
            rows.add(row);
        }
        boolean all = !rows.isEmpty()
                && functions.stream()
                        .allMatch(function -> Inline.uses(plan.code(), function).size() == rows.size())
                && rows.stream().map(MergeRows::wiring).distinct().count() == 1;
        return all ? new MergeRows(plan, functions, rows) : null;
    }

    private static List<Integer> wiring(Row row) {
        return row.calls().stream()
                .flatMap(call -> Nodes.arguments(call).stream())
                .map(argument -> row.results().getOrDefault(argument.getLeaf(), -1))
                .toList();
    }

    /** One argument for each parameter, and one object throughout. */
    private static boolean isPlain(Facts facts, Row row) {
        List<TreePath> receivers = row.calls().stream()
                .map(call -> receiver(facts, call))
                .filter(Objects::nonNull)
                .toList();
        long onObjects = row.calls().stream()
                .filter(call -> !Shape.isStatic(facts.declared(call)))
                .count();
        return row.calls().stream()
                        .allMatch(call -> !Conversions.isSpread(facts, call)
                                && Nodes.arguments(call).size()
                                        == Conversions.signature(facts, call)
                                                .getParameterTypes()
                                                .size())
                && (receivers.isEmpty()
                        || (receivers.size() == onObjects
                                && receiver(facts, row.calls().getFirst()) != null
                                && receivers.stream()
                                                .map(facts.code()::text)
                                                .distinct()
                                                .count()
                                        == 1
                                && Effects.of(facts, receivers.getFirst())
                                        .traits()
                                        .isEmpty()));
    }

    private static @Nullable TreePath receiver(Facts facts, TreePath call) {
        return Use.of(facts, Shape.child(call, ((MethodInvocationTree) call.getLeaf()).getMethodSelect()))
                .receiver();
    }

    /** An argument that cannot be evaluated before the earlier calls, nor inside the new function; null if none. */
    @Nullable
    TreePath obstacle() {
        for (int call = 1; call < functions.size(); call++) {
            for (int index = 0; index < functions.get(call).getParameters().size(); index++) {
                Slot slot = new Slot(call, index);
                TreePath late = lateArgument(slot);
                if (late != null && !isSameEverywhere(slot)) {
                    return late;
                }
            }
        }
        return null;
    }

    private @Nullable TreePath lateArgument(Slot slot) {
        Effects earlier = functions.subList(0, slot.call()).stream()
                .map(function ->
                        new Callee(facts, function, Objects.requireNonNull(code.declaration(function))).effects())
                .reduce(Effects.NONE, Effects::and);
        return rows.stream()
                .filter(row -> !row.results().containsKey(slot.in(row).getLeaf()))
                .map(slot::in)
                .filter(argument -> !Effects.of(facts, argument).commutesWith(earlier))
                .findFirst()
                .orElse(null);
    }

    /** Whether all rows have the same text there, and it needs nothing of the caller's. */
    private boolean isSameEverywhere(Slot slot) {
        return rows.stream()
                                .map(slot::in)
                                .map(argument -> Shape.all(argument).stream()
                                                .map(facts::element)
                                                .toList()
                                        + code.text(argument))
                                .distinct()
                                .count()
                        == 1
                && Shape.all(slot.in(rows.getFirst())).stream()
                        .filter(node -> node.getLeaf() instanceof IdentifierTree)
                        .map(facts::element)
                        .allMatch(used -> used instanceof TypeElement
                                || used instanceof PackageElement
                                || (used != null && Shape.isStatic(used)));
    }

    void rewrite(String name) {
        List<Text> body = new ArrayList<>();
        List<String> results = new ArrayList<>();
        for (int call = 0; call < functions.size(); call++) {
            ExecutableElement function = functions.get(call);
            List<Object> arguments = new ArrayList<>();
            for (int index = 0; index < function.getParameters().size(); index++) {
                arguments.add(argument(new Slot(call, index), results));
            }
            TreePath holder = rows.getFirst().calls().get(call).getParentPath();
            boolean taken = rows.getFirst().results().containsValue(call);
            results.add(
                    taken
                            ? free(
                                    holder.getLeaf() instanceof VariableTree variable
                                            ? variable.getName().toString()
                                            : Operands.nameFor(
                                                    facts,
                                                    rows.getFirst().calls().get(call)))
                            : "");
            boolean returned =
                    call == functions.size() - 1 && function.getReturnType().getKind() != TypeKind.VOID;
            String start = taken
                    ? plan.type(function.getReturnType(), last) + " " + results.getLast() + " = "
                    : returned ? "return " : "";
            body.add(Text.of(start, Text.naming(function), "(", Text.join(", ", arguments), ");"));
        }
        Layout.addAfter(
                plan,
                last,
                Text.of(documentation(), header(name), " ", Blocks.of(plan).braced(body, last)));
        rows.forEach(row -> replace(row, name));
    }

    private Object argument(Slot slot, List<String> results) {
        TreePath first = slot.in(rows.getFirst());
        VariableElement parameter = functions.get(slot.call()).getParameters().get(slot.index());
        Integer result = rows.getFirst().results().get(first.getLeaf());
        if (result != null) {
            return results.get(result);
        }
        if (lateArgument(slot) != null) {
            return Blocks.of(plan).atMargin(first);
        }
        for (Map.Entry<Slot, String> earlier : passed.entrySet()) {
            Slot other = earlier.getKey();
            if (other.call() < slot.call()
                    && facts.isSame(
                            functions
                                    .get(other.call())
                                    .getParameters()
                                    .get(other.index())
                                    .asType(),
                            parameter.asType())
                    && rows.stream().allMatch(row -> isSameValue(row, other.in(row), slot.in(row)))) {
                return earlier.getValue();
            }
        }
        String name = free(parameter.getSimpleName().toString());
        passed.put(slot, name);
        parameters.add(plan.type(parameter.asType(), last) + " " + name);
        return name;
    }

    private boolean isSameValue(Row row, TreePath one, TreePath other) {
        Element local = facts.local(one);
        return local != null
                && local.equals(facts.local(other))
                && row.calls().stream()
                        .noneMatch(call -> Effects.of(facts, call).writes().contains(local));
    }

    private String free(String wanted) {
        String name = wanted;
        for (int n = 2; !names.add(name); n++) {
            name = wanted + n;
        }
        return name;
    }

    private String header(String name) {
        boolean isStatic = functions.stream().allMatch(Shape::isStatic);
        Neighbour home = new Neighbour(code, last, isStatic);
        Map<String, Element> variables = new LinkedHashMap<>();
        functions.forEach(function ->
                function.getTypeParameters().forEach(variable -> variables.putIfAbsent(variable.toString(), variable)));
        List<String> thrown = functions.stream()
                .flatMap(function -> function.getThrownTypes().stream())
                .map(type -> plan.type(type, last))
                .distinct()
                .toList();
        boolean inInterface = home.owner().getKind().isInterface();
        String access = inInterface && Merge.access(functions).equals("public ")
                ? isStatic ? "" : "default "
                : Merge.access(functions);
        return access + (home.isTopLevel() ? home.functionModifiers() : isStatic ? "static " : "")
                + (variables.isEmpty() ? "" : TypeVariables.declaration(plan, variables.values(), last) + " ")
                + plan.type(functions.getLast().getReturnType(), last) + " " + name + "("
                + String.join(", ", parameters) + ")"
                + (thrown.isEmpty() ? "" : " throws " + String.join(", ", thrown));
    }

    private String documentation() {
        List<String> lines = new ArrayList<>();
        for (ExecutableElement function : functions) {
            TreePath declaration = Objects.requireNonNull(code.declaration(function));
            SourceFile file = code.file(declaration);
            Span above = new Span(
                    Layout.extent(code, declaration).start(),
                    code.span(declaration).start());
            file.tokens().comments(above).forEach(comment -> lines.addAll(Merge.prose(comment.of(file.text()))));
        }
        return lines.isEmpty()
                ? ""
                : lines.stream()
                        .map(line -> " * " + line.replace("*/", "*&#47;") + "\n")
                        .collect(Collectors.joining("", "/**\n", " */\n"));
    }

    private void replace(Row row, String name) {
        TreePath end = row.calls().getLast();
        SourceFile file = code.file(end);
        TreePath onObject = row.calls().stream()
                .filter(call -> !Shape.isStatic(facts.declared(call)))
                .findFirst()
                .orElse(end);
        TreePath select = Shape.child(onObject, ((MethodInvocationTree) onObject.getLeaf()).getMethodSelect());
        Text qualifier = Text.copy(
                file,
                new Span(
                        code.span(select).start(),
                        Objects.requireNonNull(code.nameSpan(select)).start()));
        List<Text> arguments =
                passed.keySet().stream().map(slot -> code.copy(slot.in(row))).toList();
        plan.replace(end, Text.of(qualifier, name, "(", Text.join(", ", arguments), ")"));
        plan.site(end, Site.Kind.CALL, "calls " + name);
        if (qualifier instanceof Text.Copy copy
                && copy.span().length() == 0
                && !code.file(last).equals(file)
                && functions.stream().allMatch(Shape::isStatic)) {
            TypeElement owner = Nodes.owner(functions.getLast());
            if (!code.isHolder(owner)) {
                plan.imports(file).add("static " + owner.getQualifiedName() + "." + name);
            } else if (!code.packageOf(file).equals(code.packageOf(code.file(last)))) {
                plan.imports(file).add(code.packageOf(code.file(last)) + "." + name);
            }
        }
        for (TreePath call : row.calls().subList(0, row.calls().size() - 1)) {
            if (!Conversions.isArgument(call)) {
                plan.delete(file, Layout.removal(file.text(), code.span(call.getParentPath())));
            }
        }
    }
}
