package deltalang.refactor;

import deltalang.compiler.Program;
import java.util.Set;

/** Resolves code for a reader: mistakes in it are passed over, and no more is read than the question needs. */
public final class Browsing {
    private Browsing() {}

    /** The trees of these files, with the bodies that hold one of the words. */
    public static Resolved open(Program program, Set<String> paths, Set<String> words) {
        // A processor adds members only to the files that it is given.
        return Resolved.open(program, new Focus(program.processorPath().isEmpty() ? paths : null, words, false), false);
    }
}
