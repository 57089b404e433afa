package deltalang.needs;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;

/** Where in the code one thing leads to another. */
record Site(CompilationUnitTree unit, Tree tree) {}
