package deltalang.editions;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** A name in the user's code for a type or member of the JDK. {@code owner} is the type, or declares the member. */
record JdkUse(TreePath path, TypeElement owner, Element element) {
    /** In the order of the files and their text. */
    static List<JdkUse> allIn(Resolved code) {
        List<JdkUse> uses = new ArrayList<>();
        Map<Element, Optional<TypeElement>> owners = new HashMap<>();
        for (SourceFile file : code.files()) {
            code.scan(file, path -> {
                if (names(path.getLeaf()) && code.element(path) instanceof Element element) {
                    owners.computeIfAbsent(
                                    element, _ -> Optional.ofNullable(Platform.jdkType(code.elements(), element)))
                            .filter(_ -> code.isWritten(path))
                            .ifPresent(owner -> uses.add(new JdkUse(path, owner, element)));
                }
            });
        }
        return uses;
    }

    static boolean names(Tree tree) {
        return tree instanceof IdentifierTree
                || tree instanceof MemberSelectTree
                || tree instanceof MemberReferenceTree
                || tree instanceof NewClassTree;
    }

    String name() {
        return Successors.nameOf(owner, element);
    }

    boolean isImport() {
        return Nodes.enclosing(path, ImportTree.class) != null;
    }
}
