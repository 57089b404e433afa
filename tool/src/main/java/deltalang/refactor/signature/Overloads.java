package deltalang.refactor.signature;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.DocTags;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Removal;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Optional parameters in Java, where each is an overload that passes its default to the next longer one. */
final class Overloads {
    /** A default as it is written, with the names that the parameters have there. */
    record Default(SourceFile file, Range range, List<String> names) {}

    private Overloads() {}

    /** The call that is all of a function's body, if it passes the function's parameters and one more to its namesake. */
    static @Nullable TreePath forwarding(Resolved code, ExecutableElement overload) {
        TreePath path = code.declaration(overload);
        if (path == null
                || !(path.getLeaf() instanceof MethodTree method)
                || method.getBody() == null
                || method.getBody().getStatements().size() != 1) {
            return null;
        }
        TreePath statement = new TreePath(
                new TreePath(path, method.getBody()),
                method.getBody().getStatements().getFirst());
        List<TreePath> inside = Shape.children(statement);
        TreePath call = inside.size() == 1 && inside.getFirst().getLeaf() instanceof MethodInvocationTree
                ? inside.getFirst()
                : null;
        if (call == null
                || !(code.element(call) instanceof ExecutableElement next)
                || !next.getSimpleName().equals(overload.getSimpleName())
                || !Nodes.owner(next).equals(Nodes.owner(overload))
                || overload.getModifiers().contains(Modifier.SYNCHRONIZED)
                || (((MethodInvocationTree) call.getLeaf()).getMethodSelect() instanceof MemberSelectTree select
                        && !Shape.isNamed(select.getExpression(), "this"))) {
            return null;
        }
        List<TreePath> arguments = Nodes.arguments(call);
        int count = overload.getParameters().size();
        return arguments.size() == count + 1
                        && IntStream.range(0, count)
                                .allMatch(i -> overload.getParameters().get(i).equals(code.element(arguments.get(i)))
                                        && code.types()
                                                .isSameType(
                                                        code.types()
                                                                .erasure(overload.getParameters()
                                                                        .get(i)
                                                                        .asType()),
                                                        code.types()
                                                                .erasure(next.getParameters()
                                                                        .get(i)
                                                                        .asType())))
                ? call
                : null;
    }

    /** The overloads behind the parameters that the details make required, the longest first. */
    static List<ExecutableElement> madeRequired(
            Resolved code, ExecutableElement function, Header home, List<Detail> details) {
        int first = details.stream()
                .filter(Detail.Required.class::isInstance)
                .mapToInt(detail -> home.names().indexOf(((Detail.Required) detail).name()))
                .filter(index -> index >= 0)
                .min()
                .orElse(Integer.MAX_VALUE);
        List<ExecutableElement> chain = new ArrayList<>();
        for (int count = home.written().size() - 1; home.file().isJava() && count >= first; count--) {
            ExecutableElement next = chain.isEmpty() ? function : chain.getLast();
            Optional<ExecutableElement> found = Nodes.owner(function).getEnclosedElements().stream()
                    .filter(member -> member instanceof ExecutableElement
                            && member.getSimpleName().equals(function.getSimpleName()))
                    .map(ExecutableElement.class::cast)
                    .filter(overload ->
                            forwarding(code, overload) instanceof TreePath call && next.equals(code.element(call)))
                    .findFirst();
            if (found.isEmpty()) {
                break;
            }
            chain.add(found.get());
        }
        return chain;
    }

    static @Nullable Default defaultOf(Signature signature, int index) {
        Resolved code = signature.code();
        for (ExecutableElement overload : signature.shorter()) {
            if (overload.getParameters().size() == index && forwarding(code, overload) instanceof TreePath call) {
                Tokens tokens = code.file(call).tokens();
                Span value = code.span(Nodes.arguments(call).getLast());
                return new Default(
                        code.file(call),
                        new Range(tokens.indexAt(value.start()), tokens.indexAt(value.end())),
                        overload.getParameters().stream()
                                .map(parameter -> parameter.getSimpleName().toString())
                                .toList());
            }
        }
        Stream<Header> overridden = signature.isRecord()
                ? Stream.of()
                : signature.family().stream()
                        .map(code::declaration)
                        .filter(Objects::nonNull)
                        .map(path -> Header.ofFunction(code, path));
        return Stream.concat(Stream.of(signature.home()), overridden)
                .filter(header -> index < header.written().size()
                        && header.written().get(index).isOptional())
                .map(header ->
                        new Default(header.file(), header.written().get(index).defaultValue(), header.names()))
                .findFirst()
                .orElse(null);
    }

