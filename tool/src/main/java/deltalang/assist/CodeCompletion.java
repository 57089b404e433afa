package deltalang.assist;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Scope;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.refactor.Browsing;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** Completes Java by asking javac what is in reach: the members after a dot, and otherwise the names in scope. */
final class CodeCompletion {
    private static final List<String> KEYWORDS = List.of("""
            abstract assert boolean break byte case catch char class continue default do double else enum extends false
            final finally float for if implements import instanceof int interface long new null package private
            protected public record return sealed short static super switch synchronized this throw throws true try
            var void volatile while yield""".split("\\s"));

    private final Resolved code;
    private final TreePath path;
    private final Scope scope;
    private final Importable importable;
    private final String typed;
    private final List<Suggestion> found = new ArrayList<>();

    private CodeCompletion(Resolved code, TreePath path, Importable importable, String typed) {
        this.code = code;
        this.path = path;
        this.scope = code.trees().getScope(path);
        this.importable = importable;
        this.typed = typed;
    }

    static List<Suggestion> at(Program program, Catalogue catalogue, CodeFile file, Span word, String typed) {
        CodeFile marked = Caret.insert(file, word, program);
        Program asked = Mended.of(program.withFiles(program.files().stream()
                        .map(each -> each.path().equals(file.path()) ? marked : each)
                        .toList()))
                .program();
        return Browsing.ask(asked, Set.of(file.path()), Set.of(Caret.NAME), code -> {
                    SourceFile own = Objects.requireNonNull(code.file(file.path()));
                    Importable importable =
                            new Importable(code, catalogue.libraryTypes(program), own, Mended.outline(file), typed);
                    return Caret.find(code.roots(own))
                            .map(caret -> new CodeCompletion(code, caret, importable, typed).all(own));
                })
                .orElse(List.of());
    }

    private List<Suggestion> all(SourceFile file) {
        switch (path.getLeaf()) {
            case MemberSelectTree select -> after(new TreePath(path, select.getExpression()), false);
            case MemberReferenceTree reference -> after(new TreePath(path, reference.getQualifierExpression()), true);
            default -> names(file);
        }
        return found;
    }

    private void after(TreePath receiver, boolean isReference) {
        TypeMirror type = code.type(receiver);
        Element named = code.element(receiver);
        if (type.getKind() == TypeKind.PACKAGE
                || (type.getKind() == TypeKind.ERROR
                        && SourceVersion.isName(receiver.getLeaf().toString()))) {
            found.addAll(importable.inPackage(
                    receiver.getLeaf().toString(), Nodes.enclosing(path, ImportTree.class) != null));
            return;
        }
        boolean isType = named instanceof TypeElement && !(receiver.getLeaf() instanceof NewClassTree);
        members(
                type,
                member -> isReference
                        ? member.getKind() == ElementKind.METHOD && (isType || !isStatic(member))
                        : isType == (isStatic(member) || member instanceof TypeElement),
                0);
        if (isType) {
            found.add(Suggestion.of(isReference ? "new" : "class", null, "", 3));
        }
    }

    private void members(TypeMirror type, Predicate<Element> wanted, int rank) {
        switch (type.getKind()) {
            case TYPEVAR -> members(((TypeVariable) type).getUpperBound(), wanted, rank);
            case INTERSECTION -> ((IntersectionType) type).getBounds().forEach(bound -> members(bound, wanted, rank));
            case ARRAY -> {
                found.add(Suggestion.of("length", ElementKind.FIELD, "int length", rank));
                found.add(Suggestion.of("clone", ElementKind.METHOD, Signatures.of(type) + " clone()", rank));
                members(code.elements().getTypeElement("java.lang.Object").asType(), wanted, rank);
            }
            case DECLARED -> declaredMembers((DeclaredType) type, wanted, rank);
            default -> {}
        }
    }

