package deltalang.refactor.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Subjects;
import deltalang.refactor.Text;
import deltalang.syntax.Claim;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * {@code extracted total from report, lines 3-4}: the lines become a function and a call.
 *
 * <pre>
 * int sum = 0;                               int sum = total(prices);
 * for (int price : prices) sum += price;
 * </pre>
 */
final class Extract {
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Blocks blocks;
    private final String name;
    private final Selection selection;
    private final TreePath at;
    private final Flow flow;
    private final List<Exits.Exit> exits;
    private final Crossing crossing;
    private final Carrier carrier;
    private final Neighbour home;
    private final Map<Element, String> standIns = new HashMap<>();
    private final Cells cells;

    private Extract(Plan plan, String name, Selection selection) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
        this.blocks = Blocks.of(plan);
        this.name = name;
        this.selection = selection;
        this.at = selection.first();
        this.flow = Flow.around(facts, selection.statements());
        this.exits = Exits.of(facts, selection, flow.completes());
        this.crossing = new Crossing(facts, selection, flow, exits);
        this.cells = new Cells(plan, at, crossing, flow);
        this.carrier = new Carrier(plan, at, name, exits, crossing.outputs);
        this.home = Neighbour.of(code, at);
    }

    static void plan(Plan plan, Claim.Extracted claim) {
        Resolved code = plan.code();
        TreePath from = code.declaration(Subjects.resolve(code, claim.from()));
        if (from == null
                || !(claim.subject() instanceof UnitName.Dotted subject)
                || !SourceVersion.isName(subject.simpleName())) {
            throw Problem.error(RefactorCode.NOT_A_FUNCTION, from == null ? claim.from() : claim.subject())
                    .refusal();
        }
        Selection selection = Selection.of(code, from, claim);
        for (TreePath statement : selection.statements()) {
            if (statement.getLeaf() instanceof ExpressionStatementTree call
                    && Shape.isConstructorCall(call.getExpression())) {
                throw Problem.error(BodyCode.EXTRACTS_CONSTRUCTOR_CALL)
                        .at(code.place(statement))
                        .refusal();
            }
        }
        new Extract(plan, subject.simpleName(), selection).rewrite();
    }

    private void rewrite() {
        Set<Tree> carried = exits.stream()
                .flatMap(exit -> exit.jumps().stream())
                .map(TreePath::getLeaf)
                .collect(Collectors.toSet());
        List<TypeMirror> thrown = Thrown.by(
                facts,
                selection.statements().stream()
                        .flatMap(statement -> carried.contains(statement.getLeaf())
                                ? Shape.children(statement).stream()
                                : Stream.of(statement))
                        .toList(),
                tree -> tree instanceof ThrowTree && carried.contains(tree));
        List<TypeMirror> types = new ArrayList<>(thrown);
        Stream.of(crossing.inputs, crossing.outputs, crossing.redeclaredInside, crossing.redeclaredOutside)
                .flatMap(List::stream)
                .forEach(variable -> {
                    types.add(variable.asType());
                    if (!Crossing.isField(variable)) {
                        plan.rebinds(variable);
                    }
                });
        exits.stream().map(Exits.Exit::value).filter(Objects::nonNull).forEach(types::add);
        List<Element> typeParameters = home.typeParameters(types, selection.nodes());
        typeParameters.forEach(plan::rebinds);
        requireFreeName();

        List<Text> members = new ArrayList<>();
        members.add(Text.of(header(typeParameters, thrown), " ", blocks.braced(body(), at)));
        members.addAll(carrier.declarations(home.typeAccess(), home.takesStaticClass()));
        members.addAll(LocalTypes.promote(
                plan, selection, types, home.typeAccess(), home.isStatic() && home.takesStaticClass()));
        List<Text> call = callSite(call(typeParameters));
        boolean single = call.size() == 1
                && exits.size() < 2
                && crossing.outputs.stream().allMatch(output -> crossing.declarationInside(output) == null);
        blocks.replace(at, selection.span(), call, single);
        home.add(plan, Text.join("\n\n", members));
        plan.site(code.file(at), selection.span(), Site.Kind.CALL, "becomes a call of " + name);
    }

    private void requireFreeName() {
        List<TypeMirror> wanted = crossing.inputs.stream()
                .map(input -> facts.types().erasure(input.asType()))
                .toList();
        for (ExecutableElement other : ElementFilter.methodsIn(facts.elements().getAllMembers(home.owner()))) {
            List<? extends VariableElement> parameters = other.getParameters();
            if (other.getSimpleName().contentEquals(name)
                    && parameters.size() == wanted.size()
                    && IntStream.range(0, wanted.size())
                            .allMatch(i -> facts.isSame(
                                    facts.types().erasure(parameters.get(i).asType()), wanted.get(i)))) {
                throw Problem.error(BodyCode.FUNCTION_EXISTS, Members.describe(code, other))
                        .at(code.place(Objects.requireNonNullElse(code.declaration(other), at)))
                        .refusal();
            }
        }
    }

    private String header(List<Element> typeParameters, List<TypeMirror> thrown) {
        String parameters = crossing.inputs.stream()
                .map(input -> (isWrittenFinal(input) ? "final " : "") + cells.parameterType(input) + " "
                        + input.getSimpleName())
                .collect(Collectors.joining(", ", "(", ")"));
        return home.header(plan, typeParameters, carrier.type() + " " + name + parameters, thrown);
    }

    private boolean isWrittenFinal(Element variable) {
        TreePath declaration = facts.declaration(variable, at);
        return declaration != null && code.text(declaration).startsWith("final ");
    }

    private List<Text> body() {
        List<Text> body = new ArrayList<>();
        for (Element variable : crossing.redeclaredInside) {
            if (Crossing.isField(variable)) {
                String local = plan.freshName(
                        "new" + Operands.capitalised(variable.getSimpleName().toString()), at);
                standIns.put(variable, local);
                crossing.usesInside(variable).forEach(use -> plan.replace(use, local));
            }
        }
        boolean returned = returnsLastValue();
        for (Element variable : crossing.redeclaredInside) {
            boolean onlyReturned = returned
                    && crossing.outputs.contains(variable)
                    && crossing.usesInside(variable).size() == 1;
            if (!onlyReturned && !declareAtFirstUse(variable)) {
                body.add(redeclaration(variable));
            }
        }
        exits.forEach(exit -> exit.jumps().forEach(jump -> carry(exit, jump)));
        SourceFile file = code.file(at);
        Span span = selection.span();
        if (endsInIdleJump()) {
            int end = Layout.removal(file.text(), code.span(selection.last())).start();
            span = new Span(
                    span.start(),
                    span.start()
                            + file.text()
                                    .substring(span.start(), Math.max(span.start(), end))
                                    .stripTrailing()
                                    .length());
        }
        body.add(plan.take(file, span, "").reindented(Layout.indentAt(file, span.start()), ""));
        if (flow.completes() && carrier.size() > 0 && !returned) {
            body.add(Text.of("return ", String.join("", carrier.around(exits.getLast(), values(null))), ";"));
        }
        return body;
    }

    /** A last {@code break} or {@code return} of a function with no result would only say "return". */
    private boolean endsInIdleJump() {
        Span last = code.span(selection.last());
        return carrier.size() == 0
                && selection.statements().size() > 1
                && last.end() == selection.span().end()
                && exits.stream()
                        .flatMap(exit -> exit.jumps().stream())
                        .anyMatch(jump -> jump.getLeaf() == selection.last().getLeaf());
    }

    /** Turns a last statement that only computes the one result into the {@code return}. */
    private boolean returnsLastValue() {
        TreePath last = selection.last();
        if (carrier.size() != 1
                || crossing.outputs.size() != 1
                || !exits.getLast().goesOn()) {
            return false;
        }
        Element output = crossing.outputs.getFirst();
        Tree value = switch (last.getLeaf()) {
            case VariableTree variable
            when output.equals(facts.element(last))
                    && crossing.usesInside(output).isEmpty()
                    && !code.file(last)
                            .tokens()
                            .is(
                                    code.file(last)
                                                    .tokens()
                                                    .indexAt(Objects.requireNonNull(code.nameSpan(last))
                                                            .start())
                                            - 1,
                                    ",") -> variable.getInitializer();
            case ExpressionStatementTree statement
            when statement.getExpression() instanceof AssignmentTree assignment
                    && crossing.declarationInside(output) == null
                    && output.equals(facts.element(Shape.child(last, assignment.getVariable()))) ->
                assignment.getExpression();
            default -> null;
        };
        if (value == null || (value instanceof NewArrayTree array && array.getType() == null)) {
            return false;
        }
        plan.replace(
                code.file(last),
                new Span(code.span(last).start(), code.span(last, value).start()),
                "return ");
        return true;
    }

    /** Where the first mention is a plain assignment among the statements themselves, that becomes the declaration. */
    private boolean declareAtFirstUse(Element variable) {
        TreePath use = crossing.usesInside(variable).getFirst();
        TreePath statement = use.getParentPath().getParentPath();
        if (!(Shape.parent(use) instanceof AssignmentTree assignment && assignment.getVariable() == use.getLeaf())
                || selection.statements().stream()
                        .noneMatch(each -> each.getLeaf() == statement.getLeaf()
                                && each.getLeaf() instanceof ExpressionStatementTree)) {
            return false;
        }
        plan.wrap(use, plan.type(variable.asType(), at) + " ", "");
        return true;
    }

    private Text redeclaration(Element variable) {
        Object constant = ((VariableElement) variable).getConstantValue();
        String declared = plan.type(variable.asType(), at) + " " + localName(variable);
        return Text.of(
                constant == null
                        ? declared
                        : "final " + declared + " = " + facts.elements().getConstantExpression(constant),
                ";");
    }

    private String localName(Element variable) {
        return standIns.getOrDefault(variable, variable.getSimpleName().toString());
    }

    private List<String> values(@Nullable Tree jump) {
        return crossing.outputs.stream()
                .map(output -> crossing.inputs.contains(output) || crossing.isLive(output, jump)
                        ? localName(output)
                        : Carrier.nothing(output.asType()))
                .toList();
    }

    private void carry(Exits.Exit exit, TreePath jump) {
        List<String> around = carrier.around(exit, values(jump.getLeaf()));
        if (exit.value() == null) {
            plan.replace(jump, (carrier.size() == 0 ? "return" : "return " + String.join("", around)) + ";");
        } else {
            Tokens tokens = code.file(jump).tokens();
            plan.replace(
                    code.file(jump), tokens.span(tokens.indexAt(code.span(jump).start())), "return");
            TreePath value = Shape.children(jump).getFirst();
            TypeKind wanted = Facts.unboxed(exit.value());
            // A constant narrows where it is returned, but not where it is passed.
            if (carrier.size() > 1
                    && wanted != Facts.unboxed(facts.type(value))
                    && facts.isConstant(value)
                    && List.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR).contains(wanted)) {
                plan.replace(
                        value,
                        new Phrase(code.copy(value), Precedence.of(value.getLeaf()))
                                .as(plan, facts.types().getPrimitiveType(wanted), value, at)
                                .text());
            }
            plan.wrap(value, around.getFirst(), around.getLast());
        }
    }

    private Text call(List<Element> typeParameters) {
        return Text.of(
                home.typeArguments(typeParameters, crossing.inputs),
                name,
                crossing.inputs.stream().map(cells::argument).collect(Collectors.joining(", ", "(", ")")));
    }

    private List<Text> callSite(Text call) {
        List<Text> statements = new ArrayList<>();
        Text result = call;
        if (!crossing.cells.isEmpty()) {
            result = Text.of(carrier.size() == 0 ? "" : plan.freshName("result", at));
            statements.addAll(cells.around(call, carrier.size() == 0 ? "" : carrier.type(), result));
        } else if (carrier.size() == 0) {
            statements.add(Text.of(call, ";"));
        } else if (carrier.size() > 1 || exits.size() > 2) {
            result = Text.of(plan.freshName(carrier.size() > 1 ? "result" : "exit", at));
            statements.add(Text.of(carrier.type(), " ", result, " = ", call, ";"));
        }
        List<Element> early = crossing.outputs.stream()
                .filter(output -> exits.stream()
                        .filter(exit -> !exit.goesOn())
                        .flatMap(exit -> exit.jumps().stream())
                        .anyMatch(jump -> crossing.isLive(output, jump.getLeaf())))
                .toList();
        for (Element output : early) {
            statements.add(receive(output, result));
        }
        for (Exits.Exit exit : exits) {
            Text jump = exit.statement(carrier.value(result));
            if (!exit.equals(exits.getLast())) {
                statements.add(Text.of("if (", carrier.test(exit, result), ") ", blocks.braced(List.of(jump), at)));
            } else if (!exit.goesOn()) {
                statements.add(jump);
            }
        }
        for (Element output : crossing.outputs) {
            if (!early.contains(output)) {
                statements.add(receive(output, result));
            }
        }
        if (exits.isEmpty()
                && !(Jumps.isLastIn(selection.last(), Shape.function(at).getLeaf())
                        && Conversions.result(facts, Shape.function(at)).getKind() == TypeKind.VOID)) {
            statements.add(Text.of("throw new AssertionError(\"", name, " does not return\");"));
        }
        statements.addAll(
                0, crossing.redeclaredOutside.stream().map(this::redeclaration).toList());
        return statements;
    }

    private Text receive(Element output, Text result) {
        TreePath declaration = crossing.declarationInside(output);
        Object target =
                Crossing.isField(output) ? code.text(crossing.usesInside(output).getFirst()) : output.getSimpleName();
        if (declaration != null) {
            String modifiers = code.isWritten(declaration)
                    ? code.text(Shape.child(declaration, ((VariableTree) declaration.getLeaf()).getModifiers()))
                    : "";
            target = (modifiers.isEmpty() ? "" : modifiers + " ") + plan.type(output.asType(), at) + " " + target;
        }
        return Text.of(target, " = ", carrier.variable(output, result), ";");
    }
}
