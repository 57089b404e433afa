package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Members that the platform finds by their names, so that no use of them is in the code. */
public final class Roles {
    private static final Set<String> SERIAL = Set.of(
            "readObject",
            "writeObject",
            "readObjectNoData",
            "readResolve",
            "writeReplace",
            "serialVersionUID",
            "serialPersistentFields");

    private Roles() {}

    /** Who would look for this member under this name; null if nobody would. */
    public static @Nullable String finder(Resolved code, Element member, String name) {
        if (!(member.getEnclosingElement() instanceof TypeElement owner) || member instanceof TypeElement) {
            return null;
        }
        if (member.getModifiers().contains(Modifier.NATIVE)) {
            return "native code";
        }
        if (SERIAL.contains(name)
                && Families.withSupertypes(owner).stream()
                        .anyMatch(type -> type.getQualifiedName().contentEquals("java.io.Serializable"))) {
            return "serialization";
        }
        return name.equals("main") && member instanceof ExecutableElement method && canLaunch(code, method)
                ? "the launcher"
                : null;
    }

    private static boolean canLaunch(Resolved code, ExecutableElement method) {
        List<? extends VariableElement> parameters = method.getParameters();
        TypeMirror strings = code.types()
                .getArrayType(code.elements().getTypeElement("java.lang.String").asType());
        return method.getReturnType().getKind() == TypeKind.VOID
                && !method.getModifiers().contains(Modifier.PRIVATE)
                && (parameters.isEmpty()
                        || (parameters.size() == 1
                                && code.types().isSameType(parameters.getFirst().asType(), strings)));
    }

    /** Makes a manual site of each member of a family that is a library's, and says whether there was none. */
    public static boolean requireOwn(Plan plan, Element subject, Collection<? extends Element> family) {
        Resolved code = plan.code();
        for (Element member : family) {
            if (code.declaration(member) == null && code.declaration(subject) instanceof TreePath at) {
                plan.manual(
                        at,
                        Site.Kind.OVERRIDE,
                        Problem.error(
                                RefactorCode.OVERRIDES_LIBRARY,
                                Verifier.describe(code, subject),
                                Verifier.describe(code, member)));
                return false;
            }
        }
        return true;
    }

    /** An element as a person would name it. */
    public static String describe(Resolved code, Element element) {
        return Verifier.describe(code, element);
    }
}
