package deltalang.refactor;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.body.Effects;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Shape;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** {@code removed sum}: the declaration goes with its comments, unless something still depends on it. */
public final class Removal {
    private static final Pattern HARMLESS = Pattern.compile(
            "java\\.(util\\.(\\w*(List|Map|Set|Deque|Optional|Random)|Collections|Arrays|regex\\.Pattern|logging\\.Logger|concurrent\\.atomic\\.\\w+)"
                    + "|math\\.\\w+|time\\..*|lang\\.(String|StringBuilder|Object|Class|Integer|Long|Math)|nio\\.file\\.Paths?)");

    private Removal() {}

    static void plan(Plan plan, UnitName name) {
        Resolved code = plan.code();
        Element subject = Subjects.resolve(code, name);
        TreePath declaration = code.declaration(subject);
        if (declaration == null || subject instanceof RecordComponentElement) {
            throw Problem.error(RefactorCode.NOT_REMOVABLE, name)
                    .at(declaration == null ? null : code.place(declaration))
                    .refusal();
        }
        String described = Verifier.describe(code, subject);
        String finder = Roles.finder(code, subject, subject.getSimpleName().toString());
        if (finder != null && !subject.getModifiers().contains(Modifier.NATIVE)) {
            plan.manual(
                    declaration, Site.Kind.DECLARATION, Problem.error(RefactorCode.FOUND_BY_NAME, described, finder));
        }
        List<Element> used = new ArrayList<>(List.of(subject));
        List<TreePath> uses = new ArrayList<>();
        if (subject instanceof ExecutableElement method) {
            used.addAll(overridden(plan, method, declaration));
            uses.addAll(Families.lambdas(code, List.of(method)));
        } else if (subject.getKind() == ElementKind.ENUM_CONSTANT) {
            uses.addAll(countingUses(code, subject));
        } else if (subject instanceof VariableElement) {
            keepEffects(plan, declaration, subject);
        }
        uses.addAll(Uses.of(code, used));
        for (TreePath use : uses) {
            boolean inside = StreamSupport.stream(use.spliterator(), false).anyMatch(declaration.getLeaf()::equals);
            if (!inside && Site.Kind.of(use) != Site.Kind.IMPORT) {
                plan.manual(use, Site.Kind.of(use), Problem.error(RefactorCode.STILL_USED, described));
            }
        }
        NamesInStrings.warn(plan, subject);
        delete(plan, subject);
    }

    /** Deletes a declaration with its comments and imports, and its file if nothing else is in it. Links become code. */
    public static void delete(Plan plan, Element element) {
        Resolved code = plan.code();
        TreePath declaration = Objects.requireNonNull(code.declaration(element));
        SourceFile file = code.file(declaration);
        Member member = code.member(element);
        Span extent = Layout.extent(code, declaration);
        plan.site(declaration, Site.Kind.DECLARATION, "removed");
        if (element.getKind() == ElementKind.ENUM_CONSTANT) {
            extent = constant(plan, file, code.span(declaration));
        } else if (member instanceof Member.Fields fields
                && fields.declarators().size() > 1) {
            extent = declarator(file.tokens(), fields, element.getSimpleName().toString());
            plan.delete(file, extent);
        } else if (member != null
                && file.outline().members().equals(List.of(member))
                && file.code().role() != CodeFile.Role.SCRIPT) {
            plan.delete(file);
        } else {
            plan.delete(file, Layout.removal(file.text(), extent));
        }
        for (TreePath use : Uses.of(code, element)) {
            TreePath imported = Nodes.enclosing(use, ImportTree.class);
            if (imported != null && Uses.imported(code, use).size() <= 1) {
                plan.delete(code.file(use), Layout.removal(code.file(use).text(), code.span(imported)));
                plan.site(use, Site.Kind.IMPORT, "removed");
            }
        }
        for (DocLinks.Link link : DocLinks.of(code, List.of(element))) {
            if (!(link.file().equals(file) && extent.contains(link.span()))) {
                unlink(plan, link);
            }
        }
    }

    private static void unlink(Plan plan, DocLinks.Link link) {
        String text = link.file().text();
        String name = link.text().replaceFirst("^#", "").replace('#', '.');
        if (text.startsWith("{", link.tag().start())) {
            String label =
                    text.substring(link.span().end(), link.tag().end() - 1).strip();
            plan.replace(link.file(), link.tag(), label.isEmpty() ? "{@code " + name + "}" : label);
            plan.site(link.file(), link.span(), Site.Kind.JAVADOC, "no longer a link");
        } else if (text.startsWith("@see", link.tag().start())) {
            plan.delete(link.file(), DocTags.removal(text, link.tag()));
            plan.site(link.file(), link.span(), Site.Kind.JAVADOC, "removed");
        }
    }

    private static Span constant(Plan plan, SourceFile file, Span span) {
        Tokens tokens = file.tokens();
        int first = tokens.indexAt(span.start());
        int end = tokens.indexAt(span.end());
        Span extent = Extents.of(tokens, new Range(first, tokens.is(end, ",") ? end + 1 : end));
        if (!tokens.is(end, ",") && tokens.is(first - 1, ",")) {
            boolean bare = tokens.commentsBefore(first).isEmpty();
            if (bare) {
                plan.delete(file, new Span(tokens.start(first - 1), extent.end()));
                return extent;
            }
            plan.delete(file, tokens.span(first - 1));
        }
        plan.delete(file, Layout.removal(file.text(), extent));
        return extent;
    }

