package deltalang.refactor.body;

import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The different ways in which control leaves some statements. */
final class Exits {
    /**
     * One way out.
     *
     * @param keyword {@code return}, {@code break} and so on; empty for going on to the next statement
     * @param label what follows the keyword, other than a value that is computed among the statements
     * @param value the type of that value, if there is one
     */
    record Exit(String keyword, String label, @Nullable TypeMirror value, List<TreePath> jumps) {
        boolean goesOn() {
            return keyword.isEmpty();
        }

        Text statement(Object result) {
            return Text.of(keyword, label.isEmpty() ? "" : " " + label, value == null ? "" : Text.of(" ", result), ";");
        }

        String constant() {
            String words = goesOn() ? "none" : label.isEmpty() ? keyword : keyword + "_" + label;
            return words.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toUpperCase(Locale.ROOT);
        }
    }

    private Exits() {}

    /** Going on comes last. There is none if the statements always throw. */
    static List<Exit> of(Facts facts, Selection selection, boolean completes) {
        Map<String, Exit> exits = new LinkedHashMap<>();
        List<TreePath> onwards = new ArrayList<>();
        for (TreePath jump : Jumps.leaving(selection.statements())) {
            TreePath target = Objects.requireNonNull(Jumps.target(jump));
            if (isWhatFollows(jump, target, selection.last())) {
                onwards.add(jump);
                continue;
            }
            add(
                    exits,
                    jump,
                    switch (jump.getLeaf()) {
                        case BreakTree leave ->
                            new Exit("break", Objects.toString(leave.getLabel(), ""), null, new ArrayList<>());
                        case ContinueTree next ->
                            new Exit("continue", Objects.toString(next.getLabel(), ""), null, new ArrayList<>());
                        case ReturnTree back ->
                            new Exit(
                                    "return",
                                    "",
                                    back.getExpression() == null ? null : Conversions.result(facts, target),
                                    new ArrayList<>());
                        default -> new Exit("yield", "", facts.type(target), new ArrayList<>());
                    });
        }
        for (TreePath path : selection.statements().stream()
                .flatMap(each -> Shape.executed(each).stream())
                .toList()) {
            if (path.getLeaf() instanceof ThrowTree raise && isPreciseRethrow(facts, selection, path, raise)) {
                add(
                        exits,
                        path,
                        new Exit(
                                "throw",
                                facts.code().text(Shape.child(path, raise.getExpression())),
                                null,
                                new ArrayList<>()));
            }
        }
        List<Exit> all = new ArrayList<>(exits.values());
        if (completes || !onwards.isEmpty()) {
            all.add(new Exit("", "", null, onwards));
        }
        if (all.isEmpty() && selection.last().getLeaf() instanceof ThrowTree raise) {
            all.add(new Exit(
                    "throw",
                    "",
                    facts.type(Shape.child(selection.last(), raise.getExpression())),
                    List.of(selection.last())));
        }
        return all;
    }

    private static void add(Map<String, Exit> exits, TreePath jump, Exit exit) {
        exits.computeIfAbsent(exit.constant(), _ -> exit).jumps().add(jump);
    }

    /** Whether the jump goes where control would go anyway after the last statement. */
    private static boolean isWhatFollows(TreePath jump, TreePath target, TreePath last) {
        boolean plain = jump.getLeaf() instanceof ContinueTree
                || (jump.getLeaf() instanceof ReturnTree back && back.getExpression() == null);
        return plain && Jumps.isLastIn(last, target.getLeaf());
    }

    /** As a parameter, a caught exception would count as all that its type allows. */
    private static boolean isPreciseRethrow(Facts facts, Selection selection, TreePath path, ThrowTree raise) {
        Element caught = facts.local(Shape.child(path, raise.getExpression()));
        TreePath declaration = caught == null ? null : facts.declaration(caught, path);
        TreePath attempt = Nodes.enclosing(path, TryTree.class);
        return caught != null
                && declaration != null
                && caught.getKind() == ElementKind.EXCEPTION_PARAMETER
                && !selection.holds(declaration)
                && (attempt == null || !selection.holds(attempt))
                && Thrown.isChecked(facts, caught.asType())
                && Thrown.by(facts, List.of(path), _ -> false).stream()
                        .noneMatch(type -> facts.isSame(type, caught.asType()));
    }
}
