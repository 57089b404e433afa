package deltalang.refactor.body.move;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Imports;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Qualifiers;
import deltalang.refactor.body.Shape;
import deltalang.text.Span;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Keeps the names in a moved declaration, and in its Javadoc, meaning what they did: by imports where those will do. */
final class Relocation {
    private static final Pattern LINK =
            Pattern.compile("@(?:link|linkplain|see|throws|exception|value)\\s+([\\w$]*)(#[\\w$]+)?");

    private final Plan plan;
    private final Resolved code;
    private final TreePath declaration;
    private final SourceFile file;
    private final Home home;
    private final Imports imports;
    private final Qualifiers qualifiers;
    private final @Nullable TreePath at;

    Relocation(Plan plan, TreePath declaration, Home home, Imports imports) {
        this.plan = plan;
        this.code = plan.code();
        this.declaration = declaration;
        this.file = code.file(declaration);
        this.home = home;
        this.imports = imports;
        this.at = home.type() == null ? null : code.declaration(home.type());
        this.qualifiers = new Qualifiers(code, file, imports, at, home.path(), home.packageName());
    }

    void mend() {
        Set<Span> seen = new HashSet<>();
        for (TreePath path : Shape.all(declaration)) {
            if (!(code.isWritten(path) && code.element(path) instanceof Element used) || isMoved(used)) {
                continue;
            }
            if (path.getLeaf() instanceof IdentifierTree
                    && !Shape.isSelf(path.getLeaf())
                    && seen.add(code.span(path))) {
                String qualifier = used instanceof TypeElement type ? qualifiers.of(type) : qualifier(path, used);
                if (!qualifier.isEmpty()) {
                    plan.wrap(path, qualifier, "");
                }
            } else if (path.getLeaf() instanceof MemberSelectTree select
                    && home.type() != null
                    && home.type().equals(used.getEnclosingElement())
                    && Shape.isStatic(used)
                    && !Shape.isNamed(select, "class")
                    && home.type().equals(code.element(Shape.child(path, select.getExpression())))) {
                plan.delete(
                        file,
                        new Span(
                                code.span(path).start(),
                                Objects.requireNonNull(code.nameSpan(path)).start()));
            }
        }
        file.tokens().comments(Layout.extent(code, declaration)).forEach(this::mendLinks);
    }

    private String qualifier(TreePath use, Element member) {
        TypeElement through = Members.implicitReceiver(code, use, member);
        return through != null && isMoved(through) ? "" : qualifiers.of(use, member);
    }

    private void mendLinks(Span comment) {
        Matcher link = LINK.matcher(comment.of(file.text()));
        while (link.find()) {
            int start = comment.start() + link.start(1);
            if (plan.imports(file).lookUp(link.group(1), declaration) instanceof TypeElement type && !isMoved(type)) {
                plan.insert(file, start, qualifiers.of(type));
            } else if (link.group(1).isEmpty()
                    && link.group(2) != null
                    && !(declaration.getLeaf() instanceof ClassTree)
                    && code.element(declaration) instanceof Element subject
                    && !subject.getSimpleName().contentEquals(link.group(2).substring(1))
                    && !code.isHolder(Nodes.owner(subject))) {
                plan.insert(file, start, imports.name(Nodes.owner(subject), at));
            }
        }
    }

    private boolean isMoved(Element element) {
        Element subject = code.element(declaration);
        for (Element inner = element; inner != null; inner = inner.getEnclosingElement()) {
            if (inner.equals(subject)) {
                return true;
            }
        }
        return false;
    }
}