    private static Span declarator(Tokens tokens, Member.Fields fields, String name) {
        Range own = fields.declarators().stream()
                .filter(each -> tokens.is(each.from(), name))
                .findFirst()
                .orElseThrow();
        return own.equals(fields.declarators().getFirst())
                ? new Span(tokens.start(own.from()), tokens.start(own.to() + 1))
                : new Span(tokens.start(own.from() - 1), tokens.end(own.last()));
    }

    /** A call of what it overrides may reach it. Those that override it lose their {@code @Override}. */
    private static List<ExecutableElement> overridden(Plan plan, ExecutableElement method, TreePath declaration) {
        Resolved code = plan.code();
        List<ExecutableElement> family = Families.of(code, method);
        List<ExecutableElement> above = family.stream()
                .filter(other -> !other.equals(method) && !code.elements().overrides(other, method, Nodes.owner(other)))
                .toList();
        plan.changesOverridesOf(method.getSimpleName().toString());
        for (ExecutableElement other : family) {
            TreePath path = code.declaration(other);
            if (path != null
                    && path.getLeaf() instanceof MethodTree tree
                    && !other.equals(method)
                    && family.stream()
                            .filter(each -> code.elements().overrides(other, each, Nodes.owner(other)))
                            .toList()
                            .equals(List.of(method))) {
                for (TreePath annotation :
                        Nodes.children(path, tree.getModifiers().getAnnotations())) {
                    if (code.text(annotation).matches("@(java\\.lang\\.)?Override")) {
                        plan.delete(
                                code.file(path), Layout.removal(code.file(path).text(), code.span(annotation)));
                        plan.site(path, Site.Kind.OVERRIDE, "overrides nothing now");
                    }
                }
            }
        }
        if (method.getModifiers().contains(Modifier.ABSTRACT)) {
            return List.of();
        }
        above.stream()
                .filter(other -> code.declaration(other) == null)
                .findFirst()
                .ifPresent(library -> plan.manual(
                        declaration,
                        Site.Kind.OVERRIDE,
                        Problem.error(
                                RefactorCode.OVERRIDES_LIBRARY,
                                Verifier.describe(code, method),
                                Verifier.describe(code, library))));
        return above.stream()
                .filter(other -> code.declaration(other) != null)
                .filter(other -> code.elements().overrides(method, other, Nodes.owner(method))
                        || Nodes.owner(other).getKind().isInterface())
                .toList();
    }

    /** The calls that would show that a constant is gone without naming it. */
    public static List<TreePath> countingUses(Resolved code, Element constant) {
        TypeElement type = Nodes.owner(constant);
        List<TreePath> uses = new ArrayList<>();
        for (SourceFile file : code.mentioning(type.getSimpleName().toString())) {
            code.scan(file, path -> {
                if (path.getLeaf() instanceof MethodInvocationTree call
                        && code.isWritten(path)
                        && code.element(path) instanceof ExecutableElement method) {
                    String name = method.getSimpleName().toString();
                    boolean own = type.equals(method.getEnclosingElement());
                    boolean onIt = call.getMethodSelect() instanceof MemberSelectTree select
                            && type.equals(
                                    code.types().asElement(code.type(new TreePath(path, select.getExpression()))));
                    boolean last = ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                            .filter(field -> field.getKind() == ElementKind.ENUM_CONSTANT)
                            .toList()
                            .getLast()
                            .equals(constant);
                    if ((own && name.equals("values"))
                            || (onIt && !last && name.equals("ordinal"))
                            || (own
                                    && name.equals("valueOf")
                                    && code.text(path).contains("\"" + constant.getSimpleName() + "\""))) {
                        uses.add(path);
                    }
                }
            });
        }
        return uses;
    }

    /** An initialiser that does something lives on as a block. */
    private static void keepEffects(Plan plan, TreePath declaration, Element field) {
        Resolved code = plan.code();
        ExpressionTree value = ((VariableTree) declaration.getLeaf()).getInitializer();
        if (value == null || isHarmless(code, new TreePath(declaration, value))) {
            return;
        }
        boolean alone = code.member(field) instanceof Member.Fields fields
                && fields.declarators().size() == 1;
        if (!alone
                || code.isHolder(Nodes.owner(field))
                || Nodes.owner(field).getKind().isInterface()
                || !(value instanceof MethodInvocationTree
                        || value instanceof NewClassTree
                        || value instanceof UnaryTree)) {
            plan.manual(
                    declaration,
                    Site.Kind.DECLARATION,
                    Problem.error(RefactorCode.INITIALIZER_HAS_EFFECTS, field.getSimpleName()));
            return;
        }
        SourceFile file = code.file(declaration);
        Span extent = Layout.extent(code, declaration);
        Span removed = Layout.removal(file.text(), extent);
        String indent = Layout.indentAt(file, extent.start());
        plan.insert(
                file,
                removed.start(),
                Text.of(
                        file.text().substring(removed.start(), extent.start()),
                        field.getModifiers().contains(Modifier.STATIC) ? "static {\n" : "{\n",
                        indent + Layout.step(file),
                        code.copy(new TreePath(declaration, value)),
                        ";\n" + indent + "}",
                        file.text().substring(extent.end(), removed.end())));
    }

    private static boolean isHarmless(Resolved code, TreePath value) {
        Facts facts = new Facts(code);
        return Shape.executed(value).stream()
                .allMatch(path -> Effects.own(facts, path).canBeDropped()
                        || (Nodes.callOf(path) != null
                                && code.element(path) instanceof ExecutableElement called
                                && (called.getKind() == ElementKind.CONSTRUCTOR
                                        || called.getModifiers().contains(Modifier.STATIC))
                                && called.getReturnType().getKind() != TypeKind.BOOLEAN
                                && HARMLESS.matcher(Nodes.owner(called).getQualifiedName())
                                        .matches()));
    }
}
