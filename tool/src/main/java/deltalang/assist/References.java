package deltalang.assist;

import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.refactor.Browsing;
import deltalang.refactor.DocLinks;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.Uses;
import deltalang.refactor.Words;
import deltalang.syntax.CodeFile;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;

/** Finds where a symbol is used. Only the bodies that hold its name are resolved. */
public final class References {
    private References() {}

    /**
     * In the order of the code. A method's uses include those of what it overrides and of what overrides it.
     *
     * @param found where the symbol was looked up
     */
    public static List<Spot> of(Program program, Symbol symbol, String found, boolean withDeclarations) {
        Spot start = symbol.declaration() != null ? symbol.declaration().spot() : new Spot(found, symbol.word());
        String text = program.files().stream()
                .filter(file -> file.path().equals(start.path()))
                .findFirst()
                .orElseThrow()
                .source()
                .text();
        String word = start.span().of(text);
        boolean local = symbol.declaration() == null && symbol.place() != null && symbol.kind() != ElementKind.METHOD;
        Set<String> paths = program.files().stream()
                .filter(file -> file.path().equals(start.path())
                        || (!local && Words.occurs(file.source().text(), word)))
                .map(CodeFile::path)
                .collect(Collectors.toSet());
        Set<String> words =
                symbol.kind() == ElementKind.CONSTRUCTOR ? Set.copyOf(List.of(word, "this", "super")) : Set.of(word);
        return Browsing.ask(
                        program,
                        paths,
                        words,
                        code -> Lookup.element(code, start)
                                .map(element -> spots(code, related(code, element), withDeclarations)))
                .orElse(List.of());
    }

    private static List<? extends Element> related(Resolved code, Element element) {
        if (!(element instanceof ExecutableElement method)) {
            return List.of(element);
        }
        return Families.of(code, method).stream()
                .filter(other -> other.equals(method)
                        || code.elements().overrides(other, method, Nodes.owner(other))
                        || (code.elements().overrides(method, other, Nodes.owner(method))
                                && code.declaration(other) != null))
                .toList();
    }

    private static List<Spot> spots(Resolved code, List<? extends Element> elements, boolean withDeclarations) {
        List<Spot> spots = new ArrayList<>();
        for (TreePath use : Uses.of(code, elements)) {
            TreePath named =
                    use.getLeaf() instanceof NewClassTree creation ? new TreePath(use, creation.getIdentifier()) : use;
            named = named.getLeaf() instanceof ParameterizedTypeTree generic
                    ? new TreePath(named, generic.getType())
                    : named;
            if (code.nameSpan(named) instanceof Span name) {
                spots.add(new Spot(code.file(use).path(), name));
            }
        }
        if (elements.getFirst() instanceof ExecutableElement
                || elements.getFirst().getKind().isField()) {
            DocLinks.of(code, elements)
                    .forEach(link -> spots.add(new Spot(link.file().path(), link.member())));
        }
        for (Element element : elements) {
            if (Lookup.place(code, element) instanceof Spot declaration) {
                spots.removeIf(declaration::equals);
                spots.addAll(withDeclarations ? List.of(declaration) : List.of());
            }
        }
        return spots.stream()
                .distinct()
                .sorted(Comparator.comparing(Spot::path)
                        .thenComparingInt(spot -> spot.span().start()))
                .toList();
    }
}
