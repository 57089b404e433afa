package deltalang.refactor.body;

import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Subjects;
import deltalang.syntax.Claim;
import deltalang.syntax.UnitName;
import java.util.List;
import java.util.Objects;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;

/** {@code merged a, b into c}: of functions that are always called in a row, or else of functions that are alike. */
final class Merge {
    private Merge() {}

    static void plan(Plan plan, Claim.Merged claim, Engine.Step again) {
        Resolved code = plan.code();
        List<ExecutableElement> functions = claim.parts().stream()
                .map(part -> Subjects.function(code, part))
                .toList();
        ExecutableElement first = functions.getFirst();
        if (!(claim.subject() instanceof UnitName.Dotted subject) || !SourceVersion.isName(subject.simpleName())) {
            throw Problem.error(RefactorCode.NOT_A_FUNCTION, claim.subject()).refusal();
        }
        List<TreePath> declarations = functions.stream()
                .map(function -> Objects.requireNonNull(code.declaration(function)))
                .toList();
        for (int i = 0; i < functions.size(); i++) {
            ExecutableElement function = functions.get(i);
            if (function.getKind() != ElementKind.METHOD
                    || ((MethodTree) declarations.get(i).getLeaf()).getBody() == null
                    || functions.indexOf(function) != i) {
                throw Members.refusal(
                        code, function, BodyCode.CANNOT_MERGE, claim.parts().get(i));
            }
            if (!areNeighbours(code, first, function)) {
                throw Members.refusal(
                        code,
                        function,
                        BodyCode.MERGE_NEEDS_NEIGHBOURS,
                        claim.parts().getFirst(),
                        claim.parts().get(i));
            }
            Inline.requireOnlyCalled(plan, function);
        }
        MergeRows rows = MergeRows.of(plan, functions);
        TreePath late = rows == null ? null : rows.obstacle();
        if (rows != null && late == null) {
            rows.rewrite(subject.simpleName());
            claim.parts()
                    .forEach(part -> BodyRefactorings.steps(new Claim.Inlined(part), again.names())
                            .forEach(plan::then));
            return;
        }
        // The one with more parameters is the one that can stand for both.
        boolean lastIsLonger = functions.getLast().getParameters().size()
                > first.getParameters().size();
        List<ExecutableElement> keptFirst = lastIsLonger ? functions.reversed() : functions;
        Likeness likeness = new Likeness(new Facts(code), keptFirst);
        TreePath unlike = likeness.compare(lastIsLonger ? declarations.reversed() : declarations);
        if (unlike != null) {
            throw (late != null
                            ? Problem.error(
                                            BodyCode.ARGUMENT_NEEDS_EARLIER_CALL,
                                            claim.parts().getFirst())
                                    .at(code.place(late))
                            : Problem.error(
                                            BodyCode.NOTHING_TO_MERGE,
                                            claim.parts().getFirst(),
                                            claim.parts().getLast())
                                    .at(code.place(unlike)))
                    .refusal();
        }
        for (int i = 0; i < functions.size(); i++) {
            if (Inline.prepare(
                    plan, claim.parts().get(i), functions.get(i), Inline.uses(code, functions.get(i)), again)) {
                return;
            }
        }
        new MergeAlike(plan, keptFirst, likeness, subject.simpleName()).rewrite();
    }

    private static boolean areNeighbours(Resolved code, Element one, Element other) {
        return Nodes.owner(one).equals(Nodes.owner(other))
                || (code.isHolder(Nodes.owner(one))
                        && code.isHolder(Nodes.owner(other))
                        && code.elements()
                                .getPackageOf(one)
                                .equals(code.elements().getPackageOf(other)));
    }

    /** The widest access of any of them, as it is written before the next word. */
    static String access(List<ExecutableElement> functions) {
        for (Modifier modifier : List.of(Modifier.PUBLIC, Modifier.PROTECTED)) {
            if (functions.stream().anyMatch(function -> function.getModifiers().contains(modifier))) {
                return modifier + " ";
            }
        }
        return functions.stream().allMatch(function -> function.getModifiers().contains(Modifier.PRIVATE))
                ? "private "
                : "";
    }

    /** What a comment says, line by line, without its marks and without Javadoc's block tags. */
    static List<String> prose(String comment) {
        return comment.replaceAll("^(/\\*+|//+)|\\*/$", "")
                .lines()
                .map(line -> line.strip().replaceFirst("^\\*+\\s*", ""))
                .takeWhile(line -> !line.startsWith("@"))
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
