package deltalang.editions.idioms;

import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.body.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.SourceVersion;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Names the variable of a pattern after its type. Patterns whose scopes lie apart share a name. */
final class PatternNames {
    private record Wish(Tree member, String name) {}

    private record Given(String name, int end) {}

    private final Plan plan;
    private final Map<Wish, Given> given = new HashMap<>();

    PatternNames(Plan plan) {
        this.plan = plan;
    }

    /** Tests must be asked for in the order of the text. */
    String give(TreePath test, TypeMirror type, List<TreePath> scope) {
        String words = wordsOf(type);
        boolean compares = Shape.function(test).getLeaf() instanceof MethodTree method
                && method.getName().contentEquals("equals");
        Wish wish = new Wish(Nodes.outermostMember(test).getLeaf(), compares ? "other" : variable(words));

        Given earlier = given.get(wish);
        boolean free =
                earlier != null && earlier.end() <= plan.code().span(test).start();
        String name = earlier != null && free ? earlier.name() : plan.freshName(wish.name(), test);
        if (!free && !name.equals(wish.name())) {
            name = plan.freshName("as" + Character.toUpperCase(words.charAt(0)) + words.substring(1), test);
        }
        given.put(wish, new Given(name, plan.code().span(scope.getLast()).end()));
        return name;
    }

    /** The simple name, or the last word of a long one; an array's in the plural. */
    private static String wordsOf(TypeMirror type) {
        String simple = type.toString().replaceAll("<.*>|\\[]", "").replaceFirst(".*[. ]", "");
        String words = simple.length() > 20 ? simple.replaceFirst(".*(?=[A-Z][a-z])", "") : simple;
        return type.getKind() != TypeKind.ARRAY ? words : words + (words.endsWith("s") ? "es" : "s");
    }

    private static String variable(String words) {
        String lead = words.replaceFirst("^([A-Z]+(?![a-z])|.).*", "$1");
        String name = lead.toLowerCase(Locale.ROOT) + words.substring(lead.length());
        return name.equals("class") ? "type" : SourceVersion.isName(name) ? name : name + "Value";
    }
}
