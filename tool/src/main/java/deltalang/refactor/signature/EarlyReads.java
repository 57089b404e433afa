package deltalang.refactor.signature;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/** Whether a field can be read while it still holds its default. A constant never can, as it is compiled in. */
final class EarlyReads {
    private EarlyReads() {}

    static boolean arePossible(Resolved code, VariableElement field) {
        TypeElement owner = Nodes.owner(field);
        if (!Shape.isStatic(field) && !owner.getSuperclass().toString().matches("java\\.lang\\.(Object|Enum<.*>)")) {
            return true;
        }
        if (!(code.declaration(owner) instanceof TreePath type)) {
            return false;
        }
        for (Tree member : ((ClassTree) type.getLeaf()).getMembers()) {
            TreePath path = new TreePath(type, member);
            if (field.equals(code.element(path))) {
                break;
            }
            if (runsCode(code, path, Shape.isStatic(field))) {
                return true;
            }
        }
        return false;
    }

    private static boolean runsCode(Resolved code, TreePath member, boolean statics) {
        if (member.getLeaf() instanceof BlockTree block) {
            return block.isStatic() == statics;
        }
        Element element = code.element(member);
        if (element == null
                || Shape.isStatic(element) != statics
                || !(member.getLeaf() instanceof VariableTree variable)
                || variable.getInitializer() == null) {
            return false;
        }
        Tokens tokens = code.file(member).tokens();
        Span span = code.span(member);
        Range range = new Range(tokens.indexAt(span.start()), tokens.indexAt(span.end()));
        // A call, a constructor, or a qualified name, which may look ahead.
        return element.getKind() == ElementKind.ENUM_CONSTANT
                || IntStream.range(range.from(), range.to()).anyMatch(i -> tokens.isAny(i, "(."));
    }
}
