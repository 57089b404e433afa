package deltalang.changes;

import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import deltalang.units.Comments;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The parts of a file's head.
 *
 * @param imports each as {@code a.b.C}, {@code a.b.*}, {@code static a.b.C.d} or {@code module a.b}
 * @param rest the tokens that are neither the package line nor an import, such as a module's declaration
 * @param comments each as its words, joined by spaces
 */
record Head(String packageName, List<String> imports, List<String> rest, List<String> comments) {
    static final Head NONE = new Head("", List.of(), List.of(), List.of());

    static Head of(Shape shape) {
        Tokens tokens = shape.tokens();
        List<String> imports = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        String packageName = "";
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.is(i, "import") || tokens.is(i, "package")) {
                int end = Grammar.endOfExpression(tokens, i, tokens.size());
                int name = tokens.isWord(i + 2) ? i + 2 : i + 1;
                if (tokens.is(i, "import")) {
                    imports.add((name > i + 1 ? tokens.text(i + 1) + " " : "")
                            + String.join("", tokens.texts(new Range(name, end))));
                } else {
                    packageName = String.join("", tokens.texts(new Range(i + 1, end)));
                }
                i = end;
            } else {
                rest.add(tokens.text(i));
            }
        }
        List<String> comments = tokens.comments(new Span(0, tokens.source().length())).stream()
                .map(span -> String.join(" ", Comments.words(span.of(tokens.source()))))
                .filter(words -> !words.isEmpty())
                .toList();
        return new Head(packageName, imports, rest, comments);
    }

    /** The head of a file in one version, which is empty if the file is not there. */
    static Head of(Versions.Side side, String file) {
        Shape shape = side.find(UnitId.ofPath(Kind.HEAD, file));
        return shape == null ? NONE : of(shape);
    }

    /** The imports that only one of the two has. */
    List<String> importsDifferingFrom(Head other) {
        return Stream.concat(
                        imports.stream().filter(each -> !other.imports.contains(each)),
                        other.imports.stream().filter(each -> !imports.contains(each)))
                .toList();
    }

    String allComments() {
        return String.join(" ", comments);
    }

    static String simpleName(String imported) {
        return imported.substring(imported.lastIndexOf('.') + 1);
    }

    /** The package or type that an import is from. */
    static String container(String imported) {
        return imported.substring(
                imported.indexOf(' ') + 1, Math.max(imported.indexOf(' ') + 1, imported.lastIndexOf('.')));
    }
}
