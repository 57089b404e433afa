package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Hierarchy;
import deltalang.api.Parameter;
import deltalang.units.Kind;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Adds to a compiled API what only its source tells: abstract methods' parameter names, and optional parameters. */
public final class SourceFacts {
    private SourceFacts() {}

    public static Api added(Hierarchy compiled, Snapshot code) {
        WorkingApi names = new WorkingApi(compiled, new Units(code), true);
        SortedMap<String, ApiType> types = new TreeMap<>(compiled.api().types());
        for (Unit unit : code.units()) {
            if (Subject.of(compiled.api(), unit.id()) instanceof Subject subject
                    && subject.function() instanceof ApiMethod method
                    && !method.parameters().isEmpty()
                    && (!unit.file().endsWith(".java")
                            || method.parameters().getFirst().name().equals("arg0"))
                    && Units.Parsed.of(unit) instanceof Units.Parsed parsed
                    && parsed.parameters().size() == method.parameters().size()) {
                SourceDeclarations source = new SourceDeclarations(names, unit, parsed);
                types.computeIfPresent(subject.owner().name(), (_, type) -> told(compiled, type, method, source));
            }
        }
        return new Api(types);
    }

    private static ApiType told(Hierarchy types, ApiType type, ApiMethod method, SourceDeclarations source) {
        List<String> values = source.defaults();
        List<String> names = source.names();
        ApiMethod whole = method.withParameters(IntStream.range(0, values.size())
                .mapToObj(i -> new Parameter(
                        method.parameters().get(i).type(),
                        names.get(i).equals("_") ? "arg" + i : names.get(i),
                        values.get(i).isEmpty() ? null : values.get(i)))
                .toList());
        Set<String> overloads =
                whole.expanded().stream().map(each -> types.key(type, each)).collect(Collectors.toSet());
        ApiType result = type.replacing(
                type.methods().stream()
                        .filter(each -> each.name().equals(method.name()) && overloads.contains(types.key(type, each)))
                        .toList(),
                List.of(whole));
        return source.unit().kind() == Kind.TYPE
                ? result.withHeader(type.header().withComponents(whole.parameters()))
                : result;
    }
}
