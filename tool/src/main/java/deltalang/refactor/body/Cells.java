package deltalang.refactor.body;

import com.sun.source.util.TreePath;
import deltalang.refactor.Plan;
import deltalang.refactor.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;

/**
 * Shares locals with an extracted function through arrays of one, so that the caller has their values however the
 * function ends.
 *
 * <pre>
 * int[] stageCell = {stage};
 * try { risky(stageCell); } finally { stage = stageCell[0]; }
 * </pre>
 */
final class Cells {
    private final Plan plan;
    private final TreePath at;
    private final Flow flow;
    private final Map<Element, String> names = new LinkedHashMap<>();

    /** Also makes the lines use the arrays. */
    Cells(Plan plan, TreePath at, Crossing crossing, Flow flow) {
        this.plan = plan;
        this.at = at;
        this.flow = flow;
        for (Element variable : crossing.cells) {
            names.put(variable, plan.freshName(variable.getSimpleName() + "Cell", at));
            crossing.usesInside(variable).forEach(use -> plan.wrap(use, "", "[0]"));
        }
    }

    String parameterType(Element input) {
        return plan.type(input.asType(), at) + (names.containsKey(input) ? "[]" : "");
    }

    String argument(Element input) {
        return names.getOrDefault(input, input.getSimpleName().toString());
    }

    /** The statements that make the call. With a {@code type}, its value goes into a new variable {@code result}. */
    List<Text> around(Text call, String type, Text result) {
        List<Text> statements = new ArrayList<>();
        List<Text> back = new ArrayList<>();
        names.forEach((variable, name) -> {
            Object first =
                    flow.isAssignedBefore(variable) ? variable.getSimpleName() : Carrier.nothing(variable.asType());
            statements.add(Text.of(parameterType(variable), " ", name, " = {", first, "};"));
            back.add(Text.of(variable.getSimpleName(), " = ", name, "[0];"));
        });
        if (!type.isEmpty()) {
            statements.add(Text.of(type, " ", result, ";"));
        }
        Text made = type.isEmpty() ? Text.of(call, ";") : Text.of(result, " = ", call, ";");
        Blocks blocks = Blocks.of(plan);
        statements.add(Text.of("try ", blocks.braced(List.of(made), at), " finally ", blocks.braced(back, at)));
        return statements;
    }
}