    /** Whether a use is in an overload that goes. */
    static boolean isInside(Signature signature, TreePath use) {
        return gone(signature)
                .anyMatch(overload -> signature.code().declaration(overload) instanceof TreePath path
                        && Shape.isWithin(use, path.getLeaf()));
    }

    private static Stream<ExecutableElement> gone(Signature signature) {
        return signature.shorter().stream()
                .filter(overload ->
                        !(signature.slotOf(overload.getParameters().size()) instanceof Slot slot && slot.optional()));
    }

    static void rewrite(Signature signature, ParameterLists lists) {
        Plan plan = signature.plan();
        gone(signature).forEach(overload -> {
            Removal.delete(plan, overload);
            plan.rebinds(overload);
        });
        for (Header header : lists.headers()) {
            for (int count = signature.slots().size() - 1;
                    header.file().isJava() && lists.isRoot(header) && count >= 0;
                    count--) {
                Slot slot = signature.slots().get(count);
                if (slot.optional() && slot.value() != null) {
                    add(signature, lists, header, count);
                }
            }
        }
    }

    /** It has the function's own name, so verification takes a call of it for a call of the function. */
    private static void add(Signature signature, ParameterLists lists, Header header, int count) {
        Plan plan = signature.plan();
        Resolved code = plan.code();
        SourceFile file = header.file();
        Tokens tokens = file.tokens();
        Slot omitted = signature.slots().get(count);
        List<Object> arguments = new ArrayList<>(
                Objects.requireNonNull(lists.namesIn(header.path().getLeaf())).subList(0, count));
        arguments.add(lists.defaultValue(header, omitted));
        Text parameters = Text.of(
                "(",
                Text.join(
                        ", ",
                        IntStream.range(0, count)
                                .mapToObj(i -> lists.declaration(header, i))
                                .toList()),
                ")");
        Span name = Objects.requireNonNull(code.nameSpan(header.path()));
        String step = Layout.step(file);
        plan.site(header.path(), Site.Kind.DECLARATION, "an overload without " + omitted.name());
        if (signature.isRecord()) {
            Member.Type type = (Member.Type) Objects.requireNonNull(code.member(Nodes.owner(signature.function())));
            String outer = Layout.indentAt(file, name.start());
            boolean empty = type.body().size() == 2;
            Text constructor = Text.of(
                    type.modifiers().has("public") ? "public " : "",
                    name.of(file.text()),
                    parameters,
                    " {\n",
                    step,
                    "this(",
                    Text.join(", ", arguments),
                    ");\n}");
            boolean lastOne = count == 0 || !signature.slots().get(count - 1).optional();
            plan.insert(
                    file,
                    tokens.end(type.body().from()),
                    Text.of(
                            "\n",
                            outer + step,
                            constructor.reindented("", outer + step),
                            !lastOne || (!empty && tokens.startsLine(type.body().from() + 1))
                                    ? "\n"
                                    : tokens.startsLine(type.body().last()) ? "" : "\n" + outer));
            plan.rebinds(signature.function());
            return;
        }
        ExecutableElement function = (ExecutableElement) Objects.requireNonNull(code.element(header.path()));
        if (!(code.member(function) instanceof Member.Function member)) {
            plan.manual(
                    header.path(),
                    Site.Kind.DECLARATION,
                    Problem.error(RefactorCode.NOT_A_FUNCTION, function.getSimpleName()));
            return;
        }
        boolean needsDefault = Nodes.owner(function).getKind().isInterface()
                && !Shape.isStatic(function)
                && !member.modifiers().has("private");
        String modifiers = member.modifiers().words().stream()
                .filter(word -> word.matches("public|protected|private|static|final"))
                .map(word -> word + " ")
                .collect(Collectors.joining());
        boolean isVoid = signature.result() != null
                ? signature.result().type().equals("void")
                : function.getReturnType().getKind() == TypeKind.VOID;
        Text overload = Text.of(
                DocTags.comment(code, header.path()) == null
                        ? ""
                        : "/** The same, with {@code " + omitted.name() + "} at its default. */\n",
                modifiers,
                needsDefault ? "default " : "",
                part(file, member.typeParameters(), "", " "),
                part(file, member.result(), "", " "),
                Text.copy(file, name),
                parameters,
                part(file, member.thrown(), " ", ""),
                " {\n",
                step,
                isVoid ? "" : "return ",
                new Text.Reference(member.isConstructor() ? "this" : name.of(file.text()), function),
                "(",
                Text.join(", ", arguments),
                ");\n}");
        Layout.addAfter(plan, header.path(), overload);
    }

    private static Text part(SourceFile file, Range range, String before, String after) {
        return range.isEmpty()
                ? Text.of()
                : Text.of(before, Text.copy(file, file.tokens().span(range)), after);
    }
}
