package deltalang.refactor.body;

import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.Families;
import deltalang.refactor.Layout;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Removal;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Subjects;
import deltalang.refactor.Text;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/**
 * {@code removed sum, replaced by add(x, y, 0)}, and the same with {@code deprecated}: each use becomes the expression.
 *
 * <p>Only javac can say what the expression means. So a first step writes it into a function of its own, beside the
 * subject and with its parameters, and a second inlines that function at the subject's uses.
 */
final class Replace {
    private static final String PROBE = "replacedBy";

    private final UnitName name;
    private final String replacement;
    private final boolean stays;
    private final Set<String> names;

    Replace(UnitName name, String replacement, boolean stays, Set<String> names) {
        this.name = name;
        this.replacement = replacement;
        this.stays = stays;
        this.names = names;
    }

    Engine.Step step() {
        return new Engine.Step(this::probe, names, false);
    }

    private void probe(Plan plan) {
        Resolved code = plan.code();
        Element subject = Subjects.resolve(code, name);
        TreePath declaration = code.declaration(subject);
        Member member = code.member(subject);
        if (subject.getKind() == ElementKind.ENUM_CONSTANT && !stays) {
            replaceConstant(plan, subject);
            return;
        }
        if (declaration == null || member == null) {
            throw Members.refusal(code, subject, BodyCode.USE_CANNOT_BE_REPLACED, name);
        }
        if (subject instanceof TypeElement type) {
            replaceType(plan, type, declaration);
            return;
        }
        if (!stays) {
            Inline.requireOnlyCalled(plan, subject);
        }
        List<TreePath> uses = Inline.uses(code, subject);
        if (subject instanceof ExecutableElement method && !uses.isEmpty()) {
            requireNoOverride(code, method);
        }
        if (Inline.prepare(plan, name, subject, uses, step())) {
            return;
        }
        SourceFile file = code.file(declaration);
        String probe = PROBE;
        for (int n = 2; file.mentions(probe); n++) {
            probe = PROBE + n;
        }
        boolean returns = !(subject instanceof ExecutableElement function)
                || function.getKind() == ElementKind.CONSTRUCTOR
                || function.getReturnType().getKind() != TypeKind.VOID;
        Set<String> parameters = subject instanceof ExecutableElement function
                ? function.getParameters().stream()
                        .map(each -> each.getSimpleName().toString())
                        .collect(Collectors.toSet())
                : Set.of();
        Text expression = new Snippets(plan, declaration)
                .at(replacement, declaration, (word, _) -> parameters.contains(word) ? word : null);
        plan.insert(
                file,
                file.tokens().end(member.range().last()),
                Text.of(
                        " ",
                        header(plan, subject, declaration, member, probe),
                        " { ",
                        returns ? "return " : "",
                        expression,
                        "; }"));
        String written = probe;
        plan.then(new Engine.Step(next -> replace(next, written), names, false));
    }

    /** The expression stands for this body, and not for an override's. Of an abstract method it states the contract. */
    private static void requireNoOverride(Resolved code, ExecutableElement method) {
        if (method.getModifiers().contains(Modifier.ABSTRACT)) {
            return;
        }
        for (ExecutableElement other : Families.of(code, method)) {
            if (code.elements().overrides(other, method, Nodes.owner(other))) {
                throw Members.refusal(
                        code,
                        method,
                        BodyCode.CALLS_ARE_DISPATCHED,
                        Members.describe(code, method),
                        Members.describe(code, other));
            }
        }
    }

    private static String header(Plan plan, Element subject, TreePath declaration, Member member, String probe) {
        Tokens tokens = plan.code().file(declaration).tokens();
        TypeElement owner = Nodes.owner(subject);
        boolean constructor = subject.getKind() == ElementKind.CONSTRUCTOR;
        String modifiers =
                new Neighbour(plan.code(), declaration, constructor || Shape.isStatic(subject)).functionModifiers();
        if (!(member instanceof Member.Function function)) {
            return modifiers + plan.type(subject.asType(), declaration) + " " + probe + "()";
        }
        List<Element> variables = new ArrayList<>(constructor ? owner.getTypeParameters() : List.of());
        variables.addAll(((ExecutableElement) subject).getTypeParameters());
        return modifiers
                + (variables.isEmpty() ? "" : TypeVariables.declaration(plan, variables, declaration) + " ")
                + plan.type(constructor ? owner.asType() : ((ExecutableElement) subject).getReturnType(), declaration)
                + " " + probe + tokens.oneLine(function.parentheses())
                + (function.thrown().isEmpty() ? "" : " " + tokens.oneLine(function.thrown()));
    }

