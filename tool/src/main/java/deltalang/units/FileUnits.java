package deltalang.units;

import deltalang.syntax.Frontmatter;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.StatementRemoval;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts a source file into units, so that each of its tokens and comments is in one. Statements are in none. */
public final class FileUnits {
    /** The name of a script's manifest. */
    public static final String FRONTMATTER = "frontmatter";

    /**
     * A unit and where it is in its file.
     *
     * @param member null for the units that are no declaration
     * @param name the offset of its name, or of its start if it has none
     */
    public record Located(Unit unit, @Nullable Member member, int name) {}

    private final Outline outline;
    private final Tokens tokens;
    private final String text;
    private final String path;
    private final Lines lines;
    private final List<Located> found = new ArrayList<>();

    private FileUnits(Outline outline) {
        this.outline = outline;
        this.tokens = outline.tokens();
        this.text = tokens.source();
        this.path = outline.source().path();
        this.lines = new Lines(text);
    }

    /** The units in the file's order, the head first. Members and offsets are those of {@code outline}. */
    public static List<Located> of(Outline outline) {
        List<Located> asWritten = new FileUnits(outline).cut();
        List<Member.Stated> statements = outline.statements();
        if (statements.isEmpty()) {
            return asWritten;
        }
        // Recording takes the statements out, and must not thereby change which unit a comment belongs to.
        String bare = Edit.apply(outline.source().text(), StatementRemoval.edits(outline, statements));
        List<Located> without = new FileUnits(Outline.of(outline.file().withText(bare))).cut();
        List<Located> units = new ArrayList<>();
        for (int i = 0; i < without.size(); i++) {
            Located place = without.size() == asWritten.size() ? asWritten.get(i) : without.get(i);
            Unit unit = without.get(i).unit();
            Unit placed = new Unit(unit.id(), unit.file(), place.unit().line(), unit.fingerprint(), unit.stored());
            units.add(new Located(placed, place.member(), place.name()));
        }
        return units;
    }

    public static List<Unit> units(Outline outline) {
        return of(outline).stream().map(Located::unit).toList();
    }

    private List<Located> cut() {
        String source = outline.source().text();
        Optional<Frontmatter> frontmatter = Frontmatter.find(outline.source());
        int preamble = frontmatter.map(f -> f.whole().end()).orElse(0);
        boolean module = outline.source().fileName().equals("module-info.java");
        List<Span> taken = members(module ? List.of() : outline.members(), "", List.of(), preamble);
        // As a comment, so that the head's text is still Java.
        int afterShebang = Frontmatter.afterShebang(source);
        String shebang = afterShebang == 0
                ? ""
                : "//" + source.substring(0, afterShebang).strip() + "\n";
        String head = (shebang + remainder(new Span(0, text.length()), taken, "")).strip();
        int first = outline.imports().isEmpty()
                ? 0
                : tokens.start(outline.imports().getFirst().range().from());
        found.addFirst(located(UnitId.ofPath(Kind.HEAD, path), head, null, first));
        frontmatter.ifPresent(f -> found.add(located(
                UnitId.ofPath(Kind.MANIFEST, FRONTMATTER),
                Lines.withLineFeeds(f.body().of(source)).stripTrailing(),
                null,
                f.whole().start())));
        return found;
    }

    /** Adds the members' units, and returns the spans that they take from their owner. */
    private List<Span> members(List<Member> members, String owner, List<Member.Parameter> components, int floor) {
        List<Span> taken = new ArrayList<>();
        List<String> order = new ArrayList<>();
        Map<String, Integer> overloads = new HashMap<>();
        for (Member member : members) {
            if (member instanceof Member.Function function) {
                overloads.merge(functionId(function, owner, components, false).key(), 1, Integer::sum);
            }
        }
        Map<String, Integer> initializers = new HashMap<>();
        for (Member member : members) {
            if (member instanceof Member.Unknown || member instanceof Member.Stated) {
                continue;
            }
            Span extent = extent(
                    member,
                    Math.max(floor, taken.isEmpty() ? 0 : taken.getLast().end()));
            taken.add(extent);
            switch (member) {
                case Member.Function function -> {
                    UnitId plain = functionId(function, owner, components, false);
                    boolean clashes = overloads.getOrDefault(plain.key(), 0) > 1;
                    UnitId id = clashes ? functionId(function, owner, components, true) : plain;
                    found.add(located(id, Extents.dedented(text, extent), member, tokens.start(function.name())));
                }
                case Member.Fields fields -> fields(fields, owner, extent, order);
                case Member.Initializer block -> {
                    String name = block.modifiers().has("static") ? "static" : "this";
                    String number = Integer.toString(initializers.merge(name, 1, Integer::sum));
                    order.add(name + number);
                    UnitId id = id(Kind.INITIALIZER, owner, name, number);
                    found.add(located(
                            id,
                            Extents.dedented(text, extent),
                            member,
                            tokens.start(block.range().from())));
                }
                case Member.Type type -> type(type, owner, extent);
                case Member.Unknown _, Member.Stated _ -> {}
            }
        }
        if (order.size() > 1) {
            UnitId id = owner.isEmpty() ? UnitId.ofPath(Kind.ORDER, path) : id(Kind.ORDER, owner, "fields", "");
            found.add(
                    located(id, String.join(" ", order), null, taken.getFirst().start()));
        }
        return taken;
    }

