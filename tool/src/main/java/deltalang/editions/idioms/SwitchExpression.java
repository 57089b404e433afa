package deltalang.editions.idioms;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * Makes an expression of a switch whose cases each return a value, or each assign one variable. Where it stands, each
 * value is still converted straight to the result's or the variable's type. It needs a {@code default}, or the
 * statement after it as one: an expression would throw where the statement did nothing.
 *
 * <pre>
 * switch (day) {                        return switch (day) {
 *     case 6:                               case 6, 7 -> "weekend";
 *     case 7: return "weekend";    =>       default -> "weekday";
 *     default: return "weekday";        };
 * }
 * </pre>
 */
final class SwitchExpression implements Idiom {
    private static final int WIDTH = 120;

    private final Plan plan;
    private final Resolved code;

    SwitchExpression(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    @Override
    public boolean adopt(TreePath path) {
        List<Arm> arms = path.getLeaf() instanceof SwitchTree choice ? Arm.allOf(path, choice.getCases()) : List.of();
        List<Arm> giving = arms.stream().filter(arm -> !arm.throwsOut()).toList();
        if (giving.isEmpty() || !arms.stream().allMatch(this::keepsComments)) {
            return false;
        }

        // A lambda's result type may be inferred from what it returns.
        boolean returns =
                giving.stream().allMatch(Arm::returns) && Shape.function(path).getLeaf() instanceof MethodTree;
        TreePath variable = returns ? null : assignedByAll(giving);
        boolean complete = arms.stream().anyMatch(Arm::isDefault);
        Arm rest = returns && !complete ? following(path) : null;
        if (!(returns || variable != null) || !(complete ? arms.size() > 1 : rest != null)) {
            return false;
        }

        SourceFile file = code.file(path);
        Span whole = code.span(path);
        open(path, variable, arms);
        arms.forEach(arm -> rewrite(file, arm));
        if (rest == null) {
            plan.replace(file, new Span(whole.end() - 1, whole.end()), "};");
            return true;
        }

        Span brace = new Span(whole.end() - 1, code.span(rest.result()).start());
        String outer = Layout.indentAt(file, whole.start());
        String inner = Layout.indentAt(
                file, code.span(arms.getFirst().cases().getFirst()).start());
        boolean ownLine = Layout.startsLine(file.text(), brace.start());
        int from =
                ownLine ? brace.start() - Layout.indentAt(file, brace.start()).length() : brace.start();
        int end = code.span(rest.statement()).end();
        plan.replace(file, new Span(from, brace.end()), (ownLine ? inner : "") + "default -> ");
        plan.replace(file, new Span(end - 1, end), ownLine ? ";\n" + outer + "};" : "; };");
        return true;
    }

    /** A declaration just before the switch takes it as its value. */
    private void open(TreePath path, @Nullable TreePath variable, List<Arm> arms) {
        SourceFile file = code.file(path);
        int start = code.span(path).start();
        int index = Gaps.indexOf(path);
        TreePath before = index > 0 ? Gaps.siblings(path).get(index - 1) : null;
        Element assigned = variable == null ? null : code.element(variable);
        if (before != null
                && assigned != null
                && before.getLeaf() instanceof VariableTree declared
                && declared.getInitializer() == null
                && assigned.equals(code.element(before))
                && Gaps.standsAlone(code, before)
                && !Gaps.hasComment(file, code.span(before).end(), start)
                && new Facts(code).uses(assigned, path).size()
                        == arms.stream().filter(arm -> !arm.throwsOut()).count()) {
            plan.replace(file, new Span(code.span(before).end() - 1, start), " = ");
        } else {
            plan.insert(file, start, variable == null ? "return " : code.text(variable) + " = ");
        }
    }

    /** The variable must be the same whenever it is evaluated: a name, or a field of {@code this}. */
    private @Nullable TreePath assignedByAll(List<Arm> arms) {
        TreePath first = arms.getFirst().assigned();
        boolean steady = first != null
                && (first.getLeaf() instanceof IdentifierTree
                        || (first.getLeaf() instanceof MemberSelectTree field && Shape.isSelf(field.getExpression())));
        return steady
                        && arms.stream()
                                .allMatch(arm -> arm.assigned() instanceof TreePath each
                                        && code.text(each).equals(code.text(Objects.requireNonNull(first))))
                ? first
                : null;
    }

    /** The {@code return} or {@code throw} that is reached when no case matches. */
    private @Nullable Arm following(TreePath path) {
        List<TreePath> siblings = Gaps.siblings(path);
        int index = Gaps.indexOf(path);
        if (index < 0 || index != siblings.size() - 2) {
            return null;
        }

        Arm arm = new Arm(List.of(), siblings.getLast(), null, false);
        SourceFile file = code.file(path);
        int end = code.span(arm.statement()).end();
        return (arm.returns() || arm.throwsOut())
                        && !code.text(arm.statement()).contains("\n")
                        && !Gaps.hasComment(file, code.span(path).end(), end)
                        && !Gaps.hasComment(file, end, Lines.endOfLine(file.text(), end))
                ? arm
                : null;
    }

    /** A comment stays where it is, so none may stand in text that goes. */
    private boolean keepsComments(Arm arm) {
        SourceFile file = code.file(arm.statement());
        Span statement = code.span(arm.statement());
        Span last = code.span(arm.cases().getLast());
        return !Gaps.hasComment(file, statement.start(), code.span(arm.result()).start())
                && !(arm.leave() instanceof TreePath leave && !Gaps.isPlain(file, code.span(leave)))
                && !(arm.braced()
                        && (Gaps.hasComment(file, last.start(), statement.start())
                                || Gaps.hasComment(file, statement.end(), last.end())));
    }

    private void rewrite(SourceFile file, Arm arm) {
        Tokens tokens = file.tokens();
        int column =
                Layout.indentAt(file, code.span(arm.cases().getFirst()).start()).length() + "case".length();
        int separator = -1;
        for (TreePath path : arm.cases()) {
            int keyword = tokens.indexAt(code.span(path).start());
            int next = separatorOf(path, keyword);
            int width =
                    arm.isDefault() ? "default".length() - "case".length() : tokens.end(next - 1) - tokens.end(keyword);
            if (separator >= 0
                    && !Gaps.hasComment(file, tokens.start(separator), tokens.start(keyword + 1))
                    && column + width < WIDTH - 20) {
                plan.replace(
                        file,
                        new Span(/* start= */ tokens.end(separator - 1), /* end= */ tokens.start(keyword + 1)),
                        ", ");
                column++;
            } else if (separator >= 0) {
                plan.replace(file, tokens.span(separator), ",");
                plan.replace(file, tokens.span(keyword), "    ");
                column = Layout.indentAt(file, tokens.start(keyword)).length() + "case".length();
            }
            column += width;
            separator = next;
        }

        Span statement = code.span(arm.statement());
        Span result = code.span(arm.result());
        String text = result.of(file.text());
        boolean joins = !Gaps.hasComment(file, tokens.end(separator - 1), statement.start())
                && (!Layout.startsLine(file.text(), statement.start())
                        || (!text.contains("\n") && column + " -> ;".length() + text.length() <= WIDTH));
        if (joins) {
            plan.replace(file, new Span(/* start= */ tokens.end(separator - 1), /* end= */ result.start()), " -> ");
        } else {
            int end = tokens.end(arm.braced() ? separator + 1 : separator);
            boolean spaced = tokens.start(separator) > tokens.end(separator - 1);
            plan.replace(file, new Span(tokens.start(separator), end), spaced ? "->" : " ->");
            plan.delete(file, new Span(statement.start(), result.start()));
        }

        int end = code.span(arm.cases().getLast()).end();
        if (arm.leave() instanceof TreePath leave && Gaps.hasComment(file, statement.end(), end)) {
            plan.delete(file, Layout.removal(file.text(), code.span(leave)));
        } else if (end > statement.end()) {
            plan.delete(file, new Span(statement.end(), end));
        }
    }

    /** The colon or the arrow. */
    private int separatorOf(TreePath path, int keyword) {
        List<? extends Tree> labels = ((CaseTree) path.getLeaf()).getExpressions();
        return labels.isEmpty()
                ? keyword + 1
                : code.file(path)
                        .tokens()
                        .indexAt(code.span(path, labels.getLast()).end());
    }
}