    private void replace(Plan plan, String probeName) {
        Resolved code = plan.code();
        Element subject = Subjects.resolve(code, name);
        TreePath declaration = Objects.requireNonNull(code.declaration(subject));
        Element probe = Nodes.owner(subject).getEnclosedElements().stream()
                .filter(each -> each.getSimpleName().contentEquals(probeName))
                .findFirst()
                .orElseThrow();
        Callee callee = new Callee(new Facts(code), probe, Objects.requireNonNull(code.declaration(probe)));
        List<TreePath> uses = new ArrayList<>();
        Set<Element> reached = reachedFrom(code, callee);
        for (TreePath use : Inline.uses(code, subject)) {
            // The replacement may be built on the subject, and must not come to call itself.
            boolean underneath = Shape.isWithin(use, callee.declaration.getLeaf())
                    || reached.contains(code.element(Nodes.outermostMember(use)));
            boolean viaSuper =
                    use.getLeaf() instanceof MemberSelectTree select && Shape.isNamed(select.getExpression(), "super");
            if (Shape.isWithin(use, declaration.getLeaf()) || (stays && (underneath || viaSuper))) {
                continue;
            }
            if (underneath) {
                plan.manual(
                        use,
                        Site.Kind.of(use),
                        Problem.error(BodyCode.REPLACEMENT_IS_WRONG, replacement, name, "it depends on this use"));
            } else {
                uses.add(use);
            }
        }
        Inlining.plan(plan, subject, callee, uses, each -> dropProbe(each, subject, declaration, callee));
        if (!stays) {
            NamesInStrings.warn(plan, subject);
        }
    }

    private static Set<Element> reachedFrom(Resolved code, Callee callee) {
        return callee.nodes.stream()
                .map(code::element)
                .filter(ExecutableElement.class::isInstance)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private void dropProbe(Plan plan, Element subject, TreePath declaration, Callee probe) {
        Resolved code = plan.code();
        SourceFile file = code.file(declaration);
        Span added = Layout.extent(code, probe.declaration);
        Member member = Objects.requireNonNull(code.member(subject));
        if (stays
                || (member instanceof Member.Fields fields
                        && fields.declarators().size() > 1)) {
            plan.delete(
                    file,
                    new Span(
                            file.tokens().end(member.range().last()),
                            code.span(probe.declaration).end()));
        } else if (file.outline().members().size() == 2
                && code.isHolder(probe.owner)
                && file.code().role() != CodeFile.Role.SCRIPT) {
            plan.delete(file);
        } else {
            plan.delete(
                    file,
                    Layout.removal(
                            file.text(),
                            new Span(Layout.extent(code, declaration).start(), added.end())));
        }
        if (stays) {
            Deprecation.mark(plan, subject, replacement);
        } else {
            Removal.delete(plan, subject);
        }
    }

    /** A constant gives way to another of its enum. What tells the two apart, as a {@code case} does, needs a person. */
    private void replaceConstant(Plan plan, Element constant) {
        Resolved code = plan.code();
        TypeElement type = Nodes.owner(constant);
        Element other = type.getEnclosedElements().stream()
                .filter(each -> each.getKind() == ElementKind.ENUM_CONSTANT && !each.equals(constant))
                .filter(each ->
                        ("." + type.getQualifiedName() + "." + each.getSimpleName()).endsWith("." + replacement))
                .findFirst()
                .orElseThrow(() -> Members.refusal(
                        code,
                        constant,
                        BodyCode.REPLACEMENT_IS_WRONG,
                        replacement,
                        name,
                        "it is not another constant of " + type.getSimpleName()));
        for (TreePath use : Removal.countingUses(code, constant)) {
            plan.manual(use, Site.Kind.of(use), Problem.error(BodyCode.USE_CANNOT_BE_REPLACED, name));
        }
        for (TreePath use : Inline.uses(code, constant)) {
            if (Shape.parent(use) instanceof ConstantCaseLabelTree) {
                plan.manual(use, Site.Kind.USE, Problem.error(BodyCode.USE_CANNOT_BE_REPLACED, name));
            } else if (!Shape.isWithin(
                    use, Objects.requireNonNull(code.declaration(constant)).getLeaf())) {
                boolean inside = Shape.isWithin(
                        use, Objects.requireNonNull(code.declaration(type)).getLeaf());
                String qualifier = use.getLeaf() instanceof MemberSelectTree select
                        ? code.text(new TreePath(use, select.getExpression())) + "."
                        : inside ? "" : plan.imports(code.file(use)).name(type, use) + ".";
                plan.replace(use, qualifier + other.getSimpleName());
                plan.site(use, Site.Kind.USE, "becomes " + other.getSimpleName());
            }
        }
        NamesInStrings.warn(plan, constant);
        Removal.delete(plan, constant);
    }

    /** One type's name takes the place of another's, and the members that are used must be there by the same names. */
    private void replaceType(Plan plan, TypeElement type, TreePath declaration) {
        Resolved code = plan.code();
        if (!(code.types().asElement(new Snippets(plan, declaration).type(replacement)) instanceof TypeElement other)
                || other.equals(type)) {
            throw Members.refusal(
                    code, type, BodyCode.REPLACEMENT_IS_WRONG, replacement, name, "it is not another class");
        }
        TreePath others = code.declaration(other);
        type.getEnclosedElements().forEach(plan::rebinds);
        for (TreePath use : Inline.uses(code, type)) {
            if (!Shape.isWithin(use, declaration.getLeaf())
                    && !(stays && others != null && Shape.isWithin(use, others.getLeaf()))) {
                plan.replace(use, plan.imports(code.file(use)).name(other, use));
                plan.site(use, Site.Kind.USE, "becomes " + other.getSimpleName());
            }
        }
        if (stays) {
            Deprecation.mark(plan, type, replacement);
        } else {
            Removal.delete(plan, type);
        }
    }
}
