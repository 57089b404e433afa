package deltalang.refactor.signature;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.ListEdit;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Effects;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Hoisting;
import deltalang.refactor.body.Receivers;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Rewrites the arguments of calls, so that each old one is still evaluated once, and in its turn. */
final class Calls {
    private final Signature signature;
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Retyping retyping;
    private final ParameterLists lists;
    private final Map<Tree, Text> receivers = new HashMap<>();

    Calls(Signature signature, Retyping retyping, ParameterLists lists) {
        this.signature = signature;
        this.plan = signature.plan();
        this.code = plan.code();
        this.facts = new Facts(code);
        this.retyping = retyping;
        this.lists = lists;
    }

    void rewrite(TreePath call) {
        List<TreePath> arguments = Nodes.arguments(call);
        Span brackets = brackets(call);
        if (signature.box() != null) {
            if (brackets == null) {
                addArguments(call, boxed(call, Text.of()));
            } else {
                plan.replace(
                        code.file(call),
                        brackets,
                        Text.of(
                                "(",
                                boxed(
                                        call,
                                        Text.copy(code.file(call), new Span(brackets.start() + 1, brackets.end() - 1))),
                                ")"));
            }
            plan.site(call, Site.Kind.CALL, "arguments boxed");
            return;
        }
        boolean spread = signature.function().isVarArgs() && Conversions.isSpread(facts, call);
        Arguments trial = arguments(call, spread, Set.of());
        boolean mayOmit = !isSuperCall(call);
        List<ListEdit.Item> tried = trial.items(mayOmit);
        for (int i = 0; i < arguments.size(); i++) {
            Slot slot = signature.slotOf(i);
            if (slot != null
                    && slot.type() != null
                    && slot.via() == null
                    && !(spread && i >= signature.oldCount() - 1)) {
                retyping.into(
                        arguments.get(i),
                        parameterType(call, i, false),
                        signature.snippets().type(slot.type()),
                        Site.Kind.CALL);
            }
        }
        if (trial.isUnchanged(tried)) {
            return;
        }
        Set<Integer> temporaries = hoist(call, trial.log(), spread);
        List<ListEdit.Item> items = arguments(call, spread, temporaries).items(mayOmit);
        if (brackets == null) {
            addArguments(
                    call,
                    Text.join(", ", items.stream().map(ListEdit.Item::text).toList()));
        } else {
            ListEdit.replace(
                    plan,
                    code.file(call),
                    brackets,
                    arguments.stream().map(code::span).toList(),
                    items);
        }
        plan.site(
                call,
                Site.Kind.CALL,
                temporaries.isEmpty()
                        ? "new arguments"
                        : "new arguments, with a variable that keeps the order of effects");
    }

    /** {@code new Request(arguments)}. */
    Text boxed(TreePath at, Text arguments) {
        TypeElement box = Objects.requireNonNull(signature.box());
        return Text.of(
                "new ",
                plan.imports(code.file(at)).name(box, at),
                box.getTypeParameters().isEmpty() ? "(" : "<>(",
                arguments,
                ")");
    }

    private Arguments arguments(TreePath call, boolean spread, Set<Integer> temporaries) {
        List<Arguments.Given> given = new ArrayList<>();
        for (TreePath argument : Nodes.arguments(call)) {
            boolean temporary = temporaries.contains(given.size());
            given.add(new Arguments.Given(
                    code.copy(argument),
                    temporary ? null : argument,
                    temporary || Nodes.isPrimary(argument.getLeaf())));
        }
        TreePath function = Shape.function(call);
        return new Arguments(
                signature,
                call,
                given,
                spread,
                isSuperCall(call) ? lists.namesIn(function.getLeaf()) : null,
                () -> receiver(call));
    }

    /** Returns the arguments that were made variables. */
    private Set<Integer> hoist(TreePath call, List<Arguments.Evaluation> log, boolean spread) {
        List<TreePath> arguments = Nodes.arguments(call);
        List<Effects> effects =
                arguments.stream().map(argument -> Effects.of(facts, argument)).toList();
        Set<Integer> early = new TreeSet<>();
        for (int late = 0; late < log.size(); late++) {
            int index = log.get(late).index();
            if (index < 0) {
                continue;
            }
            Effects own = effects.get(index);
            boolean needed = log.get(late).maybe() && !own.canBeDropped();
            for (Arguments.Evaluation before : log.subList(0, late)) {
                needed |= before.index() == index
                        ? !own.canBeRepeated() || !isShort(arguments.get(index))
                        : before.index() < 0
                                ? !own.commutesWith(Effects.ANY)
                                : before.index() > index && !own.commutesWith(effects.get(before.index()));
            }
            if (needed) {
                early.add(index);
            }
        }
        Hoisting hoisting = Hoisting.of(plan);
        for (int i = 0; i < arguments.size(); i++) {
            int index = i;
            if (early.contains(i)) {
                Slot slot = signature.slotOf(i);
                TypeMirror type = slot != null && slot.type() != null && slot.via() == null && !spread
                        ? signature.snippets().type(slot.type())
                        : parameterType(call, i, spread);
                var _ = hoisting.temporary(
                        arguments.get(i), type, signature.oldName(Math.min(i, signature.oldCount() - 1)));
            } else if (log.stream().noneMatch(evaluation -> evaluation.index() == index)) {
                hoisting.discard(arguments.get(i));
            }
        }
        return early;
    }

