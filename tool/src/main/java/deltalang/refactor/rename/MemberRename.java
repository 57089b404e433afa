package deltalang.refactor.rename;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.DocLinks;
import deltalang.refactor.DocTags;
import deltalang.refactor.Families;
import deltalang.refactor.Locals;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.Snippets;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Literals;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Renames a method with its overrides, a field, an enum constant or a record component. */
final class MemberRename {
    private MemberRename() {}

    static void plan(Plan plan, Element subject, String to) {
        Resolved code = plan.code();
        Set<Element> family = family(code, subject);
        if (!Roles.requireOwn(plan, subject, family)) {
            return;
        }
        for (Element member : family) {
            TreePath declaration = Objects.requireNonNull(code.declaration(member));
            Rename.respell(plan, declaration, member.equals(subject) ? Site.Kind.DECLARATION : Site.Kind.OVERRIDE, to);
            requireUnseen(plan, member, declaration, to);
            if (member instanceof RecordComponentElement component) {
                component(plan, component, to);
            }
        }
        for (TreePath use : Uses.of(code, family)) {
            if (family.containsAll(Uses.imported(code, use))) {
                Rename.respell(plan, use, Site.Kind.of(use), to);
            } else {
                importToo(plan, use, to);
            }
        }
        if (subject.getSimpleName().contentEquals("value")
                && Nodes.owner(subject).getKind() == ElementKind.ANNOTATION_TYPE) {
            nameTheValue(plan, Nodes.owner(subject), to);
        }
        if (subject.getKind() == ElementKind.ENUM_CONSTANT) {
            lookUps(plan, subject, to);
        }
        for (DocLinks.Link link : DocLinks.of(code, family)) {
            Rename.respell(plan, link.file(), link.member(), Site.Kind.JAVADOC, to);
        }
    }

    /** A component and its accessor have one name, and so has whatever that accessor implements. */
    private static Set<Element> family(Resolved code, Element subject) {
        Set<Element> family = new LinkedHashSet<>(List.of(subject));
        Element start = subject instanceof RecordComponentElement component ? component.getAccessor() : subject;
        if (start instanceof ExecutableElement method) {
            for (ExecutableElement member : Families.of(code, method)) {
                family.add(code.declared(member));
                RecordComponentElement component = code.elements().recordComponentFor(member);
                if (component != null) {
                    family.add(component);
                }
            }
        }
        return family;
    }

    private static void requireUnseen(Plan plan, Element member, TreePath declaration, String to) {
        Resolved code = plan.code();
        String before = Roles.finder(code, member, member.getSimpleName().toString());
        String after = Roles.finder(code, member, to);
        boolean firstMain = to.equals("main")
                && Nodes.owner(member).getEnclosedElements().stream()
                        .noneMatch(other -> other.getSimpleName().contentEquals(to));
        if (before != null) {
            plan.manual(
                    declaration,
                    Site.Kind.DECLARATION,
                    Problem.error(RefactorCode.FOUND_BY_NAME, Roles.describe(code, member), before));
        } else if (after != null && !firstMain) {
            plan.manual(declaration, Site.Kind.DECLARATION, Problem.error(RefactorCode.FOUND_BY_NAME, to, after));
        }
    }

    /** The canonical constructor's parameters must have the components' names. */
    private static void component(Plan plan, RecordComponentElement component, String to) {
        Resolved code = plan.code();
        TypeElement record = Nodes.owner(component);
        List<TreePath> documented = new ArrayList<>(List.of(Objects.requireNonNull(code.declaration(record))));
        for (ExecutableElement constructor : ElementFilter.constructorsIn(record.getEnclosedElements())) {
            TreePath path = code.elements().isCanonicalConstructor(constructor) ? code.declaration(constructor) : null;
            if (path != null) {
                documented.add(path);
                Locals.makeRoom(plan, new TreePath(path, ((MethodTree) path.getLeaf()).getBody()), to);
                if (!code.elements().isCompactConstructor(constructor)) {
                    Locals.rename(
                            plan,
                            path,
                            constructor
                                    .getParameters()
                                    .get(record.getRecordComponents().indexOf(component)),
                            to);
                }
            }
        }
        SourceFile file = code.file(documented.getFirst());
        String name = component.getSimpleName().toString();
        for (TreePath path : documented) {
            DocTags.of(code, path).stream()
                    .filter(tag -> tag.name().equals("@param")
                            && tag.subject().of(file.text()).equals(name))
                    .forEach(tag -> Rename.respell(plan, file, tag.subject(), Site.Kind.JAVADOC, to));
        }
        if (code.member(record) instanceof Member.Type type) {
            Tokens tokens = file.tokens();
            type.components().stream()
                    .flatMapToInt(each -> IntStream.range(
                            each.defaultValue().from(), each.defaultValue().to()))
                    .filter(i -> tokens.is(i, name) && Snippets.isFree(tokens, i) && !tokens.is(i + 1, "("))
                    .forEach(i -> plan.rename(file, tokens.span(i), to));
        }
    }

    /** The import brings in overloads that keep their name. It goes by itself if none of those is used. */
    private static void importToo(Plan plan, TreePath use, String to) {
        SourceFile file = plan.code().file(use);
        int token = file.tokens().indexAt(plan.code().span(use).start());
        for (Outline.Import imported : file.outline().imports()) {
            if (imported.range().contains(token)) {
                plan.imports(file).add((imported.isStatic() ? "static " : "") + imported.container() + "." + to);
            }
        }
    }

    /** The one string that is sure to name a constant: the literal in {@code Colour.valueOf("RED")}. */
    private static void lookUps(Plan plan, Element constant, String to) {
        Resolved code = plan.code();
        String literal = Literals.quote(constant.getSimpleName().toString());
        for (SourceFile file : code.files()) {
            if (!file.text().contains(literal)) {
                continue;
            }
            code.scan(file, path -> {
                if (path.getLeaf() instanceof LiteralTree
                        && Shape.parent(path) instanceof MethodInvocationTree
                        && code.text(path).equals(literal)
                        && code.element(path.getParentPath()) instanceof Element called
                        && called.getSimpleName().contentEquals("valueOf")
                        && Nodes.owner(called).equals(Nodes.owner(constant))
                        && code.declaration(called) == null) {
                    Rename.respell(plan, file, code.span(path), Site.Kind.USE, Literals.quote(to));
                }
            });
        }
    }

    /** Only an element called {@code value} may go unnamed. */
    private static void nameTheValue(Plan plan, TypeElement annotation, String to) {
        Resolved code = plan.code();
        for (TreePath use : Uses.of(code, annotation)) {
            if (use.getParentPath().getLeaf() instanceof AnnotationTree tree
                    && tree.getArguments().size() == 1) {
                SourceFile file = code.file(use);
                int first = file.tokens().indexAt(code.span(use).end()) + 1;
                if (!file.tokens().is(first + 1, "=")) {
                    plan.insert(file, file.tokens().start(first), to + " = ");
                    plan.site(use, Site.Kind.USE, "the element is named");
                }
            }
        }
    }
}
