package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.syntax.TopLevel;
import deltalang.syntax.UnitName;
import deltalang.units.Kind;
import deltalang.units.ParameterTypes;
import deltalang.units.UnitId;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type of an API, or one of its members. A record's component is its accessor. */
record Subject(ApiType owner, @Nullable ApiMember member) {
    /** What a shipped statement's name means; null for a package. */
    static @Nullable Subject find(Api api, UnitName.Dotted name) {
        String full = String.join(".", name.parts());
        if (name.parameters() == null && api.typeNamed(full) instanceof ApiType type) {
            return new Subject(type, null);
        }
        ApiType owner = container(api, full.substring(0, Math.max(0, full.lastIndexOf('.'))));
        return owner == null
                ? null
                : owner.members().stream()
                        .map(member -> new Subject(owner, member))
                        .filter(subject -> subject.simpleName().equals(name.simpleName()))
                        .filter(subject -> subject.name(api).equals(name))
                        .findFirst()
                        .orElse(null);
    }

    /** The declaration that the history knows by this id, if dependents can see it. */
    static @Nullable Subject of(Api api, UnitId id) {
        if (id.kind() == Kind.TYPE) {
            return api.typeNamed(id.qualifiedName()) instanceof ApiType type ? new Subject(type, null) : null;
        }
        ApiType owner = id.kind() == Kind.FUNCTION || id.kind() == Kind.FIELD ? container(api, id.container()) : null;
        if (owner == null) {
            return null;
        }
        // One that is spelt in full goes before one that merely could be meant.
        return owner.members().stream()
                .filter(member -> member.name().equals(id.name()) && fits(api, owner, member, id))
                .min(Comparator.comparing(member ->
                        !(member instanceof ApiMethod method) || !raw(method).equals(id.parameterTypes())))
                .map(member -> new Subject(owner, member))
                .orElse(null);
    }

    private static boolean fits(Api api, ApiType owner, ApiMember member, UnitId id) {
        if (!(member instanceof ApiMethod method)) {
            return id.kind() == Kind.FIELD;
        }
        List<String> written = id.parameterTypes();
        return id.kind() == Kind.FUNCTION
                && written.size() == method.parameters().size()
                && Stream.of(raw(method), erased(api, owner, method))
                        .anyMatch(types -> IntStream.range(0, written.size())
                                .allMatch(i -> ParameterTypes.agree(written.get(i), types.get(i))));
    }

    /** The type of this name, or else the front of the package of this name. */
    static @Nullable ApiType container(Api api, String name) {
        return api.typeNamed(name) instanceof ApiType type
                ? type
                : api.type(name + "." + TopLevel.FRONT) instanceof ApiType front && front.is(Flag.FRONT) ? front : null;
    }

    /** The same declaration as another API has it, or null. */
    @Nullable
    Subject in(Hierarchy types) {
        ApiType type = types.api().type(owner.name());
        if (type == null || member == null) {
            return type == null ? null : new Subject(type, null);
        }
        String key = types.key(type, member);
        return type.members().stream()
                .filter(other -> other.name().equals(simpleName())
                        && types.key(type, other).equals(key))
                .map(other -> new Subject(type, other))
                .findFirst()
                .orElse(null);
    }

    String simpleName() {
        return member == null ? owner.simpleName() : member.name();
    }

    /** Of a type, its enum constant or component of this name, or null. */
    @Nullable
    Subject part(String name) {
        return owner.members().stream()
                .map(each -> new Subject(owner, each))
                .filter(part -> part.simpleName().equals(name))
                .filter(part -> part.isComponent() || owner.header().constants().contains(name))
                .findFirst()
                .orElse(null);
    }

    boolean isComponent() {
        return member instanceof ApiMethod method
                && method.parameters().isEmpty()
                && owner.header().components().stream()
                        .anyMatch(each -> each.name().equals(method.name()));
    }

    /** As a shipped statement names it. */
    UnitName.Dotted name(Api api) {
        String full = member == null ? owner.sourceName() : owner.containerName() + "." + member.name();
        List<String> parameters = null;
        if (member instanceof ApiMethod method && !isComponent()) {
            boolean clashes = owner.methods().stream()
                    .anyMatch(other -> !other.equals(method)
                            && other.name().equals(method.name())
                            && raw(other).equals(raw(method)));
            parameters = clashes ? erased(api, owner, method) : raw(method);
        }
        return new UnitName.Dotted(UnitName.Dotted.of(full).parts(), parameters, null);
    }

    private static List<String> raw(ApiMethod method) {
        return method.parameterTypes().stream().map(type -> type.raw().source()).toList();
    }

    private static List<String> erased(Api api, ApiType owner, ApiMethod method) {
        return method.parameterTypes().stream()
                .map(type -> Api.erasure(type, api.variablesOf(owner, method)).source())
                .toList();
    }

    /** The function whose parameters details speak of: for a record, its canonical constructor. */
    @Nullable
    ApiMethod function() {
        if (member != null) {
            return member instanceof ApiMethod method ? method : null;
        }
        return owner.methods().stream()
                .filter(method -> method.isConstructor() && owner.isImplicit(method))
                .findFirst()
                .orElse(null);
    }
}
