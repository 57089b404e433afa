package deltalang.editions;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Facts;
import deltalang.refactor.rename.Rename;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import org.jspecify.annotations.Nullable;

/** Gives declarations names that the program does not use yet. Those that shared a name share the new one. */
final class Renames {
    private final Plan plan;
    private final Resolved code;
    private final Set<Element> done = new HashSet<>();
    private final Map<String, String> given = new HashMap<>();

    Renames(Plan plan) {
        this.plan = plan;
        this.code = plan.code();
    }

    /** Whether the user's code declares it. */
    static boolean isOwn(Resolved code, Element element) {
        return code.declaration(element instanceof TypeParameterElement type ? type.getGenericElement() : element)
                != null;
    }

    /** For anything but a local variable. */
    void rename(Element element) {
        if (!done.add(element)) {
            return;
        }

        String to = given.computeIfAbsent(wanted(element), this::unused);
        if (element instanceof TypeParameterElement parameter) {
            TreePath generic = Objects.requireNonNull(code.declaration(parameter.getGenericElement()));
            Resolved.scan(generic, path -> {
                if ((path.getLeaf() instanceof IdentifierTree || path.getLeaf() instanceof TypeParameterTree)
                        && element.equals(code.element(path))
                        && code.nameSpan(path) instanceof Span name) {
                    plan.rename(code.file(path), name, to);
                    plan.site(path, Site.Kind.USE, "renamed");
                }
            });
            return;
        }

        if (element instanceof ExecutableElement method) {
            done.addAll(Families.of(code, method));
        }
        if (code.declaration(element) instanceof TreePath at) {
            if (element.getKind() == ElementKind.ENUM_CONSTANT) {
                plan.warn(Problem.warning(EditionCode.CONSTANT_RENAMED, element, to)
                        .at(code.place(at)));
            } else if (whereItShows(element, code.file(at)) instanceof String where) {
                plan.warn(Problem.warning(EditionCode.RENAME_SHOWS, Roles.describe(code, element), to, where)
                        .at(code.place(at)));
            }
        }
        Rename.plan(plan, element, to);
    }

    /** Nobody asked for the new name, so its author should know who else can see it. */
    private @Nullable String whereItShows(Element element, SourceFile file) {
        if (element instanceof TypeElement) {
            return "in getName(), Class.forName and serialized data";
        }
        boolean stored = element.getKind() == ElementKind.FIELD
                && Collections.disjoint(element.getModifiers(), Set.of(Modifier.STATIC, Modifier.TRANSIENT))
                && code.types().isSubtype(Nodes.owner(element).asType(), new Facts(code).type("java.io.Serializable"));
        if (stored) {
            return "in serialized data";
        }
        return Platform.isOpen(element) && file.code().role() == CodeFile.Role.SOURCE
                ? "to the code that depends on this"
                : null;
    }

    private static String wanted(Element element) {
        String name = element.getSimpleName().toString();
        boolean type = element instanceof TypeElement || element instanceof TypeParameterElement;
        boolean constant = !type
                && element.getModifiers().contains(Modifier.STATIC)
                && !(element instanceof ExecutableElement)
                && element.getModifiers().contains(Modifier.FINAL);
        if (name.equals("_")) {
            return type ? "Underscore" : constant ? "UNDERSCORE" : "underscore";
        }

        String capital = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        if (type) {
            return ReservedWords.isRestricted(name) ? capital + "Type" : "Own" + capital;
        }
        return constant && name.equals(capital) ? "OWN_" + name : "own" + capital;
    }

    String unused(String wanted) {
        String name = wanted;
        for (int n = 2; isUsed(name); n++) {
            name = wanted + n;
        }
        return name;
    }

    private boolean isUsed(String name) {
        for (SourceFile file : code.mentioning(name)) {
            Tokens tokens = file.tokens();
            if (IntStream.range(0, tokens.size()).anyMatch(i -> tokens.is(i, name))) {
                return true;
            }
        }
        return false;
    }
}
