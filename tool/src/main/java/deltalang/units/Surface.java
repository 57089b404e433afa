package deltalang.units;

import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Hashes;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What other files can depend on in a file: all of it but its comments, its functions' bodies, its private methods and
 * its initialiser blocks. Fields' values count, since a constant is compiled into its users.
 *
 * @param declared the names by which other files reach it: its types, its top-level code and its package
 * @param exposed the words in the surface
 * @param mentioned the words anywhere in the file
 */
public record Surface(String hash, List<String> declared, Set<String> exposed, Set<String> mentioned) {
    public static Surface of(Outline file) {
        Tokens tokens = file.tokens();
        boolean[] hidden = new boolean[tokens.size()];
        List<String> declared = new ArrayList<>();
        hide(file, file.members(), true, hidden, declared);
        if (file.hasTopLevelCode()) {
            declared.add("Functions");
        }
        StringBuilder surface = new StringBuilder(file.packageName());
        Set<String> exposed = new HashSet<>();
        Set<String> mentioned = new HashSet<>();
        int firstMember = file.imports().isEmpty()
                ? file.packageLine().to()
                : file.imports().getLast().range().to();
        for (int i = 0; i < tokens.size(); i++) {
            String text = tokens.text(i);
            surface.append(hidden[i] ? "" : '\0' + text);
            if (tokens.isWord(i)) {
                mentioned.add(text);
                // An import exposes nothing by itself, unless it brings in names that the file does not spell out.
                if (!hidden[i] && (i >= firstMember || isInStaticImport(file, i))) {
                    exposed.add(text);
                }
            } else if (text.equals("*") && i < firstMember) {
                mentioned.add(tokens.text(i - 2) + ".*");
            }
        }
        declared.add(file.packageName().substring(file.packageName().lastIndexOf('.') + 1) + ".*");
        for (Span comment : tokens.comments(new Span(0, tokens.source().length()))) {
            // The one thing in a comment that javac acts on.
            surface.append(
                    comment.of(tokens.source()).contains("@deprecated")
                            ? '\1' + tokens.text(tokens.indexAt(comment.end()) + 2)
                            : "");
        }
        return new Surface(Hashes.of(surface.toString()).substring(0, 24), declared, exposed, mentioned);
    }

    private static boolean isInStaticImport(Outline file, int token) {
        return file.imports().stream()
                .anyMatch(each -> each.isStatic() && each.range().contains(token));
    }

    private static void hide(
            Outline file, List<Member> members, boolean topLevel, boolean[] hidden, List<String> declared) {
        Tokens tokens = file.tokens();
        for (Member member : members) {
            Range range = Range.emptyAt(0);
            switch (member) {
                case Member.Function function -> {
                    boolean unseen = function.modifiers().has("private") && !function.isConstructor();
                    Range body = tokens.is(function.body().from(), "{") ? function.body() : Range.emptyAt(0);
                    range = unseen ? function.range() : new Range(body.from() + 1, body.last());
                    declared.addAll(topLevel ? List.of(tokens.text(function.name())) : List.of());
                }
                case Member.Fields fields ->
                    declared.addAll(
                            topLevel
                                    ? fields.declarators().stream()
                                            .map(each -> tokens.text(each.from()))
                                            .toList()
                                    : List.of());
                case Member.Type type -> {
                    declared.add(tokens.text(type.name()));
                    hide(file, type.members(), false, hidden, declared);
                }
                case Member.Initializer _, Member.Stated _ -> range = member.range();
                case Member.Unknown _ -> {}
            }
            for (int i = range.from(); i < Math.min(range.to(), hidden.length); i++) {
                hidden[i] = true;
            }
        }
    }
}
