package deltalang.refactor.rename;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.DocLinks;
import deltalang.refactor.Layout;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Uses;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;

/** Renames a type with its constructors, its file and its place in {@code module-info.java}. */
final class TypeRename {
    private TypeRename() {}

    static void plan(Plan plan, TypeElement type, String to) {
        Resolved code = plan.code();
        TreePath declaration = Objects.requireNonNull(code.declaration(type));
        String name = type.getSimpleName().toString();
        String qualified = type.getQualifiedName().toString();
        Rename.respell(plan, declaration, Site.Kind.DECLARATION, to);
        for (TreePath member : Nodes.children(declaration, ((ClassTree) declaration.getLeaf()).getMembers())) {
            if (member.getLeaf() instanceof MethodTree method
                    && method.getReturnType() == null
                    && code.isWritten(member)) {
                Rename.respell(plan, member, Site.Kind.DECLARATION, to);
            }
        }
        for (TreePath use : Uses.of(code, type)) {
            if (use.getParentPath().getLeaf() instanceof ImportTree && clashes(code.file(use), to)) {
                dropImport(plan, code.file(use), code.span(use.getParentPath()));
            } else {
                Rename.respell(plan, use, Site.Kind.of(use), to);
            }
        }
        for (DocLinks.Link link : DocLinks.mentioning(code, name)) {
            List<Span> spans = new ArrayList<>();
            DocLinks.typeNames(plan, link).forEach((span, named) -> {
                if (named.equals(type)) {
                    spans.add(span);
                }
            });
            if (link.target() != null
                    && link.target().getKind() == ElementKind.CONSTRUCTOR
                    && Nodes.owner(link.target()).equals(type)) {
                spans.add(link.member());
            }
            spans.forEach(span -> Rename.respell(plan, link.file(), span, Site.Kind.JAVADOC, to));
        }
        code.files().stream().filter(SourceFile::isModuleInfo).forEach(file -> inModule(plan, file, type, to));
        SourceFile file = code.file(declaration);
        if (type.getNestingKind() == NestingKind.TOP_LEVEL) {
            file.outline().imports().stream()
                    .filter(imported -> !imported.isStatic()
                            && !imported.isModule()
                            && imported.simpleName().equals(to))
                    .forEach(imported -> dropImport(plan, file, file.tokens().span(imported.range())));
            renameFile(plan, file, name, to);
        }
        plan.renames(qualified, qualified.substring(0, qualified.length() - name.length()) + to);
    }

    /** Two types cannot share a simple name in one file. With no import, ours gets qualified where it is used. */
    private static boolean clashes(SourceFile file, String to) {
        return file.outline().imports().stream()
                        .anyMatch(imported ->
                                !imported.isStatic() && imported.simpleName().equals(to))
                || file.outline().members().stream()
                        .anyMatch(member -> member instanceof Member.Type type
                                && file.tokens().is(type.name(), to));
    }

    private static void dropImport(Plan plan, SourceFile file, Span span) {
        plan.delete(file, Layout.removal(file.text(), span));
        plan.site(file, span, Site.Kind.IMPORT, "removed, since its name is taken");
    }

    /** A script keeps its name: that is how it is run. */
    private static void renameFile(Plan plan, SourceFile file, String name, String to) {
        String fileName = file.source().fileName();
        if (file.code().role() == CodeFile.Role.SCRIPT && fileName.equals(name + ".java")) {
            plan.warn(Problem.error(RenameCode.SCRIPT_KEEPS_ITS_NAME, to).at(Place.ofFile(file.path())));
        }
        if (file.code().role() != CodeFile.Role.SCRIPT
                && (fileName.equals(name + ".java") || fileName.equals(name + ".delta"))) {
            String folder = file.path().substring(0, file.path().length() - fileName.length());
            plan.move(
                    file,
                    folder + to + fileName.substring(name.length()),
                    file.code().impliedPackage());
        }
    }

    private static void inModule(Plan plan, SourceFile file, TypeElement type, String to) {
        Tokens tokens = file.tokens();
        String name = type.getSimpleName().toString();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.is(i, name)) {
                int first = i;
                while (tokens.is(first - 1, ".")) {
                    first -= 2;
                }
                String written = String.join("", tokens.texts(new Range(first, i + 1)));
                if (type.getQualifiedName().contentEquals(written)
                        || (first == i && type.equals(plan.imports(file).lookUp(name, null)))) {
                    Rename.respell(plan, file, tokens.span(i), Site.Kind.USE, to);
                }
            }
        }
    }
}
