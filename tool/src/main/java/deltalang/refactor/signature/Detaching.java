package deltalang.refactor.signature;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.refactor.body.BodyCode;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Hoisting;
import deltalang.refactor.body.Inline;
import deltalang.refactor.body.Lambdas;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.OwnObject;
import deltalang.refactor.body.Receivers;
import deltalang.refactor.body.Shape;
import deltalang.refactor.body.TypeVariables;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Makes a method static, and its object its first parameter.
 *
 * <pre>
 * changed Cart.total, made static, added Cart cart = this first
 * int total() { return sum; }    =>    static int total(Cart cart) { return cart.sum; }
 * mine.total()                   =>    Cart.total(mine)
 * </pre>
 */
final class Detaching {
    private final Plan plan;
    private final Resolved code;
    private final Signature signature;
    private final ExecutableElement method;
    private final TypeElement owner;
    private final TreePath declaration;
    private final String name;

    private Detaching(Signature signature) {
        this.plan = signature.plan();
        this.code = plan.code();
        this.signature = signature;
        this.method = signature.function();
        this.owner = Nodes.owner(method);
        this.declaration = signature.home().path();
        this.name = signature.slots().getFirst().name();
    }

    /** The parameter that takes the object, if the details ask for one. */
    static Detail.@Nullable Added askedBy(List<Detail> details) {
        for (Detail detail : details.contains(new Detail.Made("static")) ? details : List.<Detail>of()) {
            if (detail instanceof Detail.Added added && "this".equals(added.value())) {
                return added;
            }
        }
        return null;
    }

    /** Why {@code made static} alone will not do; null if it will. */
    static @Nullable Problem obstacle(Resolved code, ExecutableElement method, TreePath declaration) {
        TypeElement owner = Nodes.owner(method);
        if (!isInstanceMethod(code, method, declaration)
                || new OwnObject(code, method, declaration).uses().isEmpty()) {
            return null;
        }
        String type = owner.getSimpleName() + TypeVariables.arguments(List.copyOf(owner.getTypeParameters()));
        String name = Receivers.nameFor(owner.asType());
        boolean free = method.getParameters().stream()
                .noneMatch(each -> each.getSimpleName().contentEquals(name));
        return Problem.error(
                        SignatureCode.USES_ITS_OBJECT,
                        Roles.describe(code, method),
                        type + " " + (free ? name : "self"))
                .at(code.place(new OwnObject(code, method, declaration).uses().getFirst()));
    }

    private static boolean isInstanceMethod(Resolved code, ExecutableElement method, TreePath declaration) {
        return method.getKind() == ElementKind.METHOD
                && !Shape.isStatic(method)
                && !code.isHolder(Nodes.owner(method))
                && !Nodes.owner(method).getSimpleName().isEmpty()
                && declaration.getLeaf() instanceof MethodTree tree
                && tree.getBody() != null;
    }

    /** {@code again} is this very step, for when method references have to become lambdas first. */
    static void plan(Plan plan, ExecutableElement method, Detail.Added added, Engine.Step again) {
        Resolved code = plan.code();
        Signature signature = Signature.of(plan, method, List.of(added));
        TreePath declaration = signature.home().path();
        if (!isInstanceMethod(code, method, declaration)
                || added.type() == null
                || added.optional()
                || !signature.slots().getFirst().isNew()) {
            throw Problem.error(SignatureCode.OBJECT_MUST_COME_FIRST, Roles.describe(code, method))
                    .at(code.place(declaration))
                    .refusal();
        }
        Inline.requireOnlyCalled(plan, method);
        List<TreePath> uses = Uses.of(code, method);
        List<TreePath> bound = uses.stream()
                .filter(use -> use.getLeaf() instanceof MemberReferenceTree && !Lambdas.isUnbound(code, use))
                .toList();
        if (bound.isEmpty()) {
            new Detaching(signature).rewrite(uses, signature.snippets().type(added.type()));
        } else {
            bound.forEach(reference -> Lambdas.spellOut(plan, reference));
            Hoisting.of(plan).finish();
            plan.then(again);
        }
    }

