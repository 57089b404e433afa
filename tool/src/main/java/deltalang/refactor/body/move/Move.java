package deltalang.refactor.body.move;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Engine;
import deltalang.refactor.Imports;
import deltalang.refactor.Layout;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Subjects;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Blocks;
import deltalang.refactor.body.BodyCode;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * {@code moved sum to com.acme.math}: a top-level function, a static member or a type goes to another package or type.
 *
 * <pre>
 * Cart.round(total)            Money.round(total)
 * </pre>
 */
public final class Move {
    private final Plan plan;
    private final Resolved code;
    private final Element subject;
    private final TreePath declaration;
    private final Member member;
    private final SourceFile file;
    private final Home home;

    private Move(Plan plan, Element subject, TreePath declaration, Member member, Home home) {
        this.plan = plan;
        this.code = plan.code();
        this.subject = subject;
        this.declaration = declaration;
        this.member = member;
        this.file = code.file(declaration);
        this.home = home;
    }

    public static void plan(Plan plan, Claim.Moved claim, Engine.Step again) {
        Resolved code = plan.code();
        Element subject = Subjects.resolve(code, claim.subject());
        TreePath declaration = code.declaration(subject);
        Member member = code.member(subject);
        boolean atTop = !(subject.getEnclosingElement() instanceof TypeElement owner) || code.isHolder(owner);
        if (declaration == null
                || member == null
                || subject.getKind() == ElementKind.CONSTRUCTOR
                || !(atTop || Shape.isStatic(subject) || subject instanceof TypeElement)) {
            throw Members.refusal(
                    code,
                    subject,
                    BodyCode.CANNOT_MOVE,
                    claim.subject(),
                    member == null ? "a part of its type" : "tied to an instance");
        }
        if (subject.getModifiers().contains(Modifier.NATIVE)) {
            throw Members.refusal(code, subject, BodyCode.CANNOT_MOVE, claim.subject(), "native");
        }
        Home home = Home.of(code, subject, declaration, claim);
        if (member instanceof Member.Fields fields && fields.declarators().size() > 1) {
            declareApart(plan, code.file(declaration), fields);
            plan.then(again);
        } else {
            new Move(plan, subject, declaration, member, home).rewrite();
        }
    }

    private static void declareApart(Plan plan, SourceFile file, Member.Fields fields) {
        Tokens tokens = file.tokens();
        int start = tokens.start(fields.range().from());
        String shared = file.text()
                .substring(start, tokens.start(fields.declarators().getFirst().from()));
        for (Range later : fields.declarators().subList(1, fields.declarators().size())) {
            Span comma = tokens.span(later.from() - 1);
            String comments = file.text()
                    .substring(comma.end(), tokens.start(later.from()))
                    .stripTrailing();
            plan.replace(
                    file,
                    new Span(comma.start(), tokens.start(later.from())),
                    ";" + comments + "\n" + Layout.indentAt(file, start) + shared);
        }
    }

    private void rewrite() {
        List<TreePath> uses = Uses.of(code, subject);
        if (!(subject instanceof TypeElement)) {
            Timing.check(plan, subject, declaration, home, uses);
        }
        boolean wholeFile = subject instanceof TypeElement
                && !home.isInClass()
                && file.outline().members().equals(List.of(member));
        Imports imports = wholeFile
                ? plan.imports(file)
                : home.file() != null ? plan.imports(home.file()) : plan.imports(home.path(), home.packageName());
        Access.Level level = new Access(plan, subject, declaration, home).widen(uses);
        new Redirection(plan, subject, declaration, home).redirect(uses);
        if (wholeFile) {
            imports.movesTo(home.packageName());
        }
        new Relocation(plan, declaration, home, imports).mend();
        rewriteModifiers(level);
        if (wholeFile) {
            moveFile();
        } else {
            place(take(), level, uses);
        }
        if (subject instanceof TypeElement type) {
            plan.renames(type.getQualifiedName().toString(), Home.qualify(home.qualified(), type.getSimpleName()));
        }
        NamesInStrings.warn(plan, subject);
        plan.site(declaration, Site.Kind.DECLARATION, "moves to " + home.qualified());
    }

