package deltalang.evolve;

import deltalang.api.ApiField;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiText;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.JavaText;
import deltalang.api.Parameter;
import deltalang.api.TypeParameter;
import deltalang.api.TypeRef;
import deltalang.syntax.Grammar;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The API's view of a declaration of which only the text is left. Throws IllegalArgumentException on an odd one. */
record SourceDeclarations(WorkingApi api, Unit unit, Units.Parsed parsed) {
    static ApiMethod accessor(Parameter component) {
        return new ApiMethod(
                Set.of(Flag.PUBLIC), List.of(), component.type(), component.name(), List.of(), List.of(), null);
    }

    /** Whether dependents see it, if they see its owner. */
    boolean isSeenIn(@Nullable ApiType owner) {
        Set<Flag> flags = flags(owner);
        return flags.contains(Flag.PUBLIC) || flags.contains(Flag.PROTECTED);
    }

    private Set<Flag> flags(@Nullable ApiType owner) {
        List<String> words = parsed.modifiers();
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        Stream.of(Flag.PUBLIC, Flag.PROTECTED, Flag.ABSTRACT, Flag.DEFAULT, Flag.STATIC, Flag.FINAL)
                .filter(flag -> words.contains(flag.word()))
                .forEach(flags::add);
        boolean inInterface = owner != null && owner.isInterface();
        if (inInterface && !words.contains("private")) {
            flags.add(Flag.PUBLIC);
        }
        if (unit.kind() == Kind.TYPE ? inInterface : unit.id().owner().isEmpty()) {
            flags.add(Flag.STATIC);
        }
        if (inInterface && unit.kind() == Kind.FIELD) {
            flags.addAll(List.of(Flag.STATIC, Flag.FINAL));
        }
        if (inInterface
                && unit.kind() == Kind.FUNCTION
                && !flags.contains(Flag.STATIC)
                && !flags.contains(Flag.DEFAULT)) {
            flags.add(words.contains("upcoming") ? Flag.DEFAULT : Flag.ABSTRACT);
        }
        List<Member.Parameter> parameters = parsed.parameters();
        if (!parameters.isEmpty()
                && parameters.getLast().typeText(parsed.tokens()).endsWith("...")) {
            flags.add(Flag.VARARGS);
        }
        return flags;
    }

    ApiMember member(ApiType owner) {
        Tokens tokens = parsed.tokens();
        List<String> outer = api.types().api().variablesOf(owner, null).stream()
                .map(TypeParameter::name)
                .toList();
        if (parsed.member() instanceof Member.Fields fields) {
            return new ApiField(
                    flags(owner), type(fields.type(), scope(outer)), unit.id().name(), null);
        }
        if (!(parsed.member() instanceof Member.Function function)) {
            throw new IllegalArgumentException("not a member");
        }
        Scope scope = scope(Stream.concat(outer.stream(), variableNames(function.typeParameters()).stream())
                .toList());
        Range thrown = new Range(function.thrown().from() + 1, function.thrown().to());
        return new ApiMethod(
                flags(owner),
                variables(function.typeParameters(), scope),
                function.isConstructor() ? TypeRef.Primitive.VOID : type(function.result(), scope),
                unit.id().name(),
                function.parentheses().isEmpty() ? owner.header().components() : parameters(scope),
                Grammar.items(tokens, thrown).stream()
                        .map(each -> type(each, scope))
                        .toList(),
                null);
    }

    /** With nothing that names another type, so that it can be in the API while those are looked for. */
    ApiType bare(@Nullable ApiType outer) {
        Member.Type type = (Member.Type) parsed.member();
        ApiType.Kind kind = parsed.tokens().is(type.name() - 2, "@")
                ? ApiType.Kind.ANNOTATION
                : ApiType.Kind.valueOf(type.keyword().toUpperCase(Locale.ROOT));
        Set<Flag> flags = flags(outer);
        if (kind != ApiType.Kind.CLASS) {
            flags.removeAll(Set.of(Flag.STATIC, Flag.FINAL, Flag.ABSTRACT));
        }
        String name = outer == null
                ? unit.id().qualifiedName()
                : outer.name() + "$" + unit.id().name();
        List<TypeParameter> variables = variableNames(type.typeParameters()).stream()
                .map(each -> new TypeParameter(each, List.of()))
                .toList();
        List<String> constants = type.constants().stream()
                .map(each -> parsed.tokens().text(each.name()))
                .toList();
        String around = outer == null ? null : outer.name();
        return new ApiType(
                new ApiType.Header(
                        flags, kind, name, around, variables, List.of(), null, List.of(), List.of(), constants,
                        List.of()),
                List.of());
    }

