package deltalang.upgrade;

import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.TypeRef;
import deltalang.refactor.Symbol;
import deltalang.syntax.Claim;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds the {@code @InlineMe} annotations that concern some code, and puts them in an order in which they can be followed. */
final class Annotated {
    private final Lore lore;
    private final List<Archive> newJars;
    private final List<Archive> oldJars;
    private final Set<Symbol> used;
    private final Set<String> types;

    /** The names in the replacements so far: these may use methods that are marked in turn. */
    private final Set<String> words = new HashSet<>();

    private final Set<Symbol> settled = new HashSet<>();
    private final List<Note> found = new ArrayList<>();

    Annotated(Lore lore, List<Archive> newJars, List<Archive> oldJars, Survey survey) {
        this.lore = lore;
        this.newJars = newJars;
        this.oldJars = oldJars;
        this.used = survey.signatures().stream().map(this::renamed).collect(Collectors.toSet());
        this.types = new TreeSet<>(survey.members().keySet());
    }

    /** Where a statement speaks of a method, its annotation is passed over. The new jar's comes before the old one's. */
    List<Note> notes() {
        for (int known = -1; known < found.size(); ) {
            known = found.size();
            for (String type : List.copyOf(types)) {
                read(lore.fresh, lore.moves.from(0, type), true);
                read(lore.old, type, false);
            }
        }

        Set<Note> seen = new HashSet<>();
        List<Note> ordered = new ArrayList<>();
        found.forEach(note -> place(note, seen, ordered));
        return ordered;
    }

    /** After those that write new uses of it. */
    private void place(Note note, Set<Note> seen, List<Note> ordered) {
        if (seen.add(note)) {
            found.stream()
                    .filter(other -> other.words().contains(note.name()))
                    .forEach(other -> place(other, seen, ordered));
            ordered.add(note);
        }
    }

    private void read(Shelf shelf, String type, boolean isNew) {
        for (InlineMe annotation : in(isNew ? newJars : oldJars, type)) {
            if (!(shelf.type(type) instanceof ApiType owner)
                    || !(annotation.on(owner, shelf) instanceof ApiMethod method)) {
                continue;
            }
            Symbol subject = renamed(shelf.symbol(owner, method));
            boolean remains = lore.remains(subject);
            boolean wanted = used.contains(subject)
                    || (!remains && words.contains(method.isConstructor() ? owner.simpleName() : method.name()));
            // One that only the old jar has, on a method that is still there, was taken back.
            if (wanted
                    && (isNew || !remains)
                    && lore.notes.stream().map(Note::subject).noneMatch(subject::mayBe)
                    && settled.add(subject)) {
                List<String> parameters = annotation.parameterNames(method);
                String written = annotation.expression(owner, parameters, subject);
                UnitName unit = new UnitName.Dotted(List.of(owner.simpleName(), method.name()), null, null);
                Claim claim = remains
                        ? new Claim.Deprecated(unit, renamed(written))
                        : new Claim.Removed(unit, renamed(written));
                Statement said = new Statement(claim, new Reason(null, unit + " is marked @InlineMe"));
                found.add(new Note(subject, claim, said, Note.Teller.INLINE_ME, lore.fresh, parameters));
                words.addAll(Expressions.words(written));
                var _ = Expressions.names(written, name -> {
                    Optional.ofNullable(lore.old.binaryName(name))
                            .ifPresent(named -> types.addAll(lore.old.withSupertypes(named)));
                    return null;
                });
            }
        }
    }

    static List<InlineMe> in(List<Archive> jars, String type) {
        return jars.stream()
                .map(jar -> jar.classFile(type))
                .filter(Objects::nonNull)
                .findFirst()
                .map(bytes -> InlineMe.in(bytes, type))
                .orElse(List.of());
    }

    private String renamed(String text) {
        return Expressions.names(
                text,
                name -> lore.old.binaryName(name) instanceof String type
                        ? TypeRef.sourceName(lore.moves.from(0, type))
                        : null);
    }

    private Symbol renamed(Symbol symbol) {
        return new Symbol(
                renamed(symbol.owner()),
                symbol.name(),
                Objects.requireNonNull(symbol.parameters()).stream()
                        .map(this::renamed)
                        .toList());
    }
}
