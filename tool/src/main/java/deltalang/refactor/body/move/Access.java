package deltalang.refactor.body.move;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Families;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.util.ElementFilter;

/** Widens the declarations that a move would put out of reach, each as little as will do. */
final class Access {
    enum Level {
        PRIVATE,
        PACKAGE,
        PROTECTED,
        PUBLIC;

        String word() {
            return this == PACKAGE ? "" : name().toLowerCase(Locale.ROOT) + " ";
        }
    }

    /** As much of a place as access depends on. {@code outermost} tells top-level classes, and files of functions, apart. */
    private record Spot(String packageName, String outermost) {}

    private final Plan plan;
    private final Resolved code;
    private final Element subject;
    private final TreePath declaration;
    private final Home home;
    private final Map<Element, Level> needed = new LinkedHashMap<>();

    Access(Plan plan, Element subject, TreePath declaration, Home home) {
        this.plan = plan;
        this.code = plan.code();
        this.subject = subject;
        this.declaration = declaration;
        this.home = home;
    }

    /** Widens all but the subject itself, and returns the level that it needs. */
    Level widen(List<TreePath> uses) {
        List<Element> hidden = new ArrayList<>();
        for (TreePath path : Shape.all(declaration)) {
            Element element = code.element(path);
            boolean declares = path.getLeaf() instanceof MethodTree
                    || path.getLeaf() instanceof VariableTree
                    || path.getLeaf() instanceof ClassTree;
            if (element != null && !declares) {
                note(path, element);
            } else if (element != null
                    && element.getEnclosingElement() instanceof TypeElement
                    && !element.equals(subject)
                    && level(element) != Level.PUBLIC) {
                hidden.add(element);
            }
        }
        uses.forEach(use -> note(use, subject));
        if (!hidden.isEmpty()) {
            Uses.of(code, hidden).stream()
                    .filter(use -> code.element(use) != null)
                    .forEach(use -> note(use, Objects.requireNonNull(code.element(use))));
            keepOverrides();
        }
        needed.forEach((element, level) -> {
            if (!element.equals(subject)) {
                set(element, level);
            }
        });
        return needed.getOrDefault(subject, level(subject));
    }

    /** A method that only its package can see is overridden only there. */
    private void keepOverrides() {
        if (!(subject instanceof TypeElement type)
                || home.packageName().equals(code.packageOf(code.file(declaration)))) {
            return;
        }
        for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
            List<ExecutableElement> family =
                    Shape.isStatic(method) || level(method) == Level.PRIVATE ? List.of() : Families.of(code, method);
            Level level = family.stream()
                    .map(each -> needed.getOrDefault(each, Level.PROTECTED))
                    .reduce(Level.PROTECTED, Access::wider);
            family.stream()
                    .filter(each ->
                            family.size() > 1 && level(each).compareTo(level) < 0 && code.declaration(each) != null)
                    .forEach(each -> needed.put(each, level));
        }
    }

    private void note(TreePath use, Element used) {
        Element element = code.declared(used);
        boolean member = element.getEnclosingElement() instanceof TypeElement
                && !(element instanceof TypeParameterElement)
                && !Shape.isSelf(use.getLeaf());
        boolean callsConstructor = element.getKind() == ElementKind.CONSTRUCTOR;
        if (!(member || callsConstructor || element instanceof TypeElement)) {
            return;
        }
        TreePath declared = code.member(element) == null ? null : code.declaration(element);
        if (declared == null || isMoved(use) == isMoved(declared)) {
            return;
        }
        Spot from = spot(use);
        Spot to = spot(declared);
        boolean inherits = !element.equals(subject)
                && element.getEnclosingElement() instanceof TypeElement owner
                && (use.getLeaf() instanceof IdentifierTree
                        || (use.getLeaf() instanceof MemberSelectTree select && Shape.isSelf(select.getExpression())))
                && Members.classesAround(code, use).stream()
                        .filter(type -> !isMoved(use) || isMoved(Objects.requireNonNull(code.declaration(type))))
                        .anyMatch(type -> Families.withSupertypes(type).contains(owner));
        Level level = from.equals(to)
                ? Level.PRIVATE
                : from.packageName().equals(to.packageName())
                        ? Level.PACKAGE
                        : inherits ? Level.PROTECTED : Level.PUBLIC;
        if (level.compareTo(level(element)) > 0) {
            needed.merge(element, level, Access::wider);
        }
        // Its name is written after its class's.
        if (Shape.isStatic(element)
                && !element.equals(subject)
                && element.getEnclosingElement() instanceof TypeElement owner
                && !code.isHolder(owner)) {
            note(use, owner);
        }
        if (element.equals(subject) && home.type() != null && !isMoved(use)) {
            Level reach = level == Level.PROTECTED ? Level.PUBLIC : level;
            for (Element holder = home.type(); holder instanceof TypeElement; holder = holder.getEnclosingElement()) {
                if (reach.compareTo(level(holder)) > 0) {
                    needed.merge(holder, reach, Access::wider);
                }
            }
        }
    }

    private boolean isMoved(TreePath path) {
        return Shape.isWithin(path, declaration.getLeaf());
    }

    private Spot spot(TreePath path) {
        if (isMoved(path)) {
            return home.type() != null
                    ? spot(Objects.requireNonNull(code.declaration(home.type())))
                    : new Spot(home.packageName(), home.path() + home.newClass());
        }
        List<TypeElement> around = Members.classesAround(code, path);
        SourceFile file = code.file(path);
        return new Spot(
                code.packageOf(file),
                file.path()
                        + (around.isEmpty() || code.isHolder(around.getLast())
                                ? ""
                                : around.getLast().getSimpleName()));
    }

    Level level(Element element) {
        Set<Modifier> modifiers = element.getModifiers();
        boolean secret = modifiers.contains(Modifier.PRIVATE)
                || (element.getEnclosingElement() instanceof TypeElement owner
                        && code.isHolder(owner)
                        && Members.modifiers(code.member(element)) instanceof Member.Modifiers written
                        && written.has("private"));
        return secret
                ? Level.PRIVATE
                : modifiers.contains(Modifier.PUBLIC)
                        ? Level.PUBLIC
                        : modifiers.contains(Modifier.PROTECTED) ? Level.PROTECTED : Level.PACKAGE;
    }

    private void set(Element element, Level level) {
        TreePath path = Objects.requireNonNull(code.declaration(element));
        Members.rewriteModifiers(
                plan,
                code.file(path),
                Objects.requireNonNull(Members.modifiers(code.member(element))),
                level.word(),
                Set.of());
        plan.site(
                path,
                Site.Kind.DECLARATION,
                level == Level.PACKAGE
                        ? "no longer private"
                        : "made " + level.word().strip());
    }

    private static Level wider(Level one, Level other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}
