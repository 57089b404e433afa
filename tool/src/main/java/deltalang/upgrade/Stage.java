package deltalang.upgrade;

import com.sun.source.util.TreePath;
import deltalang.api.Api;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Parameter;
import deltalang.api.TypeRef;
import deltalang.compiler.Program;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.StandIns;
import deltalang.refactor.Symbol;
import deltalang.refactor.Text;
import deltalang.refactor.Words;
import deltalang.refactor.body.Members;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/** The statements that concern some code, and the stand-ins on which they are to be carried out. */
final class Stage {
    private final Lore lore;
    private final Edition edition;

    /** By their final binary names, the types that the code uses and the names of the members that it uses of each. */
    private final Map<String, Set<String>> used = new TreeMap<>();

    private final List<Note> notes;

    Stage(Lore lore, Survey survey, Program program) {
        this.lore = lore;
        this.edition = program.edition();
        survey.members().forEach((type, names) -> {
            String now = lore.moves.from(0, type);
            Set<String> own = used.computeIfAbsent(now, _ -> new HashSet<>());
            names.forEach(name -> own.add(name.equals(Shelf.simpleName(type)) ? Shelf.simpleName(now) : name));
        });
        Set<String> linked = new HashSet<>();
        for (CodeFile file : lore.notes.isEmpty() ? List.<CodeFile>of() : program.files()) {
            LINK.matcher(file.source().text()).results().forEach(link -> linked.add(link.group(1)));
        }
        this.notes = new ArrayList<>(concerning(lore.notes, linked));
        notes.addAll(lore.inlineMe(survey));
    }

    private static final Pattern LINK = Pattern.compile("#(\\p{javaJavaIdentifierPart}++)");

    List<Note> notes() {
        return notes;
    }

    /** Those about what the code uses or comes to use, and those that make room for them. */
    private List<Note> concerning(List<Note> all, Set<String> linked) {
        BitSet chosen = new BitSet();
        Set<String> arriving = new HashSet<>(linked);
        for (int i = 0; i < all.size(); i++) {
            Note note = all.get(i);
            if (arriving.contains(note.name()) || !usedKin(note).isEmpty()) {
                chosen.set(i);
                arriving.addAll(note.words());
                note.names().stream()
                        .filter(name -> !name.equals(note.name()) || note.destination() != null)
                        .forEach(arriving::add);
            }
        }
        Set<String> wanted = new HashSet<>();
        for (int i = all.size() - 1; i >= 0; i--) {
            Note note = all.get(i);
            if (chosen.get(i)
                    || note.names().stream()
                            .anyMatch(name -> wanted.contains(note.subject().owner() + "#" + name))) {
                chosen.set(i);
                note.names()
                        .forEach(name -> wanted.add(Objects.requireNonNullElse(
                                        note.destination(), note.subject().owner())
                                + "#" + name));
            }
        }
        return chosen.stream().mapToObj(all::get).toList();
    }

    /** The types above, below or at a note's own, of which the code uses a member of that name. */
    List<String> usedKin(Note note) {
        return used.entrySet().stream()
                .filter(entry -> entry.getValue().contains(note.name()) && areKin(entry.getKey(), note))
                .map(Map.Entry::getKey)
                .toList();
    }

    private boolean areKin(String type, Note note) {
        String owner = Moves.binaryName(note.subject().owner(), lore.moved, note.known());
        return type.equals(owner)
                || Stream.of(lore.moved, note.known())
                        .anyMatch(shelf -> shelf.withSupertypes(type).contains(owner)
                                || shelf.withSupertypes(owner).contains(type));
    }

    /** One file for each top-level type that a statement changes, or must add to. */
    List<CodeFile> standIns() {
        Map<String, ApiType> later = new HashMap<>();
        Set<String> wanted = new TreeSet<>();
        Set<String> pool = new TreeSet<>();
        used.keySet().forEach(type -> pool.addAll(lore.moved.withSupertypes(type)));
        for (Note note : notes) {
            Set<String> own = new TreeSet<>();
            for (String type : reached(note)) {
                pool.add(type);
                boolean unknown = !lore.moved.has(type) && (note.teller() == Note.Teller.LIBRARY || type.contains("$"));
                if (unknown || !lacking(note, type, lore.moved).isEmpty()) {
                    own.add(type);
                }
            }
            own.add(Moves.binaryName(note.subject().owner(), lore.moved, note.known()));
            pool.stream()
                    .filter(type ->
                            !lore.moved.members(type, note.subject().name()).isEmpty() && areKin(type, note))
                    .forEach(own::add);
            if (note.destination() instanceof String destination
                    && Moves.binaryName(destination, lore.moved, note.known()) instanceof String home) {
                own.add(home);
                if (!lore.moved.has(home) && note.known().type(home) instanceof ApiType type) {
                    later.putIfAbsent(
                            home,
                            type.replacing(
                                    note.known().members(home, note.subject().name()), List.of()));
                }
            }
            for (String type : own) {
                String top = type.replaceFirst("(?<=[^.$])\\$.*", "");
                wanted.add(top);
                for (String each : Stream.concat(Stream.of(top), note.known().inside(top).stream())
                        .toList()) {
                    boolean belongs =
                            !lore.moved.has(top) || own.stream().anyMatch(name -> (name + "$").startsWith(each + "$"));
                    if (belongs && !lore.moved.has(each) && note.known().type(each) instanceof ApiType known) {
                        later.putIfAbsent(each, known);
                    }
                }
            }
        }

        Shelf shelf = Shelf.of(List.of(lore.moved, Shelf.of(Api.of(later.values()))));
        Map<Symbol, List<String>> names = new HashMap<>();
        notes.stream()
                .filter(note -> !note.parameterNames().isEmpty())
                .forEach(note -> names.putIfAbsent(note.subject(), note.parameterNames()));
        Stubs stubs = new Stubs(shelf, edition, names);
        return wanted.stream()
                .map(shelf::type)
                .filter(Objects::nonNull)
                .map(type -> stubs.file(type, hasOptional(type.name(), shelf)))
                .toList();
    }

