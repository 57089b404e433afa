package deltalang.refactor;

import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Blanks what javac need not read of a plain Java file, and moves nothing. Most of the gain is in the imports that this
 * leaves unused: javac parses every file that is imported.
 */
public final class Skeleton {
    private static final String NO_BODY = "throw null;";

    private final Outline outline;
    private final Tokens tokens;
    private final char[] text;
    private final BitSet blanked = new BitSet();

    private Skeleton(Outline outline) {
        this.outline = outline;
        this.tokens = outline.tokens();
        this.text = outline.source().text().toCharArray();
    }

    /** Only the declarations that other files can see. */
    public static String declarations(Outline outline) {
        Skeleton skeleton = new Skeleton(outline);
        skeleton.emptyBodies(_ -> false);
        skeleton.dropImports(_ -> false);
        return new String(skeleton.text);
    }

    /** Every declaration and the one body, with no comment that javac would not act on. */
    public static String only(Outline outline, Span body) {
        Skeleton skeleton = new Skeleton(outline);
        String whole = outline.source().text();
        for (Span comment : outline.tokens().comments(new Span(0, whole.length()))) {
            if (whole.indexOf("@deprecated", comment.start(), comment.end()) < 0) {
                Arrays.fill(skeleton.text, comment.start(), comment.end(), ' ');
            }
        }
        // Of a constructor, what is asked about is what follows its call of another.
        skeleton.emptyBodies(body.of(whole)::endsWith);
        skeleton.dropImports(_ -> false);
        return new String(skeleton.text);
    }

    /** Every declaration, and the bodies that hold one of the words. */
    static String around(Outline outline, Set<String> words) {
        Skeleton skeleton = new Skeleton(outline);
        // A local class can make a method implement another without naming either.
        skeleton.emptyBodies(
                body -> Words.occurs(body, "implements") || words.stream().anyMatch(word -> Words.occurs(body, word)));
        String comments = outline
                .tokens()
                .comments(new Span(0, outline.source().text().length()))
                .stream()
                .map(comment -> comment.of(outline.source().text()))
                .filter(comment -> words.stream().anyMatch(comment::contains))
                .collect(Collectors.joining(" "));
        skeleton.dropImports(imported -> Words.next(comments, imported.simpleName(), 0) >= 0
                || words.stream().anyMatch(word -> Words.next(imported.name(), word, 0) >= 0));
        return new String(skeleton.text);
    }

    private void emptyBodies(Predicate<String> keeps) {
        for (Member member : outline.everyMember()) {
            if (member instanceof Member.Function function
                    && tokens.is(function.body().from(), "{")) {
                int first = function.isConstructor()
                        ? afterConstructorCall(function.body())
                        : function.body().from() + 1;
                int start = tokens.end(first - 1);
                int end = tokens.start(function.body().last());
                if (end - start >= NO_BODY.length()
                        && !keeps.test(tokens.source().substring(start, end))) {
                    blank(new Range(first, function.body().last()), start, end);
                    NO_BODY.getChars(0, NO_BODY.length(), text, start);
                }
            }
        }
    }

    private int afterConstructorCall(Range body) {
        for (int i = body.from() + 1; i < body.last(); i = tokens.skip(i)) {
            if ((tokens.is(i, "this") || tokens.is(i, "super")) && tokens.is(i + 1, "(")) {
                return tokens.skip(i + 1) + 1;
            }
        }
        return body.from() + 1;
    }

    private void dropImports(Predicate<Outline.Import> keeps) {
        Map<String, List<Outline.Import>> unused = outline.imports().stream()
                .filter(imported -> !imported.onDemand() && !imported.isModule() && !keeps.test(imported))
                .collect(Collectors.groupingBy(Outline.Import::simpleName));
        outline.imports()
                .forEach(imported ->
                        blanked.set(imported.range().from(), imported.range().to()));
        for (int i = blanked.nextClearBit(0); i < tokens.size() && !unused.isEmpty(); i = blanked.nextClearBit(i + 1)) {
            if (tokens.isWord(i)) {
                unused.remove(tokens.text(i));
            }
        }
        unused.values().stream()
                .flatMap(List::stream)
                .map(Outline.Import::range)
                .forEach(range -> blank(range, tokens.start(range.from()), tokens.end(range.last())));
    }

    private void blank(Range range, int start, int end) {
        blanked.set(range.from(), range.to());
        Arrays.fill(text, start, end, ' ');
    }
}
