package deltalang.refactor;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.ReferenceTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTreePath;
import com.sun.source.util.DocTreePathScanner;
import com.sun.source.util.DocTrees;
import com.sun.source.util.TreePath;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The references in Javadoc, such as {@code Cart#total(int)} in a link. */
public final class DocLinks {
    private static final Pattern DOTTED = Pattern.compile("[\\p{javaJavaIdentifierPart}.]+");

    /**
     * One reference.
     *
     * @param at the declaration that is documented
     * @param tag the whole tag that the reference is in
     */
    public record Link(
            SourceFile file,
            TreePath at,
            Span span,
            Span tag,
            @Nullable Element target) {
        public String text() {
            return span.of(file.text());
        }

        /** The name after the {@code #}, or the whole name of a member that is written without one. */
        public Span member() {
            int open = text().indexOf('(');
            return new Span(span.start() + text().indexOf('#') + 1, open < 0 ? span.end() : span.start() + open);
        }

        /** With their parentheses; null if there are none. */
        public @Nullable Span parameters() {
            return member().end() == span.end() ? null : new Span(member().end(), span.end());
        }
    }

    private DocLinks() {}

    /** The references to any of these functions or fields. */
    public static List<Link> of(Resolved code, Collection<? extends Element> elements) {
        Set<Element> targets = elements.stream().map(code::declared).collect(Collectors.toSet());
        return targets.stream()
                .map(target -> (target.getKind() == ElementKind.CONSTRUCTOR ? Nodes.owner(target) : target)
                        .getSimpleName()
                        .toString())
                .distinct()
                .flatMap(word -> mentioning(code, word).stream())
                .filter(link -> link.target() != null && targets.contains(code.declared(link.target())))
                .toList();
    }

    /** The references that hold a word anywhere. */
    public static List<Link> mentioning(Resolved code, String word) {
        DocTrees trees = (DocTrees) code.trees();
        List<Link> links = new ArrayList<>();
        for (SourceFile file : code.mentioning(word)) {
            Set<Span> seen = new HashSet<>();
            code.scan(file, path -> {
                Tree tree = path.getLeaf();
                boolean documented = tree instanceof ClassTree
                        || tree instanceof MethodTree
                        || tree instanceof VariableTree
                        || tree instanceof PackageTree;
                String comment = documented ? trees.getDocComment(path) : null;
                if (comment != null && Words.next(comment, word, 0) >= 0) {
                    in(code, path).stream()
                            .filter(link -> Words.next(link.text(), word, 0) >= 0 && seen.add(link.span()))
                            .forEach(links::add);
                }
            });
        }
        return links;
    }

    /** Each simple name in a reference that names a type, with that type. */
    public static Map<Span, TypeElement> typeNames(Plan plan, Link link) {
        Map<Span, TypeElement> names = new LinkedHashMap<>();
        Matcher dotted = DOTTED.matcher(link.text());
        while (dotted.find()) {
            if (dotted.start() > 0 && link.text().charAt(dotted.start() - 1) == '#') {
                continue;
            }
            int start = link.span().start() + dotted.start();
            TypeElement type = null;
            for (int from = 0, to; from < dotted.group().length(); from = to + 1) {
                to = (dotted.group() + ".").indexOf('.', from);
                String simple = dotted.group().substring(from, to);
                Element found = from == 0
                        ? plan.imports(link.file()).lookUp(simple, link.at())
                        : type == null
                                ? plan.code()
                                        .elements()
                                        .getTypeElement(dotted.group().substring(0, to))
                                : memberType(plan.code(), type, simple);
                type = found instanceof TypeElement named ? named : null;
                if (type != null) {
                    names.put(new Span(start + from, start + to), type);
                }
            }
        }
        return names;
    }

    private static @Nullable TypeElement memberType(Resolved code, TypeElement owner, String simple) {
        return ElementFilter.typesIn(code.elements().getAllMembers(owner)).stream()
                .filter(member -> member.getSimpleName().contentEquals(simple))
                .findFirst()
                .orElse(null);
    }

    private static List<Link> in(Resolved code, TreePath path) {
        DocTrees trees = (DocTrees) code.trees();
        DocCommentTree comment = trees.getDocCommentTree(path);
        List<Link> links = new ArrayList<>();
        new DocTreePathScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void visitReference(ReferenceTree reference, @Nullable Void unused) {
                Span span = span(reference);
                Span tag = span(getCurrentPath().getParentPath().getLeaf());
                if (span != null && tag != null) {
                    Element target = trees.getElement(getCurrentPath());
                    links.add(new Link(
                            code.file(path),
                            path,
                            span,
                            tag,
                            target == null ? topLevel(code, path, reference.getSignature()) : target));
                }
                return null;
            }

            private @Nullable Span span(DocTree tree) {
                int start = (int) trees.getSourcePositions().getStartPosition(path.getCompilationUnit(), comment, tree);
                int end = (int) trees.getSourcePositions().getEndPosition(path.getCompilationUnit(), comment, tree);
                return start < 0 || end < start
                        ? null
                        : code.spans()
                                .lowered(path)
                                .map()
                                .toSource(new Span(start, end))
                                .orElse(null);
            }
        }.scan(new DocTreePath(path, comment), null);
        return links;
    }

    /** Javadoc does not know that {@code #sum} may be a top-level function of another file. */
    private static @Nullable Element topLevel(Resolved code, TreePath at, String signature) {
        String name = signature.replaceFirst("^(Functions)?#", "").replaceFirst("(?s)\\(.*", "");
        PackageElement home =
                code.file(at).isJava() ? null : code.elements().getPackageElement(code.packageOf(code.file(at)));
        return home == null
                ? null
                : home.getEnclosedElements().stream()
                        .filter(code::isHolder)
                        .<Element>flatMap(holder -> holder.getEnclosedElements().stream())
                        .filter(member -> member.getSimpleName().contentEquals(name))
                        .findFirst()
                        .orElse(null);
    }
}
