package deltalang.refactor.signature;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.DocTags;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.refactor.body.Thrown;
import deltalang.syntax.Grammar;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.UnionType;

/** {@code throws IOException}: sets the clause, and passes a new checked exception up through the callers that do not catch it. */
final class ThrowsClause {
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Map<ExecutableElement, List<TypeMirror>> gained = new LinkedHashMap<>();

    private ThrowsClause(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
    }

    static void plan(Plan plan, ExecutableElement function, List<String> written) {
        Resolved code = plan.code();
        TreePath home = Objects.requireNonNull(code.declaration(function));
        Snippets snippets = new Snippets(plan, home);
        List<TypeMirror> types = written.stream().map(snippets::type).toList();
        if (types.toString().equals(List.copyOf(function.getThrownTypes()).toString())) {
            throw Problem.error(RefactorCode.ALREADY_SO, Roles.describe(code, function), "declared so")
                    .at(code.place(home))
                    .refusal();
        }
        ThrowsClause change = new ThrowsClause(plan);
        change.write(home, written.stream().map(type -> snippets.at(type, home)).toList(), Site.Kind.DECLARATION);
        change.dropTags(home, types);
        for (ExecutableElement other : Families.of(code, function)) {
            List<? extends TypeMirror> kept = other.getThrownTypes().stream()
                    .filter(type -> change.isCovered(type, types))
                    .toList();
            if (code.elements().overrides(other, function, Nodes.owner(other))
                    && kept.size() < other.getThrownTypes().size()
                    && code.declaration(other) instanceof TreePath path) {
                change.write(
                        path,
                        kept.stream()
                                .map(type -> Text.from(plan.type(type, path)))
                                .toList(),
                        Site.Kind.OVERRIDE);
                change.dropTags(path, kept);
            }
        }
        change.gained.put(function, new ArrayList<>(types));
        types.stream()
                .filter(type -> !change.isCovered(type, function.getThrownTypes()))
                .forEach(type -> change.spread(function, type));
        change.gained.remove(function);
        change.gained.forEach(change::extend);
    }

    private void spread(ExecutableElement function, TypeMirror type) {
        plan.watch(
                function.getKind() == ElementKind.CONSTRUCTOR
                        ? Nodes.owner(function).getSimpleName().toString()
                        : function.getSimpleName().toString());
        for (ExecutableElement above : Families.of(code, function)) {
            if (code.elements().overrides(function, above, Nodes.owner(function))) {
                gain(above, type, Objects.requireNonNull(code.declaration(function)));
            }
        }
        for (TreePath use : Uses.of(code, function)) {
            TreePath call = Nodes.callOf(use);
            if (call == null || isCaught(call, type)) {
                continue;
            }
            TreePath around = Shape.function(call);
            if (around.getLeaf() instanceof MethodTree
                    && code.element(around) instanceof ExecutableElement caller
                    && code.declaration(caller) != null) {
                gain((ExecutableElement) code.declared(caller), type, call);
            }
        }
    }

    private void gain(ExecutableElement function, TypeMirror type, TreePath cause) {
        if (isCovered(type, function.getThrownTypes()) || isCovered(type, gained.getOrDefault(function, List.of()))) {
            return;
        }
        if (code.declaration(function) == null) {
            plan.manual(
                    cause,
                    Site.Kind.OVERRIDE,
                    Problem.error(SignatureCode.CANNOT_THROW, Roles.describe(code, function), plan.type(type, cause)));
            return;
        }
        gained.computeIfAbsent(function, _ -> new ArrayList<>()).add(type);
        spread(function, type);
    }

    private boolean isCaught(TreePath call, TypeMirror type) {
        Tree function = Shape.function(call).getLeaf();
        for (TreePath at = call; !at.getLeaf().equals(function); at = at.getParentPath()) {
            if (Shape.parent(at) instanceof TryTree attempt
                    && (attempt.getBlock().equals(at.getLeaf())
                            || attempt.getResources().contains(at.getLeaf()))) {
                for (CatchTree handler : attempt.getCatches()) {
                    TypeMirror caught =
                            code.type(new TreePath(new TreePath(at.getParentPath(), handler), handler.getParameter()));
                    if (isCovered(
                            type, caught instanceof UnionType union ? union.getAlternatives() : List.of(caught))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean isCovered(TypeMirror type, List<? extends TypeMirror> declared) {
        return !Thrown.isChecked(facts, type)
                || declared.stream().anyMatch(each -> code.types().isSubtype(type, each));
    }

    private void extend(ExecutableElement function, List<TypeMirror> more) {
        TreePath path = Objects.requireNonNull(code.declaration(function));
        List<Text> all = new ArrayList<>(Nodes.children(path, ((MethodTree) path.getLeaf()).getThrows()).stream()
                .map(code::copy)
                .toList());
        more.forEach(type -> all.add(Text.from(plan.type(type, path))));
        write(path, all, Site.Kind.CALL);
    }

    private void write(TreePath function, List<Text> types, Site.Kind kind) {
        SourceFile file = code.file(function);
        Tokens tokens = file.tokens();
        int close = Grammar.afterDimensions(
                        tokens,
                        tokens.skip(tokens.indexAt(
                                Objects.requireNonNull(code.nameSpan(function)).end())))
                - 1;
        List<? extends ExpressionTree> old = ((MethodTree) function.getLeaf()).getThrows();
        Span span = new Span(
                tokens.end(close),
                old.isEmpty()
                        ? tokens.end(close)
                        : code.span(function, old.getLast()).end());
        String gap = old.isEmpty() ? " " : file.text().substring(span.start(), tokens.start(close + 1));
        plan.replace(file, span, types.isEmpty() ? "" : Text.of(gap, "throws ", Text.join(", ", types)));
        plan.site(function, kind, kind == Site.Kind.CALL ? "passes the exception on" : "new throws clause");
    }

    /** Javadoc rejects the tag of a checked exception that is not thrown. */
    private void dropTags(TreePath function, List<? extends TypeMirror> thrown) {
        SourceFile file = code.file(function);
        for (DocTags.Tag tag : DocTags.of(code, function)) {
            if (tag.name().matches("@throws|@exception")
                    && plan.imports(file).lookUp(tag.subject().of(file.text()), function) instanceof TypeElement type
                    && !isCovered(type.asType(), thrown)) {
                plan.delete(file, DocTags.removal(file.text(), tag.span()));
            }
        }
    }
}
