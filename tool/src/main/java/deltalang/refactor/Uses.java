package deltalang.refactor;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;

/** Finds where things are used. Only the files that mention a name are resolved. */
public final class Uses {
    private Uses() {}

    public static List<TreePath> of(Resolved code, Element element) {
        return of(code, List.of(element));
    }

    /**
     * The identifiers, member selects and method references that name one of the elements, imports included, in the
     * order of the text. For a constructor they are {@code new} trees (enum constants have one), references, and the
     * {@code this} or {@code super} of a call, which may be implicit. Uses through a front or through the overload for an
     * optional parameter count.
     */
    public static List<TreePath> of(Resolved code, Collection<? extends Element> elements) {
        Set<Element> targets = elements.stream().map(code::declared).collect(Collectors.toSet());
        Set<String> words = new HashSet<>();
        Set<Name> names = new HashSet<>();
        boolean constructors = false;
        for (Element target : targets) {
            boolean constructor = target.getKind() == ElementKind.CONSTRUCTOR;
            constructors |= constructor;
            words.add(
                    (constructor ? Nodes.owner(target) : target).getSimpleName().toString());
            names.add(target.getSimpleName());
        }
        if (constructors) {
            Stream.of("this", "super").map(code.elements()::getName).forEach(names::add);
        }
        List<TreePath> uses = new ArrayList<>();
        for (SourceFile file : code.files()) {
            if (words.stream().anyMatch(file::mentions)) {
                Map<Integer, TreePath> found = new TreeMap<>();
                code.scan(file, path -> {
                    if (isUse(code, path, names, targets)) {
                        found.putIfAbsent(Bindings.origin(code, path), path);
                    }
                });
                found.remove(Traced.NEW);
                uses.addAll(found.values());
            }
        }
        return uses;
    }

    /** The uses of a local variable or parameter within a tree. */
    public static List<TreePath> within(Resolved code, TreePath top, Element variable) {
        List<TreePath> uses = new ArrayList<>();
        Resolved.scan(top, path -> {
            if (path.getLeaf() instanceof IdentifierTree
                    && variable.equals(code.element(path))
                    && code.nameSpan(path) != null) {
                uses.add(path);
            }
        });
        return uses;
    }

    /** The members that a single static import brings in, given the name in it. javac gives that name no element. */
    public static List<Element> imported(Resolved code, TreePath name) {
        if (name.getParentPath().getLeaf() instanceof ImportTree imported
                && imported.isStatic()
                && name.getLeaf() instanceof MemberSelectTree select
                && code.element(new TreePath(name, select.getExpression())) instanceof TypeElement owner) {
            return code.elements().getAllMembers(owner).stream()
                    .filter(member -> member.getSimpleName().equals(select.getIdentifier()))
                    .filter(member -> member.getModifiers().contains(Modifier.STATIC))
                    .map(code::declared)
                    .distinct()
                    .toList();
        }
        return List.of();
    }

    private static boolean isUse(Resolved code, TreePath path, Set<Name> names, Set<Element> targets) {
        Name name = switch (path.getLeaf()) {
            case IdentifierTree identifier -> identifier.getName();
            case MemberSelectTree select -> select.getIdentifier();
            case MemberReferenceTree reference -> reference.getName();
            case NewClassTree _ -> code.elements().getName("<init>");
            default -> null;
        };
        if (!names.contains(name)) {
            return false;
        }
        if (path.getParentPath().getLeaf() instanceof ImportTree imported && imported.isStatic()) {
            return imported(code, path).stream().anyMatch(targets::contains);
        }
        return code.element(path) instanceof Element element && targets.contains(code.declared(element));
    }
}
