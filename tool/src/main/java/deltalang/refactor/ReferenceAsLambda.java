package deltalang.refactor;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;

/** Writes a method reference as a lambda. Its name keeps its characters, so it is still known what it should mean. */
record ReferenceAsLambda(Resolved code, TreePath path, MemberReferenceTree reference) {
    /** None if a lambda would not do the same. Without {@code anyReceiver} only static functions and those of {@code this} count. */
    List<Edit> edits(ExecutableElement function, boolean anyReceiver) {
        TreePath qualifier = new TreePath(path, reference.getQualifierExpression());
        Facts facts = new Facts(code);
        boolean fits = Shape.isStatic(function)
                || Shape.isSelf(qualifier.getLeaf())
                || (anyReceiver && (facts.isName(qualifier) || isSettled(facts, qualifier)));
        if (function.isVarArgs() || !fits) {
            return List.of();
        }

        boolean creates = function.getKind() == ElementKind.CONSTRUCTOR;
        boolean unbound = !creates && !Shape.isStatic(function) && facts.isName(qualifier);
        Plan scratch = new Plan(code);
        List<String> names = new ArrayList<>(unbound ? List.of(scratch.lambdaName("each", path)) : List.of());
        for (VariableElement parameter : function.getParameters()) {
            // Class files seldom have the names.
            String name = parameter.getSimpleName().toString();
            String letter = Character.toString('a' + function.getParameters().indexOf(parameter) % 26);
            names.add(scratch.lambdaName(name.matches("arg\\d+") ? letter : name, path));
        }

        String head = (names.size() == 1 ? names.getFirst() : "(" + String.join(", ", names) + ")") + " -> ";
        String arguments = "(" + String.join(", ", names.subList(unbound ? 1 : 0, names.size())) + ")";
        Span whole = code.span(path);
        if (creates) {
            boolean infers = !Nodes.owner(function).getTypeParameters().isEmpty()
                    && !(qualifier.getLeaf() instanceof ParameterizedTypeTree);
            Span word = Objects.requireNonNull(code.nameSpan(path));
            return List.of(
                    new Edit(new Span(whole.start(), word.start()), head),
                    Edit.insert(whole.end(), " " + code.text(qualifier) + (infers ? "<>" : "") + arguments));
        }

        Tokens tokens = code.file(path).tokens();
        return List.of(
                unbound ? new Edit(code.span(qualifier), head + names.getFirst()) : Edit.insert(whole.start(), head),
                new Edit(tokens.span(tokens.indexAt(code.span(qualifier).end())), "."),
                Edit.insert(whole.end(), arguments));
    }

    /** A reference throws on a null receiver at once, and a lambda only when it is called. */
    boolean mayMeetNull(ExecutableElement function) {
        TreePath qualifier = new TreePath(path, reference.getQualifierExpression());
        Facts facts = new Facts(code);
        return !Shape.isStatic(function)
                && !Shape.isSelf(qualifier.getLeaf())
                && !facts.isName(qualifier)
                && !facts.isNeverNull(qualifier);
    }

    /** A lambda reads its receiver at each call, so that must be a variable which keeps its value. */
    private static boolean isSettled(Facts facts, TreePath qualifier) {
        Element local = facts.local(qualifier);
        if (local != null) {
            return facts.isNeverAssigned(local, Nodes.outermostMember(qualifier));
        }
        return facts.element(qualifier) instanceof VariableElement field
                && field.getModifiers().contains(Modifier.FINAL)
                && (qualifier.getLeaf() instanceof IdentifierTree || Shape.isStatic(field));
    }
}
