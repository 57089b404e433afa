package deltalang.refactor.signature;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Families;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.RefactorCode;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.refactor.body.Conversions;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Hoisting;
import deltalang.refactor.body.Lambdas;
import deltalang.refactor.body.Receivers;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** {@code made public}, {@code made static}, {@code made non-final} and the like. */
final class Modifiers {
    private static final List<String> ACCESS = List.of("private", "package-private", "protected", "public");
    private static final List<String> ORDER = List.of(
            "public",
            "protected",
            "private",
            "upcoming",
            "abstract",
            "default",
            "static",
            "sealed",
            "non-sealed",
            "final",
            "transient",
            "volatile",
            "synchronized",
            "native",
            "strictfp");

    private Modifiers() {}

    static void plan(Plan plan, Element subject, String word) {
        Resolved code = plan.code();
        TreePath declaration = code.declaration(subject);
        if (declaration == null || code.member(subject) == null) {
            throw Problem.error(SignatureCode.DETAIL_DOES_NOT_FIT, "made " + word, Roles.describe(code, subject))
                    .at(declaration == null ? null : code.place(declaration))
                    .refusal();
        }

        List<String> written = words(code, declaration);
        boolean removes = word.startsWith("non-") && !(word.equals("non-sealed") && !written.contains("sealed"));
        boolean already = word.equals("package-private")
                ? Collections.disjoint(written, ACCESS)
                : removes ? !written.contains(word.substring(4)) : written.contains(word);
        if (already) {
            throw Problem.error(RefactorCode.ALREADY_SO, Roles.describe(code, subject), word)
                    .at(code.place(declaration))
                    .refusal();
        }
        set(
                plan,
                declaration,
                ACCESS.contains(word) ? ACCESS : removes ? List.of(word.substring(4)) : List.of(),
                removes || word.equals("package-private") ? null : word);
        plan.site(declaration, Site.Kind.DECLARATION, "made " + word);
        if (subject instanceof ExecutableElement method && ACCESS.contains(word)) {
            widenOverrides(plan, method, word);
        }
        if (ACCESS.contains(word)
                && (word.equals("private") || written.contains("private"))
                && !Shape.isStatic(subject)) {
            keepReceivers(plan, subject, word.equals("private"));
        }
        if (subject.getEnclosingElement() instanceof TypeElement owner) {
            plan.watch(owner.getSimpleName().toString());
        }
        Problem risk = risk(code, subject, word);
        if (risk != null) {
            plan.manual(declaration, Site.Kind.DECLARATION, risk);
        } else if (word.equals("static") && !(subject instanceof TypeElement)) {
            dropReceivers(plan, subject);
        }
    }

    /** Takes some modifiers off a declaration, and puts one where it is customary. */
    static void set(Plan plan, TreePath declaration, List<String> without, @Nullable String with) {
        SourceFile file = plan.code().file(declaration);
        Tokens tokens = file.tokens();
        List<Integer> own = tokensOf(plan.code(), declaration);
        String pending = with;
        for (int token : own.subList(0, own.size() - 1)) {
            String word = tokens.is(token, "non") ? "non-sealed" : tokens.text(token);
            if (without.contains(word) && pending != null) {
                plan.replace(file, tokens.span(token), pending);
                pending = null;
            } else if (without.contains(word)) {
                plan.delete(file, new Span(tokens.start(token), tokens.start(token + 1)));
            } else if (pending != null
                    && ORDER.indexOf(word) > ORDER.indexOf(pending)
                    && Collections.disjoint(words(plan.code(), declaration), without)) {
                plan.insert(file, tokens.start(token), pending + " ");
                pending = null;
            }
        }
        if (pending != null) {
            plan.insert(file, tokens.start(own.getLast()), pending + " ");
        }
    }