    private void rewriteModifiers(Access.Level needed) {
        Member.Modifiers modifiers = Objects.requireNonNull(Members.modifiers(member));
        boolean inInterface = home.type() != null && home.type().getKind().isInterface();
        Access.Level level = needed;
        if (!home.isInClass() && needed == Access.Level.PROTECTED) {
            level = Access.Level.PUBLIC;
        } else if (inInterface
                ? !(needed == Access.Level.PRIVATE && member instanceof Member.Function)
                : needed == Access.Level.PRIVATE && !home.isInClass() && subject instanceof TypeElement) {
            level = Access.Level.PACKAGE;
        }
        boolean saysStatic = home.isInClass()
                && (member instanceof Member.Function
                        || (!inInterface
                                && (member instanceof Member.Fields || subject.getKind() == ElementKind.CLASS)));
        boolean saysFinal = member instanceof Member.Fields
                && !inInterface
                && subject.getModifiers().contains(Modifier.FINAL)
                && !modifiers.has("final");
        Members.rewriteModifiers(
                plan,
                file,
                modifiers,
                level.word() + (saysStatic ? "static " : "") + (saysFinal ? "final " : ""),
                Set.of("static", "synchronized"));
        if (modifiers.has("synchronized") && declaration.getLeaf() instanceof MethodTree method) {
            // The lock stays the old class's, which its other methods share.
            TreePath body = Shape.child(declaration, method.getBody());
            String indent = Layout.indentAt(file, code.span(declaration).start());
            String step = Layout.step(file);
            Text owner = Text.naming(Nodes.owner(subject));
            plan.replace(
                    body,
                    Text.of(
                            "{\n",
                            indent,
                            step,
                            "synchronized (",
                            owner,
                            ".class) ",
                            code.copy(body).reindented("", step),
                            "\n",
                            indent,
                            "}"));
        }
    }

    private void moveFile() {
        Tokens tokens = file.tokens();
        Range line = file.outline().packageLine();
        if (!line.isEmpty()) {
            int keyword = IntStream.range(line.from(), line.to())
                    .filter(i -> tokens.is(i, "package"))
                    .findFirst()
                    .orElseThrow();
            plan.replace(file, new Span(tokens.start(keyword + 1), tokens.start(line.last())), home.packageName());
        } else if (home.impliedPackage().isEmpty()) {
            Span licence = Folder.licence(file);
            plan.insert(
                    file,
                    licence.end(),
                    licence.length() == 0
                            ? "package " + home.packageName() + ";\n\n"
                            : "\n\npackage " + home.packageName() + ";");
        }
        for (Outline.Import each : file.outline().imports()) {
            if (!each.isStatic() && !each.isModule() && each.container().equals(home.packageName())) {
                plan.delete(file, Layout.removal(file.text(), tokens.span(each.range())));
            }
        }
        plan.move(
                file,
                home.path().substring(0, home.path().lastIndexOf('/') + 1)
                        + file.source().fileName(),
                home.impliedPackage());
    }

    /** Takes the declaration out of its file, and returns it as if at the left margin. */
    private Text take() {
        Span extent = Layout.extent(code, declaration);
        if (file.outline().members().equals(List.of(member)) && file.code().role() != CodeFile.Role.SCRIPT) {
            plan.delete(file);
        } else {
            plan.delete(file, Layout.removal(file.text(), extent));
        }
        return Text.copy(
                        file,
                        extent,
                        Blocks.of(plan).restep(declaration, Objects.requireNonNullElse(home.file(), file)))
                .reindented(Layout.indentAt(file, extent.start()), "");
    }

    private void place(Text text, Access.Level level, List<TreePath> uses) {
        if (home.type() != null) {
            placeInType(Objects.requireNonNull(code.declaration(home.type())), home.type(), text, uses);
            return;
        }
        String step = Layout.step(file);
        Text whole = home.newClass().isEmpty()
                ? text
                : Text.of(
                        level == Access.Level.PUBLIC && home.file() == null ? "public " : "",
                        "final class ",
                        home.newClass(),
                        " {\n",
                        step,
                        "private ",
                        home.newClass(),
                        "() {}\n\n",
                        step,
                        text.reindented("", step),
                        "\n}");
        if (home.file() instanceof SourceFile there) {
            plan.insert(there, there.text().stripTrailing().length(), Text.of("\n\n", whole));
        } else {
            plan.create(
                    home.path(),
                    file,
                    home.impliedPackage(),
                    Text.of(
                            Folder.head(
                                    file,
                                    home.packageName(),
                                    home.impliedPackage().isEmpty()),
                            whole,
                            "\n"));
        }
    }

    /** A field goes with the fields: before those that may need it, or else after those that it may need. */
    private void placeInType(TreePath type, TypeElement element, Text text, List<TreePath> uses) {
        List<TreePath> members = Nodes.children(type, ((ClassTree) type.getLeaf()).getMembers()).stream()
                .filter(each -> code.isWritten(each)
                        && code.element(each) instanceof Element declared
                        && code.member(declared) != null)
                .toList();
        List<TreePath> fields = members.stream()
                .filter(each -> each.getLeaf() instanceof VariableTree)
                .toList();
        boolean neededThere = uses.stream().anyMatch(use -> Shape.isWithin(use, type.getLeaf()));
        if (!(member instanceof Member.Fields) || members.isEmpty()) {
            Members.append(plan, type, text);
        } else if (!fields.isEmpty() && (!neededThere || Timing.usesStateOf(new Facts(code), declaration, element))) {
            Layout.addAfter(plan, fields.getLast(), text);
        } else {
            SourceFile there = code.file(type);
            int start = Layout.extent(code, members.getFirst()).start();
            String indent = Layout.indentAt(there, start);
            plan.insert(there, start, Text.of(text.reindented("", indent), "\n\n", indent));
        }
    }
}
