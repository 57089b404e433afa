package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.syntax.Claim;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** {@code renamed sum to add}. */
@SuppressWarnings("BadInstanceof") // A pattern is a null check that binds.
final class Rename {
    private Rename() {}

    static void plan(Plan plan, Claim.Renamed claim) {
        Resolved code = plan.code();
        Element subject = Subjects.resolve(code, claim.subject());
        List<? extends Element> family =
                subject instanceof ExecutableElement method ? Families.of(code, method) : List.of(subject);
        List<TreePath> names = new ArrayList<>(Uses.of(code, family));
        family.stream().map(code::declaration).filter(Objects::nonNull).forEach(names::add);
        for (TreePath path : names) {
            if (code.nameSpan(path) instanceof Span name) {
                plan.rename(code.file(path), name, claim.to());
            }
        }
    }
}
