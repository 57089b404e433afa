package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.text.Lines;
import deltalang.text.Span;
import deltalang.units.Comments;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The block tags of a declaration's Javadoc, found in its text. */
public final class DocTags {
    private static final Pattern TAG =
            Pattern.compile("(?m)(?:^[ \\t]*(?:\\*+|///)?|/\\*\\*)[ \\t]*(@\\w+)(?:[ \\t]+([^\\s*]+))?");

    /**
     * A tag, from its {@code @} to the end of its last word.
     *
     * @param subject the first word after the tag's name, which is empty if there is none
     */
    public record Tag(String name, Span subject, Span span) {}

    private DocTags() {}

    /** The whole comment; null if the declaration has none. */
    public static @Nullable Span comment(Resolved code, TreePath declaration) {
        SourceFile file = code.file(declaration);
        List<Span> docs = file
                .tokens()
                .commentsBefore(file.tokens().indexAt(code.span(declaration).start()))
                .stream()
                .filter(comment -> Comments.isDoc(comment.of(file.text())))
                .toList();
        if (docs.isEmpty()) {
            return null;
        }
        return file.text().startsWith("///", docs.getLast().start())
                ? new Span(docs.getFirst().start(), docs.getLast().end())
                : docs.getLast();
    }

    public static List<Tag> of(Resolved code, TreePath declaration) {
        Span comment = comment(code, declaration);
        if (comment == null) {
            return List.of();
        }
        String text = code.file(declaration).text();
        List<MatchResult> starts = TAG.matcher(text)
                .region(comment.start(), comment.end())
                .results()
                .toList();
        List<Tag> tags = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            MatchResult start = starts.get(i);
            int end = i + 1 < starts.size() ? starts.get(i + 1).start() : comment.end();
            while (end > start.end() && " \t\r\n*/".indexOf(text.charAt(end - 1)) >= 0) {
                end--;
            }
            Span subject = start.group(2) == null ? Span.at(start.end()) : new Span(start.start(2), start.end(2));
            tags.add(new Tag(start.group(1), subject, new Span(start.start(1), end)));
        }
        return tags;
    }

    /** What to delete with a tag: its lines, if it has them to itself. */
    public static Span removal(String text, Span tag) {
        int start = Lines.startOfLine(text, tag.start());
        boolean ownLines = text.substring(start, tag.start()).matches("\\s*(\\*+|///)?\\s*")
                && text.substring(tag.end(), Lines.endOfLine(text, tag.end())).isBlank();
        return ownLines ? new Span(start, Lines.startOfNextLine(text, tag.end())) : tag;
    }

    /** Doclint asks for a description, and all that is known is the name: {@code maxWidth} is "the max width". */
    public static String ofParameter(String name) {
        String words =
                name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|_+", " ").strip().toLowerCase(Locale.ROOT);
        return "@param " + name + " the " + words;
    }
}
