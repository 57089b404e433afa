package deltalang.editions;

import com.sun.source.tree.ClassTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Facts;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/**
 * Before Java 11, javac gave a class an accessor for each private member that a nested class uses. The accessors count
 * towards the serial version that is computed for it, so objects that were stored then no longer load.
 */
final class SerialVersions {
    private SerialVersions() {}

    static List<Problem> notes(Resolved code) {
        Set<TypeElement> reached = new LinkedHashSet<>();
        for (SourceFile file : code.files()) {
            code.scan(file, path -> {
                if (JdkUse.names(path.getLeaf())
                        && code.element(path) instanceof Element member
                        && member.getModifiers().contains(Modifier.PRIVATE)
                        && !(member instanceof TypeElement)
                        && !Facts.isConstant(member)
                        && member.getEnclosingElement() instanceof TypeElement owner
                        && Nodes.enclosing(path, ClassTree.class) instanceof TreePath around
                        && !owner.equals(code.element(around))) {
                    reached.add(owner);
                }
            });
        }

        List<Problem> notes = new ArrayList<>();
        TypeMirror serializable = new Facts(code).type("java.io.Serializable");
        for (TypeElement type : reached) {
            if (type.getKind() == ElementKind.CLASS
                    && code.types().isSubtype(type.asType(), serializable)
                    && type.getEnclosedElements().stream()
                            .noneMatch(member -> member.getSimpleName().contentEquals("serialVersionUID"))
                    && !type.getSimpleName().isEmpty()
                    && code.declaration(type) instanceof TreePath at) {
                notes.add(Problem.error(EditionCode.SERIAL_VERSION_MOVES, type.getSimpleName())
                        .as(Severity.NOTE)
                        .at(code.place(at)));
            }
        }
        return notes;
    }
}
