package deltalang.refactor.body;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Families;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Small services around the members of a type. */
public final class Members {
    private Members() {}

    /** Adds members, written as if at the left margin, at the end of a type's body. */
    public static void append(Plan plan, TreePath type, Text members) {
        Resolved code = plan.code();
        SourceFile file = code.file(type);
        Tokens tokens = file.tokens();
        int close = tokens.indexAt(code.span(type).end()) - 1;
        int open = tokens.partner(close);
        String outer = Layout.indentAt(file, code.span(type).start());
        String indent = close > open + 1 && tokens.startsLine(open + 1)
                ? Layout.indentAt(file, tokens.start(open + 1))
                : outer + Layout.step(file);
        boolean constantsOnly = type.getLeaf().getKind() == Tree.Kind.ENUM;
        for (int i = open + 1; i < close; i = tokens.skip(i)) {
            constantsOnly &= !tokens.is(i, ";");
        }
        if (constantsOnly) {
            plan.insert(file, tokens.end(close - 1), ";");
        }
        int last = file.text().substring(0, tokens.start(close)).stripTrailing().length();
        plan.insert(
                file,
                last,
                Text.of(
                        last == tokens.end(open) && !constantsOnly ? "\n" : "\n\n",
                        indent,
                        members.reindented("", indent)));
        if (!tokens.startsLine(close)) {
            plan.replace(file, new Span(last, tokens.start(close)), "\n" + outer);
        }
    }

    /** Puts {@code words} in the place of the access modifier and of the {@code dropped} ones. */
    public static void rewriteModifiers(
            Plan plan, SourceFile file, Member.Modifiers modifiers, String words, Set<String> dropped) {
        Tokens tokens = file.tokens();
        List<Integer> written = IntStream.range(
                        modifiers.range().from(), modifiers.range().to())
                .filter(i -> modifiers.annotations().stream().noneMatch(annotation -> annotation.contains(i)))
                .boxed()
                .toList();
        int first = written.isEmpty() ? modifiers.range().to() : written.getFirst();
        boolean placed = false;
        for (int i : written) {
            if (tokens.text(i).matches("private|protected|public") || dropped.contains(tokens.text(i))) {
                int end = tokens.commentsBefore(i + 1).isEmpty() ? tokens.start(i + 1) : tokens.end(i);
                plan.replace(file, new Span(tokens.start(i), end), i == first ? words : "");
                placed |= i == first;
            }
        }
        if (!placed) {
            // Not an insertion, which a copy of the declaration would leave behind.
            var _ = plan.take(file, tokens.span(first), Text.of(words, Text.copy(file, tokens.span(first))));
        }
    }

    public static Member.@Nullable Modifiers modifiers(@Nullable Member member) {
        return switch (member) {
            case Member.Function function -> function.modifiers();
            case Member.Fields fields -> fields.modifiers();
            case Member.Type type -> type.modifiers();
            case null, default -> null;
        };
    }

    /** An element as a statement would name it. */
    public static String describe(Resolved code, Element element) {
        String name = element.getKind() == ElementKind.CONSTRUCTOR
                ? "new"
                : element.getSimpleName().toString();
        return element.getEnclosingElement() instanceof TypeElement owner
                        && !code.isHolder(owner)
                        && !owner.getSimpleName().isEmpty()
                ? owner.getSimpleName() + "." + name
                : name;
    }

    /** The classes around a place, the innermost first. */
    public static List<TypeElement> classesAround(Resolved code, TreePath path) {
        List<TypeElement> found = new ArrayList<>();
        for (TreePath at = path; at != null; at = at.getParentPath()) {
            if (at.getLeaf() instanceof ClassTree && code.element(at) instanceof TypeElement type) {
                found.add(type);
            }
        }
        return found;
    }

    /** The class whose instance a member's simple name refers to at a place. */
    public static @Nullable TypeElement implicitReceiver(Resolved code, TreePath place, Element member) {
        return classesAround(code, place).stream()
                .filter(type -> has(type, member))
                .findFirst()
                .orElse(null);
    }

    /** Whether the type declares or inherits the member. */
    public static boolean has(TypeElement type, Element member) {
        return type.equals(member.getEnclosingElement())
                || (!member.getModifiers().contains(Modifier.PRIVATE)
                        && Families.withSupertypes(type).contains(member.getEnclosingElement()));
    }

    public static Refusal refusal(Resolved code, Element at, BodyCode why, Object... arguments) {
        TreePath declaration = code.declaration(at);
        return Problem.error(why, arguments)
                .at(declaration == null ? null : code.place(declaration))
                .refusal();
    }
}
