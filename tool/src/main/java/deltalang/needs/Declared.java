package deltalang.needs;

import deltalang.problem.Place;
import deltalang.syntax.Member;
import deltalang.syntax.NeedsClause;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * A function that the user wrote.
 *
 * @param clause null if it has none, and empty for {@code nothing}
 */
public record Declared(
        ExecutableElement element,
        Outline file,
        Member.Function syntax,
        @Nullable List<Need> clause) {
    static Declared of(ExecutableElement element, Outline file, Member.Function syntax) {
        List<Need> clause = syntax.needs().isEmpty() || file.source().isJava()
                ? null
                : Need.parseAll(NeedsClause.of(file.source(), file.tokens(), syntax.needs()));
        return new Declared(element, file, syntax, clause);
    }

    public Place place() {
        return file.place(syntax.name());
    }

    public TypeElement owner() {
        return Hierarchy.ownerOf(element);
    }

    /** Whether it is a unit: one in a local or anonymous class is part of the function around it. */
    public boolean isUnit() {
        Element around = Hierarchy.around(element);
        while (around instanceof TypeElement type && type.getNestingKind() == NestingKind.MEMBER) {
            around = Hierarchy.around(type);
        }
        return around instanceof TypeElement type && type.getNestingKind() == NestingKind.TOP_LEVEL;
    }

    /** Whether it is in a {@code .delta} file and not private, and so one that the rules speak of. */
    public boolean isRuled() {
        return !file.source().isJava()
                && isUnit()
                && !syntax.modifiers().has("private")
                && !element.getModifiers().contains(Modifier.PRIVATE)
                && owner().getKind() != ElementKind.ANNOTATION_TYPE;
    }

    /** The syntax has no place for a clause on a record's compact constructor. */
    public boolean takesClause() {
        return !file.source().isJava()
                && !syntax.parentheses().isEmpty()
                && owner().getKind() != ElementKind.ANNOTATION_TYPE;
    }

    public boolean isMain() {
        List<? extends VariableElement> parameters = element.getParameters();
        return element.getSimpleName().contentEquals("main")
                && element.getReturnType().getKind() == TypeKind.VOID
                && !syntax.modifiers().has("private")
                && parameters.size() <= 1
                && parameters.stream()
                        .allMatch(each -> each.asType() instanceof ArrayType array
                                && array.getComponentType() instanceof DeclaredType type
                                && type.asElement().toString().equals("java.lang.String"));
    }

    /** Whether it only says what others implement. */
    boolean isBodiless() {
        return !file.tokens().is(syntax.body().from(), "{")
                && !syntax.modifiers().has("native");
    }

    boolean isUpcoming() {
        return syntax.modifiers().has("upcoming");
    }

    /** Where the clause lists its need of this index. */
    Place placeOf(int index) {
        Tokens tokens = file.tokens();
        int from = syntax.needs().from() + 1;
        int left = index;
        int at = from;
        for (; at < syntax.needs().to() && !(tokens.is(at, ",") && left == 0); at = tokens.skip(at)) {
            if (tokens.is(at, ",")) {
                left--;
                from = at + 1;
            }
        }
        return file.place(new Range(from, at));
    }
}
