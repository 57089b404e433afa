package deltalang.refactor.signature;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.DocTags;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Effects;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Hoisting;
import deltalang.refactor.body.Precedence;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Detail;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Changes what a function returns: in its declarations, its {@code return} statements and its calls. */
final class Results {
    private static final String RESULT = "result";

    private final Signature signature;
    private final Plan plan;
    private final Resolved code;
    private final Retyping retyping;
    private final TypeMirror old;
    private final TypeMirror now;
    private final @Nullable String via;
    private final Set<Tree> handedOn = new HashSet<>();

    Results(Signature signature, Retyping retyping) {
        this.signature = signature;
        this.plan = signature.plan();
        this.code = plan.code();
        this.retyping = retyping;
        Detail.Returns result = signature.result();
        this.old = signature.function().getReturnType();
        this.now = result == null ? old : signature.snippets().type(result.type());
        this.via = result == null ? null : result.via();
        if (result != null
                && via == null
                && (old.getKind() == TypeKind.VOID
                        ? now.getKind() == TypeKind.VOID
                        : code.types().isSameType(old, now))) {
            throw Problem.error(RefactorCode.ALREADY_SO, "the result", "of type " + result.type())
                    .at(code.place(signature.home().path()))
                    .refusal();
        }
    }

    /** Whether the new result cannot simply stand where the old one did. */
    boolean changesValue() {
        return signature.result() != null
                && (via != null
                        || !retyping.castBack(old, now, signature.home().path()).isEmpty());
    }

    void rewrite(Header header) {
        Detail.Returns result = signature.result();
        if (result == null) {
            return;
        }
        TypeMirror own = Conversions.result(new Facts(code), header.path());
        if (header.path().getLeaf() instanceof MethodTree method) {
            boolean stillCovariant = via == null
                    && !code.types().isSameType(own, old)
                    && !own.getKind().isPrimitive()
                    && code.types().isSubtype(own, now);
            if (stillCovariant && !header.equals(signature.home())) {
                return;
            }
            plan.replace(
                    new TreePath(header.path(), method.getReturnType()),
                    signature.typeIn(result.type(), header.path()));
            plan.site(
                    header.path(),
                    header.equals(signature.home()) ? Site.Kind.DECLARATION : Site.Kind.OVERRIDE,
                    "returns " + result.type());
            if (now.getKind() == TypeKind.VOID) {
                DocTags.of(code, header.path()).stream()
                        .filter(tag -> tag.name().equals("@return"))
                        .forEach(tag -> plan.delete(
                                header.file(), DocTags.removal(header.file().text(), tag.span())));
            }
        }
        TreePath body = header.body();
        if (body == null) {
            return;
        }
        if (old.getKind() == TypeKind.VOID) {
            plan.manual(
                    header.path(),
                    Site.Kind.DECLARATION,
                    Problem.error(SignatureCode.NO_RESULT_TO_CONVERT, "nothing", result.type()));
        } else if (body.getLeaf() instanceof ExpressionTree) {
            returned(body, own);
        } else {
            for (TreePath path : Shape.executed(body)) {
                if (path.getLeaf() instanceof ReturnTree statement && statement.getExpression() != null) {
                    returned(new TreePath(path, statement.getExpression()), own);
                }
            }
        }
    }

    private void returned(TreePath value, TypeMirror own) {
        if (now.getKind() == TypeKind.VOID) {
            dropResult(value);
        } else if (Nodes.callOf(Nodes.withoutParentheses(value)) != null
                && code.element(Nodes.withoutParentheses(value)) instanceof Element called
                && signature.family().contains(code.declared(called))
                && via != null) {
            handedOn.add(Nodes.withoutParentheses(value).getLeaf());
        } else if (via == null || Converters.onlyCasts(via)) {
            retyping.into(value, own, now, Site.Kind.USE);
        } else if (Converters.find(plan, value, own, now, via, false) == null
                && code.types().isAssignable(own, now)) {
            retyping.into(value, own, now, Site.Kind.USE);
        } else if (!Converters.convert(plan, value, own, now, via)) {
            plan.manual(
                    value,
                    Site.Kind.USE,
                    Problem.error(
                            SignatureCode.NO_RESULT_TO_CONVERT,
                            plan.type(own, value),
                            Objects.requireNonNull(signature.result()).type()));
        }
    }

