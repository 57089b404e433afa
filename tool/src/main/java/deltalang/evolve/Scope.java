package deltalang.evolve;

import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.api.TypeRef;
import deltalang.refactor.Snippets;
import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.TopLevel;
import deltalang.text.Edit;
import deltalang.units.Kind;
import deltalang.units.ParameterTypes;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a type or an expression of a declaration so that it needs none of its file's imports. It works from the parse,
 * since the code of an earlier record cannot be compiled any more.
 */
final class Scope {
    private static final List<String> LIKELY =
            List.of("java.util", "java.nio.file", "java.io", "java.time", "java.util.function");

    private final WorkingApi api;
    private final Units units;
    private final String container;
    private final String packageName;
    private final List<Outline.Import> imports;
    private final Set<String> variables;
    private boolean hidden;

    /** {@code container} is the qualified name of the type that the text stands in, or else of its package. */
    Scope(WorkingApi api, String container, String packageName, String file, Collection<String> variables) {
        this.api = api;
        this.units = api.units();
        this.container = container;
        this.packageName = packageName;
        this.imports = units.importsOf(file);
        this.variables = Set.copyOf(variables);
    }

    /** Whether anything so far named what dependents cannot see. */
    boolean namedHidden() {
        return hidden;
    }

    String expression(String text) {
        Tokens tokens = Tokens.of(text);
        Set<String> locals = locals(tokens);
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            String word = tokens.text(i);
            hidden |= word.equals("super") && tokens.isAny(i + 1, ".:");
            if (!tokens.isName(i) || (tokens.is(i - 1, "case") && tokens.is(i + 1, "->"))) {
                continue;
            }
            boolean called = tokens.is(i + 1, "(") && !tokens.is(i - 1, "new");
            if (!Snippets.isFree(tokens, i)) {
                edits.addAll(selected(tokens, i));
            } else if (called || !(variables.contains(word) || locals.contains(word) || word.matches("var|yield"))) {
                String name = api.laterName(word);
                api.bringIn(name);
                String full = tokens.is(i - 1, "new") ? null : member(name, called);
                full = full != null || called ? full : typeNamed(name);
                hidden |= full == null && (called || !tokens.is(i + 1, "."));
                edits.add(new Edit(tokens.span(i), Objects.requireNonNullElse(full, name)));
            }
        }
        return Edit.apply(text, edits);
    }

    /** Which declaration a name after a dot means is not known here, so it is enough that some public one has it. */
    private List<Edit> selected(Tokens tokens, int i) {
        String name = api.laterName(tokens.text(i));
        api.bringIn(name);
        int start = i;
        while (tokens.is(start - 1, ".") && tokens.isWord(start - 2)) {
            start -= 2;
        }
        boolean ofLibrary =
                tokens.is(start, "this") || !units.named(tokens.text(i - 2)).isEmpty();
        hidden |= ofLibrary && !units.named(name).isEmpty() && !api.hasAnyNamed(name);
        return List.of(new Edit(tokens.span(i), name));
    }

    String type(String text) {
        Tokens tokens = Tokens.of(text);
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.isName(i) && !variables.contains(tokens.text(i))) {
                api.bringIn(tokens.text(i));
                if (Snippets.isFree(tokens, i) && typeNamed(tokens.text(i)) instanceof String full) {
                    edits.add(new Edit(tokens.span(i), full));
                }
            }
        }
        return Edit.apply(text, edits);
    }

    /** The names that lambdas, patterns and blocks within the expression declare. */
    private static Set<String> locals(Tokens tokens) {
        Set<String> locals = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.is(i, "(")) {
                open.push(i);
            } else if (tokens.is(i, ")")) {
                open.poll();
            }
            boolean listed =
                    !open.isEmpty() && tokens.isAny(i + 1, ",)") && tokens.is(tokens.partner(open.element()) + 1, "->");
            boolean typed = tokens.isName(i - 1)
                    ? !tokens.is(i - 1, "yield")
                    : TypeRef.Primitive.NAMES.contains(tokens.text(i - 1));
            if (tokens.isName(i) && (tokens.is(i + 1, "->") || listed || typed)) {
                locals.add(tokens.text(i));
            }
        }
        return locals;
    }

    private @Nullable String member(String name, boolean called) {
        for (String type : enclosing()) {
            if (memberOf(type, name, called, type.equals(container)) instanceof String found) {
                return found;
            }
        }
        Stream<String> places = Stream.of(
                        imports.stream()
                                .filter(each -> each.simpleName().equals(name))
                                .map(Outline.Import::container),
                        Stream.of(packageName),
                        imports.stream().filter(Outline.Import::onDemand).map(Outline.Import::container))
                .flatMap(each -> each);
        return places.map(place -> memberOf(place, name, called, false))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Of a type, or at the top level of a package. */
    private @Nullable String memberOf(String place, String name, boolean called, boolean hasThis) {
        Hierarchy types = api.types();
        ApiType type = types.typeNamed(place);
        if (type == null && types.type(place + "." + TopLevel.FRONT) instanceof ApiType front && front.is(Flag.FRONT)) {
            type = front;
        }
        for (Hierarchy.Seen seen :
                type == null ? List.<Hierarchy.Seen>of() : types.members(type).values()) {
            ApiMember member = seen.member();
            if (type != null
                    && member.name().equals(name)
                    && member instanceof ApiMethod == called
                    && (hasThis || member.is(Flag.STATIC))) {
                hidden |= !member.is(Flag.PUBLIC);
                return (member.is(Flag.STATIC) ? type.sourceName() : "this") + "." + name;
            }
        }
        if (type != null
                && hasThis
                && !called
                && type.header().components().stream()
                        .anyMatch(each -> each.name().equals(name))) {
            return "this." + name + "()";
        }
        return units.named(name).stream()
                .filter(unit ->
                        unit.id().container().equals(place) && unit.kind() == (called ? Kind.FUNCTION : Kind.FIELD))
                .findFirst()
                .map(this::unseen)
                .orElse(null);
    }

    /** A constant that dependents cannot name is given to them by its value. */
    private String unseen(Unit unit) {
        Units.Parsed parsed = Units.Parsed.of(unit);
        List<String> modifiers = parsed == null ? List.of() : parsed.modifiers();
        if (parsed != null && parsed.member() instanceof Member.Fields fields && modifiers.contains("final")) {
            Range declarator = fields.declarators().getFirst();
            String value = parsed.tokens().oneLine(new Range(declarator.from() + 2, declarator.to()));
            if (SourceTypes.ofLiteral(value) instanceof String kind) {
                String declared = Grammar.typeText(parsed.tokens(), fields.type());
                if (kind.equals("int") && declared.equals("long") && !value.startsWith("-")) {
                    return value + "L";
                }
                if (ParameterTypes.agree(kind, declared) || TypeRef.Primitive.NAMES.contains(declared)) {
                    return ParameterTypes.agree(kind, declared) && !value.startsWith("-")
                            ? value
                            : "((" + declared + ") " + value + ")";
                }
            }
        }
        hidden = true;
        UnitId id = unit.id();
        return (id.owner().isEmpty()
                        ? id.container() + "." + TopLevel.FRONT
                        : modifiers.contains("static") ? id.container() : "this")
                + "." + id.name();
    }

    private List<String> enclosing() {
        List<String> all = new ArrayList<>();
        for (String name = container;
                name.length() > packageName.length();
                name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
            all.add(name);
        }
        return all;
    }

    private @Nullable String typeNamed(String name) {
        Hierarchy types = api.types();
        List<String> places = new ArrayList<>();
        for (String around : enclosing()) {
            places.add(around);
            if (types.typeNamed(around) instanceof ApiType type) {
                types.supertypes(type).keySet().forEach(above -> places.add(TypeRef.sourceName(above)));
            }
        }
        imports.stream().filter(each -> each.simpleName().equals(name)).forEach(each -> places.add(each.container()));
        places.add(packageName);
        imports.stream().filter(Outline.Import::onDemand).forEach(each -> places.add(each.container()));
        places.add("java.lang");
        if (Character.isUpperCase(name.charAt(0))) {
            // As `apply` does, for a class that the file does not import.
            imports.stream().filter(Outline.Import::isModule).forEach(each -> places.addAll(exports(each.name())));
            api.types().api().types().values().stream()
                    .filter(type -> type.simpleName().equals(name))
                    .forEach(type -> places.add(type.sourceName().replaceFirst("\\.?[^.]+$", "")));
            places.addAll(LIKELY);
            places.addAll(exports("java.base"));
        }
        for (String place : places) {
            String full = place.isEmpty() ? name : place + "." + name;
            ApiType type = types.typeNamed(full);
            if (type != null && (type.is(Flag.PUBLIC) || type.is(Flag.PROTECTED))) {
                return full;
            }
            if (units.named(name).stream()
                    .anyMatch(unit -> unit.kind() == Kind.TYPE
                            && unit.id().qualifiedName().equals(full))) {
                hidden = true;
                return full;
            }
        }
        return imports.stream()
                .filter(each -> each.simpleName().equals(name) && Character.isUpperCase(name.charAt(0)))
                .map(Outline.Import::name)
                .findFirst()
                .orElse(null);
    }

    private static List<String> exports(String module) {
        return ModuleLayer.boot().findModule(module).stream()
                .flatMap(found -> found.getPackages().stream().filter(found::isExported))
                .sorted()
                .toList();
    }
}
