package deltalang.refactor.signature;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.DocTags;
import deltalang.refactor.Engine;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.body.Operands;
import deltalang.refactor.body.Shape;
import deltalang.refactor.body.TypeVariables;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Makes a record of a function's parameters, or of its result. One step declares the record and the next uses it.
 *
 * <pre>
 * int sum(int x, int y) { return x + y; }    =>    record SumRequest(int x, int y) {}
 *                                                  int sum(SumRequest request) { return request.x() + request.y(); }
 * </pre>
 */
final class Boxing {
    private static final String VALUE = "value";

    /** A component: its text without a default, and its parts. */
    private record Part(String type, String name, String declaration, String defaultValue, TypeMirror mirror) {}

    private Boxing() {}

    static void parameters(Plan plan, ExecutableElement function, String name, UnitName subject, Set<String> watched) {
        Resolved code = plan.code();
        Signature signature = Signature.of(plan, function, List.of(new Detail.Boxed(name)));
        Header home = signature.home();
        if (signature.isRecord()) {
            throw Problem.error(
                            SignatureCode.DETAIL_DOES_NOT_FIT, new Detail.Boxed(name), Roles.describe(code, function))
                    .at(code.place(home.path()))
                    .refusal();
        }
        Tokens tokens = home.file().tokens();
        List<Part> parts = new ArrayList<>();
        for (Member.Parameter written : home.written()) {
            String annotations = tokens.oneLine(
                            new Range(written.range().from(), written.type().from()))
                    .replaceFirst("\\bfinal\\b\\s*", "")
                    .strip();
            String type = tokens.oneLine(written.type()) + tokens.oneLine(written.dimensions());
            String own = tokens.text(written.name());
            parts.add(new Part(
                    type,
                    own,
                    (annotations.isEmpty() ? "" : annotations + " ") + type + " " + own,
                    tokens.oneLine(written.defaultValue()),
                    function.getParameters().get(parts.size()).asType()));
        }
        List<String> docs = ParameterDocs.of(code, home).stream()
                .map(tag -> tag.span().of(home.file().text()).replaceAll("\\s*\\R\\s*(\\*|///)?\\s*", " "))
                .toList();
        String type = declare(plan, signature, name, parts, javadoc(signature, "parameters", docs));
        String variable = Operands.lowered(name.replaceFirst("^.*(?=[A-Z][a-z]+$)", ""));
        plan.then(new Engine.Step(
                next -> {
                    Signature again = Signature.of(next, next.subject(subject), List.of(new Detail.Boxed(name)));
                    SignatureChange.plan(again.boxedAs(
                            (TypeElement) next.code()
                                    .types()
                                    .asElement(again.snippets().type(type)),
                            type,
                            variable));
                },
                watched,
                false));
    }

    static void result(Plan plan, ExecutableElement function, String name, UnitName subject, Set<String> watched) {
        Signature signature = Signature.of(plan, function, List.of(new Detail.ResultBoxed(name)));
        TreePath path = signature.home().path();
        if (function.getReturnType().getKind() == TypeKind.VOID) {
            throw Problem.error(
                            SignatureCode.DETAIL_DOES_NOT_FIT,
                            new Detail.ResultBoxed(name),
                            Roles.describe(plan.code(), function))
                    .at(plan.code().place(path))
                    .refusal();
        }
        String written = plan.code().text(new TreePath(path, ((MethodTree) path.getLeaf()).getReturnType()));
        String type = declare(
                plan,
                signature,
                name,
                List.of(new Part(written, VALUE, written + " " + VALUE, "", function.getReturnType())),
                javadoc(signature, "result", List.of(DocTags.ofParameter(VALUE))));
        String accessor = plan.imports(signature.home().file()).lookUp(name, path) instanceof TypeElement existing
                        && existing.getRecordComponents().size() == 1
                ? existing.getRecordComponents().getFirst().getSimpleName().toString()
                : VALUE;
        plan.then(new Engine.Step(
                next -> SignatureChange.plan(Signature.of(
                        next, next.subject(subject), List.of(new Detail.Returns(type, "result." + accessor + "()")))),
                watched,
                false));
    }

    /** Makes a body take the old parameters from the record: in place, or through variables if it assigns them. */
    static void unpack(Signature signature, Header header, String box) {
        Plan plan = signature.plan();
        Resolved code = plan.code();
        TreePath first = header.constructorCall(code);
        List<Text> variables = new ArrayList<>();
        for (int i = 0; i < header.written().size(); i++) {
            List<TreePath> uses = header.uses(code, i);
            String read = box + "." + signature.oldName(i) + "()";
            boolean assigned =
                    uses.stream().anyMatch(use -> Shape.isWritten(use) || Shape.parent(use) instanceof TryTree);
            if (assigned) {
                Span name = header.file().tokens().span(header.written().get(i).name());
                variables.add(Text.of(
                        plan.type(header.parameters().get(i).asType(), header.path()),
                        " ",
                        Text.copy(header.file(), name),
                        " = ",
                        read,
                        ";"));
            }
            uses.stream()
                    .filter(use -> !assigned || (first != null && Shape.isWithin(use, first.getLeaf())))
                    .forEach(use -> plan.replace(use, read));
        }
        if (!variables.isEmpty() && !header.prepend(plan, variables)) {
            plan.manual(
                    header.path(),
                    Site.Kind.LAMBDA,
                    Problem.error(SignatureCode.PARAMETER_IN_USE, String.join(", ", header.names())));
        }
    }