    private static List<String> words(Resolved code, TreePath declaration) {
        Tokens tokens = code.file(declaration).tokens();
        return tokensOf(code, declaration).stream()
                .map(i -> tokens.is(i, "non") ? "non-sealed" : tokens.text(i))
                .filter(ORDER::contains)
                .toList();
    }

    /** The modifier words, and then the place for one more. Annotations after the words belong to the type. */
    private static List<Integer> tokensOf(Resolved code, TreePath declaration) {
        Tokens tokens = code.file(declaration).tokens();
        Element element = code.element(declaration);
        int at = element != null && code.member(element) instanceof Member member
                ? member.range().from()
                : tokens.indexAt(code.span(declaration).start());
        List<Integer> found = new ArrayList<>();
        int end = Grammar.afterAnnotations(tokens, at);
        for (at = end;
                ORDER.contains(tokens.text(at)) || (tokens.is(at, "non") && tokens.is(at + 1, "-"));
                at = Grammar.afterAnnotations(tokens, end)) {
            found.add(at);
            end = at + (tokens.is(at, "non") ? 3 : 1);
        }
        found.add(end);
        return found;
    }

    private static void widenOverrides(Plan plan, ExecutableElement method, String access) {
        Resolved code = plan.code();
        for (ExecutableElement other : Families.of(code, method)) {
            String own = ACCESS.stream()
                    .filter(word -> other.getModifiers().stream()
                            .anyMatch(modifier -> modifier.toString().equals(word)))
                    .findFirst()
                    .orElse("package-private");
            if (code.elements().overrides(other, method, Nodes.owner(other))
                    && ACCESS.indexOf(own) < ACCESS.indexOf(access)
                    && code.declaration(other) instanceof TreePath path) {
                set(plan, path, ACCESS, access);
                plan.site(path, Site.Kind.OVERRIDE, "made " + access);
            }
        }
    }

    /** A private member is not inherited, so in a nested subclass its simple name means the outer object's. */
    private static void keepReceivers(Plan plan, Element member, boolean becomesPrivate) {
        Resolved code = plan.code();
        if (member instanceof TypeElement || member.getKind() == ElementKind.CONSTRUCTOR) {
            return;
        }
        TypeElement owner = Nodes.owner(member);
        for (TreePath use : Uses.of(code, member)) {
            TreePath heir = Nodes.enclosing(use, ClassTree.class);
            while (heir != null
                    && !(code.element(heir) instanceof TypeElement type
                            && Families.withSupertypes(type).contains(owner))) {
                heir = Nodes.enclosing(heir.getParentPath(), ClassTree.class);
            }
            if (use.getLeaf() instanceof IdentifierTree
                    && heir != null
                    && code.element(heir) instanceof TypeElement type
                    && !type.equals(owner)) {
                String through = Lambdas.isInside(code, use, type) ? "" : type.getSimpleName() + ".";
                plan.wrap(use, becomesPrivate ? through + "super." : owner.getSimpleName() + ".this.", "");
                plan.site(use, Site.Kind.of(use), "qualified, so that it reaches the same object");
            }
        }
    }

