package deltalang.refactor.body.move;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.DocLinks;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Hoisting;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.syntax.TopLevel;
import deltalang.text.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** Points the uses of a moved declaration, its imports and its Javadoc links at its new home. */
final class Redirection {
    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final Element subject;
    private final TreePath declaration;
    private final Home home;
    private final String simple;
    private final String qualified;
    private final Set<SourceFile> importing = new HashSet<>();

    Redirection(Plan plan, Element subject, TreePath declaration, Home home) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
        this.subject = subject;
        this.declaration = declaration;
        this.home = home;
        this.simple = subject.getSimpleName().toString();
        this.qualified = Home.qualify(home.qualified(), simple);
    }

    void redirect(List<TreePath> uses) {
        for (TreePath use : uses) {
            if (Nodes.enclosing(use, ImportTree.class) instanceof TreePath imported) {
                inImport(use, imported);
            } else if (use.getLeaf() instanceof IdentifierTree) {
                simpleName(use);
            } else {
                qualifiedName(use, uses);
            }
            plan.site(use, Site.Kind.of(use), "follows it");
        }
        Hoisting.of(plan).finish();
        if (subject instanceof TypeElement type) {
            typeLinks(type);
            dropEmptiedImports();
        } else {
            for (DocLinks.Link link : DocLinks.of(code, List.of(subject))) {
                int hash = link.text().indexOf('#');
                if (hash >= 0 && !isMoved(link.at()) && home.isInClass()) {
                    plan.replace(
                            link.file(),
                            new Span(link.span().start(), link.span().start() + hash),
                            isAtHome(link.at()) ? "" : className(link.at()));
                }
            }
        }
    }

    private void inImport(TreePath use, TreePath imported) {
        SourceFile file = code.file(use);
        boolean whole = Shape.parent(use) instanceof ImportTree;
        Span line = code.span(imported);
        Outline.Import written = file.outline().imports().stream()
                .filter(each -> file.tokens().span(each.range()).overlaps(line))
                .findFirst()
                .orElseThrow();
        if (!whole) {
            plan.replace(use, qualified);
            return;
        }
        if (Uses.imported(code, use).size() <= 1) {
            plan.delete(file, Layout.removal(file.text(), file.tokens().span(written.range())));
        }
        if (subject instanceof TypeElement) {
            importType(file);
        } else if (home.isInClass()
                && written.isStatic()
                && !home.packageName().isEmpty()
                && !file.equals(home.file())) {
            plan.imports(file).add("static " + qualified);
            importing.add(file);
        }
    }

    private void simpleName(TreePath use) {
        SourceFile file = code.file(use);
        if (isMoved(use) || isAtHome(use) || importing.contains(file)) {
            return;
        }
        if (home.isInClass()) {
            plan.wrap(use, className(use) + ".", "");
        } else if (subject instanceof TypeElement) {
            importType(file);
        } else if (file.isJava()) {
            plan.wrap(use, front(file) + ".", "");
        } else if (!code.packageOf(file).equals(home.packageName())) {
            plan.imports(file).add(qualified);
        }
    }

    private void importType(SourceFile file) {
        boolean near = home.isInClass()
                ? file.equals(home.file())
                : code.packageOf(file).equals(home.packageName());
        if (!near && !home.packageName().isEmpty()) {
            plan.imports(file).add(qualified);
            importing.add(file);
        }
    }

    private void qualifiedName(TreePath use, List<TreePath> all) {
        SourceFile file = code.file(use);
        TreePath qualifier = Shape.children(use).getFirst();
        boolean needsQualifier = use.getLeaf() instanceof MemberReferenceTree
                || (Shape.parent(use) instanceof MethodInvocationTree call
                        && !call.getTypeArguments().isEmpty());
        boolean evaluated = !facts.isName(qualifier) && !Shape.isSelf(qualifier.getLeaf());
        if (evaluated) {
            Hoisting.of(plan).discard(qualifier);
        }
        boolean fullyQualified = code.element(qualifier) instanceof PackageElement;
        String container;
        if (!needsQualifier && (isMoved(use) || isAtHome(use))) {
            container = "";
        } else if (home.isInClass()) {
            container =
                    isMoved(use) ? home.qualified().substring(home.qualified().lastIndexOf('.') + 1) : className(use);
        } else if (subject instanceof TypeElement) {
            Element meant = plan.imports(file).lookUp(simple, use);
            boolean free = !fullyQualified && (meant == null || meant.equals(subject));
            container = free ? "" : home.packageName();
            if (free) {
                importType(file);
            }
        } else if (file.isJava() || needsQualifier) {
            container = swapsFront(file, all) ? TopLevel.FRONT : front(file);
        } else {
            container = "";
            if (!code.packageOf(file).equals(home.packageName())) {
                plan.imports(file).add(qualified);
            }
        }
        if (evaluated && !needsQualifier) {
            // The whole name is replaced, since the qualifier's own text has become a statement.
            Text name = Text.copy(file, Objects.requireNonNull(code.nameSpan(use)));
            plan.replace(use, container.isEmpty() ? name : Text.of(container, ".", name));
        } else if (container.isEmpty()) {
            plan.delete(
                    file,
                    new Span(
                            code.span(use).start(),
                            Objects.requireNonNull(code.nameSpan(use)).start()));
        } else {
            plan.replace(qualifier, container);
        }
    }

    /** A file that used a package's {@code Functions} for this function alone imports the other package's instead. */
    private boolean swapsFront(SourceFile file, List<TreePath> all) {
        Tokens tokens = file.tokens();
        List<Outline.Import> fronts = file.outline().imports().stream()
                .filter(each -> each.simpleName().equals(TopLevel.FRONT))
                .toList();
        long mentions = IntStream.range(0, tokens.size())
                .filter(i -> tokens.is(i, TopLevel.FRONT))
                .count();
        if (mentions
                != fronts.size()
                        + all.stream()
                                .filter(use -> code.file(use).equals(file))
                                .count()) {
            return false;
        }
        fronts.forEach(each -> plan.delete(file, Layout.removal(file.text(), tokens.span(each.range()))));
        if (!code.packageOf(file).equals(home.packageName())) {
            plan.imports(file).add(home.packageName() + "." + TopLevel.FRONT);
        }
        return true;
    }

    private String front(SourceFile file) {
        boolean hidden = file.outline().imports().stream()
                .anyMatch(each -> each.simpleName().equals(TopLevel.FRONT));
        return code.packageOf(file).equals(home.packageName()) && !hidden
                ? TopLevel.FRONT
                : home.packageName() + "." + TopLevel.FRONT;
    }

    private String className(TreePath at) {
        SourceFile file = code.file(at);
        if (home.type() != null) {
            return plan.imports(file).name(home.type(), at);
        }
        if (plan.imports(file).lookUp(home.newClass(), at) != null) {
            return home.qualified();
        }
        if (!code.packageOf(file).equals(home.packageName())) {
            plan.imports(file).add(home.qualified());
        }
        return home.newClass();
    }

    private void typeLinks(TypeElement type) {
        for (DocLinks.Link link : DocLinks.mentioning(code, simple)) {
            String text = link.file().text();
            DocLinks.typeNames(plan, link).forEach((span, named) -> {
                int start = span.start();
                while (text.charAt(start - 1) == '.' || Character.isJavaIdentifierPart(text.charAt(start - 1))) {
                    start--;
                }
                if (!named.equals(type)
                        || (start == span.start()
                                && (isMoved(link.at()) || isAtHome(link.at()) || importing.contains(link.file())))) {
                    return;
                }
                boolean near = !home.isInClass() && code.packageOf(link.file()).equals(home.packageName());
                plan.replace(
                        link.file(),
                        new Span(start, span.start()),
                        near
                                ? ""
                                : (home.isInClass() && !isMoved(link.at()) ? className(link.at()) : home.qualified())
                                        + ".");
            });
        }
    }

    /** An import of all of a package is an error once the package is empty. */
    private void dropEmptiedImports() {
        SourceFile from = code.file(declaration);
        String old = code.packageOf(from);
        if (from.outline().members().size() > 1
                || code.files().stream()
                        .anyMatch(file -> !file.equals(from)
                                && !file.isModuleInfo()
                                && code.packageOf(file).equals(old))) {
            return;
        }
        for (SourceFile file : code.files()) {
            file.outline().imports().stream()
                    .filter(each -> each.name().equals(old + ".*"))
                    .forEach(each -> plan.delete(
                            file, Layout.removal(file.text(), file.tokens().span(each.range()))));
        }
    }

    private boolean isMoved(TreePath path) {
        return Shape.isWithin(path, declaration.getLeaf());
    }

    private boolean isAtHome(TreePath path) {
        boolean inHeader = Nodes.enclosing(path, ClassTree.class) instanceof TreePath type
                && type.getLeaf() != path.getLeaf()
                && !((ClassTree) type.getLeaf())
                        .getMembers()
                        .contains(Shape.member(path).getLeaf());
        return home.type() != null
                && Members.classesAround(code, path).stream()
                        .skip(inHeader ? 1 : 0)
                        .anyMatch(home.type()::equals);
    }
}