    private void rewrite(List<TreePath> uses, TypeMirror type) {
        if (method.getModifiers().contains(Modifier.SYNCHRONIZED)) {
            plan.manual(
                    declaration,
                    Site.Kind.DECLARATION,
                    Problem.error(SignatureCode.OTHER_LOCK, Roles.describe(code, method)));
        }
        OwnObject object = new OwnObject(code, method, declaration);
        object.tiedUses()
                .forEach(use ->
                        plan.manual(use, Site.Kind.USE, Problem.error(BodyCode.SUPER_OUT_OF_REACH, code.text(use))));
        Modifiers.set(plan, declaration, List.of("default"), "static");
        declareTypeParameters(object.typeParameters(type));
        new ParameterLists(signature, new Retyping(plan)).rewrite(signature.home());
        ParameterDocs.links(signature);
        plan.watch(owner.getSimpleName().toString());
        for (TreePath use : object.uses()) {
            if (Shape.isSelf(use.getLeaf())) {
                plan.replace(use, name);
            } else {
                plan.wrap(use, name + ".", "");
            }
        }
        boolean mayBeNull = false;
        for (TreePath use : uses) {
            TreePath call = Nodes.callOf(use);
            mayBeNull |=
                    call == null || (receiver(use) instanceof TreePath given && !new Facts(code).isNeverNull(given));
            if (call != null) {
                pass(use, call);
            }
        }
        if (mayBeNull && !object.failsOnNull()) {
            var _ = signature
                    .home()
                    .prepend(plan, List.of(Text.of(Receivers.requireNonNull(plan, declaration), name, ");")));
        }
        NamesInStrings.warn(plan, method);
    }

    private void declareTypeParameters(List<Element> needed) {
        if (!needed.isEmpty() && code.member(method) instanceof Member.Function function) {
            needed.forEach(plan::rebinds);
            SourceFile file = code.file(declaration);
            String list = TypeVariables.declaration(plan, needed, declaration);
            if (function.typeParameters().isEmpty()) {
                plan.insert(file, file.tokens().start(function.result().from()), list + " ");
            } else {
                plan.insert(
                        file,
                        file.tokens().end(function.typeParameters().from()),
                        list.substring(1, list.length() - 1) + ", ");
            }
        }
    }

    private void pass(TreePath use, TreePath call) {
        SourceFile file = code.file(use);
        Tokens tokens = file.tokens();
        TreePath receiver = receiver(use);
        if (receiver != null) {
            Span rest = new Span(
                    tokens.start(tokens.indexAt(code.span(receiver).end()) + 1),
                    code.span(use).end());
            boolean plain = Lambdas.isInside(code, use, owner) && rest.equals(code.nameSpan(use));
            plan.replace(use, Text.of(plain ? "" : plan.imports(file).name(owner, use) + ".", Text.copy(file, rest)));
        }
        Text object = receiver == null || Shape.isSelf(receiver.getLeaf())
                ? Text.from(self(use, receiver))
                : code.copy(Nodes.withoutParentheses(receiver));
        int open = tokens.indexAt(code.span(use).end());
        String separator = tokens.is(open + 1, ")") ? "" : tokens.startsLine(open + 1) ? "," : ", ";
        plan.replace(file, tokens.span(open), Text.of("(", object, separator));
        plan.site(call, Site.Kind.CALL, "the object becomes an argument");
    }

    /** The object of a call that is made on {@code this}, on {@code super} or on an enclosing object. */
    private String self(TreePath use, @Nullable TreePath receiver) {
        List<TypeElement> around = Members.classesAround(code, use);
        TypeElement object = receiver == null
                ? Objects.requireNonNull(Members.implicitReceiver(code, use, method))
                : around.getFirst();
        if (receiver != null
                && receiver.getLeaf() instanceof MemberSelectTree select
                && code.element(new TreePath(receiver, select.getExpression())) instanceof TypeElement named
                && around.contains(named)) {
            object = named;
        }
        if (object.equals(owner) && Shape.isWithin(use, declaration.getLeaf())) {
            return name;
        }
        return object.equals(around.getFirst()) ? "this" : object.getSimpleName() + ".this";
    }

    private static @Nullable TreePath receiver(TreePath use) {
        return use.getLeaf() instanceof MemberSelectTree select ? new TreePath(use, select.getExpression()) : null;
    }
}