    /** What would compile, and yet behave differently. */
    private static @Nullable Problem risk(Resolved code, Element subject, String word) {
        String name = Roles.describe(code, subject);
        boolean aboutStatic = word.endsWith("static");
        String finder = Roles.finder(code, subject, subject.getSimpleName().toString());
        if (finder != null
                && (aboutStatic
                        || word.equals("private")
                        || (ACCESS.contains(word)
                                && !word.equals("public")
                                && !code.edition().atLeast(25)))) {
            return Problem.error(RefactorCode.FOUND_BY_NAME, name, finder);
        }
        if (aboutStatic && subject.getModifiers().contains(Modifier.SYNCHRONIZED)) {
            return Problem.error(SignatureCode.OTHER_LOCK, name);
        }
        if (word.equals("static") && subject instanceof ExecutableElement method) {
            return Detaching.obstacle(code, method, Objects.requireNonNull(code.declaration(method)));
        }
        if (subject instanceof VariableElement field && aboutStatic && !isFixed(code, field)) {
            return Problem.error(SignatureCode.SHARING_CHANGES, name);
        }
        if (subject instanceof VariableElement field
                && (word.endsWith("final") || (aboutStatic && field.getConstantValue() == null))
                && hasConstantValue(code, field)
                && EarlyReads.arePossible(code, field)) {
            return Problem.error(SignatureCode.READ_BEFORE_SET, name);
        }
        boolean constantness = word.endsWith("final")
                && subject instanceof VariableElement field
                && Shape.isStatic(field)
                && hasConstantValue(code, field);
        boolean initialises = constantness
                && code.declaration(Nodes.owner(subject)) instanceof TreePath type
                && ((ClassTree) type.getLeaf())
                        .getMembers().stream().anyMatch(member -> member instanceof BlockTree block && block.isStatic())
                && Uses.of(code, subject).stream().anyMatch(use -> !Shape.isWithin(use, type.getLeaf()));
        return initialises ? Problem.error(SignatureCode.INITIALISATION_CHANGES, name) : null;
    }

    /** Whether it holds one constant for ever, so that nobody can tell how many copies there are. */
    private static boolean isFixed(Resolved code, VariableElement field) {
        return hasConstantValue(code, field) && Uses.of(code, field).stream().noneMatch(Shape::isWritten);
    }

    private static boolean hasConstantValue(Resolved code, VariableElement field) {
        return code.declaration(field) instanceof TreePath path
                && ((VariableTree) path.getLeaf()).getInitializer() instanceof ExpressionTree value
                && new Facts(code).isConstant(new TreePath(path, value));
    }

    private static void dropReceivers(Plan plan, Element member) {
        Resolved code = plan.code();
        TypeElement owner = Nodes.owner(member);
        if (code.isHolder(owner)) {
            return;
        }
        List<TreePath> uses = new ArrayList<>(Uses.of(code, member));
        uses.sort(Comparator.comparing(use ->
                code.span(Objects.requireNonNullElse(Nodes.callOf(use), use)).end()));
        for (TreePath use : uses) {
            String type = plan.imports(code.file(use)).name(owner, use);
            Span name = Objects.requireNonNull(code.nameSpan(use));
            Text copy = Text.copy(code.file(use), name);
            if (use.getLeaf() instanceof MemberSelectTree select) {
                Receivers.drop(
                        plan,
                        Objects.requireNonNullElse(Nodes.callOf(use), use),
                        new TreePath(use, select.getExpression()));
                plan.replace(use, Lambdas.isInside(code, use, owner) ? copy : Text.of(type, ".", copy));
                plan.site(use, Site.Kind.of(use), "needs no object now");
            } else if (use.getLeaf() instanceof MemberReferenceTree && Lambdas.isUnbound(code, use)) {
                var implemented = Objects.requireNonNull(Conversions.implemented(new Facts(code), use));
                List<? extends TypeMirror> types = implemented.getParameterTypes();
                List<String> names = Lambdas.names(plan, use, (ExecutableElement) member, types.size());
                // The reference threw on a null object, although the function no longer looks at it.
                String check = "{ " + Receivers.requireNonNull(plan, use) + names.getFirst() + "); "
                        + (implemented.getReturnType().getKind() == TypeKind.VOID ? "" : "return ");
                String arguments = String.join(", ", names.subList(1, names.size()));
                Lambdas.replace(plan, use, names, types, Text.of(check, type, ".", copy, "(", arguments, "); }"));
            } else if (use.getLeaf() instanceof MemberReferenceTree) {
                Receivers.drop(plan, use, Lambdas.qualifier(use));
                plan.replace(use, Text.of(type, "::", copy));
                plan.site(use, Site.Kind.METHOD_REFERENCE, "needs no object now");
            }
        }
        Hoisting.of(plan).finish();
    }
}
