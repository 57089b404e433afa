package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.units.FileUnits;
import deltalang.units.UnitId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** The tree of functions and tests that reach a declaration. Each stands once, where it is nearest. */
public final class Callers {
    /** A function, field or initialiser that uses its parent in the tree. */
    public record Caller(String unit, String name, String file, int line, boolean isTest, List<Caller> callers) {
        /** Itself and all that reach it. */
        public Stream<Caller> withCallers() {
            return Stream.concat(Stream.of(this), callers.stream().flatMap(Caller::withCallers));
        }
    }

    private record Open(List<Element> elements, List<Caller> into, int depth) {}

    private Callers() {}

    static List<Caller> of(Resolved code, List<Element> subjects, int depth) {
        List<Caller> top = new ArrayList<>();
        Set<Element> seen = new HashSet<>(subjects);
        Deque<Open> open = new ArrayDeque<>(depth > 0 ? List.of(new Open(subjects, top, 1)) : List.of());
        while (!open.isEmpty()) {
            Open next = open.removeFirst();
            List<Element> reached = next.elements().stream()
                    .<Element>flatMap(each -> each instanceof ExecutableElement method
                            ? Families.of(code, method).stream()
                            : Stream.of(each))
                    .toList();
            for (TreePath use : Uses.of(code, reached)) {
                SourceFile file = code.file(use);
                FileUnits.Located unit = Subjects.locatedAt(file, code.span(use).start());
                Element user = unit == null ? null : code.element(Nodes.outermostMember(use));
                if (unit != null && user != null && seen.add(code.declared(user))) {
                    UnitId id = unit.unit().id();
                    Caller caller = new Caller(
                            id.fullName(), id.path(), file.path(), unit.unit().line(), isTest(user), new ArrayList<>());
                    next.into().add(caller);
                    if (next.depth() < depth && !(user instanceof TypeElement)) {
                        open.add(new Open(List.of(user), caller.callers(), next.depth() + 1));
                    }
                }
            }
        }
        return top;
    }

    private static boolean isTest(Element function) {
        return function.getAnnotationMirrors().stream()
                .anyMatch(annotation -> annotation
                        .getAnnotationType()
                        .asElement()
                        .getSimpleName()
                        .toString()
                        .matches("\\w*Test|TestFactory|TestTemplate|Property"));
    }
}
