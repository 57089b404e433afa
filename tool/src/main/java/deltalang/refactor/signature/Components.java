package deltalang.refactor.signature;

import com.sun.source.tree.AnyPatternTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.DeconstructionPatternTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Layout;
import deltalang.refactor.ListEdit;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Lambdas;
import deltalang.refactor.body.Receivers;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** What a record's components have beyond a constructor's parameters: fields, accessors and patterns. */
final class Components {
    private final Signature signature;
    private final Plan plan;
    private final Resolved code;
    private final Retyping retyping;
    private final TypeElement record;

    Components(Signature signature, Retyping retyping) {
        this.signature = signature;
        this.plan = signature.plan();
        this.code = plan.code();
        this.retyping = retyping;
        this.record = Nodes.owner(signature.function());
    }

    /** Whether a use is either side of {@code this.x = x;}. */
    static boolean isStored(Resolved code, TreePath use) {
        return Shape.parent(use) instanceof AssignmentTree assignment
                && Shape.parent(use.getParentPath()) instanceof ExpressionStatementTree
                && assignment.getVariable() instanceof MemberSelectTree field
                && assignment.getExpression() instanceof IdentifierTree value
                && field.getIdentifier().equals(value.getName())
                && code.isWritten(use);
    }

    void rewrite() {
        for (int i = 0; i < signature.oldCount(); i++) {
            RecordComponentElement component = record.getRecordComponents().get(i);
            Slot slot = signature.slotOf(i);
            if (slot == null) {
                removed(component);
            } else if (slot.type() != null) {
                retyped(component, slot, signature.snippets().type(slot.type()));
            }
        }
        store();
        for (TreePath use : signature.reachesOverrides() ? Uses.of(code, record) : List.<TreePath>of()) {
            TreePath parent = Shape.parent(use) instanceof ParameterizedTypeTree generic
                            && generic.getType().equals(use.getLeaf())
                    ? use.getParentPath().getParentPath()
                    : use.getParentPath();
            if (parent.getLeaf() instanceof DeconstructionPatternTree pattern) {
                pattern(parent, Nodes.children(parent, pattern.getNestedPatterns()));
            }
        }
    }

    private List<TreePath> reads(RecordComponentElement component) {
        TreePath compact = signature.home().body();
        return Uses.of(code, List.of(component, component.getAccessor())).stream()
                .filter(use ->
                        compact == null || !Shape.isWithin(use, compact.getLeaf()) || !Shape.isLocal(code.element(use)))
                .toList();
    }

    private void removed(RecordComponentElement component) {
        for (TreePath use : reads(component)) {
            SourceFile file = code.file(use);
            if (isStored(code, use)) {
                plan.delete(
                        file,
                        Layout.removal(
                                file.text(), code.span(use.getParentPath().getParentPath())));
            } else {
                plan.manual(
                        use,
                        Site.Kind.of(use),
                        Problem.error(SignatureCode.PARAMETER_IN_USE, component.getSimpleName()));
            }
        }
    }

    private void retyped(RecordComponentElement component, Slot slot, TypeMirror now) {
        TreePath accessor = code.declaration(component.getAccessor());
        if (accessor != null && accessor.getLeaf() instanceof MethodTree method) {
            plan.replace(
                    new TreePath(accessor, method.getReturnType()),
                    signature.typeIn(Objects.requireNonNull(slot.type()), accessor));
        }
        for (TreePath use : reads(component)) {
            TreePath value = Objects.requireNonNullElse(Nodes.callOf(use), use);
            if (use.getLeaf() instanceof MemberReferenceTree) {
                reference(use, slot.via() == null ? retyping.castBack(component.asType(), now, use) : "");
            } else {
                read(value, slot, code.type(value), now);
            }
        }
    }

    private void read(TreePath value, Slot slot, TypeMirror old, TypeMirror now) {
        String via = slot.via();
        if (via == null || Converters.onlyCasts(via)) {
            retyping.variable(value, old, now);
        } else if (!Shape.isWritten(value)) {
            retyping.converted(value, old, now, via, name -> signature.oldIndexOf(name) == slot.from());
            plan.warn(Problem.error(SignatureCode.READS_CONVERTED_VALUE, slot.name(), via)
                    .at(code.place(value)));
        }
    }

    private void reference(TreePath reference, String cast) {
        if (!cast.isEmpty()) {
            List<String> names = Lambdas.isUnbound(code, reference)
                    ? List.of(plan.lambdaName(Receivers.nameFor(record.asType()), reference))
                    : List.of();
            Text call = Lambdas.call(plan, reference, names.isEmpty() ? null : Text.from(names.getFirst()), Text.of());
            Lambdas.replace(
                    plan,
                    reference,
                    names,
                    Objects.requireNonNull(Conversions.implemented(new Facts(code), reference))
                            .getParameterTypes(),
                    Text.of(cast, call));
        }
    }

