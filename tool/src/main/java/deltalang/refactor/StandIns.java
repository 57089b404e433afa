package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.problem.Place;
import deltalang.syntax.TopLevel;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Source files that stand for a library's types, so that a statement about the library can be carried out like one
 * about the user's own code. They hold declarations alone, so javac's complaints about them do not count.
 */
public final class StandIns {
    /** What their paths start with. */
    public static final String FOLDER = "<library>/";

    /** Marks a member that the version in use does not have, and that is there for a statement to name. */
    public static final String LATER = "@java.lang.SuppressWarnings(\"later\")";

    private StandIns() {}

    static boolean isLater(Element member) {
        return member.getAnnotationMirrors().stream()
                .anyMatch(annotation -> annotation.toString().contains("\"later\""));
    }

    public static boolean is(String path) {
        return path.startsWith(FOLDER);
    }

    public static boolean holds(@Nullable Place place) {
        return place != null && is(place.file());
    }

    /** Whether an element is a library's or the JDK's, rather than one that the user declared. */
    public static boolean isForeign(Resolved code, Element element) {
        TypeElement top = Declarations.outermostType(code.declared(element));
        TreePath path = top == null ? null : code.declarations().path(top);
        return top != null && (path == null || is(code.file(path).path()));
    }

    /** The qualified name by which Java code knows a type: that of the front, for what holds top-level code. */
    public static String nameOf(Resolved code, TypeElement type) {
        return code.isHolder(type) || type.getSimpleName().toString().startsWith(TopLevel.FRONT + "$")
                ? code.elements().getPackageOf(type).getQualifiedName() + "." + TopLevel.FRONT
                : type.getQualifiedName().toString();
    }

    /** A type without its arguments and annotations, with each class under the name that {@code names} gives it. */
    public static String erased(Resolved code, TypeMirror type, UnaryOperator<String> names) {
        if (type.getKind() == TypeKind.ARRAY) {
            return erased(code, ((ArrayType) type).getComponentType(), names) + "[]";
        }
        boolean reference = Set.of(TypeKind.DECLARED, TypeKind.TYPEVAR, TypeKind.INTERSECTION, TypeKind.ERROR)
                .contains(type.getKind());
        return reference && code.types().asElement(code.types().erasure(type)) instanceof TypeElement named
                ? names.apply(named.getQualifiedName().toString())
                : type.getKind().name().toLowerCase(Locale.ROOT);
    }
}