    private static boolean isShort(TreePath argument) {
        return Shape.all(argument).size() <= 3;
    }

    private TypeMirror parameterType(TreePath call, int index, boolean spread) {
        List<? extends TypeMirror> types = Conversions.signature(facts, call).getParameterTypes();
        if (call.getLeaf() instanceof NewClassTree creation
                && creation.getEnclosingExpression() != null
                && creation.getClassBody() != null) {
            types = signature.function().getParameters().stream()
                    .map(Element::asType)
                    .toList();
        }
        return spread && index >= types.size() - 1
                ? ((ArrayType) types.getLast()).getComponentType()
                : types.get(index);
    }

    /** What a default that is written into the call means by {@code this}. */
    private @Nullable Text receiver(TreePath call) {
        if (!(call.getLeaf() instanceof MethodInvocationTree invocation
                        && invocation.getMethodSelect() instanceof MemberSelectTree select)
                || Shape.isNamed(select.getExpression(), "super")) {
            return null;
        }
        TreePath object = new TreePath(new TreePath(call, select), select.getExpression());
        return receivers.computeIfAbsent(call.getLeaf(), _ -> {
            Effects effects = Effects.of(facts, object);
            boolean stable = effects.canBeRepeated()
                    && Nodes.arguments(call).stream()
                            .allMatch(argument -> Effects.of(facts, argument).commutesWith(effects));
            return stable
                    ? code.copy(object)
                    : Text.from(Hoisting.of(plan)
                            .temporary(object, code.type(object), Receivers.nameFor(code.type(object))));
        });
    }

    /** With an optional argument left out, such a call would come back to the override. */
    private static boolean isSuperCall(TreePath call) {
        return call.getLeaf() instanceof MethodInvocationTree invocation
                && invocation.getMethodSelect() instanceof MemberSelectTree select
                && !Shape.isSelf(select)
                && Shape.isNamed(select.getExpression(), "super");
    }

    /** Null where none are written: in an implicit {@code super()}, or an enum constant. */
    private @Nullable Span brackets(TreePath call) {
        Tokens tokens = code.file(call).tokens();
        int close;
        if (isConstant(call)) {
            int open = tokens.indexAt(
                    Objects.requireNonNull(code.nameSpan(call.getParentPath())).end());
            close = tokens.is(open, "(") ? tokens.partner(open) : -1;
        } else if (code.span(call).length() == 0) {
            return null;
        } else {
            int last = tokens.indexAt(code.span(call).end()) - 1;
            close = tokens.is(last, "}") ? tokens.partner(last) - 1 : last;
        }
        return tokens.is(close, ")") ? tokens.span(new Range(tokens.partner(close), close + 1)) : null;
    }

    private boolean isConstant(TreePath call) {
        return call.getParentPath().getLeaf() instanceof VariableTree
                && code.element(call.getParentPath()) instanceof Element variable
                && variable.getKind() == ElementKind.ENUM_CONSTANT;
    }

    private void addArguments(TreePath call, Text arguments) {
        SourceFile file = code.file(call);
        if (isConstant(call)) {
            plan.insert(
                    file,
                    Objects.requireNonNull(code.nameSpan(call.getParentPath())).end(),
                    Text.of("(", arguments, ")"));
            return;
        }
        Text statement = Text.of("super(", arguments, ");");
        TreePath constructor = Objects.requireNonNull(Nodes.enclosing(call, MethodTree.class));
        if (code.nameSpan(constructor) != null) {
            var _ = Header.ofFunction(code, constructor).prepend(plan, List.of(statement));
            return;
        }
        addConstructor(plan, constructor.getParentPath(), Text.of("{\n", Layout.step(file), statement, "\n}"));
    }

    /** Writes out the constructor that a class has had implicitly, after its fields. */
    static void addConstructor(Plan plan, TreePath type, Text body) {
        Resolved code = plan.code();
        TypeElement element = (TypeElement) Objects.requireNonNull(code.element(type));
        ExecutableElement implicit =
                ElementFilter.constructorsIn(element.getEnclosedElements()).getFirst();
        plan.rebinds(implicit);
        String access = implicit.getModifiers().stream()
                .filter(flag -> flag == Modifier.PUBLIC || flag == Modifier.PROTECTED)
                .map(flag -> flag + " ")
                .findFirst()
                .orElse("");
        Text text = Text.of(access, element.getSimpleName(), "() ", body);
        List<TreePath> fields = Nodes.children(type, ((ClassTree) type.getLeaf()).getMembers()).stream()
                .filter(member -> member.getLeaf() instanceof VariableTree)
                .toList();
        SourceFile file = code.file(type);
        if (!fields.isEmpty()
                && Layout.startsLine(file.text(), code.span(fields.getLast()).start())) {
            Layout.addAfter(plan, fields.getLast(), text);
            return;
        }
        Tokens tokens = file.tokens();
        int close = tokens.indexAt(code.span(type).end()) - 1;
        int open = tokens.partner(close);
        String outer = Layout.indentAt(
                file, Objects.requireNonNull(code.nameSpan(type)).start());
        String indent = outer + Layout.step(file);
        String after = open + 1 == close
                ? (tokens.startsLine(close) ? "" : "\n" + outer)
                : tokens.startsLine(open + 1) ? "\n" : "\n" + indent.substring(1);
        plan.insert(file, tokens.end(open), Text.of("\n", indent, text.reindented("", indent), after));
    }
}
