package deltalang.refactor.body;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** A callee's text as it reads at one use: with that use's arguments, receiver and types, and with free names. */
final class Substitution {
    final List<Text.Replacement> replacements = new ArrayList<>();

    /** What runs before the callee's own code and after the arguments' variables. */
    final List<Text> preamble = new ArrayList<>();

    private final Inlining inlining;
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Callee callee;
    private final Use use;
    private final TreePath at;
    private final List<Passing.Argument> arguments = new ArrayList<>();
    private final Map<Element, TypeMirror> types = new HashMap<>();
    private final Map<Tree, Phrase> phrases = new HashMap<>();
    private Phrase self = Phrase.name("this");
    private Effects inPlace = Effects.NONE;

    Substitution(Inlining inlining, Use use) {
        this.inlining = inlining;
        this.plan = inlining.plan;
        this.code = plan.code();
        this.callee = inlining.callee;
        this.facts = callee.facts;
        this.use = use;
        this.at = use.path();
        if (isRestepped()) {
            replacements.addAll(Blocks.of(plan).restep(callee.declaration, code.file(at)));
        }
        replacements.addAll(OwnNames.freed(plan, callee, at));
        collect();
        TreePath receiver = callee.hasReceiver() ? use.receiver() : null;
        Passing passing = new Passing(
                callee,
                arguments,
                receiver != null && !facts.isNeverNull(receiver) && !inlining.leavesNullToReplacement());
        passing.decide(this::fits);
        if (receiver == null && use.receiver() != null) {
            Hoisting.of(plan).discard(use.receiver());
        }
        boolean checked = receiver != null
                && passing.needsNullCheck()
                && callee.selfUses.isEmpty()
                && !callee.isSynchronized()
                && arguments.stream().skip(1).allMatch(argument -> argument.effects.canBeDropped());
        if (checked && receiver != null) {
            Text check = Text.of(
                    plan.type(facts.type("java.util.Objects"), at),
                    ".requireNonNull(",
                    inlining.phrase(receiver).text(),
                    ");");
            Hoisting.of(plan)
                    .before(receiver, List.of(check), inlining.effects(receiver).and(Effects.THROWS), Effects.NONE);
        }
        arguments.stream().skip(checked ? 1 : 0).forEach(this::pass);
        if (receiver == null && callee.hasReceiver()) {
            useImplicitReceiver();
        } else if (!callee.tiedUses.isEmpty()) {
            outOfReach(callee.tiedUses.getFirst());
        }
        if (passing.needsNullCheck() && !checked) {
            preamble.add(
                    Text.of(plan.type(facts.type("java.util.Objects"), at), ".requireNonNull(", self.text(), ");"));
        }
        replaceTypeVariables();
        qualifyNames();
    }

    Text copy(Span span) {
        return Text.copy(code.file(callee.declaration), span, List.copyOf(replacements));
    }

    /** One of the callee's expressions, as if at the left margin. */
    Phrase phrase(TreePath expression) {
        Phrase whole = phrases.get(expression.getLeaf());
        return new Phrase(
                copy(code.span(expression))
                        .reindented(margin(code.span(expression).start()), ""),
                whole == null ? Precedence.of(expression.getLeaf()) : whole.precedence());
    }

    /** The indentation of one of the callee's lines, as it is in its copies. */
    String margin(int offset) {
        SourceFile file = code.file(callee.declaration);
        String indent = Layout.indentAt(file, offset);
        String outer = Blocks.of(plan).indent(callee.declaration);
        return isRestepped() && indent.startsWith(outer)
                ? outer
                        + indent.substring(outer.length())
                                .replace(
                                        Blocks.of(plan).step(callee.declaration),
                                        Blocks.of(plan).step(at))
                : indent;
    }

    /** The rewriting of early returns follows the callee's own layout. */
    private boolean isRestepped() {
        return callee.last != null || callee.returns.isEmpty();
    }

    /** What a synchronized callee locks. */
    Text lock() {
        return callee.hasReceiver()
                ? self.text()
                : Text.of(plan.type(facts.types().erasure(callee.owner.asType()), at), ".class");
    }

    /** What the arguments that stayed in place do. */
    Effects inPlace() {
        return inPlace;
    }

