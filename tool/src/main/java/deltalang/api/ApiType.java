package deltalang.api;

import static java.util.stream.Collectors.joining;

import deltalang.syntax.Literals;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A type and the members that dependents can see: fields by name, then methods by name. */
public record ApiType(Header header, List<ApiMember> members) {
    private static final Comparator<ApiMember> ORDER = Comparator.<ApiMember, Boolean>comparing(
                    ApiMethod.class::isInstance)
            .thenComparing(ApiMember::name)
            .thenComparingInt(member ->
                    member instanceof ApiMethod method ? method.parameters().size() : 0)
            .thenComparing(ApiMember::toString);

    public enum Kind {
        CLASS,
        INTERFACE,
        ENUM,
        RECORD,
        ANNOTATION;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A type's own declaration. Its {@code toString} is its line in the text form. What the kind implies is left out:
     * only a class is static, final or abstract, and Object, Enum, Record and Annotation are no supertypes.
     *
     * @param name binary
     * @param outer the binary name of the type that it is a member of
     * @param constants an enum's, in order; each is a field too
     * @param annotations those that decide how an annotation may be used, as Java text
     */
    public record Header(
            Set<Flag> flags,
            Kind kind,
            String name,
            @Nullable String outer,
            List<TypeParameter> typeParameters,
            List<Parameter> components,
            @Nullable TypeRef superclass,
            List<TypeRef> interfaces,
            List<String> permits,
            List<String> constants,
            List<String> annotations) {
        public Header {
            flags = Flag.setOf(flags);
        }

        public Header withFlags(Set<Flag> newFlags) {
            return with(newFlags, name, outer, components, constants);
        }

        public Header withName(String newName, @Nullable String newOuter) {
            return with(flags, newName, newOuter, components, constants);
        }

        public Header withComponents(List<Parameter> newComponents) {
            return with(flags, name, outer, newComponents, constants);
        }

        public Header withConstants(List<String> newConstants) {
            return with(flags, name, outer, components, newConstants);
        }

        private Header with(
                Set<Flag> newFlags, String binary, @Nullable String in, List<Parameter> parts, List<String> values) {
            return new Header(
                    newFlags,
                    kind,
                    binary,
                    in,
                    typeParameters,
                    parts,
                    superclass,
                    interfaces,
                    permits,
                    values,
                    annotations);
        }

        Header renamed(UnaryOperator<String> names) {
            UnaryOperator<TypeRef> change = type -> type.renamed(names);
            return new Header(
                    flags,
                    kind,
                    names.apply(name),
                    outer == null ? null : names.apply(outer),
                    TypeParameter.map(typeParameters, change),
                    components.stream()
                            .map(each -> each.withType(change.apply(each.type())))
                            .toList(),
                    superclass == null ? null : change.apply(superclass),
                    interfaces.stream().map(change).toList(),
                    permits.stream().map(names).sorted().toList(),
                    constants,
                    annotations);
        }

        @Override
        public String toString() {
            return ApiText.words(flags) + kind.word() + " " + TypeRef.Named.of(name)
                    + TypeParameter.text(typeParameters, TypeRef::toString)
                    + (kind == Kind.RECORD ? ApiText.parameters(components, flags.contains(Flag.VARARGS)) : "")
                    + (outer == null ? "" : " in " + TypeRef.Named.of(outer))
                    + (superclass == null ? "" : " extends " + superclass)
                    + ApiText.list(" implements ", interfaces)
                    + ApiText.list(
                            " permits ", permits.stream().map(TypeRef.Named::of).toList())
                    + ApiText.list(" constants ", constants)
                    + ApiText.list(
                            " annotated ",
                            annotations.stream().map(Literals::quote).toList());
        }
    }

    public ApiType {
        members = members.stream().sorted(ORDER).toList();
    }

    /** Binary. */
    public String name() {
        return header.name();
    }

    public Kind kind() {
        return header.kind();
    }

    public boolean is(Flag flag) {
        return header.flags().contains(flag);
    }

    public boolean isInterface() {
        return kind() == Kind.INTERFACE || kind() == Kind.ANNOTATION;
    }

    /** Whether each instance has an outer one. */
    public boolean isInner() {
        return kind() == Kind.CLASS && header.outer() != null && !is(Flag.STATIC);
    }

    public String packageName() {
        return name().substring(0, Math.max(0, name().lastIndexOf('.')));
    }