    /** The whole header, and the members that it implies. */
    ApiType complete(ApiType bare, boolean hasConstructors) {
        Member.Type type = (Member.Type) parsed.member();
        Scope scope = scope(variableNames(type.typeParameters()));
        List<TypeRef> extended = clause(type, "extends", scope);
        List<Parameter> components = parameters(scope);
        ApiType.Header header = bare.header();
        List<ApiMember> members = new ArrayList<>();
        TypeRef self = TypeRef.Named.of(bare.name());
        header.constants().forEach(name -> members.add(ApiText.member("public static final " + self + " " + name)));
        components.forEach(component -> members.add(accessor(component)));
        if (bare.kind() == ApiType.Kind.ENUM) {
            members.add(ApiText.member("public static " + self + "[] values()"));
            members.add(ApiText.member("public static " + self + " valueOf(java.lang.String name)"));
        } else if (bare.kind() == ApiType.Kind.RECORD || (bare.kind() == ApiType.Kind.CLASS && !hasConstructors)) {
            ApiMethod constructor = (ApiMethod) ApiText.member("public new()");
            members.add(constructor
                    .withParameters(components)
                    .withFlags(Flag.VARARGS.in(constructor.flags(), bare.is(Flag.VARARGS))));
        }
        return new ApiType(
                new ApiType.Header(
                        header.flags(),
                        header.kind(),
                        header.name(),
                        header.outer(),
                        variables(type.typeParameters(), scope),
                        components,
                        bare.isInterface() || extended.isEmpty() ? null : extended.getFirst(),
                        bare.isInterface() ? extended : clause(type, "implements", scope),
                        List.of(),
                        header.constants(),
                        List.of()),
                members);
    }

    private List<TypeRef> clause(Member.Type type, String word, Scope scope) {
        Tokens tokens = parsed.tokens();
        List<TypeRef> types = new ArrayList<>();
        int at = Grammar.afterAngles(tokens, type.name() + 1);
        while (at < type.body().from() && !tokens.is(at, word)) {
            at = Math.max(Grammar.afterAngles(tokens, at), tokens.skip(at));
        }
        for (boolean more = tokens.is(at, word); more; more = tokens.is(at, ",")) {
            Range each = new Range(at + 1, Grammar.afterType(tokens, at + 1));
            types.add(type(each, scope));
            at = each.to();
        }
        return types;
    }

    private List<Parameter> parameters(Scope scope) {
        List<String> values = defaults();
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Parameter(
                        SourceTypes.read(scope.type(parsed.parameters().get(i).typeText(parsed.tokens())), api.types()),
                        names().get(i),
                        values.get(i).isEmpty() ? null : values.get(i)))
                .toList();
    }

    List<String> names() {
        return parsed.parameterNames();
    }

    /** For each parameter its default as dependents can write it, or an empty text. */
    List<String> defaults() {
        return parsed.parameters().stream()
                .map(each -> {
                    Scope scope = scope(names());
                    String text = parsed.tokens().oneLine(each.defaultValue());
                    String value = text.startsWith("{")
                            ? "new " + scope.type(each.typeText(parsed.tokens())) + " " + scope.expression(text)
                            : scope.expression(text);
                    return scope.namedHidden() || (each.isOptional() && !JavaText.isClosed(value))
                            ? Parameter.UNTOLD
                            : value;
                })
                .toList();
    }

    private List<String> variableNames(Range list) {
        return items(list).stream()
                .map(item -> parsed.tokens().text(Grammar.afterAnnotations(parsed.tokens(), item.from())))
                .toList();
    }

    private List<Range> items(Range list) {
        return list.isEmpty() ? List.of() : Grammar.items(parsed.tokens(), new Range(list.from() + 1, list.last()));
    }

    private List<TypeParameter> variables(Range list, Scope scope) {
        List<TypeParameter> all = new ArrayList<>();
        for (Range item : items(list)) {
            int name = Grammar.afterAnnotations(parsed.tokens(), item.from());
            List<TypeRef> bounds = new ArrayList<>();
            for (int at = name + 1; at < item.to(); ) {
                Range bound = new Range(at + 1, Grammar.afterType(parsed.tokens(), at + 1));
                bounds.add(type(bound, scope));
                at = bound.to();
            }
            all.add(new TypeParameter(parsed.tokens().text(name), List.copyOf(bounds)));
        }
        return all;
    }

    private TypeRef type(Range range, Scope scope) {
        String text = scope.type(Grammar.typeText(parsed.tokens(), range));
        return SourceTypes.read(text, api.types());
    }

    private Scope scope(List<String> variables) {
        UnitId id = unit.id();
        return new Scope(
                api,
                id.kind() == Kind.TYPE ? id.qualifiedName() : id.container(),
                id.packageName(),
                unit.file(),
                variables);
    }
}