    /** The argument that the expression has become, if it is nothing but a parameter. */
    Passing.@Nullable Argument argumentAt(TreePath expression) {
        return arguments.stream()
                .filter(argument ->
                        argument.way == Passing.Way.IN_PLACE && !argument.spread && argument.uses != callee.selfUses)
                .filter(argument -> argument.uses.stream().anyMatch(each -> each.getLeaf() == expression.getLeaf()))
                .findFirst()
                .orElse(null);
    }

    private void collect() {
        if (callee.hasReceiver() && use.receiver() instanceof TreePath receiver) {
            TypeMirror seen = asOwner(facts.type(receiver));
            TypeVariables.match(callee.owner.asType(), seen, types);
            String name = Operands.lowered(callee.owner.getSimpleName().toString());
            arguments.add(new Passing.Argument(
                    name, seen, callee.selfUses, List.of(receiver), false, inlining.effects(receiver)));
        } else if (callee.hasReceiver()
                && Members.implicitReceiver(code, at, inlining.subject) instanceof TypeElement object) {
            TypeVariables.match(callee.owner.asType(), asOwner(object.asType()), types);
        }
        if (!(at.getLeaf() instanceof MethodInvocationTree || at.getLeaf() instanceof NewClassTree)) {
            return;
        }
        List<? extends TypeMirror> filled = Conversions.signature(facts, at).getParameterTypes();
        TypeVariables.match(callee.result(), facts.type(at), types);
        for (int i = 0; i < callee.parameters.size(); i++) {
            VariableElement parameter = callee.parameters.get(i);
            boolean spread = i == callee.parameters.size() - 1 && Conversions.isSpread(facts, at);
            List<TreePath> given =
                    use.arguments().subList(i, spread ? use.arguments().size() : i + 1);
            Effects effects =
                    given.stream().map(inlining::effects).reduce(spread ? Effects.CREATES : Effects.NONE, Effects::and);
            TypeVariables.match(parameter.asType(), filled.get(i), types);
            arguments.add(new Passing.Argument(
                    parameter.getSimpleName().toString(),
                    filled.get(i),
                    callee.uses(parameter),
                    given,
                    spread,
                    effects));
        }
        if (at.getLeaf() instanceof MethodInvocationTree call
                && callee.element instanceof ExecutableElement function
                && call.getTypeArguments().size()
                        == function.getTypeParameters().size()) {
            for (int i = 0; i < call.getTypeArguments().size(); i++) {
                types.put(
                        function.getTypeParameters().get(i),
                        facts.type(Shape.child(at, call.getTypeArguments().get(i))));
            }
        }
    }

    private TypeMirror asOwner(TypeMirror type) {
        TypeMirror erased = facts.types().erasure(callee.owner.asType());
        if (type.getKind() == TypeKind.DECLARED
                && callee.owner.equals(facts.types().asElement(type))) {
            return type;
        }
        return facts.types().directSupertypes(type).stream()
                .filter(above -> facts.types().isSubtype(facts.types().erasure(above), erased))
                .findFirst()
                .map(this::asOwner)
                .orElse(erased);
    }

    private boolean fits(Passing.Argument argument) {
        if (argument.spread) {
            return true;
        }
        TreePath given = argument.given.getFirst();
        if (!facts.isConstant(given)
                && argument.uses.stream().anyMatch(each -> callee.closureAround(each) != null)
                && inlining.risks()) {
            return false;
        }
        boolean exact = facts.isSame(facts.type(given), argument.type);
        if (argument.uses == callee.selfUses) {
            return exact || (!inlining.risks() && argument.uses.stream().noneMatch(this::isPrivateMember));
        }
        if (facts.isConstant(given)
                && argument.uses.stream()
                        .map(Shape::wrapped)
                        .anyMatch(each -> Shape.parent(each) instanceof BinaryTree
                                && Facts.isString(facts.type(each.getParentPath())))
                && (Constancy.comparesStrings(facts, at) || Constancy.comparesStrings(facts, callee.declaration))) {
            return false;
        }
        boolean decidesLoop = facts.isConstant(given)
                && argument.uses.stream().anyMatch(each -> Shape.loopBody(Shape.parent(Operands.root(each))) != null);
        if ((!exact
                        || decidesLoop
                        || Conversions.isFunction(given)
                        || !TypeVariables.in(facts.type(argument.uses.getFirst()))
                                .isEmpty())
                && inlining.risks()) {
            return false;
        }
        List<Conversions.Fit> fits =
                argument.uses.stream().map(each -> fit(each, argument)).toList();
        long casts = fits.stream().filter(Conversions.Fit.CAST::equals).count();
        return !fits.contains(Conversions.Fit.VARIABLE)
                && (casts == 0
                        || (!Conversions.isFunction(given) && (casts == 1 || given.getLeaf() instanceof LiteralTree)));
    }