    public String simpleName() {
        return name().substring(
                        header.outer() == null
                                ? name().lastIndexOf('.') + 1
                                : header.outer().length() + 1);
    }

    /** Qualified, as Java writes it. */
    public String sourceName() {
        return header.outer() == null ? name() : TypeRef.sourceName(header.outer()) + "." + simpleName();
    }

    public List<ApiField> fields() {
        return members.stream()
                .filter(ApiField.class::isInstance)
                .map(ApiField.class::cast)
                .toList();
    }

    /** Constructors too. */
    public List<ApiMethod> methods() {
        return members.stream()
                .filter(ApiMethod.class::isInstance)
                .map(ApiMethod.class::cast)
                .toList();
    }

    /** The superclass, if it has one, then the interfaces. */
    public List<TypeRef> supertypes() {
        return Stream.concat(Stream.ofNullable(header.superclass()), header.interfaces().stream())
                .toList();
    }

    /** Whether the header alone declares it: a constant, {@code values}, an accessor, a canonical constructor. */
    public boolean isImplicit(ApiMember member) {
        if (!(member instanceof ApiMethod method)) {
            return header.constants().contains(member.name());
        }
        List<TypeRef> types = method.parameterTypes();
        if (kind() == Kind.ENUM) {
            return (method.name().equals("values") && types.isEmpty())
                    || (method.name().equals("valueOf") && types.equals(List.of(TypeRef.Named.of("java.lang.String"))));
        }
        if (kind() != Kind.RECORD) {
            return false;
        }
        return switch (method.name()) {
            case ApiMethod.CONSTRUCTOR ->
                types.equals(header.components().stream().map(Parameter::type).toList());
            case "equals" -> types.equals(List.of(TypeRef.Named.OBJECT));
            case "hashCode", "toString" -> types.isEmpty();
            default ->
                types.isEmpty()
                        && header.components().stream()
                                .anyMatch(each -> each.name().equals(method.name()));
        };
    }

    public ApiType withHeader(Header newHeader) {
        return new ApiType(newHeader, members);
    }

    public ApiType withMembers(List<? extends ApiMember> newMembers) {
        return new ApiType(header, List.copyOf(newMembers));
    }

    /** Without some members and with others. */
    public ApiType replacing(Collection<? extends ApiMember> gone, Collection<? extends ApiMember> come) {
        Set<ApiMember> all = new LinkedHashSet<>(members);
        gone.forEach(all::remove);
        all.addAll(come);
        return withMembers(List.copyOf(all));
    }

    /** The binary names of the classes that it mentions. */
    public Stream<String> mentions() {
        Stream<TypeRef> types = Stream.of(
                        supertypes().stream(),
                        header.typeParameters().stream().flatMap(each -> each.bounds().stream()),
                        header.components().stream().map(Parameter::type),
                        members.stream().flatMap(ApiMember::types))
                .flatMap(each -> each);
        return Stream.of(Stream.ofNullable(header.outer()), header.permits().stream(), types.flatMap(TypeRef::classes))
                .flatMap(each -> each);
    }

    /** With overloads in place of optional parameters, as its class file has it. */
    public ApiType expanded() {
        List<ApiMethod> optional = methods().stream()
                .filter(method -> method.parameters().stream().anyMatch(Parameter::isOptional))
                .toList();
        if (optional.isEmpty()) {
            return this;
        }
        List<Parameter> components =
                header.components().stream().map(each -> each.withValue(null)).toList();
        return withHeader(header.withComponents(components))
                .replacing(
                        optional,
                        optional.stream()
                                .flatMap(method -> method.expanded().stream())
                                .map(method -> method.withFlags(Flag.DEFAULT.in(
                                        method.flags(),
                                        isInterface() && !method.is(Flag.STATIC) && !method.is(Flag.ABSTRACT))))
                                .toList());
    }

    /** What Delta writes before the name of one of its members: a top-level function is its package's. */
    public String containerName() {
        return is(Flag.FRONT) ? packageName() : sourceName();
    }

    /** A member's full name, for people. */
    public String nameOf(ApiMember member) {
        return containerName() + "." + member.name()
                + (member instanceof ApiMethod method
                        ? method.parameterTypes().stream()
                                .map(type -> type.raw().source())
                                .collect(joining(", ", "(", ")"))
                        : "");
    }
}
