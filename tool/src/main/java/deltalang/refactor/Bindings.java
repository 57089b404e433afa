package deltalang.refactor;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** What the names of a program mean, in terms that hold both before and after a rewrite. */
final class Bindings {
    /** Leads from a place in this program to the same character in the old one. */
    interface Origins {
        int of(SourceFile file, int offset);
    }

    record Binding(
            TreePath path,
            SourceFile file,
            int offset,
            @Nullable Element target) {}

    private final Resolved code;
    private final Origins origins;
    private final Set<String> words;
    private final Map<Element, String> keys = new HashMap<>();
    private final Map<SourceFile, Map<Integer, Binding>> byFile = new HashMap<>();

    private final @Nullable UnaryOperator<String> typeNames;

    /**
     * If there are any {@code words}, only those names are looked at.
     *
     * @param typeNames where the libraries change, the names that their types have afterwards
     */
    Bindings(Resolved code, Origins origins, Set<String> words, @Nullable UnaryOperator<String> typeNames) {
        this.typeNames = typeNames;
        this.words = words;
        this.code = code;
        this.origins = origins;
    }

    /** The character that stands for a use, numbered across the program; {@link Traced#NEW} in generated code. */
    static int origin(Resolved code, TreePath use) {
        int offset = offset(code, use);
        return offset < 0 ? Traced.NEW : code.file(use).origin(offset);
    }

    private static int offset(Resolved code, TreePath use) {
        Tree tree = use.getLeaf();
        if (tree instanceof MethodInvocationTree call) {
            return offset(code, new TreePath(use, call.getMethodSelect()));
        }
        if (tree instanceof NewClassTree creation) {
            if (isConstant(code, use)) {
                return code.nameSpan(use.getParentPath()) instanceof Span name ? name.start() : -1;
            }
            if (!code.isWritten(use)) {
                return -1;
            }
            Tokens tokens = code.file(use).tokens();
            return creation.getEnclosingExpression() == null
                    ? code.span(use).start()
                    : tokens.start(tokens.indexAt(code.span(use, creation.getEnclosingExpression())
                                    .end())
                            + 1);
        }
        if (code.nameSpan(use) instanceof Span name) {
            return name.start();
        }
        // An implicit super() is known by the name of its constructor, or of its class.
        if (tree instanceof IdentifierTree identifier && identifier.getName().contentEquals("super")) {
            TreePath constructor = Nodes.enclosing(use, MethodTree.class);
            Span name = constructor == null ? null : code.nameSpan(constructor);
            name = name == null && constructor != null ? code.nameSpan(constructor.getParentPath()) : name;
            return name == null ? -1 : name.start();
        }
        return -1;
    }

    private static boolean isConstant(Resolved code, TreePath creation) {
        return creation.getParentPath().getLeaf() instanceof VariableTree
                && code.element(creation.getParentPath()) instanceof Element variable
                && variable.getKind() == ElementKind.ENUM_CONSTANT;
    }

    /** By offset. Imports and packages are left out: they matter through the names that they lead to. */
    Map<Integer, Binding> in(SourceFile file) {
        return byFile.computeIfAbsent(file, this::find);
    }

    private Map<Integer, Binding> find(SourceFile file) {
        Map<Integer, Binding> found = new LinkedHashMap<>();
        code.scan(file, path -> {
            Tree tree = path.getLeaf();
            boolean names = tree instanceof IdentifierTree
                    || tree instanceof MemberSelectTree
                    || tree instanceof MemberReferenceTree
                    || tree instanceof NewClassTree;
            int offset = names && (words.isEmpty() || words.stream().anyMatch(word -> isNamed(tree, word)))
                    ? offset(code, path)
                    : -1;
            if (offset < 0
                    || Nodes.enclosing(path, ImportTree.class) != null
                    || Nodes.enclosing(path, PackageTree.class) != null) {
                return;
            }
            Element target = code.element(path);
            boolean keyword = target instanceof VariableElement && !SourceVersion.isName(target.getSimpleName());
            if (!(target instanceof PackageElement) && !keyword) {
                // At an enum constant's name javac has both its creation and a type that nobody wrote.
                found.merge(
                        offset,
                        new Binding(path, file, offset, target),
                        (first, later) -> tree instanceof NewClassTree ? later : first);
            }
        });
        return found;
    }

    private static boolean isNamed(Tree tree, String word) {
        return tree instanceof MemberReferenceTree reference
                ? reference.getName().contentEquals(word)
                : Shape.isNamed(tree, word);
    }

    /** A declaration is known by where its name was in the old text, and a library's by its signature. */
    String key(@Nullable Element element) {
        if (element == null || element.asType().getKind() == TypeKind.ERROR) {
            return "?";
        }
        String known = keys.get(element);
        if (known == null) {
            known = typeNames != null && StandIns.isForeign(code, element)
                    ? Counterparts.key(code, element, typeNames)
                    : compute(code.declared(element));
            keys.put(element, known);
        }
        return known;
    }

    private String compute(Element element) {
        Element owner = element.getEnclosingElement();
        if (element instanceof TypeParameterElement parameter) {
            Parameterizable generic = (Parameterizable) parameter.getGenericElement();
            return key(generic) + "<" + generic.getTypeParameters().indexOf(parameter);
        }
        if (element instanceof ExecutableElement function
                && code.elements().isCanonicalConstructor(function)
                && owner != null) {
            return key(owner) + "#new";
        }
        if (element instanceof ExecutableElement function
                && code.elements().recordComponentFor(function) instanceof Element component) {
            return key(component);
        }
        TreePath path = code.declarations().path(element);
        if (path != null) {
            if (code.isHolder(element)) {
                return "holder";
            }
            Span name = code.nameSpan(path);
            int offset =
                    name != null ? name.start() : Math.max(0, code.span(path).end() - 1);
            int origin = origins.of(code.file(path), offset);
            return origin >= 0 ? "@" + origin : "new " + code.file(path).path() + ":" + offset;
        }
        if (element instanceof QualifiedNameable named) {
            return code.isFront(element) ? "front" : named.getQualifiedName().toString();
        }
        boolean implicit = owner != null && code.declarations().path(owner) != null;
        String parameters = !(element instanceof ExecutableElement function)
                ? ""
                : implicit
                        ? "/" + function.getParameters().size()
                        : function.getParameters().stream()
                                .map(parameter ->
                                        code.types().erasure(parameter.asType()).toString())
                                .collect(Collectors.joining(",", "(", ")"));
        return key(owner) + "#" + element.getSimpleName() + parameters;
    }
}
