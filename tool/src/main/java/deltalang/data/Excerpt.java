package deltalang.data;

import deltalang.syntax.Member;
import deltalang.syntax.MemberParser;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The units of some past code that an expression may reach, going by the names in it and in them. */
final class Excerpt {
    private static final Set<String> OF_EVERY_OBJECT = Set.of("new", "toString", "equals", "hashCode");

    /** Taken whole. */
    final Set<Unit> units = new LinkedHashSet<>();

    /** The types that are only there for something inside them. */
    final Set<Unit> shells = new LinkedHashSet<>();

    final Set<String> words = new HashSet<>();
    final Set<String> files = new LinkedHashSet<>();
    private final Past past;
    private final Set<String> calls = new TreeSet<>();
    private final Set<String> variables = new TreeSet<>();
    private final Set<String> selected = new TreeSet<>();
    private final Set<String> taken = new HashSet<>();

    Excerpt(Past past) {
        this.past = past;
    }

    /** Takes all that a text reaches, where it stands in this unit. */
    void read(String text, Unit place) {
        files.add(place.file());
        Tokens tokens = Tokens.of(text);
        Set<String> declared = new HashSet<>();
        for (int i = 1; i < tokens.size(); i++) {
            if ((tokens.isWord(i - 1) || tokens.isAny(i - 1, ">]")) && tokens.isAny(i + 1, "=,):;")) {
                declared.add(Tokens.isKeyword(tokens.text(i - 1)) && !isPrimitive(tokens, i - 1) ? "" : tokens.text(i));
            }
        }
        for (int i = 0; i < tokens.size(); i++) {
            if (!tokens.isName(i)) {
                continue;
            }
            String word = tokens.text(i);
            words.add(word);
            boolean isCall = tokens.is(i + 1, "(") || tokens.is(i - 1, "::");
            boolean isFree = Expression.isVariable(tokens, i) && (!declared.contains(word) || isConstant(word));
            (isCall ? calls : isFree ? variables : tokens.is(i - 1, ".") ? selected : words).add(word);
            for (Unit unit : past.named(word)) {
                boolean fits = unit.kind() == Kind.TYPE || (unit.kind() == Kind.FUNCTION ? isCall : isFree);
                if (fits && isVisible(unit, place, tokens, i)) {
                    take(unit);
                }
            }
        }
    }

    private static boolean isPrimitive(Tokens tokens, int i) {
        return tokens.text(i).matches("boolean|byte|short|char|int|long|float|double");
    }

    /** In {@code a > LIMIT)} nothing is declared. */
    private static boolean isConstant(String word) {
        return Character.isUpperCase(word.charAt(0));
    }

    /** Members are found through their types, unless they are imported. */
    private boolean isVisible(Unit unit, Unit place, Tokens tokens, int token) {
        String container = unit.id().container();
        int start = token;
        while (tokens.is(start - 1, ".") && tokens.isName(start - 2)) {
            start -= 2;
        }
        if (start < token || tokens.is(token - 1, "::")) {
            String qualifier = tokens.is(token - 1, "::")
                    ? tokens.text(token - 2)
                    : String.join("", tokens.texts(new Range(start, token - 1)));
            return unit.id().owner().isEmpty() && (qualifier.equals(container) || qualifier.endsWith("Functions"));
        }
        return !tokens.is(token - 1, ".")
                && ((unit.id().owner().isEmpty() && container.equals(place.id().packageName()))
                        || past.importsOf(place.file()).stream().anyMatch(each -> brings(each, unit)));
    }

    private static boolean brings(Outline.Import each, Unit unit) {
        return each.container().equals(unit.id().container())
                && (each.onDemand() || each.simpleName().equals(unit.id().name()));
    }

    void take(Unit unit) {
        if (units.contains(unit) || !shell(unit)) {
            return;
        }
        shells.remove(unit);
        units.add(unit);
        read(past.text(unit), unit);
        if (past.stateOf(unit).filter(state -> state.declared().sealed()).isPresent()) {
            past.subtypesOf(unit).forEach(this::take);
        }
    }