    /** A canonical constructor that is written out must assign the new fields too. */
    private void store() {
        TreePath constructor = code.elements().isCompactConstructor(signature.function())
                ? null
                : code.declaration(signature.function());
        List<Text> stores = signature.slots().stream()
                .filter(Slot::isNew)
                .map(slot -> Text.of("this.", slot.name(), " = ", slot.name(), ";"))
                .toList();
        if (constructor == null || stores.isEmpty()) {
            return;
        }
        SourceFile file = code.file(constructor);
        List<TreePath> statements =
                Nodes.children(
                                constructor,
                                ((MethodTree) constructor.getLeaf()).getBody().getStatements())
                        .stream()
                        .filter(code::isWritten)
                        .toList();
        if (statements.isEmpty()) {
            var _ = Header.ofFunction(code, constructor).prepend(plan, stores);
            return;
        }
        Span last = code.span(statements.getLast());
        boolean tall = Layout.startsLine(file.text(), last.start());
        int close = code.span(constructor).end() - 1;
        if (tall && Layout.startsLine(file.text(), close)) {
            stores.forEach(store -> plan.insert(
                    file,
                    Lines.startOfLine(file.text(), close),
                    Text.of(Layout.indentAt(file, last.start()), store, "\n")));
        } else {
            stores.forEach(store -> plan.insert(file, close, Text.of(store, " ")));
        }
    }

    private void pattern(TreePath pattern, List<TreePath> parts) {
        List<ListEdit.Item> items = new ArrayList<>();
        for (Slot slot : signature.slots()) {
            String type = slot.type();
            if (slot.isNew()) {
                items.add(new ListEdit.Item(
                        -1,
                        Text.from(code.edition().atLeast(22) ? "_" : "var " + plan.freshName(slot.name(), pattern))));
                continue;
            }
            TreePath part = parts.get(slot.from());
            items.add(new ListEdit.Item(slot.from(), code.copy(part)));
            if (type != null && part.getLeaf() instanceof BindingPatternTree binding && takesAll(part, slot.from())) {
                TreePath variable = new TreePath(part, binding.getVariable());
                if (!new Facts(code).isInferred(variable, binding.getVariable())) {
                    plan.replace(
                            new TreePath(variable, binding.getVariable().getType()),
                            signature.snippets().at(type, pattern));
                    plan.site(pattern, Site.Kind.PATTERN, "retyped");
                }
                usesOf(variable)
                        .forEach(use -> read(
                                use,
                                slot,
                                code.type(variable),
                                signature.snippets().type(type)));
            }
        }
        for (int i = 0; i < parts.size(); i++) {
            TreePath part = parts.get(i);
            boolean used = part.getLeaf() instanceof BindingPatternTree binding
                    && !usesOf(new TreePath(part, binding.getVariable())).isEmpty();
            if (signature.slotOf(i) == null && (used || !takesAll(part, i))) {
                plan.manual(
                        part, Site.Kind.PATTERN, Problem.error(SignatureCode.PARAMETER_IN_USE, signature.oldName(i)));
            }
        }
        if (!signature.keepsPositions()) {
            SourceFile file = code.file(pattern);
            Tokens tokens = file.tokens();
            int close = tokens.indexAt(code.span(pattern).end()) - 1;
            ListEdit.replace(
                    plan,
                    file,
                    tokens.span(new Range(tokens.partner(close), close + 1)),
                    parts.stream().map(code::span).toList(),
                    items);
            plan.site(pattern, Site.Kind.PATTERN, "new components");
        }
    }

    /** Whether a nested pattern matches every value of its component, and so tests nothing. */
    private boolean takesAll(TreePath part, int index) {
        return part.getLeaf() instanceof AnyPatternTree
                || (part.getLeaf() instanceof BindingPatternTree binding
                        && (new Facts(code).isInferred(new TreePath(part, binding.getVariable()), binding.getVariable())
                                || code.types()
                                        .isSubtype(
                                                code.types()
                                                        .erasure(code.types()
                                                                .asMemberOf(
                                                                        (DeclaredType) code.type(part.getParentPath()),
                                                                        record.getRecordComponents()
                                                                                .get(index))),
                                                code.types().erasure(code.type(part)))));
    }

    private List<TreePath> usesOf(TreePath variable) {
        Element element = code.element(variable);
        return element == null ? List.of() : Uses.within(code, Nodes.outermostMember(variable), element);
    }
}