    private Span extent(Member member, int floor) {
        Span extent = Extents.of(tokens, member.range());
        int first = tokens.start(member.range().from());
        int start = extent.start() >= floor
                ? extent.start()
                : tokens.comments(new Span(Math.min(floor, first), first)).stream()
                        .mapToInt(Span::start)
                        .findFirst()
                        .orElse(first);
        return new Span(Math.min(Math.max(start, floor), extent.end()), extent.end());
    }

    private UnitId functionId(
            Member.Function function, String owner, List<Member.Parameter> components, boolean bound) {
        Map<String, String> bounds = bound ? ParameterTypes.bounds(tokens, function.typeParameters()) : Map.of();
        List<Member.Parameter> parameters = function.parentheses().isEmpty() ? components : function.parameters();
        String name = function.isConstructor() ? UnitId.CONSTRUCTOR : tokens.text(function.name());
        return id(Kind.FUNCTION, owner, name, ParameterTypes.of(tokens, parameters, bounds));
    }

    /** In {@code int a, b;} each field is a unit, whose text reads as if it had been declared alone. */
    private void fields(Member.Fields fields, String owner, Span extent, List<String> order) {
        List<Range> declarators = fields.declarators();
        String shared =
                tokens.oneLine(new Range(fields.range().from(), fields.type().to())) + " ";
        for (Range declarator : declarators) {
            boolean first = declarator.equals(declarators.getFirst());
            boolean last = declarator.equals(declarators.getLast());
            int from = first ? extent.start() : tokens.end(declarator.from() - 1);
            int to = last ? extent.end() : tokens.start(declarator.to());
            String own = Extents.dedented(text, new Span(Math.min(from, to), to));
            String name = tokens.text(declarator.from());
            order.add(name);
            String unitText = (first ? own : shared + own.stripLeading()) + (last ? "" : ";");
            found.add(located(id(Kind.FIELD, owner, name, ""), unitText, fields, tokens.start(declarator.from())));
        }
    }

    private void type(Member.Type type, String owner, Span extent) {
        UnitId id = id(Kind.TYPE, owner, tokens.text(type.name()), "");
        int position = found.size();
        List<Span> taken = members(type.members(), id.path(), type.components(), 0);
        String margin = " ".repeat(Extents.column(text, extent.start()));
        String own = remainder(extent, taken, margin);
        own = Extents.dedented(own, new Span(margin.length(), own.length()));
        found.add(position, located(id, own, type, tokens.start(type.name())));
    }

    /** What is left of a span when its members are taken out, without the blank lines that they leave. */
    private String remainder(Span whole, List<Span> taken, String margin) {
        StringBuilder left = new StringBuilder(margin);
        int done = whole.start();
        for (Span span : taken) {
            // In code that does not parse, a member may run past its owner.
            left.append(text.substring(done, Math.clamp(span.start(), done, whole.end()))
                    .stripTrailing());
            done = Math.clamp(span.end(), done, whole.end());
            // What follows on the member's line must not join a line comment above it.
            int next = done;
            while (next < whole.end() && (text.charAt(next) == ' ' || text.charAt(next) == '\t')) {
                next++;
            }
            left.append(next == whole.end() || Lines.isLineEnd(text.charAt(next)) ? "" : "\n");
        }
        return Lines.withLineFeeds(left.append(text, done, whole.end()).toString());
    }

    private UnitId id(Kind kind, String owner, String name, String parameters) {
        return new UnitId(kind, outline.packageName(), owner, name, parameters, "");
    }

    private Located located(UnitId id, String unitText, @Nullable Member member, int name) {
        return new Located(Unit.of(id, path, lines.lineOf(name), unitText), member, name);
    }
}
