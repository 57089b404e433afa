package deltalang.upgrade;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.api.TypeRef;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.StandIns;
import deltalang.refactor.Symbol;
import deltalang.refactor.Uses;
import deltalang.syntax.TopLevel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.util.ElementFilter;

/**
 * What some code uses of a library, by the old binary names.
 *
 * @param members the names of each type's members that are named, overridden or implemented. A constructor goes by
 *     the name of its type.
 * @param signatures those members in full
 */
record Survey(Map<String, Set<String>> members, Set<Symbol> signatures) {
    /** Only the files that are worth it are attributed. */
    static Survey of(Resolved code, Shelf library, Predicate<SourceFile> worthIt) {
        Survey survey = new Survey(new TreeMap<>(), new HashSet<>());
        Set<Element> seen = new HashSet<>();
        code.files().stream()
                .filter(worthIt)
                .forEach(file -> code.scan(
                        file,
                        path -> usedAt(code, path).stream()
                                .filter(seen::add)
                                .forEach(used -> survey.add(code, used, library))));
        return survey;
    }

    private static List<? extends Element> usedAt(Resolved code, TreePath path) {
        List<Element> used = new ArrayList<>();
        Tree tree = path.getLeaf();
        if (tree instanceof IdentifierTree
                || tree instanceof MemberSelectTree
                || tree instanceof MemberReferenceTree
                || tree instanceof NewClassTree) {
            used.addAll(code.element(path) instanceof Element element ? List.of(element) : Uses.imported(code, path));
        }
        if ((tree instanceof LambdaExpressionTree || tree instanceof MemberReferenceTree)
                && code.types().asElement(code.type(path)) instanceof TypeElement target) {
            inherited(target)
                    .filter(method -> method.getModifiers().contains(Modifier.ABSTRACT))
                    .forEach(used::add);
        }
        if (tree instanceof ClassTree && code.element(path) instanceof TypeElement type) {
            Set<Name> own = inherited(type)
                    .filter(method -> !StandIns.isForeign(code, Nodes.owner(method)))
                    .map(Element::getSimpleName)
                    .collect(Collectors.toSet());
            inherited(type)
                    .filter(method -> own.contains(method.getSimpleName()))
                    .forEach(used::add);
        }
        return used;
    }

    private static Stream<ExecutableElement> inherited(TypeElement type) {
        return Families.withSupertypes(type).stream()
                .flatMap(owner -> ElementFilter.methodsIn(owner.getEnclosedElements()).stream());
    }

    private void add(Resolved code, Element used, Shelf library) {
        Element holder = used instanceof TypeElement ? used : used.getEnclosingElement();
        String owner = holder instanceof TypeElement type
                ? code.elements()
                        .getBinaryName(type)
                        .toString()
                        .replaceFirst("(\\." + TopLevel.FRONT + ")\\$\\p{Ll}.*|$", "$1")
                : "";
        if (!library.has(owner) || used instanceof TypeParameterElement) {
            return;
        }

        boolean ofType = used instanceof TypeElement || used.getKind() == ElementKind.CONSTRUCTOR;
        Set<String> names = members.computeIfAbsent(owner, _ -> new HashSet<>());
        names.add(ofType ? Shelf.simpleName(owner) : used.getSimpleName().toString());
        if (holder != null && holder.getKind() == ElementKind.RECORD) {
            names.add(Shelf.simpleName(owner));
        }
        if (used instanceof ExecutableElement) {
            signatures.add(Symbol.of(code, TypeRef.sourceName(owner), used));
        }
    }
}