    /** A documented function gets a documented box. Only a record has components for the tags. */
    private static String javadoc(Signature signature, String part, List<String> tags) {
        ExecutableElement function = signature.function();
        if (DocTags.comment(signature.code(), signature.home().path()) == null) {
            return "";
        }
        Element named = function.getKind() == ElementKind.CONSTRUCTOR ? Nodes.owner(function) : function;
        String summary = "The " + part + " of {@code " + named.getSimpleName() + "}.";
        return tags.isEmpty() || !signature.code().edition().atLeast(16)
                ? "/** " + summary + " */\n"
                : "/**\n * " + summary + "\n *\n * " + String.join("\n * ", tags) + "\n */\n";
    }

    /** Declares the type, unless a record that fits is there already, and returns it with its type arguments. */
    private static String declare(Plan plan, Signature signature, String name, List<Part> parts, String doc) {
        Resolved code = plan.code();
        TreePath function = signature.home().path();
        SourceFile file = code.file(function);
        Set<Element> variables = new LinkedHashSet<>();
        parts.forEach(part -> variables.addAll(TypeVariables.in(part.mirror())));
        Set<Element> generic = TypeVariables.withBounds(variables);
        String type = name + TypeVariables.arguments(generic);
        if (plan.imports(file).lookUp(name, function) instanceof TypeElement existing
                && code.declaration(existing) instanceof TreePath there) {
            if (!fits(code, existing, parts)) {
                throw Problem.error(SignatureCode.BOX_NAME_TAKEN, name)
                        .at(code.place(there))
                        .refusal();
            }
            return type;
        }
        TreePath beside = function;
        // Before Java 16 an inner class could hold no static one.
        while (!code.edition().atLeast(16)
                && code.element(beside.getParentPath()) instanceof TypeElement owner
                && owner.getNestingKind().isNested()
                && !Shape.isStatic(owner)) {
            beside = beside.getParentPath();
        }
        boolean topLevel = code.isHolder(Nodes.owner(signature.function()));
        String access = signature.function().getModifiers().stream()
                .filter(modifier -> modifier == Modifier.PUBLIC
                        || (!topLevel && (modifier == Modifier.PROTECTED || modifier == Modifier.PRIVATE)))
                .filter(_ -> !Nodes.owner(signature.function()).getKind().isInterface())
                .map(modifier -> modifier == Modifier.PRIVATE ? "private " : "public ")
                .findFirst()
                .orElse("");
        String head = name + TypeVariables.declaration(plan, generic, function).strip();
        String text = code.edition().atLeast(16)
                ? access + "record " + head
                        + parts.stream().map(Boxing::withDefault).collect(Collectors.joining(", ", "(", ") {}"))
                : finalClass(access, topLevel, head, name, parts, Layout.step(file));

        Span extent = Layout.extent(code, beside);
        int start = file.outline().statements().stream()
                .filter(stated -> file.text()
                                .substring(
                                        Math.min(
                                                extent.start(),
                                                file.tokens().end(stated.range().last())),
                                        extent.start())
                                .isBlank()
                        && file.tokens().start(stated.range().from()) < extent.start())
                .mapToInt(stated -> file.tokens().start(stated.range().from()))
                .findFirst()
                .orElse(extent.start());
        String indent = Layout.indentAt(file, start);
        plan.insert(file, start, Text.of(Text.from(doc + text).reindented("", indent), "\n\n", indent));
        plan.site(function, Site.Kind.DECLARATION, "boxed as " + name);
        plan.watch(name);
        return type;
    }

    /** Anything that a record does beyond holding its components could show. */
    private static boolean fits(Resolved code, TypeElement existing, List<Part> parts) {
        List<? extends RecordComponentElement> components = existing.getRecordComponents();
        return existing.getKind() == ElementKind.RECORD
                && components.size() == parts.size()
                && ElementFilter.constructorsIn(existing.getEnclosedElements()).stream()
                        .noneMatch(
                                each -> code.elements().isCanonicalConstructor(each) && code.declaration(each) != null)
                && IntStream.range(0, parts.size())
                        .allMatch(i -> code.types()
                                        .isSameType(
                                                components.get(i).asType(),
                                                parts.get(i).mirror())
                                && code.declared(components.get(i).getAccessor())
                                        .equals(components.get(i))
                                && (parts.get(i).name().equals(VALUE)
                                        || components
                                                .get(i)
                                                .getSimpleName()
                                                .contentEquals(parts.get(i).name())));
    }

    private static String withDefault(Part part) {
        return part.declaration() + (part.defaultValue().isEmpty() ? "" : " = " + part.defaultValue());
    }

    private static String finalClass(
            String access, boolean topLevel, String head, String name, List<Part> parts, String step) {
        String open = access.equals("public ") ? access : "";
        StringBuilder text = new StringBuilder(access + (topLevel ? "" : "static ") + "final class " + head + " {\n");
        parts.forEach(part ->
                text.append(step + "private final " + part.type().replace("...", "[]") + " " + part.name() + ";\n"));
        text.append("\n" + step + open + name
                + parts.stream().map(Boxing::withDefault).collect(Collectors.joining(", ", "(", ") {\n")));
        parts.forEach(part -> text.append(step + step + "this." + part.name() + " = " + part.name() + ";\n"));
        text.append(step + "}\n");
        parts.forEach(part -> text.append("\n" + step + open + part.type().replace("...", "[]") + " " + part.name()
                + "() {\n" + step + step + "return " + part.name() + ";\n" + step + "}\n"));
        return text.append('}').toString();
    }
}
