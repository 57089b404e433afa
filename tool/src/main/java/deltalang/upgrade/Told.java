package deltalang.upgrade;

import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.TypeRef;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Symbol;
import deltalang.syntax.Claim;
import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Statement;
import deltalang.syntax.StatementParser;
import deltalang.syntax.Tokens;
import deltalang.syntax.TopLevel;
import deltalang.syntax.UnitName;
import deltalang.text.Source;
import deltalang.text.Spelling;
import deltalang.units.UnitCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements in a file of the user's, for a library that ships none. They may name things as briefly as ever. */
public final class Told {
    private record Line(Statement statement, Place place, List<String> parameterNames) {}

    public static final Told NOTHING = new Told(List.of());

    private final List<Line> lines;

    private Told(List<Line> lines) {
        this.lines = lines;
    }

    /** Refuses a text that is not a series of statements. */
    public static Told read(List<Source> sources) {
        List<Line> lines = new ArrayList<>();
        for (Source source : sources) {
            Tokens tokens = Tokens.of(source.text());
            for (int at = 0; at < tokens.size(); ) {
                Member.Stated stated = new StatementParser(source, tokens, at).next();
                lines.add(new Line(
                        stated.statement(),
                        Place.of(source, tokens.span(stated.range())),
                        parameterNames(tokens, at + 1)));
                at = stated.range().to();
            }
        }
        return new Told(lines);
    }

    /** Class files often lack them, so a subject may give them: {@code Lists.of(int size)}. */
    private static List<String> parameterNames(Tokens tokens, int subject) {
        int open = subject;
        while (tokens.is(open + 1, ".")) {
            open += 2;
        }
        List<Range> items = tokens.is(open + 1, "(")
                ? Grammar.items(tokens, new Range(open + 2, tokens.partner(open + 1)))
                : List.of();
        return items.stream().allMatch(item -> Grammar.afterType(tokens, item.from()) == item.last())
                ? items.stream().map(item -> tokens.text(item.last())).toList()
                : List.of();
    }

    /** Enters what is said of types and packages, and returns the rest. */
    Told enterMoves(Moves moves, Shelf old, Shelf fresh) {
        List<Line> rest = new ArrayList<>();
        for (Line line : lines) {
            if (!(line.statement().claim().subject() instanceof UnitName.Dotted subject)
                    || !(Note.binding(line.statement().claim()) instanceof Claim claim)) {
                continue;
            }
            String name = String.join(".", subject.parts());
            List<String> now =
                    old.names().stream().map(type -> moves.from(0, type)).toList();
            String type = subject.parameters() == null && !(claim instanceof Claim.Changed)
                    ? type(line, name, old, moves)
                    : null;
            String to = claim instanceof Claim.Renamed renamed
                    ? renamed.to()
                    : claim instanceof Claim.Moved moved ? moved.to() : null;
            if (type != null) {
                if (at(line, () -> Optional.ofNullable(Moves.target(claim, type, old, fresh)))
                                .orElse(null)
                        instanceof String target) {
                    moves.ofType(now, type, target, line.statement());
                }
            } else if (to != null && now.stream().anyMatch(each -> each.startsWith(name + "."))) {
                moves.ofPackage(now, name, to, line.statement());
            } else {
                rest.add(line);
            }
        }
        return new Told(rest);
    }

    /** The present binary name of the one type that a name means, by its old name or by its new. */
    private static @Nullable String type(Line line, String name, Shelf old, Moves moves) {
        List<String> found = old.names().stream()
                .filter(type -> endsIn(type, name) || endsIn(moves.from(0, type), name))
                .filter(type ->
                        old.type(type) instanceof ApiType known && (known.is(Flag.PUBLIC) || known.is(Flag.PROTECTED)))
                .toList();
        List<String> exact = found.stream()
                .filter(type -> TypeRef.sourceName(type).equals(name))
                .toList();
        if (exact.isEmpty() && found.size() > 1) {
            throw ambiguous(line, found.stream().map(TypeRef::sourceName).toList());
        }
        return found.isEmpty() ? null : moves.from(0, (exact.isEmpty() ? found : exact).getFirst());
    }

    private static boolean endsIn(String type, String name) {
        return ("." + type.replace('$', '.')).endsWith("." + name);
    }