    /** At any time: in Java an optional parameter would be a second function, which later statements would miss. */
    private boolean hasOptional(String top, Shelf first) {
        return Stream.concat(
                        Stream.of(first),
                        notes.stream()
                                .filter(note -> note.teller() == Note.Teller.LIBRARY)
                                .map(Note::known))
                .flatMap(shelf -> Stream.concat(Stream.of(top), shelf.inside(top).stream())
                        .map(shelf::type))
                .filter(Objects::nonNull)
                .flatMap(type -> type.methods().stream())
                .anyMatch(method -> method.parameters().stream().anyMatch(Parameter::isOptional));
    }

    /** The library's types whose members a note's expressions may use. */
    private static Set<String> reached(Note note) {
        Shelf known = note.known();
        Set<String> words = note.words();
        Deque<String> open = new ArrayDeque<>();
        for (String text : Expressions.in(note.claim(), true)) {
            var _ = Expressions.names(text, name -> {
                Stream.of(
                                name,
                                note.subject().owner() + "." + name,
                                Shelf.packageOf(note.subject().owner()) + "." + name)
                        .map(known::binaryName)
                        .filter(Objects::nonNull)
                        .forEach(open::add);
                return null;
            });
        }
        if (!words.isEmpty()) {
            Stream.concat(
                            Stream.of(note.subject().owner()),
                            Objects.requireNonNullElse(note.subject().parameters(), List.<String>of()).stream())
                    .map(known::binaryName)
                    .filter(Objects::nonNull)
                    .forEach(open::add);
        }

        Set<String> reached = new TreeSet<>();
        while (!open.isEmpty()) {
            for (String name : known.withSupertypes(open.pop())) {
                if (reached.add(name) && known.type(name) instanceof ApiType type) {
                    named(note, type, words)
                            .flatMap(ApiMember::types)
                            .flatMap(TypeRef::classes)
                            .filter(known::has)
                            .forEach(open::add);
                }
            }
        }
        return reached;
    }

    private static Stream<ApiMember> named(Note note, ApiType type, Set<String> words) {
        boolean creates = Expressions.in(note.claim(), false).stream().anyMatch(text -> Words.occurs(text, "new"));
        return type.members().stream()
                .filter(member -> member.name().equals(ApiMethod.CONSTRUCTOR)
                        ? creates && words.contains(type.simpleName())
                        : words.contains(member.name()))
                .filter(member -> note.way() == Note.Way.REPLACE
                        || !member.name().equals(note.subject().name()));
    }

    private static List<ApiMember> lacking(Note note, String name, Shelf present) {
        if (!(note.known().type(name) instanceof ApiType type) || !(present.type(name) instanceof ApiType was)) {
            return List.of();
        }
        return named(note, type, note.words())
                .filter(member -> present.members(name, member.name()).stream()
                        .noneMatch(other ->
                                present.symbol(was, other).equals(note.known().symbol(type, member))))
                .toList();
    }

    /** Gives the stand-ins the members that these notes name, and that the library did not have at first. */
    void supply(Plan plan, List<Note> group) {
        Resolved code = plan.code();
        Set<Symbol> added = new HashSet<>();
        for (Note note : group) {
            Stubs stubs = new Stubs(note.known(), edition, Map.of());
            for (String name : reached(note)) {
                ApiType type = Objects.requireNonNull(note.known().type(name));
                SourceFile top = code.file(StandIns.FOLDER + type.packageName().replace('.', '/') + "/library.delta");
                TreePath home = code.elements().getTypeElement(type.sourceName()) instanceof TypeElement there
                        ? code.declaration(there)
                        : null;
                for (ApiMember member : named(note, type, note.words()).toList()) {
                    Symbol symbol = note.known().symbol(type, member);
                    if ((type.is(Flag.FRONT) ? top == null : home == null)
                            || !symbol.in(code).isEmpty()
                            || !added.add(symbol)) {
                        continue;
                    }
                    // An abstract one would leave the user's classes incomplete before their time.
                    ApiMember concrete = member.is(Flag.ABSTRACT)
                            ? member.withFlags(
                                    Flag.DEFAULT.in(Flag.ABSTRACT.in(member.flags(), false), type.isInterface()))
                            : member;
                    String text = StandIns.LATER + " " + stubs.member(type, concrete);
                    plan.watch(member.name().equals(ApiMethod.CONSTRUCTOR) ? type.simpleName() : member.name());
                    plan.changesOverridesOf(member.name());
                    if (top != null && type.is(Flag.FRONT)) {
                        plan.insert(top, top.text().length(), text + "\n");
                    } else if (home != null && type.header().constants().contains(member.name())) {
                        addConstant(plan, home, member.name());
                    } else if (home != null) {
                        Members.append(plan, home, Text.from(text));
                    }
                }
            }
        }
    }

    private static void addConstant(Plan plan, TreePath type, String name) {
        SourceFile file = plan.code().file(type);
        Tokens tokens = file.tokens();
        int open = tokens.partner(tokens.indexAt(plan.code().span(type).end()) - 1);
        plan.insert(file, tokens.end(open), name + ", ");
    }
}
