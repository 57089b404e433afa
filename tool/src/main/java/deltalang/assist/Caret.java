package deltalang.assist;

import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Name;
import org.jspecify.annotations.Nullable;

/** Puts a name where the cursor is, and closes what is open around it, so that javac has a tree there to ask about. */
final class Caret {
    static final String NAME = "$caret";

    private Caret() {}

    /** The first of a few likely endings with which the file parses; or else that with which it gets furthest. */
    static CodeFile insert(CodeFile file, Span word, Program program) {
        String text = file.source().text();
        int lineEnd = Lines.endOfLine(text, word.end());
        String closers = closers(Tokens.of(text.substring(0, lineEnd)), word.start());
        String before = text.substring(0, word.start()) + NAME;
        String rest = text.substring(word.end(), lineEnd);
        List<String> endings = rest.isBlank()
                ? List.of(
                        "()" + closers + ";",
                        "",
                        closers + ";",
                        closers,
                        closers + " {}",
                        " $name" + closers + ";",
                        " -> {}")
                : List.of(
                        rest,
                        "()" + rest,
                        rest + closers + ";",
                        "();" + rest,
                        rest + " {}",
                        " $name" + rest,
                        " $name;" + rest,
                        "()" + closers + ";" + rest);
        CodeFile best = file;
        int fewest = Integer.MAX_VALUE;
        for (String ending : new LinkedHashSet<>(endings)) {
            Outline outline = Mended.outline(file.withText(before + ending + text.substring(lineEnd)));
            int errors = Javac.syntaxErrors(
                            List.of(outline),
                            program.edition(),
                            program.options().contains("--enable-preview"))
                    .size();
            if (errors < fewest) {
                best = outline.file();
                fewest = errors;
            }
            if (errors == 0) {
                break;
            }
        }
        return best;
    }

    /** For the brackets that are open at the end of the tokens, since the start of the cursor's statement. */
    private static String closers(Tokens tokens, int cursor) {
        int first = tokens.indexAt(cursor);
        while (first > 0
                && !tokens.isAny(first - 1, "{}")
                && !(tokens.is(first - 1, ";") && tokens.startsLine(first))) {
            first--;
        }
        StringBuilder open = new StringBuilder();
        for (int i = first; i < tokens.size(); i++) {
            if (tokens.isAny(i, "([")) {
                open.append(tokens.is(i, "(") ? ')' : ']');
            } else if (tokens.isAny(i, ")]") && !open.isEmpty()) {
                open.setLength(open.length() - 1);
            }
        }
        return open.reverse().toString();
    }

    /** The identifier, member select or method reference, also within what javac could not parse. */
    static Optional<TreePath> find(List<TreePath> roots) {
        List<TreePath> found = new ArrayList<>();
        TreePathScanner<@Nullable Void, @Nullable Void> scanner = new TreePathScanner<>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                Name name = switch (tree) {
                    case IdentifierTree identifier -> identifier.getName();
                    case MemberSelectTree select -> select.getIdentifier();
                    case MemberReferenceTree reference -> reference.getName();
                    case null, default -> null;
                };
                if (name != null && name.contentEquals(NAME)) {
                    found.add(new TreePath(getCurrentPath(), tree));
                }
                return super.scan(tree, null);
            }

            @Override
            public @Nullable Void visitErroneous(ErroneousTree tree, @Nullable Void unused) {
                return scan(tree.getErrorTrees(), null);
            }
        };
        roots.forEach(root -> scanner.scan(root, null));
        return found.stream().findFirst();
    }
}
