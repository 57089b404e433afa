package deltalang.refactor;

import deltalang.text.Span;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Lets a refactoring learn from the compiled result of its plan, and make a better one. */
@FunctionalInterface
public interface Audit {
    /** Whether the plan is to be thrown away and made again. It must say no in the end. */
    boolean asksAgain(Trial trial);

    /**
     * One compile of a plan's result.
     *
     * @param files those of {@code now} that were compiled
     * @param formerly leads from a declaration of {@code now} to the old code's; null for a library's or a new one
     * @param faults the errors, and the names that mean something else
     * @param last whether nothing more can be mended
     */
    record Trial(
            Resolved now,
            List<SourceFile> files,
            Function<Element, @Nullable Element> formerly,
            List<Fault> faults,
            boolean last) {}

    /**
     * A place in the old code.
     *
     * @param meant what the name there meant; null if the fault is an error
     */
    record Fault(SourceFile file, Span span, @Nullable Element meant) {}
}
