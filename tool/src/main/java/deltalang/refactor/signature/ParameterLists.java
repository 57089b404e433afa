package deltalang.refactor.signature;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.ListEdit;
import deltalang.refactor.Locals;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.Text;
import deltalang.refactor.body.Facts;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Rewrites the parameters of a declaration or a lambda, and their uses in its body. */
final class ParameterLists {
    private final Signature signature;
    private final Plan plan;
    private final Resolved code;
    private final Retyping retyping;
    private final Map<Tree, Header> headers = new LinkedHashMap<>();
    private final Map<Tree, List<String>> names = new HashMap<>();

    ParameterLists(Signature signature, Retyping retyping) {
        this.signature = signature;
        this.plan = signature.plan();
        this.code = plan.code();
        this.retyping = retyping;
    }

    /** The names of the new parameters in a function of the family; null for any other tree. */
    @Nullable
    List<String> namesIn(Tree declaration) {
        return names.get(declaration);
    }

    Collection<Header> headers() {
        return headers.values();
    }

    void rewrite(Header header) {
        List<Slot> slots = signature.slots();
        List<String> own = choose(header);
        headers.put(header.path().getLeaf(), header);
        names.put(header.path().getLeaf(), own);
        boolean changed = !signature.keepsPositions();
        List<ListEdit.Item> items = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            boolean hadDefault =
                    !slot.isNew() && header.written().get(slot.from()).isOptional();
            boolean getsDefault = slot.optional() && slot.value() != null && (hadDefault || holdsDefaults(header));
            Text text = declaration(header, i);
            if (getsDefault) {
                text = Text.of(text, " = ", defaultValue(header, slot));
            } else if (hadDefault && slot.optional()) {
                text = Text.copy(header.file(), header.whole(slot.from()));
            }
            changed |= getsDefault || (hadDefault && !slot.optional());
            changed |= !slot.isNew() && inPlace(header, slot, own.get(i));
            items.add(new ListEdit.Item(slot.from(), text));
        }
        if (signature.box() != null) {
            Boxing.unpack(signature, header, own.getFirst());
        }
        for (int i = 0; i < signature.oldCount() && signature.box() == null; i++) {
            if (signature.slotOf(i) == null) {
                requireUnused(header, i);
            }
        }
        if (changed) {
            header.replace(plan, items);
            plan.site(
                    header.path(),
                    header.isLambda()
                            ? Site.Kind.LAMBDA
                            : header.equals(signature.home()) ? Site.Kind.DECLARATION : Site.Kind.OVERRIDE,
                    "new parameters");
            ParameterDocs.tags(signature, header, own);
        }
    }

    /** The parameter at a new position, without a default. */
    Text declaration(Header header, int position) {
        Slot slot = signature.slots().get(position);
        if (!slot.isNew()) {
            return Text.copy(header.file(), header.declaration(slot.from()));
        }
        String name = Objects.requireNonNull(names.get(header.path().getLeaf())).get(position);
        String inferred = header.inferredType();
        Tokens tokens = header.file().tokens();
        boolean allFinal = !header.written().isEmpty()
                && header.written().stream()
                        .allMatch(each -> tokens.texts(each.range()).contains("final"));
        return inferred != null
                ? Text.of(inferred, name)
                : Text.of(
                        allFinal ? "final " : "",
                        signature.typeIn(Objects.requireNonNull(slot.type()), header.path()),
                        " ",
                        name);
    }

    /** A new default, in terms of this declaration's own names. */
    Text defaultValue(Header header, Slot slot) {
        List<String> own = Objects.requireNonNull(names.get(header.path().getLeaf()));
        return signature.snippets().at(Objects.requireNonNull(slot.value()), header.path(), (name, _) -> {
            for (int i = 0; i < own.size(); i++) {
                Slot other = signature.slots().get(i);
                if (other.isNew() ? other.name().equals(name) : other.from() == signature.oldIndexOf(name)) {
                    return own.get(i);
                }
            }
            return null;
        });
    }

    /** A default belongs to the method that the others override. In Java it is an overload. */
    boolean isRoot(Header header) {
        return signature.isRecord()
                ? header.equals(signature.home())
                : !header.isLambda()
                        && code.element(header.path()) instanceof ExecutableElement method
                        && signature.isRoot(method);
    }

    private boolean holdsDefaults(Header header) {
        return !header.file().isJava() && isRoot(header);
    }

    /** An override follows a new name only where it used the old one, and keeps its own names clear of the new. */
    private List<String> choose(Header header) {
        boolean home = header.equals(signature.home()) || signature.isRecord();
        List<String> chosen = new ArrayList<>();
        for (Slot slot : signature.slots()) {
            String old = slot.isNew() ? null : header.name(slot.from());
            boolean taken = !home && header.names().contains(slot.name());
            if (old != null
                    && (signature.isRecord()
                            || header.isLambda()
                            || taken
                            || !old.equals(signature.oldName(slot.from())))) {
                chosen.add(old);
            } else if (header.isLambda()) {
                chosen.add(plan.lambdaName(slot.name(), header.path()));
            } else if (old == null && (taken || signature.box() != null)) {
                chosen.add(plan.freshName(slot.name(), header.path()));
            } else {
                chosen.add(slot.name());
                if (header.body() != null && !slot.name().equals(old)) {
                    Locals.makeRoom(plan, header.body(), slot.name());
                    // So that no temporary gets it.
                    var _ = plan.freshName(slot.name(), header.path());
                }
            }
        }
        return chosen;
    }

    /** Renames and retypes an old parameter, and says whether it did either. */
    private boolean inPlace(Header header, Slot slot, String name) {
        int index = slot.from();
        Tokens tokens = header.file().tokens();
        Member.Parameter written = header.written().get(index);
        boolean renamed = !name.equals(header.name(index));
        boolean copied = slot.type() != null && retype(header, slot, name);
        if (renamed) {
            plan.rename(header.file(), tokens.span(written.name()), name);
            if (!copied) {
                header.uses(code, index).forEach(use -> plan.rename(header.file(), code.span(use), name));
            }
            header.written().stream()
                    .flatMapToInt(each -> IntStream.range(
                            each.defaultValue().from(), each.defaultValue().to()))
                    .filter(i ->
                            tokens.is(i, header.name(index)) && Snippets.isFree(tokens, i) && !tokens.is(i + 1, "("))
                    .forEach(i -> plan.rename(header.file(), tokens.span(i), name));
        }
        return renamed || (slot.type() != null && header.inferredType() == null);
    }

    /** Returns whether the body now works on a copy of the parameter. */
    private boolean retype(Header header, Slot slot, String name) {
        int index = slot.from();
        String type = Objects.requireNonNull(slot.type());
        Member.Parameter written = header.written().get(index);
        Tokens tokens = header.file().tokens();
        TypeMirror old = header.parameters().get(index).asType();
        TypeMirror now = signature.snippets().type(type);
        if (header.equals(signature.home())
                && slot.via() == null
                && code.types().isSameType(old, now)
                && type.endsWith("...") == tokens.is(written.type().last(), "...")) {
            throw Problem.error(RefactorCode.ALREADY_SO, header.name(index), "of type " + type)
                    .at(header.file().outline().place(written.name()))
                    .refusal();
        }
        if (header.inferredType() == null) {
            plan.replace(header.file(), tokens.span(written.type()), signature.typeIn(type, header.path()));
            if (!written.dimensions().isEmpty()) {
                plan.delete(header.file(), tokens.span(written.dimensions()));
            }
        }
        if (written.isOptional() && slot.optional() && slot.value() == null && slot.via() != null) {
            Span value = tokens.span(written.defaultValue());
            boolean simple = written.defaultValue().size() == 1;
            plan.replace(
                    header.file(),
                    value,
                    signature
                            .snippets()
                            .at(
                                    slot.via(),
                                    header.path(),
                                    (variable, alone) -> signature.oldIndexOf(variable) != index
                                            ? null
                                            : alone || simple
                                                    ? Text.copy(header.file(), value)
                                                    : Text.of("(", Text.copy(header.file(), value), ")")));
        }
        List<TreePath> uses = header.uses(code, index);
        boolean converted = slot.via() != null && !Converters.onlyCasts(slot.via());
        if (!converted
                && !signature.isRecord()
                && Facts.unboxed(old) != Facts.unboxed(now)
                && uses.stream().anyMatch(Retyping::isUpdated)
                && header.constructorCall(code) == null) {
            String copy = plan.freshName(name, header.path());
            Text declaration = Text.of(
                    plan.type(old, header.path()),
                    " ",
                    copy,
                    " = ",
                    retyping.castBack(old, now, header.path()),
                    name,
                    ";");
            if (header.prepend(plan, List.of(declaration))) {
                uses.forEach(use -> plan.replace(use, copy));
                return true;
            }
        }
        for (TreePath use : uses) {
            if (converted) {
                retyping.converted(
                        use,
                        old,
                        now,
                        Objects.requireNonNull(slot.via()),
                        variable -> signature.oldIndexOf(variable) == index);
            } else {
                retyping.variable(use, old, now);
            }
        }
        return false;
    }

    private void requireUnused(Header header, int index) {
        for (TreePath use : header.uses(code, index)) {
            TreePath parent = use.getParentPath();
            boolean passedOn = Nodes.callOf(parent) != null
                    && Nodes.arguments(parent).stream()
                                    .map(TreePath::getLeaf)
                                    .toList()
                                    .indexOf(use.getLeaf())
                            == index
                    && code.element(parent) instanceof Element called
                    && signature.family().contains(code.declared(called));
            if (!passedOn && !(signature.isRecord() && Components.isStored(code, use))) {
                plan.manual(use, Site.Kind.USE, Problem.error(SignatureCode.PARAMETER_IN_USE, header.name(index)));
            }
        }
    }
}
