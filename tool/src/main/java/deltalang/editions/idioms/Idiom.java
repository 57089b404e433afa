package deltalang.editions.idioms;

import com.sun.source.util.TreePath;

/** One of an edition's forms. An instance serves one plan. */
interface Idiom {
    /** Plans the rewrite if the tree has the old form and the new one provably does the same, and says whether it did. */
    boolean adopt(TreePath path);
}
