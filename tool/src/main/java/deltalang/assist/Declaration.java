package deltalang.assist;

import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.FileUnits;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * A function, field, type, enum constant or record component, as the parse alone shows it. The last two are no units,
 * but statements name them as they do fields.
 *
 * @param name the token of its name
 * @param range all its tokens
 * @param member null for an enum constant and a record component
 */
public record Declaration(
        UnitId id,
        ElementKind kind,
        Outline file,
        int name,
        Range range,
        @Nullable Member member,
        List<Declaration> children) {

    /** Those at the top level of a file, with the others as their children. */
    public static List<Declaration> in(Outline file) {
        Map<Integer, UnitId> ids = new HashMap<>();
        FileUnits.of(file).stream()
                .filter(located -> located.unit().kind().isDeclaration())
                .forEach(located -> ids.put(located.name(), located.unit().id()));
        return of(file, file.members(), ids);
    }

    private static List<Declaration> of(Outline file, List<Member> members, Map<Integer, UnitId> ids) {
        List<Declaration> found = new ArrayList<>();
        for (Member member : members) {
            for (int name : names(member)) {
                UnitId id = ids.get(file.tokens().start(name));
                if (id != null && file.tokens().isWord(name) && member.range().contains(name)) {
                    List<Declaration> children =
                            member instanceof Member.Type type ? children(file, type, id, ids) : List.of();
                    found.add(new Declaration(id, kindOf(file, member), file, name, member.range(), member, children));
                }
            }
        }
        return found;
    }

    private static List<Declaration> children(Outline file, Member.Type type, UnitId owner, Map<Integer, UnitId> ids) {
        List<Declaration> children = new ArrayList<>();
        type.components()
                .forEach(each ->
                        children.add(part(file, owner, ElementKind.RECORD_COMPONENT, each.name(), each.range())));
        type.constants()
                .forEach(each -> children.add(part(file, owner, ElementKind.ENUM_CONSTANT, each.name(), each.range())));
        children.removeIf(part -> !file.tokens().isWord(part.name) || !part.range.contains(part.name));
        children.addAll(of(file, type.members(), ids));
        return children;
    }

    private static Declaration part(Outline file, UnitId owner, ElementKind kind, int name, Range range) {
        UnitId id = new UnitId(
                Kind.FIELD, owner.packageName(), owner.path(), file.tokens().text(name), "", "");
        return new Declaration(id, kind, file, name, range, null, List.of());
    }

    /** The tokens of the names that a member declares. */
    static List<Integer> names(Member member) {
        return switch (member) {
            case Member.Function function -> List.of(function.name());
            case Member.Fields fields ->
                fields.declarators().stream().map(Range::from).toList();
            case Member.Type type -> List.of(type.name());
            default -> List.of();
        };
    }

    static ElementKind kindOf(Outline file, Member member) {
        return switch (member) {
            case Member.Function function -> function.isConstructor() ? ElementKind.CONSTRUCTOR : ElementKind.METHOD;
            case Member.Type type when file.tokens().is(type.name() - 2, "@") -> ElementKind.ANNOTATION_TYPE;
            case Member.Type type -> ElementKind.valueOf(type.keyword().toUpperCase(Locale.ROOT));
            default -> ElementKind.FIELD;
        };
    }

    /** Itself, and all that is inside it. */
    public Stream<Declaration> flat() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Declaration::flat));
    }

    public String simpleName() {
        return file.tokens().text(name);
    }

    public Spot spot() {
        return new Spot(file.source().path(), file.tokens().span(name));
    }

    public boolean has(String modifier) {
        return modifiers() instanceof Member.Modifiers modifiers && modifiers.has(modifier);
    }

    private Member.@Nullable Modifiers modifiers() {
        return switch (member) {
            case Member.Function function -> function.modifiers();
            case Member.Fields fields -> fields.modifiers();
            case Member.Type type -> type.modifiers();
            case null, default -> null;
        };
    }

    /** As it is written, on one line, without its annotations and its body. */
    public String signature() {
        Tokens tokens = file.tokens();
        String header = switch (member) {
            case Member.Function function ->
                tokens.oneLine(new Range(
                        function.modifiers().range().to(), function.body().from()));
            case Member.Type type ->
                tokens.oneLine(
                        new Range(type.modifiers().range().to(), type.body().from()));
            case Member.Fields fields -> tokens.oneLine(fields.type()) + " " + shortDeclarator(fields);
            case null, default ->
                kind == ElementKind.ENUM_CONSTANT ? id.ownerName() + "." + simpleName() : tokens.oneLine(range);
        };
        return modifiers() instanceof Member.Modifiers modifiers
                        && !modifiers.words().isEmpty()
                ? String.join(" ", modifiers.words()) + " " + header
                : header;
    }

    private String shortDeclarator(Member.Fields fields) {
        return fields.declarators().stream()
                .filter(declarator -> declarator.from() == name
                        && file.tokens().span(declarator).length() <= 80)
                .map(file.tokens()::oneLine)
                .findFirst()
                .orElse(simpleName());
    }

    /** Its Javadoc as Markdown, or nothing. */
    public String documentation() {
        return Javadoc.before(file.tokens(), range.from());
    }
}
