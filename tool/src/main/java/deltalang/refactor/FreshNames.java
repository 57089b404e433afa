package deltalang.refactor;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** Gives out names for new variables. */
final class FreshNames {
    /** A name that was given out. With no lambda it is taken in the whole function. */
    private record Given(String name, @Nullable TreePath lambda) {}

    private final Resolved code;
    private final Map<Tree, Set<String>> written = new HashMap<>();
    private final Map<Tree, List<Given>> given = new HashMap<>();

    FreshNames(Plan plan) {
        this.code = plan.code();
    }

    String local(String wanted, TreePath at) {
        TreePath member = Nodes.outermostMember(at);
        Set<String> taken = new HashSet<>(written.computeIfAbsent(member.getLeaf(), _ -> namesIn(member)));
        givenIn(member).forEach(other -> taken.add(other.name()));
        return give(wanted, taken, member, null);
    }

    String ofLambda(String wanted, TreePath lambda) {
        TreePath member = Nodes.outermostMember(lambda);
        Set<String> taken = namesIn(lambda);
        int start = code.span(lambda).start();
        Resolved.scan(member, path -> {
            if (path.getLeaf() instanceof VariableTree variable
                    && code.span(path).start() <= start
                    && !(Shape.parent(path) instanceof LambdaExpressionTree other && !Shape.isWithin(lambda, other))) {
                taken.add(variable.getName().toString());
            }
        });
        for (Given other : givenIn(member)) {
            TreePath there = other.lambda();
            if (there == null || Shape.isWithin(lambda, there.getLeaf()) || Shape.isWithin(there, lambda.getLeaf())) {
                taken.add(other.name());
            }
        }
        return give(wanted, taken, member, lambda);
    }

    private String give(String wanted, Set<String> taken, TreePath member, @Nullable TreePath lambda) {
        String name = wanted;
        for (int n = 2; !SourceVersion.isName(name) || taken.contains(name); n++) {
            name = wanted + n;
        }
        givenIn(member).add(new Given(name, lambda));
        return name;
    }

    private List<Given> givenIn(TreePath member) {
        return given.computeIfAbsent(member.getLeaf(), _ -> new ArrayList<>());
    }

    /** What follows a dot, and the name of a method, cannot be captured by a variable. */
    private Set<String> namesIn(TreePath tree) {
        Tokens tokens = code.file(tree).tokens();
        Span span = code.span(tree);
        Set<String> names = new HashSet<>();
        for (int i = tokens.indexAt(span.start()); i < tokens.indexAt(span.end()); i++) {
            if (Snippets.isFree(tokens, i) && !tokens.is(i + 1, "(")) {
                names.add(tokens.text(i));
            }
        }
        return names;
    }
}
