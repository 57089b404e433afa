package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.util.TreePath;
import deltalang.syntax.TopLevel;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** What to write before a member's bare name so that nothing else can take it. */
public final class Qualifier {
    private Qualifier() {}

    /** With its dot; null if the member belongs to an object that has no name here. */
    public static @Nullable String of(Resolved code, Imports imports, TreePath use, Element member) {
        return of(code, imports, use, member, Settings.level(code, use, member));
    }

    /** For an instance member of the object that is {@code level} classes out. */
    static @Nullable String of(Resolved code, Imports imports, TreePath use, Element member, int level) {
        TypeElement owner = Nodes.owner(member);
        if (member.getModifiers().contains(Modifier.STATIC)) {
            if (!code.isHolder(owner)) {
                return imports.name(owner, use) + ".";
            }
            String home = code.elements().getPackageOf(owner).getQualifiedName().toString();
            return (home.equals(code.packageOf(code.file(use))) ? "" : home + ".") + TopLevel.FRONT + ".";
        }

        List<TypeElement> around = around(code, use);
        if (level < 0 || level >= around.size()) {
            return null;
        }

        TypeElement type = around.get(level);
        if (level == 0) {
            boolean redeclared = !type.equals(owner)
                    && member instanceof VariableElement
                    && ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                            .anyMatch(field -> field.getSimpleName().equals(member.getSimpleName()));
            return redeclared ? "super." : "this.";
        }
        return type.getSimpleName().isEmpty() || code.isHolder(type) ? null : imports.name(type, use) + ".this.";
    }

    static boolean has(TypeElement type, Element member) {
        TypeElement owner = Nodes.owner(member);
        return member.getModifiers().contains(Modifier.PRIVATE)
                ? type.equals(owner)
                : Families.withSupertypes(type).contains(owner);
    }

    /** The classes around a place, the innermost first. */
    static List<TypeElement> around(Resolved code, TreePath path) {
        List<TypeElement> types = new ArrayList<>();
        for (TreePath at = path; at != null; at = at.getParentPath()) {
            if (at.getLeaf() instanceof ClassTree && code.element(at) instanceof TypeElement type) {
                types.add(type);
            }
        }
        return types;
    }
}
