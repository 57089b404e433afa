package deltalang.refactor;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Outline;
import deltalang.text.Edit;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Makes a name that strayed mean what it did, as a person would: with a qualifier, or with casts where another overload
 * won. It works on the new text, so it serves every refactoring alike.
 */
final class Mender {
    private final Plan plan;
    private final Draft draft;
    private final Resolved now;
    private final Bindings before;
    private final Bindings after;
    private final Map<SourceFile, List<Edit>> edits = new LinkedHashMap<>();
    private final Set<Element> renamedLocals = new HashSet<>();
    private final Map<SourceFile, Imports> imports = new HashMap<>();

    private final @Nullable Counterparts linked;

    Mender(Plan plan, Draft draft, Resolved now, Bindings before, Bindings after, @Nullable Counterparts linked) {
        this.linked = linked;
        this.plan = plan;
        this.draft = draft;
        this.now = now;
        this.before = before;
        this.after = after;
    }

    /** Whether it changed the draft. */
    boolean mend(List<Verifier.Stray> strays) {
        // A wrong type or variable sends the calls around it astray, so those wait for the next round.
        for (Class<?> kind : List.of(TypeElement.class, VariableElement.class, Element.class)) {
            if (edits.isEmpty()) {
                mend(
                        strays.stream()
                                .filter(stray -> kind.isInstance(stray.meant()))
                                .toList(),
                        strays);
            }
        }
        edits.forEach(
                (file, list) -> draft.amend(file.path(), list, imports(file).added()));
        return !edits.isEmpty();
    }

    private void mend(List<Verifier.Stray> chosen, List<Verifier.Stray> strays) {
        for (Verifier.Stray stray : chosen) {
            TreePath path = stray.binding().path();
            Element target = followsAnother(path, strays) ? null : counterpart(stray.meant());
            String note = target == null
                    ? null
                    : Shape.isLocal(target) ? renameLocal(target, stray, strays) : mend(stray, target);
            int origin = draft.nearestOrigin(
                    stray.binding().file().path(), stray.binding().offset());
            if (note != null && origin >= 0) {
                SourceFile file = plan.code().fileAt(origin);
                plan.site(file, Span.at(origin - file.origin(0)), Site.Kind.of(path), note);
            }
        }
    }

