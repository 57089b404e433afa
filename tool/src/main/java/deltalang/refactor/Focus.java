package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.syntax.Lowered;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.Arrays;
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
    private static final String NO_BODY = "throw null;";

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
        if ((root && words.isEmpty()) || !unit.text().equals(unit.source().text())) {
            return unit;
        }
        Tokens tokens = unit.outline().tokens();
        char[] text = unit.text().toCharArray();
        for (Member member : unit.outline().everyMember()) {
            if (member instanceof Member.Function function
                    && !function.isConstructor()
                    && tokens.is(function.body().from(), "{")
                    && !(root && matters(tokens, function.body()))) {
                int start = tokens.end(function.body().from());
                int end = tokens.start(function.body().last());
                if (end - start >= NO_BODY.length()) {
                    Arrays.fill(text, start, end, ' ');
                    NO_BODY.getChars(0, NO_BODY.length(), text, start);
                }
            }
        }
        return new Lowered(
                unit.outline(),
                new String(text),
                unit.map(),
                unit.packageName(),
                unit.holder(),
                unit.topLevelClasses(),
                unit.linesMoved());
    }

    /** A local class can make a method implement another without naming either. */
    private boolean matters(Tokens tokens, Range body) {
        String text = tokens.span(body).of(tokens.source());
        return Words.occurs(text, "implements") || words.stream().anyMatch(word -> Words.occurs(text, word));
    }
}
