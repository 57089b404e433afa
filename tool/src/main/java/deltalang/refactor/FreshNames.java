package deltalang.refactor;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import javax.lang.model.SourceVersion;

/** Gives out names for new variables. */
final class FreshNames {
    private final Resolved code;
    private final IdentityHashMap<Tree, Set<String>> taken = new IdentityHashMap<>();

    FreshNames(Plan plan) {
        this.code = plan.code();
    }

    String local(String wanted, TreePath at) {
        TreePath member = Nodes.outermostMember(at);
        Set<String> names = taken.computeIfAbsent(member.getLeaf(), _ -> namesIn(member));
        String name = wanted;
        for (int n = 2; !SourceVersion.isName(name) || !names.add(name); n++) {
            name = wanted + n;
        }
        return name;
    }

    /** What follows a dot, and the name of a method, cannot be captured by a variable. */
    private Set<String> namesIn(TreePath member) {
        Tokens tokens = code.file(member).tokens();
        Span span = code.span(member);
        Set<String> names = new HashSet<>();
        for (int i = tokens.indexAt(span.start()); i < tokens.indexAt(span.end()); i++) {
            if (tokens.isWord(i) && !tokens.is(i - 1, ".") && !tokens.is(i + 1, "(")) {
                names.add(tokens.text(i));
            }
        }
        return names;
    }
}
