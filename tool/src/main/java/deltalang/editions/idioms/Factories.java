package deltalang.editions.idioms;

import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.text.Span;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/**
 * Calls the factory where the constructor of a box or a locale is deprecated. A factory may hand out one object twice,
 * so this is done only where {@link Identity} cannot show.
 *
 * <pre>
 * int port = new Integer(text);      =>    int port = Integer.valueOf(text);
 * </pre>
 */
final class Factories implements Idiom {
    private final Plan plan;
    private final Resolved code;

    Factories(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    @Override
    public boolean adopt(TreePath path) {
        if (!(path.getLeaf() instanceof NewClassTree creation)
                || !(code.element(path) instanceof ExecutableElement constructor)) {
            return false;
        }

        TypeElement type = Nodes.owner(constructor);
        String name = Facts.unboxed(type.asType()) != TypeKind.NONE
                ? "valueOf"
                : Facts.isOf(constructor, "java.util.Locale") ? "of" : "";
        if (name.isEmpty()) {
            return false;
        }

        ExecutableElement factory = ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(method -> method.getSimpleName().contentEquals(name)
                        && parameters(method).equals(parameters(constructor)))
                .findFirst()
                .orElse(null);
        SourceFile file = code.file(path);
        Span written = code.span(path, creation.getIdentifier());
        Span keyword = new Span(code.span(path).start(), written.start());
        if (factory == null
                || !Gaps.isPlain(file, new Span(keyword.start(), written.end()))
                || !plan.shared(Identity.class, Identity::new).cannotShow(path)) {
            return false;
        }

        plan.delete(file, keyword);
        plan.wrap(Shape.child(path, creation.getIdentifier()), "", Text.of(".", Text.naming(factory)));
        return true;
    }

    private static String parameters(ExecutableElement function) {
        return function.toString().replaceFirst("^\\w+", "");
    }
}
