package deltalang.setup;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A script's functions have a {@code this}, and a package's have none. Here are two ways across. */
final class Instance {
    private Instance() {}

    /** Drops each {@code this} that only qualifies a member, where the bare name means the same. */
    static CodeFile dropped(CodeFile file) {
        Outline outline = Outline.of(file);
        Tokens tokens = outline.tokens();
        List<Edit> edits = new ArrayList<>();
        for (Member member : outline.members()) {
            Range range = member.range();
            if (member instanceof Member.Type || holdsClass(tokens, range)) {
                continue;
            }
            for (int i = range.from(); i < range.to(); i++) {
                if (!tokens.is(i, "this")) {
                    continue;
                }
                if (tokens.is(i + 1, "::")) {
                    edits.add(new Edit(tokens.span(i), "Functions"));
                } else if (tokens.is(i + 1, ".")
                        && (tokens.is(i + 3, "(") || !standsBare(tokens, range, tokens.text(i + 2)))) {
                    edits.add(Edit.delete(new Span(tokens.start(i), tokens.start(i + 2))));
                }
            }
        }
        return file.withText(Edit.apply(file.source().text(), edits));
    }

    /** Writes out the class that the script has always been. */
    static CodeFile declared(CodeFile file) {
        Outline outline = Outline.of(file);
        if (outline.members().isEmpty()) {
            return file;
        }
        Tokens tokens = outline.tokens();
        Set<String> words = Set.copyOf(tokens.texts(tokens.all()));
        String name = "Main";
        for (int n = 2; words.contains(name); n++) {
            name = "Main" + n;
        }
        String text = file.source().text();
        String end = file.source().lineEnd();
        int start = Extents.of(tokens, outline.members().getFirst().range()).start();
        String body = text.substring(start)
                .strip()
                .lines()
                .map(line -> line.isEmpty() ? end : "    " + line + end)
                .collect(Collectors.joining());
        return file.withText(text.substring(0, start) + "final class " + name + " {" + end + body + "}" + end);
    }

    /** Such a class has a {@code this} of its own. */
    private static boolean holdsClass(Tokens tokens, Range range) {
        for (int i = range.from(); i < range.to(); i++) {
            if (Set.of("class", "interface", "enum", "record").contains(tokens.text(i)) && tokens.isName(i + 1)) {
                return true;
            }
            if (tokens.is(i, "new")) {
                int open = i;
                while (open < range.to() && !tokens.isAny(open, "(;")) {
                    open++;
                }
                if (tokens.is(open, "(") && tokens.is(tokens.skip(open), "{")) {
                    return true;
                }
            }
        }
        return false;
    }

    /** If it does, a parameter or a local variable may have that name. */
    private static boolean standsBare(Tokens tokens, Range range, String name) {
        return IntStream.range(range.from(), range.to()).anyMatch(i -> tokens.is(i, name) && !tokens.is(i - 1, "."));
    }
}
