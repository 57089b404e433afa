package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.syntax.Lowered;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How much of a program javac is made to read. A small program is always read whole, so that an error anywhere in it
 * stops a change.
 *
 * @param roots the files whose trees can be asked for; null for all. Of the others javac sees only the declarations.
 * @param words if there are any, only the bodies that hold one of them are kept
 * @param analyzesAll whether the roots are attributed and flow-checked at once
 */
record Focus(@Nullable Set<String> roots, Set<String> words, boolean analyzesAll) {
    private static final int SMALL = 400_000;
    private static final Focus WHOLE = new Focus(null, Set.of(), true);

    static boolean isWhole(Program program) {
        long size = program.files().stream()
                .mapToLong(file -> file.source().text().length())
                .sum();
        return size < SMALL || !program.processorPath().isEmpty();
    }

    static Focus lazy(Program program) {
        return isWhole(program) ? WHOLE : new Focus(null, Set.of(), false);
    }

    static Focus onFiles(Program program, Set<String> paths) {
        return isWhole(program) ? WHOLE : new Focus(paths, Set.of(), true);
    }

    /** Enough where only these names can come to mean something else, and the flow of control stays as it is. */
    static Focus onWords(Program program, Set<String> paths, Set<String> words) {
        return isWhole(program) ? WHOLE : new Focus(paths, words, false);
    }

    boolean isRoot(String path) {
        return roots == null || roots.contains(path);
    }

    /** Empties the bodies that are out of focus, and moves nothing. */
    Lowered trim(Lowered unit) {
        boolean root = isRoot(unit.source().path());
        if ((root && words.isEmpty())
                || !unit.source().isJava()
                || !unit.text().equals(unit.source().text())) {
            return unit;
        }
        String text = root ? Skeleton.around(unit.outline(), words) : Skeleton.declarations(unit.outline());
        return unit.withText(text);
    }
}
