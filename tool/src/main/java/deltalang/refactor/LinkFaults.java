package deltalang.refactor;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.DeconstructionPatternTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.compiler.CompilerCode;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Outline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * Finds all that needs a person once code is linked with other libraries. A line gets one fault, the one that says
 * most, and what merely follows from another is left out.
 */
final class LinkFaults {
    /** A fault at an offset of the new text. */
    record Fault(SourceFile file, int offset, Site.Kind kind, Problem problem) {}

    private static final Pattern WORD = Pattern.compile("(?<![\\w.])[\\w.]*\\p{Lu}\\w*");

    private final Resolved old;
    private final Resolved now;
    private final Counterparts counterparts;
    private final Map<String, Fault> byLine = new LinkedHashMap<>();

    LinkFaults(Resolved old, Resolved now, Counterparts counterparts) {
        this.old = old;
        this.now = now;
        this.counterparts = counterparts;
    }

    Collection<Fault> all() {
        return new LinkedHashSet<>(byLine.values());
    }

    /** Whether a name strayed only because javac could not type its declaration, its receiver or an argument. */
    static boolean follows(Resolved old, Bindings.Binding was, Resolved now, Bindings.Binding is) {
        TreePath name = is.path();
        if (was.target() instanceof VariableElement variable
                && !StandIns.isForeign(old, variable)
                && isBroken(now, now.type(name))) {
            return true;
        }
        List<TreePath> operands = new ArrayList<>();
        if (name.getLeaf() instanceof MemberSelectTree || name.getLeaf() instanceof MemberReferenceTree) {
            operands.add(Shape.children(name).getFirst());
        }
        if (Nodes.callOf(name) instanceof TreePath call) {
            Nodes.arguments(call).stream()
                    .filter(argument -> !Conversions.isFunction(argument))
                    .forEach(operands::add);
        }
        return operands.stream().anyMatch(operand -> isBroken(now, now.type(operand)));
    }

    /** Whether it is not known, or lacks a supertype that it declares. */
    private static boolean isBroken(Resolved now, TypeMirror type) {
        return type.getKind() == TypeKind.ERROR
                || (now.types().asElement(type) instanceof TypeElement named
                        && Families.withSupertypes(named).stream()
                                .flatMap(each ->
                                        Stream.concat(Stream.of(each.getSuperclass()), each.getInterfaces().stream()))
                                .anyMatch(above -> above.getKind() == TypeKind.ERROR));
    }

    /** The names whose type or member is no more. */
    void gone(List<Verifier.Stray> strays) {
        for (Verifier.Stray stray : strays) {
            Element meant = stray.meant();
            if (isUnresolved(stray) && StandIns.isForeign(old, meant) && counterparts.of(meant) == null) {
                add(
                        stray,
                        Problem.error(RefactorCode.GONE_FROM_LIBRARY, Verifier.describe(old, meant))
                                .withDetails(alike(meant)));
            }
        }
    }

    private List<String> alike(Element meant) {
        if (meant instanceof TypeElement || !(counterparts.of(Nodes.owner(meant)) instanceof TypeElement owner)) {
            return List.of();
        }
        String name = meant.getSimpleName().toString();
        return owner.getEnclosedElements().stream()
                .filter(member -> member.getKind() == meant.getKind()
                        && member.getModifiers().contains(Modifier.PUBLIC))
                .filter(member -> member.getSimpleName().toString().startsWith(name))
                .limit(4)
                .map(member -> "there is " + Verifier.describe(now, member))
                .toList();
    }

    void errors() {
        for (Problem error : now.errors()) {
            Place place = error.place();
            SourceFile file = place == null || place.line() == 0 ? null : now.file(place.file());
            Problem problem = Problem.error(RefactorCode.BREAKS_WITH_LIBRARY, error.message())
                    .withDetails(error.details());
            if (place == null || file == null) {
                throw problem.at(place).refusal();
            }
            int offset = file.lines().span(place.line()).start() + place.column() - 1;
            Outline.Import imported = file.outline().imports().stream()
                    .filter(each -> file.tokens().span(each.range()).contains(offset))
                    .findFirst()
                    .orElse(null);
            if (imported != null && error.code() == CompilerCode.UNKNOWN_NAME) {
                add(file, offset, Site.Kind.IMPORT, Problem.error(RefactorCode.GONE_FROM_LIBRARY, imported.name()));
            } else if (byLine.isEmpty() || error.code() == CompilerCode.UNKNOWN_NAME || !namesBrokenClass(error)) {
                add(file, offset, Site.Kind.USE, problem);
            }
        }
    }