    /**
     * The statements about members, once every move is known.
     *
     * @param moved the old version under the final names
     */
    List<Note> notes(Moves moves, Shelf old, Shelf moved, Shelf fresh, List<Note> earlier) {
        Set<String> touched =
                earlier.stream().flatMap(note -> note.names().stream()).collect(Collectors.toCollection(HashSet::new));
        UnaryOperator<String> text = written -> Expressions.names(
                written,
                name -> old.binaryName(name) instanceof String type ? TypeRef.sourceName(moves.from(0, type)) : null);
        List<Note> notes = new ArrayList<>();
        for (Line line : lines) {
            Claim said = Objects.requireNonNull(Note.binding(line.statement().claim()));
            for (UnitName name : said instanceof Claim.Merged merged ? merged.parts() : List.of(said.subject())) {
                Expressions.in(said, false)
                        .forEach(expression -> at(line, () -> {
                            Expressions.requireSound(expression, name);
                            return expression;
                        }));
                Claim claim = Expressions.map(said, name, text, text);
                if (claim instanceof Claim.Moved(var _, String to)) {
                    String home = type(line, to, old, moves) instanceof String known
                            ? known
                            : type(line, to, fresh, new Moves());
                    claim = new Claim.Moved(name, home == null ? to : TypeRef.sourceName(home));
                }
                Symbol subject = subject(line, name, moves, old, moved, touched, text);
                notes.add(new Note(subject, claim, line.statement(), Note.Teller.USER, fresh, line.parameterNames()));
                touched.addAll(notes.getLast().names());
            }
        }
        return notes;
    }

    private static Symbol subject(
            Line line,
            UnitName unit,
            Moves moves,
            Shelf old,
            Shelf moved,
            Set<String> touched,
            UnaryOperator<String> text) {
        UnitName.Dotted name = unit instanceof UnitName.Dotted dotted ? dotted : UnitName.Dotted.of(unit.toString());
        String whole = String.join(".", name.parts());
        if (name.parameters() == null && type(line, whole, old, moves) instanceof String record) {
            return new Symbol(TypeRef.sourceName(record), "", null);
        }
        String container = Shelf.packageOf(whole);
        String owner = container.isEmpty()
                ? null
                : type(line, container, old, moves) instanceof String type
                        ? type
                        : type(line, container + "." + TopLevel.FRONT, old, moves);
        List<String> parameters = name.parameters() == null
                ? null
                : name.parameters().stream().map(text).toList();
        List<Symbol> namesakes = new ArrayList<>();
        List<Symbol> found = new ArrayList<>();
        for (String each :
                owner != null ? moved.withSupertypes(owner) : container.isEmpty() ? moved.names() : Set.<String>of()) {
            boolean hidden = owner != null
                    && (!found.isEmpty()
                            || (!each.equals(owner) && name.simpleName().equals(ApiMethod.CONSTRUCTOR)));
            for (ApiMember member : hidden ? List.<ApiMember>of() : moved.members(each, name.simpleName())) {
                ApiType type = Objects.requireNonNull(moved.type(each));
                namesakes.add(moved.symbol(type, member));
                if (moved.agrees(type, member, parameters)) {
                    found.add(namesakes.getLast());
                }
            }
        }
        // An earlier statement may have given it this name or these parameters.
        if (owner != null && touched.contains(name.simpleName())) {
            return new Symbol(
                    found.isEmpty()
                            ? TypeRef.sourceName(owner)
                            : found.getFirst().owner(),
                    name.simpleName(),
                    parameters);
        }
        if (found.size() > 1) {
            throw ambiguous(line, found.stream().map(Symbol::toString).toList());
        }
        if (found.isEmpty()) {
            List<String> near = owner == null || !(moved.type(owner) instanceof ApiType type) || !namesakes.isEmpty()
                    ? namesakes.stream().map(Symbol::toString).toList()
                    : Spelling.nearest(
                                    name.simpleName(),
                                    type.members().stream().map(ApiMember::name).toList())
                            .stream()
                            .toList();
            throw Problem.error(UpgradeCode.NOT_OF_THE_LIBRARY, name)
                    .at(line.place())
                    .withDetails(near.stream()
                            .limit(10)
                            .map(each -> "there is " + each)
                            .toList())
                    .refusal();
        }
        return found.getFirst();
    }

    private static Refusal ambiguous(Line line, List<String> candidates) {
        return Problem.error(UnitCode.AMBIGUOUS_UNIT, line.statement().claim().subject())
                .at(line.place())
                .withDetails(candidates.stream().limit(20).toList())
                .refusal();
    }

    /** Where a statement stands, if it is one of these. */
    @Nullable
    Place placeOf(Statement statement) {
        return lines.stream()
                .filter(line -> line.statement().equals(statement))
                .map(Line::place)
                .findFirst()
                .orElse(null);
    }

    private static <T> T at(Line line, Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw refusal.problems().getFirst().at(line.place()).refusal();
        }
    }
}