    private void declaredMembers(DeclaredType type, Predicate<Element> wanted, int rank) {
        TypeElement owner = (TypeElement) type.asElement();
        List<? extends Element> all = code.elements().getAllMembers(owner).stream()
                .filter(member ->
                        isOffered(member) && wanted.test(member) && code.trees().isAccessible(scope, member, type))
                .toList();
        for (Element member : all) {
            boolean overridden = member instanceof ExecutableElement method
                    && all.stream()
                            .anyMatch(other -> other.getSimpleName().equals(member.getSimpleName())
                                    && other instanceof ExecutableElement nearer
                                    && code.elements().overrides(nearer, method, owner));
            // The overloads for optional parameters stand for one function.
            boolean repeats = member instanceof ExecutableElement
                    && code.declared(member) instanceof ExecutableElement longest
                    && !longest.equals(member)
                    && all.contains(longest);
            if (!overridden && !repeats) {
                add(
                        member,
                        member instanceof TypeElement
                                ? member.asType()
                                : code.types().asMemberOf(type, member),
                        rank + (isObjects(member) ? 2 : 0));
            }
        }
    }

    private void names(SourceFile file) {
        if (path.getParentPath().getLeaf() instanceof ImportTree) {
            found.addAll(importable.inPackage("", true));
            return;
        }
        Tree parent = path.getParentPath().getLeaf();
        boolean onlyTypes = parent instanceof AnnotationTree
                || (parent instanceof NewClassTree creation
                        && creation.getIdentifier().equals(path.getLeaf()));
        if (parent instanceof ConstantCaseLabelTree) {
            caseLabels();
        }
        for (Scope at = scope; at != null && at.getEnclosingClass() != null; at = at.getEnclosingScope()) {
            for (Element local : at.getLocalElements()) {
                if (isOffered(local)) {
                    add(local, local.asType(), 0);
                }
            }
        }
        enclosingMembers(file);
        for (Outline.Import imported : file.outline().imports()) {
            if (imported.isStatic()
                    && code.elements().getTypeElement(imported.container()) instanceof TypeElement owner) {
                members(
                        owner.asType(),
                        member -> isStatic(member)
                                && (imported.onDemand()
                                        || member.getSimpleName().contentEquals(imported.simpleName())),
                        2);
            }
        }
        found.addAll(importable.functions());
        found.addAll(importable.types());
        KEYWORDS.forEach(keyword -> found.add(Suggestion.of(keyword, null, "", 3)));
        if (onlyTypes) {
            found.removeIf(each -> each.kind() == null || !each.kind().isDeclaredType());
        }
    }

    private void caseLabels() {
        TreePath choice = path.getParentPath().getParentPath().getParentPath();
        Tree selector = choice.getLeaf() instanceof SwitchTree statement
                ? statement.getExpression()
                : ((SwitchExpressionTree) choice.getLeaf()).getExpression();
        members(code.type(new TreePath(choice, selector)), member -> member.getKind() == ElementKind.ENUM_CONSTANT, -1);
    }

    private void enclosingMembers(SourceFile file) {
        boolean onlyStatic = false;
        for (TreePath at = path; at != null; at = at.getParentPath()) {
            Tree tree = at.getLeaf();
            Element declared = tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree
                    ? code.element(at)
                    : null;
            boolean hasInstance = !onlyStatic;
            // A package's top-level code is listed with that of the other files.
            if (declared instanceof TypeElement type
                    && (!code.isHolder(type) || file.isJava() || file.code().role() == CodeFile.Role.SCRIPT)) {
                members(
                        type.asType(),
                        member -> (hasInstance || isStatic(member) || member instanceof TypeElement)
                                && !(code.isHolder(type) && isObjects(member)),
                        1);
            }
            onlyStatic |=
                    (declared != null && isStatic(declared)) || (tree instanceof BlockTree block && block.isStatic());
        }
    }

    private boolean isOffered(Element element) {
        String name = element.getSimpleName().toString();
        return SourceVersion.isName(name) && !name.startsWith("$") && Suggestion.matches(typed, name);
    }

    private void add(Element element, TypeMirror type, int rank) {
        found.add(Suggestion.of(
                element.getSimpleName().toString(), element.getKind(), Signatures.of(element, type), rank));
    }

    private static boolean isStatic(Element element) {
        return element.getModifiers().contains(Modifier.STATIC);
    }

    private static boolean isObjects(Element member) {
        return member.getEnclosingElement() instanceof TypeElement owner
                && owner.getQualifiedName().contentEquals("java.lang.Object");
    }
}
