package deltalang.refactor;

import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.util.TreePath;
import java.util.Locale;

/**
 * A place that a change rewrites, or that needs a person.
 *
 * @param line from 1, in the code as it was before the change
 * @param unit the full name of the unit that it is in
 * @param note what is done there, or why it cannot be
 */
public record Site(String file, int line, int column, String unit, Kind kind, boolean automatic, String note) {
    public enum Kind {
        DECLARATION,
        CALL,
        OVERRIDE,
        METHOD_REFERENCE,
        LAMBDA,
        PATTERN,
        USE,
        IMPORT,
        JAVADOC;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }

        /** The kind of a use that {@link Uses} found. */
        public static Kind of(TreePath use) {
            if (Nodes.enclosing(use, ImportTree.class) != null) {
                return IMPORT;
            }
            if (use.getLeaf() instanceof MemberReferenceTree) {
                return METHOD_REFERENCE;
            }
            return Nodes.callOf(use) != null ? CALL : USE;
        }
    }
}