    /** A class that has lost its superclass is wrong wherever it is thrown or passed, and is mended in one place. */
    private boolean namesBrokenClass(Problem error) {
        return WORD.matcher(error.message() + " " + error.details())
                .results()
                .map(word -> now.elements().getTypeElement(word.group()))
                .anyMatch(type -> type != null && !StandIns.isForeign(now, type) && isBroken(now, type.asType()));
    }

    void rebound(List<Verifier.Stray> strays) {
        for (Verifier.Stray stray : strays) {
            if (!isUnresolved(stray) && stray.binding().target() instanceof Element is) {
                add(
                        stray,
                        Problem.error(
                                RefactorCode.REBINDS_WITH_LIBRARY,
                                Verifier.describe(old, stray.meant()),
                                Verifier.describe(now, is)));
            }
        }
    }

    /** A method of the user's that starts or stops overriding a library's is called when it was not, or never. */
    void overrides(List<SourceFile> files, Bindings before, Bindings after) {
        for (SourceFile file : files) {
            if (!(old.file(file.path()) instanceof SourceFile was)) {
                continue;
            }
            Map<String, List<ExecutableElement>> earlier = overriding(old, before, was);
            Map<String, List<ExecutableElement>> later = overriding(now, after, file);
            later.forEach((key, pair) -> {
                List<ExecutableElement> then = earlier.get(key);
                if (then == null
                        || then.size() == pair.size()
                        || !(now.declaration(pair.getFirst()) instanceof TreePath at)) {
                    return;
                }
                String own = Verifier.describe(now, pair.getFirst());
                add(
                        now.file(at),
                        Objects.requireNonNull(now.nameSpan(at)).start(),
                        Site.Kind.OVERRIDE,
                        pair.size() > 1
                                ? Problem.error(
                                        RefactorCode.OVERRIDES_WITH_LIBRARY,
                                        own,
                                        "start",
                                        Verifier.describe(now, pair.getLast()))
                                : Problem.error(
                                        RefactorCode.OVERRIDES_WITH_LIBRARY,
                                        own,
                                        "stop",
                                        Verifier.describe(old, then.getLast())));
                // javac's own word on it would be a second site.
                for (TreePath annotation : Nodes.children(
                        at, ((MethodTree) at.getLeaf()).getModifiers().getAnnotations())) {
                    byLine.putIfAbsent(
                            line(now.file(at), now.span(annotation).start()),
                            Objects.requireNonNull(byLine.get(line(
                                    now.file(at),
                                    Objects.requireNonNull(now.nameSpan(at)).start()))));
                }
            });
        }
    }

    /** The user's methods that a file's classes have, each followed by a foreign one that it overrides, if any. */
    private static Map<String, List<ExecutableElement>> overriding(Resolved code, Bindings bindings, SourceFile file) {
        Map<String, List<ExecutableElement>> found = new LinkedHashMap<>();
        for (TypeElement type : Families.typesIn(code, file)) {
            if (isBroken(code, type.asType())) {
                continue;
            }
            Set<String> names = new HashSet<>();
            String prefix = bindings.key(type) + " ";
            for (TypeElement owner : Families.withSupertypes(type)) {
                for (ExecutableElement method : ElementFilter.methodsIn(
                        StandIns.isForeign(code, owner) ? List.of() : owner.getEnclosedElements())) {
                    if (!Shape.isStatic(method)) {
                        names.add(method.getSimpleName().toString());
                        found.put(prefix + bindings.key(method), List.of(method));
                    }
                }
            }
            // Whatever a library does, these override Object's.
            names.removeAll(Set.of("toString", "hashCode", "equals", "clone", "finalize"));
            for (List<ExecutableElement> pair : Families.pairs(code, type, names)) {
                List<ExecutableElement> ownFirst = StandIns.isForeign(code, pair.getFirst()) ? pair.reversed() : pair;
                if (!StandIns.isForeign(code, ownFirst.getFirst()) && StandIns.isForeign(code, ownFirst.getLast())) {
                    found.put(prefix + bindings.key(ownFirst.getFirst()), ownFirst);
                }
            }
        }
        return found;
    }