    /** Makes room for a unit. All packages become one, so of two with one name the first that is met stays. */
    boolean shell(Unit unit) {
        if (units.contains(unit) || shells.contains(unit)) {
            return true;
        }
        Unit owner = past.ownerOf(unit);
        if ((owner != null && !shell(owner))
                || !taken.add(
                        unit.kind() + " " + unit.id().path() + "(" + unit.id().parameters())) {
            return false;
        }
        shells.add(unit);
        return true;
    }

    /** Takes members until no more are named. */
    void complete() {
        for (int size = -1; size < units.size() + shells.size() + words.size(); ) {
            size = units.size() + shells.size() + words.size();
            for (String file : List.copyOf(files)) {
                past.importsOf(file).forEach(this::constantsOf);
            }
            List<Unit> types = new ArrayList<>(units);
            types.addAll(shells);
            for (Unit type : types) {
                for (Unit member : type.kind() == Kind.TYPE ? past.membersOf(type) : List.<Unit>of()) {
                    if (!units.contains(member) && isNeeded(member, type)) {
                        take(member);
                    }
                }
            }
        }
    }

    /** An enum's constants are no units, so an import of one is followed by itself. */
    private void constantsOf(Outline.Import each) {
        Unit type = each.isStatic() ? past.type(each.container()) : null;
        Declared declared = type == null ? null : Declared.of(past.text(type));
        if (type != null
                && declared != null
                && declared.isEnum()
                && declared.parts().stream().anyMatch(part -> variables.contains(part.name()))) {
            take(type);
        }
    }

    private boolean isNeeded(Unit member, Unit type) {
        String name = member.id().name();
        if (member.kind() == Kind.TYPE) {
            return words.contains(name);
        }
        boolean named = member.kind() == Kind.FUNCTION
                ? calls.contains(name)
                : variables.contains(name) || selected.contains(name);
        Declared declared = Declared.of(past.text(type));
        boolean isStatic = hasModifier(member, "static")
                || (member.kind() == Kind.FIELD
                        && declared != null
                        && declared.keyword().equals("interface"));
        if (member.kind() == Kind.INITIALIZER) {
            return isStatic ? setsWhatIsTaken(member, type) : units.contains(type);
        }
        if (isStatic || !units.contains(type) || declared == null) {
            return isStatic && named;
        }
        // A method that nothing names may still be called through a supertype.
        return named
                || member.kind() == Kind.FIELD
                || OF_EVERY_OBJECT.contains(name)
                || past.text(member).contains("@Override")
                || (hasModifier(member, "public") && hasForeignSupertype(type, declared));
    }

    private boolean hasForeignSupertype(Unit type, Declared declared) {
        return past.stateOf(type)
                        .map(state -> state.ancestry().supertypes.size())
                        .orElse(0)
                < declared.supertypes().size();
    }

    private boolean setsWhatIsTaken(Unit initializer, Unit type) {
        Tokens tokens = Tokens.of(past.text(initializer));
        List<String> named = tokens.texts(tokens.all());
        return past.membersOf(type).stream()
                .anyMatch(field -> field.kind() == Kind.FIELD
                        && units.contains(field)
                        && named.contains(field.id().name()));
    }

    boolean hasModifier(Unit unit, String word) {
        Member.Modifiers modifiers = modifiers(MemberParser.first(Tokens.of(past.text(unit))));
        return modifiers != null && modifiers.has(word);
    }

    private static Member.@Nullable Modifiers modifiers(Member member) {
        return switch (member) {
            case Member.Function function -> function.modifiers();
            case Member.Fields fields -> fields.modifiers();
            case Member.Initializer block -> block.modifiers();
            case Member.Type type -> type.modifiers();
            default -> null;
        };
    }
}