    /** A call may have strayed only because its receiver or an argument did. */
    private boolean followsAnother(TreePath path, List<Verifier.Stray> strays) {
        TreePath whole = Objects.requireNonNullElse(Nodes.callOf(path), path);
        for (Verifier.Stray other : strays) {
            TreePath inner = other.binding().path();
            for (TreePath at = inner.getLeaf().equals(path.getLeaf()) ? null : inner;
                    at != null;
                    at = at.getParentPath()) {
                if (at.getLeaf().equals(whole.getLeaf())) {
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable String mend(Verifier.Stray stray, Element target) {
        TreePath path = stray.binding().path();
        Element found = stray.binding().target();
        if (target instanceof TypeElement type && path.getLeaf() instanceof IdentifierTree) {
            if (type.getEnclosingElement() instanceof TypeElement outer && now.isHolder(outer)) {
                return null;
            }
            String name = type.getEnclosingElement() instanceof TypeElement outer
                    ? name(outer, path) + "." + type.getSimpleName()
                    : type.getQualifiedName().toString();
            return name.contains(".") ? prefix(path, name.substring(0, name.lastIndexOf('.') + 1)) : null;
        }
        if (!(target.getEnclosingElement() instanceof TypeElement owner) || target instanceof TypeParameterElement) {
            return null;
        }
        if (path.getLeaf() instanceof MemberReferenceTree reference && target instanceof ExecutableElement function) {
            return toLambda(path, reference, function);
        }
        TreePath call = Nodes.callOf(path);
        boolean simple = path.getLeaf() instanceof IdentifierTree && target.getKind() != ElementKind.CONSTRUCTOR;
        int level = simple ? Settings.level(now, path, target) : -1;
        // Under another setting a nearer class may have come to inherit the very member that an outer one has.
        int oldLevel = simple && plan.setting != null && stray.was() != null
                ? Settings.level(plan.code(), stray.was().path(), stray.meant())
                : level;
        if (simple && (call == null || oldLevel != level || isHidden(path, target, owner, found))) {
            return qualify(path, target, oldLevel);
        }
        if (path.getLeaf() instanceof MemberSelectTree select && (call == null || hides(found, target))) {
            return throughOwner(new TreePath(path, select.getExpression()), owner, target);
        }
        if (call != null && target instanceof ExecutableElement function) {
            String note = cast(call, function, inferred(stray, function));
            return note == null && simple ? qualify(path, target, level) : note;
        }
        return null;
    }

    /** Nothing can qualify a local, so it gets another name. */
    private @Nullable String renameLocal(Element local, Verifier.Stray stray, List<Verifier.Stray> strays) {
        TreePath declaration = now.declaration(local);
        TreePath use = stray.binding().path();
        if (declaration == null
                || !Shape.isWithin(use, Nodes.outermostMember(declaration).getLeaf())
                || stray.binding().target() == null
                || !stray.binding().target().getKind().isField()
                || stray.binding().target().asType().getKind() == TypeKind.ERROR) {
            return null;
        }
        if (renamedLocals.add(local)) {
            String name = local.getSimpleName().toString();
            String suffix = new Plan(now).freshName(name, declaration).substring(name.length());
            List<TreePath> names = new ArrayList<>(Uses.within(now, Nodes.outermostMember(declaration), local));
            names.add(declaration);
            strays.stream()
                    .filter(other -> other.meant().equals(stray.meant()))
                    .forEach(other -> names.add(other.binding().path()));
            names.forEach(path -> edit(
                    path, Edit.insert(Objects.requireNonNull(now.nameSpan(path)).end(), suffix)));
        }
        return "a variable is renamed, so that it is not hidden";
    }

    /** A reference cannot choose an overload. A lambda can, with the casts of the next round. */
    private @Nullable String toLambda(TreePath path, MemberReferenceTree reference, ExecutableElement function) {
        ReferenceAsLambda lambda = new ReferenceAsLambda(now, path, reference);
        List<Edit> rewritten = lambda.edits(function, plan.setting != null);
        rewritten.forEach(edit -> edit(path, edit));
        int origin = draft.nearestOrigin(now.file(path).path(), now.span(path).start());
        if (!rewritten.isEmpty() && lambda.mayMeetNull(function) && origin >= 0) {
            SourceFile file = plan.code().fileAt(origin);
            plan.warn(Problem.error(RefactorCode.NULL_IS_MET_LATER, reference.getQualifierExpression())
                    .at(Place.of(file.source(), Span.at(origin - file.origin(0)))));
        }
        return rewritten.isEmpty() ? null : "becomes a lambda, so that the same overload is called";
    }

    private boolean hides(@Nullable Element found, Element target) {
        return found != null
                && found.getModifiers().contains(Modifier.STATIC)
                && now.elements().hides(found, target);
    }

    /** Java looks for a method only in the innermost class that has one of its name. */
    private boolean isHidden(TreePath path, Element target, TypeElement owner, @Nullable Element found) {
        for (TypeElement type : Qualifier.around(now, path)) {
            if (ElementFilter.methodsIn(now.elements().getAllMembers(type)).stream()
                    .anyMatch(member -> member.getSimpleName().equals(target.getSimpleName()))) {
                return !Families.withSupertypes(type).contains(owner) || hides(found, target);
            }
        }
        return found == null || !owner.equals(found.getEnclosingElement());
    }

    private @Nullable String qualify(TreePath path, Element target, int level) {
        if (Shape.isStatic(target) && !now.isHolder(Nodes.owner(target))) {
            dropImportOf(path, target, Nodes.owner(target));
        }
        String qualifier = Qualifier.of(now, imports(now.file(path)), path, target, level);
        return qualifier == null ? null : prefix(path, qualifier);
    }

    /** The name may still stand in the file with its new meaning, so only the bindings tell that its import is spent. */
    private void dropImportOf(TreePath path, Element target, TypeElement owner) {
        SourceFile file = now.file(path);
        for (Outline.Import imported : file.outline().imports()) {
            if (imported.name().equals(owner.getQualifiedName() + "." + target.getSimpleName())
                    && after.in(file).values().stream()
                            .noneMatch(use -> use.path().getLeaf() instanceof IdentifierTree
                                    && use.target() != null
                                    && owner.equals(use.target().getEnclosingElement())
                                    && use.target().getSimpleName().equals(target.getSimpleName()))) {
                edit(path, Edit.delete(Layout.removal(file.text(), file.tokens().span(imported.range()))));
            }
        }
    }

    private @Nullable String throughOwner(TreePath receiver, TypeElement owner, Element target) {
        Span span = now.span(receiver);
        if (now.isHolder(owner)) {
            return null;
        }
        if (now.element(receiver) instanceof TypeElement) {
            edit(receiver, new Edit(span, name(owner, receiver)));
            return "qualified, so that it means what it did";
        }
        TypeMirror wanted = supertype(now.type(receiver), owner);
        if (wanted == null || now.types().isSameType(wanted, now.type(receiver)) || target instanceof TypeElement) {
            return null;
        }
        edit(
                receiver,
                Edit.insert(span.start(), "((" + TypeText.of(wanted, imports(now.file(receiver)), receiver) + ") "));
        edit(receiver, Edit.insert(span.end(), ")"));
        return "cast, so that it means what it did";
    }

    /** What a generic function's parameter types were at the old call, where the function itself is as it was. */
    private List<TypeMirror> inferred(Verifier.Stray stray, ExecutableElement function) {
        if (plan.setting == null
                || function.getTypeParameters().isEmpty()
                || stray.was() == null
                || !(plan.code().type(stray.was().path()) instanceof ExecutableType filled)) {
            return List.of();
        }

        List<TypeMirror> types = new ArrayList<>();
        for (TypeMirror type : filled.getParameterTypes()) {
            TypeMirror carried = TypeText.denotable(type) ? Settings.carry(type, now, this::counterpart) : null;
            if (carried == null) {
                return List.of();
            }
            types.add(carried);
        }
        return types;
    }

    private @Nullable String cast(TreePath call, ExecutableElement function, List<TypeMirror> inferred) {
        List<TreePath> arguments = Nodes.arguments(call);
        List<? extends TypeMirror> parameters = inferred.isEmpty() ? parameterTypes(call, function) : inferred;
        int last = parameters.size() - 1;
        boolean spread = function.isVarArgs()
                && (arguments.size() != parameters.size()
                        || !now.types()
                                .isAssignable(
                                        now.type(arguments.getLast()),
                                        now.types().erasure(parameters.getLast())));
        if (arguments.size() < (spread ? last : 0) || (!spread && arguments.size() > parameters.size())) {
            return null;
        }
        List<Edit> casts = new ArrayList<>();
        for (int i = 0; i < (spread ? last : arguments.size()); i++) {
            TreePath argument = arguments.get(i);
            TypeMirror wanted = parameters.get(i);
            TypeMirror given = now.type(argument);
            boolean functional = argument.getLeaf() instanceof LambdaExpressionTree
                    || argument.getLeaf() instanceof MemberReferenceTree;
            if (!functional
                    && given.getKind() != TypeKind.NULL
                    && given.getKind() != TypeKind.ERROR
                    && now.types()
                            .isSameType(now.types().erasure(given), now.types().erasure(wanted))) {
                continue;
            }
            if (!functional && !now.types().isAssignable(given, now.types().erasure(wanted))) {
                return null;
            }
            casts.addAll(cast(argument, wanted));
        }
        if (spread && now.isWritten(call)) {
            String array = "new "
                    + TypeText.of(now.types().erasure(parameters.getLast()), imports(now.file(call)), call) + " {";
            if (arguments.size() > last) {
                casts.add(Edit.insert(now.span(arguments.get(last)).start(), array));
                casts.add(Edit.insert(now.span(arguments.getLast()).end(), "}"));
            } else if (now.text(call).endsWith(")")) {
                casts.add(Edit.insert(now.span(call).end() - 1, (last > 0 ? ", " : "") + array + "}"));
            }
        }
        casts.forEach(edit -> edit(call, edit));
        return casts.isEmpty() ? null : "cast, so that the same overload is called";
    }

    private List<Edit> cast(TreePath argument, TypeMirror wanted) {
        Span span = now.span(argument);
        if (argument.getLeaf().getKind() == Tree.Kind.INT_LITERAL
                && wanted.getKind() == TypeKind.LONG
                && now.text(argument).matches("-?\\d+")) {
            return List.of(Edit.insert(span.end(), "L"));
        }
        String cast = "(" + TypeText.of(wanted, imports(now.file(argument)), argument) + ") ";
        return Nodes.takesCast(argument.getLeaf())
                ? List.of(Edit.insert(span.start(), cast))
                : List.of(Edit.insert(span.start(), cast + "("), Edit.insert(span.end(), ")"));
    }

    /** As the receiver sees them; erased where they depend on what the call infers. */
    private List<? extends TypeMirror> parameterTypes(TreePath call, ExecutableElement function) {
        TypeElement owner = Nodes.owner(function);
        List<TypeMirror> receivers = new ArrayList<>();
        if (call.getLeaf() instanceof NewClassTree) {
            receivers.add(now.type(call));
        } else if (((MethodInvocationTree) call.getLeaf()).getMethodSelect() instanceof MemberSelectTree select) {
            receivers.add(now.type(new TreePath(call, select.getExpression())));
        } else {
            Qualifier.around(now, call).forEach(type -> receivers.add(type.asType()));
        }
        TypeMirror type = receivers.stream()
                .map(receiver -> supertype(receiver, owner))
                .filter(Objects::nonNull)
                .findFirst()
                .map(receiver -> now.types().asMemberOf((DeclaredType) receiver, function))
                .orElse(function.asType());
        return ((ExecutableType)
                        (function.getTypeParameters().isEmpty()
                                ? type
                                : now.types().erasure(type)))
                .getParameterTypes();
    }

    private @Nullable TypeMirror supertype(TypeMirror type, TypeElement owner) {
        if (type.getKind() != TypeKind.DECLARED && type.getKind() != TypeKind.TYPEVAR) {
            return null;
        }
        if (owner.equals(now.types().asElement(type))) {
            return type;
        }
        return now.types().directSupertypes(type).stream()
                .map(above -> supertype(above, owner))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The element of the new program that an element of the old has become. */
    private @Nullable Element counterpart(Element old) {
        if (linked != null && StandIns.isForeign(plan.code(), old)) {
            return linked.of(old);
        }
        String key = before.key(old);
        if (key.matches("@\\d+")) {
            Element found = draft.whereIs(Integer.parseInt(key.substring(1)))
                    .map(at -> now.file(at.getKey()) instanceof SourceFile file
                            ? Subjects.declaredAt(now, file, at.getValue())
                            : null)
                    .orElse(null);
            // In a large program the file may not be among those that were attributed.
            if (found != null) {
                return found instanceof RecordComponentElement component && old instanceof ExecutableElement
                        ? component.getAccessor()
                        : found;
            }
        }
        if (old instanceof TypeElement type) {
            return now.elements().getTypeElement(type.getQualifiedName());
        }
        Element owner = old.getEnclosingElement() == null ? null : counterpart(old.getEnclosingElement());
        return owner == null
                ? null
                : owner.getEnclosedElements().stream()
                        .filter(member -> after.key(member).equals(key))
                        .findFirst()
                        .orElse(null);
    }

    private String prefix(TreePath path, String qualifier) {
        edit(path, Edit.insert(now.span(path).start(), qualifier));
        return "qualified, so that it means what it did";
    }

    private String name(TypeElement type, TreePath at) {
        return imports(now.file(at)).name(type, at);
    }

    private Imports imports(SourceFile file) {
        return imports.computeIfAbsent(file, _ -> new Imports(now, file, now.packageOf(file)));
    }

    private void edit(TreePath path, Edit edit) {
        edits.computeIfAbsent(now.file(path), _ -> new ArrayList<>()).add(edit);
    }
}