    private boolean isPrivateMember(TreePath selfUse) {
        Element member = facts.element(Shape.isSelf(selfUse.getLeaf()) ? selfUse.getParentPath() : selfUse);
        return member != null && member.getModifiers().contains(Modifier.PRIVATE);
    }

    /** What the whole result needs is decided at the use. */
    private Conversions.Fit fit(TreePath place, Passing.Argument argument) {
        TreePath given = argument.given.getFirst();
        if (callee.last != null && Nodes.withoutParentheses(callee.last).getLeaf() == place.getLeaf()) {
            return Conversions.isFunction(given) || Conversions.dependsOnTarget(facts, given)
                    ? Conversions.Fit.VARIABLE
                    : facts.isSame(facts.type(given), argument.type) || facts.isSame(facts.type(place), callee.result())
                            ? Conversions.Fit.AS_IT_IS
                            : Conversions.Fit.CAST;
        }
        return Conversions.fit(facts, place, given, argument.type);
    }

    private void pass(Passing.Argument argument) {
        Hoisting hoisting = Hoisting.of(plan);
        if (argument.way == Passing.Way.UNUSED) {
            argument.given.forEach(hoisting::discard);
            return;
        }
        Phrase value = argument.spread ? array(argument) : inlining.phrase(argument.given.getFirst());
        if (argument.way == Passing.Way.VARIABLE) {
            String name = plan.freshName(argument.name, at);
            if (argument.spread) {
                preamble.add(Text.of(plan.type(argument.type, at), " ", name, " = ", value.text(), ";"));
            } else {
                hoisting.declare(argument.given.getFirst(), argument.type, name);
            }
            value = Phrase.name(name);
        }
        if (argument.way == Passing.Way.IN_PLACE || argument.spread) {
            inPlace = inPlace.and(argument.effects);
        }
        if (argument.uses == callee.selfUses) {
            self = value;
            argument.uses.forEach(this::replaceSelf);
            return;
        }
        for (TreePath place : argument.uses) {
            Phrase here = value;
            if (argument.way == Passing.Way.IN_PLACE
                    && !argument.spread
                    && fit(place, argument) == Conversions.Fit.CAST) {
                TreePath given = argument.given.getFirst();
                here = value.as(
                        plan,
                        facts.isSame(facts.type(given), argument.type)
                                ? facts.types().erasure(facts.type(place))
                                : argument.type,
                        given,
                        at);
            }
            put(place, here);
        }
    }

    private Phrase array(Passing.Argument argument) {
        List<Text> elements = argument.given.stream()
                .map(each -> inlining.phrase(each).text())
                .toList();
        String type = plan.type(facts.types().erasure(argument.type), at);
        return new Phrase(Text.of("new ", type, " {", Text.join(", ", elements), "}"), Precedence.NEW_ARRAY);
    }

    private void replaceSelf(TreePath place) {
        if (Shape.isSelf(place.getLeaf())) {
            put(place, self);
        } else {
            qualify(place, self.atLeast(Precedence.PRIMARY));
        }
    }

    /** The call was on {@code this}, or on an enclosing object. */
    private void useImplicitReceiver() {
        List<TypeElement> around = Members.classesAround(code, at);
        boolean qualified = at.getLeaf() instanceof MemberSelectTree
                || (at.getLeaf() instanceof MethodInvocationTree call
                        && call.getMethodSelect() instanceof MemberSelectTree);
        TypeElement object = qualified
                ? around.getFirst()
                : Objects.requireNonNullElse(Members.implicitReceiver(code, at, inlining.subject), around.getFirst());
        boolean innermost = object.equals(around.getFirst());
        Text outer = Text.of(object.getSimpleName(), ".this");
        self = Phrase.name(innermost ? "this" : outer);
        for (TreePath place : callee.selfUses) {
            Element member = facts.declared(place);
            boolean explicit = Shape.isSelf(place.getLeaf());
            Text written = innermost && !callee.isInInnerClass(place) ? Text.of("this") : outer;
            if (!object.equals(callee.owner) && isPrivateMember(place)) {
                written = Text.of("((", plan.type(asOwner(object.asType()), at), ") ", written, ")");
            } else if (explicit
                    ? innermost && (object.equals(callee.owner) || place.getLeaf() instanceof IdentifierTree)
                    : around.subList(0, around.indexOf(object)).stream()
                            .noneMatch(between -> Members.has(between, member))) {
                continue;
            }
            if (explicit) {
                put(place, Phrase.name(written));
            } else {
                qualify(place, written);
            }
        }
        for (TreePath place : callee.tiedUses) {
            if (!object.equals(callee.owner)) {
                outOfReach(place);
            } else if (!innermost && place.getLeaf() instanceof IdentifierTree && Shape.isSelf(place.getLeaf())) {
                put(place, Phrase.name(object.getSimpleName() + ".super"));
            }
        }
    }