    private void dropResult(TreePath value) {
        TreePath statement = value.getParentPath();
        if (!(statement.getLeaf() instanceof ReturnTree)) {
            return;
        }
        boolean droppable = Effects.of(new Facts(code), value).canBeDropped();
        boolean last = Shape.parent(statement) instanceof BlockTree block
                && block.getStatements().getLast().equals(statement.getLeaf())
                && statement
                        .getParentPath()
                        .getParentPath()
                        .getLeaf()
                        .equals(Shape.function(statement).getLeaf());
        Text effect = Shape.isStatementExpression(value.getLeaf())
                ? Text.of(code.copy(value), ";")
                : Text.of(plan.type(old, value), " ", plan.freshName("unused", value), " = ", code.copy(value), ";");
        SourceFile file = code.file(value);
        if (droppable && last) {
            plan.delete(file, Layout.removal(file.text(), code.span(statement)));
        } else if (droppable || last) {
            plan.replace(statement, last ? effect : "return;");
        } else if (Shape.statements(Shape.parent(statement)).isEmpty()) {
            plan.replace(statement, Text.of("{ ", effect, " return; }"));
        } else {
            int start = code.span(statement).start();
            plan.replace(
                    statement,
                    Text.of(
                            effect,
                            Layout.startsLine(file.text(), start) ? "\n" + Layout.indentAt(file, start) : " ",
                            "return;"));
        }
    }

    void atCall(TreePath call) {
        if (signature.result() == null || handedOn.contains(call.getLeaf()) || Retyping.isDiscarded(code, call)) {
            return;
        }
        if (via == null) {
            retyping.outOf(call, code.type(call), now, Site.Kind.CALL);
            return;
        }
        boolean once = Collections.frequency(Snippets.variables(via), RESULT) == 1
                && !via.matches("(?s).*(\\?|&&|\\|\\||->).*\\bresult\\b.*");
        new TypeArguments(plan).pin(call);
        if (!once) {
            var _ = Hoisting.of(plan).temporary(call, now, RESULT);
        }
        Text text = through(code.copy(call), call);
        Text fitted = Converters.precedence(via).fits(Precedence.neededAt(call)) ? text : Text.of("(", text, ")");
        if (once) {
            plan.replace(call, fitted);
        } else {
            var _ = plan.take(call, fitted);
        }
        plan.site(call, Site.Kind.CALL, "the result is converted back");
    }

    /** The old result, from a call that is the body of a lambda. */
    Text oldValue(Text call, TreePath at) {
        if (via == null) {
            return signature.result() == null ? call : Text.of(retyping.castBack(old, now, at), call);
        }
        if (Collections.frequency(Snippets.variables(via), RESULT) == 1) {
            return through(call, at);
        }
        String name = plan.freshName(RESULT, at);
        return Text.of(
                "{ ", plan.type(now, at), " ", name, " = ", call, "; return ", through(Text.from(name), at), "; }");
    }

    /** The new result, from a call that gives the old one. */
    Text newValue(Text call, TreePath at) {
        Converters.Converter converter =
                via == null || Converters.onlyCasts(via) ? null : Converters.find(plan, at, old, now, via, false);
        return converter == null ? call : Text.of(converter.before(), call, converter.after());
    }

    private Text through(Text value, TreePath at) {
        return signature
                .snippets()
                .at(Objects.requireNonNull(via), at, (name, _) -> name.equals(RESULT) ? value : null);
    }
}
