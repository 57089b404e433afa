package deltalang.editions.idioms;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Literals;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Joins literals that hold a line each. The block is read back, and must give the very same string.
 *
 * <pre>
 * String query = "SELECT name\n"      =>    String query = """
 *         + "FROM users\n";                         SELECT name
 *                                                   FROM users
 *                                                   """;
 * </pre>
 */
final class TextBlock implements Idiom {
    private static final Pattern ESCAPE = Pattern.compile("\\\\.");
    private static final String FENCE = "\"\"\"";

    private final Plan plan;
    private final Resolved code;

    TextBlock(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    @Override
    public boolean adopt(TreePath path) {
        if (path.getLeaf().getKind() != Tree.Kind.PLUS || Shape.parent(path).getKind() == Tree.Kind.PLUS) {
            return false;
        }

        List<TreePath> pieces = new ArrayList<>();
        TreePath left = path;
        for (;
                left.getLeaf().getKind() == Tree.Kind.PLUS;
                left = Shape.children(left).getFirst()) {
            pieces.addFirst(Shape.child(left, ((BinaryTree) left.getLeaf()).getRightOperand()));
        }
        pieces.addFirst(left);

        SourceFile file = code.file(path);
        Span span = code.span(path);
        if (!pieces.stream().allMatch(this::isPlainString) || Gaps.hasComment(file, span.start(), span.end())) {
            return false;
        }

        List<String> values = pieces.stream()
                .map(piece -> (String) ((LiteralTree) piece.getLeaf()).getValue())
                .toList();
        String value = String.join("", values);
        long lines = values.stream().filter(piece -> piece.endsWith("\n")).count();
        // A long line that is only wrapped reads no better as a block.
        if (value.contains("\r") || !value.strip().contains("\n") || 2 * lines < values.size()) {
            return false;
        }

        String body = body(pieces);
        String indent = indent(file, span, code.span(pieces.get(1)));
        for (String end : List.of("", "\\\n")) {
            String block = block(body + end, indent);
            if (Literals.read(block).equals(Optional.of(value))) {
                plan.replace(path, block);
                return true;
            }
        }
        return false;
    }

    private boolean isPlainString(TreePath piece) {
        return piece.getLeaf().getKind() == Tree.Kind.STRING_LITERAL
                && !code.text(piece).startsWith(FENCE);
    }

    /** The author's own escapes stay, except for line ends and quotes. So do the places where a line was wrapped. */
    private String body(List<TreePath> pieces) {
        StringBuilder body = new StringBuilder();
        for (TreePath piece : pieces) {
            String written = code.text(piece);
            if (!body.isEmpty() && body.charAt(body.length() - 1) != '\n' && written.length() > 2) {
                body.append("\\\n");
            }
            body.append(ESCAPE.matcher(written.substring(1, written.length() - 1))
                    .replaceAll(escape -> Matcher.quoteReplacement(
                            switch (escape.group()) {
                                case "\\n" -> "\n";
                                case "\\\"" -> "\"";
                                case "\\'" -> "'";
                                default -> escape.group();
                            })));
        }
        return body.toString().replace(FENCE, "\"\"\\\"").replaceAll(" (?=\n|\\z)", "\\\\s");
    }

    private static String block(String body, String indent) {
        String closed =
                body.endsWith("\"") && !body.endsWith("\\\"") ? body.substring(0, body.length() - 1) + "\\\"" : body;
        return (FENCE + "\n" + closed + FENCE)
                .lines()
                .map(line -> line.isEmpty() ? "" : indent + line)
                .collect(Collectors.joining("\n"))
                .substring(indent.length());
    }

    private static String indent(SourceFile file, Span whole, Span second) {
        String first = Layout.indentAt(file, whole.start());
        String next = Layout.indentAt(file, second.start());
        if (Layout.startsLine(file.text(), whole.start())) {
            return first;
        }
        return next.length() > first.length() ? next : first + Layout.step(file).repeat(2);
    }
}
