package deltalang.refactor;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.Verifier.Stray;
import deltalang.refactor.body.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds the names in a draft that no longer mean what they did. */
final class Strays {
    private final Plan plan;
    private final Draft draft;
    private final Resolved old;
    private final Bindings before;

    Strays(Plan plan, Draft draft, Bindings before) {
        this.plan = plan;
        this.draft = draft;
        this.old = plan.code();
        this.before = before;
    }

    /** javac points at the start of a method reference, and at the type arguments of a call that has some. */
    private static boolean isAbout(Resolved now, Bindings.Binding binding, int offset) {
        TreePath path = binding.path();
        return switch (path.getLeaf()) {
            case MemberReferenceTree _ -> offset == now.span(path).start();
            case MemberSelectTree select ->
                offset <= binding.offset()
                        && offset >= now.span(path, select.getExpression()).end();
            default -> offset == binding.offset() && !(Shape.parent(path) instanceof MemberReferenceTree);
        };
    }

    private static Set<Integer> ambiguities(List<Problem> errors, SourceFile file) {
        Set<Integer> offsets = new HashSet<>();
        for (Problem error : errors) {
            if (error.place() instanceof Place place
                    && place.line() > 0
                    && place.file().equals(file.path())
                    && Stream.concat(Stream.of(error.message()), error.details().stream())
                            .anyMatch(line -> line.endsWith(" is ambiguous"))) {
                offsets.add(file.lines().span(place.line()).start() + place.column() - 1);
            }
        }
        return offsets;
    }

    List<Stray> in(Resolved now, Bindings after, List<Problem> errors, SourceFile file, @Nullable Counterparts linked) {
        List<Stray> strays = new ArrayList<>();
        Set<Integer> ambiguous = ambiguities(errors, file);
        for (Bindings.Binding binding : after.in(file).values()) {
            int origin = draft.origin(file.path(), binding.offset());
            Element meant = meant(origin);
            // For an ambiguous name javac still gives its first candidate, which may be the one that was meant.
            boolean undecided = ambiguous.stream().anyMatch(offset -> isAbout(now, binding, offset));
            if (meant == null || (!undecided && before.key(meant).equals(after.key(binding.target())))) {
                continue;
            }

            Bindings.Binding was = origin < 0 ? null : oldName(origin);
            if (undecided && linked != null && was != null && LinkFaults.follows(old, was, now, binding)) {
                continue;
            }
            if (undecided) {
                strays.add(new Stray(new Bindings.Binding(binding.path(), file, binding.offset(), null), meant, was));
                continue;
            }

            boolean moved = plan.setting != null && was != null && Settings.sameMember(old, was, now, binding);
            if (!moved
                    && !dispatchesAlike(now, after, binding, meant)
                    && (linked == null || was == null || !isExcused(now, was, binding, linked))) {
                strays.add(new Stray(binding, meant, was));
            }
        }
        return strays;
    }

    /** With other libraries a name may lead to its member's successor, or be lost through no fault of its own. */
    private boolean isExcused(Resolved now, Bindings.Binding was, Bindings.Binding is, Counterparts linked) {
        return LinkFaults.follows(old, was, now, is)
                || (was.target() instanceof Element meant
                        && is.target() instanceof Element found
                        && linked.succeeds(meant, found)
                        && (!(is.path().getLeaf() instanceof IdentifierTree)
                                || Settings.level(old, was.path(), meant) == Settings.level(now, is.path(), found)));
    }

    /** On the same receiver, a method and one that it overrides lead to the same code. */
    private boolean dispatchesAlike(Resolved now, Bindings after, Bindings.Binding binding, Element meant) {
        Tree receiver = switch (binding.path().getLeaf()) {
            case MemberSelectTree select -> select.getExpression();
            case MemberReferenceTree reference -> reference.getQualifierExpression();
            default -> null;
        };
        return receiver != null
                && !Shape.isNamed(receiver, "super")
                && meant instanceof ExecutableElement was
                && binding.target() instanceof ExecutableElement is
                && !Collections.disjoint(
                        withOverridden(old, was).map(before::key).toList(),
                        withOverridden(now, is).map(after::key).toList());
    }

    private static Stream<ExecutableElement> withOverridden(Resolved code, ExecutableElement method) {
        TypeElement owner = Nodes.owner(method);
        return Stream.concat(
                        Families.withSupertypes(owner).stream(),
                        Stream.of(code.elements().getTypeElement("java.lang.Object")))
                .flatMap(type -> ElementFilter.methodsIn(type.getEnclosedElements()).stream())
                .filter(other -> other.equals(method) || code.elements().overrides(method, other, owner));
    }

    private @Nullable Element meant(int origin) {
        if (origin < 0) {
            return origin == Traced.NEW ? null : draft.reference(origin);
        }
        Bindings.Binding was = oldName(origin);
        Element target = was == null ? null : was.target();
        return target == null || plan.reboundAt.contains(origin) || plan.rebound.contains(old.declared(target))
                ? null
                : target;
    }

    Bindings.@Nullable Binding oldName(int origin) {
        SourceFile file = old.fileAt(origin);
        return before.in(file).get(origin - file.origin(0));
    }
}