    /** Parameters or components of one type may have changed places, which only their names show. */
    void reordered(Bindings.Binding was, Bindings.Binding is) {
        List<String> before = slots(was);
        List<String> after = slots(is);
        if (is.target() instanceof Element used
                && !before.equals(after)
                && before.size() == after.size()
                && after.containsAll(before)
                && StandIns.isForeign(now, used)) {
            add(
                    is.file(),
                    is.offset(),
                    Site.Kind.of(is.path()),
                    Problem.error(
                            RefactorCode.REORDERED_IN_LIBRARY,
                            Verifier.describe(now, used),
                            String.join(", ", before),
                            String.join(", ", after)));
        }
    }

    private static List<String> slots(Bindings.Binding use) {
        TreePath type = Shape.parent(use.path()) instanceof ParameterizedTypeTree
                ? use.path().getParentPath()
                : use.path();
        List<? extends Element> slots = switch (use.target()) {
            case ExecutableElement function -> function.getParameters();
            case TypeElement record
            when Shape.parent(type) instanceof DeconstructionPatternTree -> record.getRecordComponents();
            case null, default -> List.of();
        };
        return slots.stream().map(slot -> slot.getSimpleName().toString()).toList();
    }

    /** A value of another type may still compile where it stands, and then divide, compare or print differently. */
    void retyped(Bindings.Binding was, Bindings.Binding is) {
        Element member = is.target();
        if (member == null
                || !(member.getKind() == ElementKind.METHOD || member.getKind().isField())
                || is.path().getLeaf() instanceof MemberReferenceTree
                || !StandIns.isForeign(now, member)) {
            return;
        }
        TreePath value = Objects.requireNonNullElse(Nodes.callOf(is.path()), is.path());
        TypeMirror before = old.type(Objects.requireNonNullElse(Nodes.callOf(was.path()), was.path()));
        TypeMirror after = now.type(value);
        if (after.getKind() == TypeKind.ERROR
                || before.getKind() == TypeKind.VOID
                || counterparts.isSame(before, after)) {
            return;
        }
        TypeMirror there = counterparts.translated(before);
        TypeMirror erased = now.types().erasure(after);
        boolean kin = there != null
                && !there.getKind().isPrimitive()
                && !erased.getKind().isPrimitive()
                && (now.types().isSubtype(erased, there) || now.types().isSubtype(there, erased));
        if (!kin && !isChecked(Shape.wrapped(value))) {
            add(
                    is.file(),
                    is.offset(),
                    Site.Kind.of(is.path()),
                    Problem.error(
                            RefactorCode.RETYPED_IN_LIBRARY,
                            Verifier.describe(now, member),
                            StandIns.erased(old, before, UnaryOperator.identity()),
                            StandIns.erased(now, after, UnaryOperator.identity())));
        }
    }

    /** Whether the value is dropped, or goes where javac holds it to a type that the user wrote. */
    private boolean isChecked(TreePath value) {
        TreePath user = value.getParentPath();
        return switch (user.getLeaf()) {
            case VariableTree variable ->
                variable.getType() != null && now.isWritten(Shape.child(user, variable.getType())) && !isObject(user);
            case AssignmentTree _ -> !isObject(user);
            case ExpressionStatementTree _, MemberSelectTree _, ReturnTree _, EnhancedForLoopTree _ -> true;
            default -> false;
        };
    }

    private boolean isObject(TreePath path) {
        return StandIns.erased(now, now.type(path), UnaryOperator.identity()).equals("java.lang.Object");
    }

    private static boolean isUnresolved(Verifier.Stray stray) {
        return !(stray.binding().target() instanceof Element target)
                || target.asType().getKind() == TypeKind.ERROR;
    }

    private void add(Verifier.Stray stray, Problem problem) {
        add(
                stray.binding().file(),
                stray.binding().offset(),
                Site.Kind.of(stray.binding().path()),
                problem);
    }

    private void add(SourceFile file, int offset, Site.Kind kind, Problem problem) {
        byLine.putIfAbsent(line(file, offset), new Fault(file, offset, kind, problem));
    }

    private static String line(SourceFile file, int offset) {
        return file.path() + ":" + file.lines().lineOf(offset);
    }
}
