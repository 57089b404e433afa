package deltalang.refactor.body;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Resolved;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;

/** Where a method's body uses the object that it is called on, other than to call itself. */
public final class OwnObject {
    private final Callee callee;

    public OwnObject(Resolved code, ExecutableElement method, TreePath declaration) {
        this.callee = new Callee(new Facts(code), method, declaration);
    }

    /** The uses that a variable can stand in for. */
    public List<TreePath> uses() {
        return callee.selfUses.stream()
                .filter(use -> !callee.element.equals(callee.facts.element(
                        Shape.isSelf(use.getLeaf()) && Shape.parent(use) instanceof MemberSelectTree
                                ? use.getParentPath()
                                : use)))
                .toList();
    }

    /** Those of {@code super} and of enclosing objects, for which none can. */
    public List<TreePath> tiedUses() {
        return callee.tiedUses;
    }

    /** Whether it would fail on a null object before it did anything else. */
    public boolean failsOnNull() {
        return !new Passing(callee, List.of(), true).needsNullCheck();
    }

    /** The type parameters of its class that the method needs, with those of the given type. */
    public List<Element> typeParameters(TypeMirror also) {
        List<Element> needed = new ArrayList<>(callee.owner.getTypeParameters());
        needed.retainAll(TypeVariables.neededBy(callee.facts.code(), List.of(also), Shape.all(callee.declaration)));
        return needed;
    }
}