    private void outOfReach(TreePath place) {
        plan.manual(at, Site.Kind.CALL, Problem.error(BodyCode.SUPER_OUT_OF_REACH, code.text(place)));
    }

    private void qualify(TreePath place, Text object) {
        Tokens tokens = code.file(place).tokens();
        Span first = tokens.span(tokens.indexAt(code.span(place).start()));
        replacements.add(new Text.Replacement(first, Text.of(object, ".", Text.copy(code.file(place), first))));
    }

    private void put(TreePath place, Phrase phrase) {
        Phrase fitted = phrase.in(code, place);
        phrases.put(place.getLeaf(), fitted);
        replacements.add(new Text.Replacement(
                code.span(place), fitted.text().reindented("", Blocks.of(plan).indent(place))));
    }

    private void qualifyNames() {
        SourceFile file = code.file(at);
        Qualifiers qualifiers = new Qualifiers(
                code, code.file(callee.declaration), plan.imports(file), at, file.path(), code.packageOf(file));
        Set<Element> own = callee.nodes.stream()
                .filter(node -> node.getLeaf() instanceof ClassTree)
                .map(facts::element)
                .collect(Collectors.toSet());
        for (TreePath node : callee.nodes) {
            if (node.getLeaf() instanceof IdentifierTree
                    && code.isWritten(node)
                    && facts.element(node) instanceof Element used
                    && !own.contains(used.getEnclosingElement())) {
                boolean inner = Shape.parent(node) instanceof NewClassTree creation
                        && creation.getEnclosingExpression() != null;
                String qualifier =
                        used instanceof TypeElement type ? inner ? "" : qualifiers.of(type) : qualifiers.of(node, used);
                if (qualifier.isEmpty() && isDeclaredLater(node, used)) {
                    qualifier = Shape.isStatic(used) ? Nodes.owner(used).getSimpleName() + "." : "this.";
                }
                if (!qualifier.isEmpty()
                        && callee.selfUses.stream()
                                .noneMatch(each -> each.getLeaf() instanceof NewClassTree creation
                                        && Shape.isWithin(node, creation.getIdentifier())
                                        && use.receiver() != null)) {
                    qualify(node, Text.of(qualifier.substring(0, qualifier.length() - 1)));
                }
            }
        }
    }

    /** An initialiser may read a field that is declared below it, but not by its simple name. */
    private boolean isDeclaredLater(TreePath name, Element used) {
        TreePath member = Shape.member(at);
        return used.getKind() == ElementKind.FIELD
                && !(member.getLeaf() instanceof MethodTree)
                && (Shape.isStatic(used) || use.receiver() == null)
                && !Shape.isSelf(name.getLeaf())
                && code.declaration(used) instanceof TreePath field
                && Shape.parent(field) == Shape.parent(member)
                && !code.isHolder(Nodes.owner(used))
                && code.span(field).end() >= code.span(member).end();
    }

    private void replaceTypeVariables() {
        for (TreePath node : callee.nodes) {
            if (node.getLeaf() instanceof IdentifierTree
                    && code.isWritten(node)
                    && facts.element(node) instanceof TypeParameterElement variable
                    && (variable.getGenericElement().equals(callee.element)
                            || variable.getGenericElement().equals(callee.owner))) {
                TypeMirror type = types.getOrDefault(variable, facts.types().erasure(variable.asType()));
                if (!facts.isSame(type, variable.asType())) {
                    put(node, Phrase.name(plan.type(type, at)));
                }
            }
        }
    }
}
