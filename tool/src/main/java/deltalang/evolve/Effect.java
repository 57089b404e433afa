package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiField;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiReader;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.api.TypeRef;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.UnitName;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a shipped statement does to an API.
 *
 * @param names gives each class's binary name afterwards
 */
record Effect(Api after, Level level, List<Move> moves, UnaryOperator<String> names) {
    /**
     * What became of one member.
     *
     * @param now null if it is gone
     * @param replacement for one that is gone, what its uses become
     */
    record Move(
            ApiType owner,
            ApiMember old,
            String newOwner,
            @Nullable ApiMember now,
            @Nullable Reshaping reshaping,
            @Nullable String replacement) {
        static Move to(ApiType owner, ApiMember old, @Nullable ApiMember now) {
            return new Move(owner, old, owner.name(), now, null, null);
        }
    }

    /** Throws {@link IllegalArgumentException} if the statement does not fit the API. */
    static Effect of(Hierarchy before, Claim claim) {
        Api api = before.api();
        UnitName.Dotted name = (UnitName.Dotted) claim.subject();
        Subject subject = Subject.find(api, name);
        if (subject == null) {
            if (claim instanceof Claim.Renamed renamed) {
                return renaming(api, name + ".", renamed.to() + ".", null);
            }
            throw new IllegalArgumentException("there is no " + name);
        }
        ApiType owner = subject.owner();
        ApiMember member = subject.member();
        return switch (claim) {
            case Claim.Changed changed -> new DetailEffects(before, subject, changed.details()).effect();
            case Claim.Renamed renamed
            when subject.isComponent() ->
                onRecord(before, owner, new Detail.Renamed(subject.simpleName(), renamed.to()));
            case Claim.Removed _
            when subject.isComponent() -> onRecord(before, owner, new Detail.Removed(subject.simpleName()));
            case Claim.Renamed renamed
            when member == null -> {
                String start = owner.name()
                        .substring(0, owner.name().length() - owner.simpleName().length());
                yield renaming(
                        api, owner.name(), start + renamed.to(), owner.header().outer());
            }
            case Claim.Moved moved
            when member == null ->
                api.typeNamed(moved.to()) instanceof ApiType outer
                        ? renaming(api, owner.name(), outer.name() + "$" + owner.simpleName(), outer.name())
                        : renaming(api, owner.name(), moved.to() + "." + owner.simpleName(), null);
            case Claim.Removed removed when member == null -> removal(before, owner, removed.replacement());
            case Claim.Deprecated _
            when member == null -> {
                ApiType marked = owner.withHeader(owner.header()
                        .withFlags(Flag.DEPRECATED.in(owner.header().flags(), true)));
                yield new Effect(api.with(marked), Level.ADDITION, List.of(), UnaryOperator.identity());
            }
            default -> onMember(before, owner, Objects.requireNonNull(member), claim);
        };
    }

    private static Effect onRecord(Hierarchy before, ApiType record, Detail detail) {
        return new DetailEffects(before, new Subject(record, null), List.of(detail)).effect();
    }

    private static Effect onMember(Hierarchy before, ApiType owner, ApiMember member, Claim claim) {
        Api api = before.api();
        List<Hierarchy.Seen> family = member instanceof ApiMethod method
                ? before.family(owner, method)
                : List.of(new Hierarchy.Seen(owner, member, member, Set.of()));
        String qualified = owner.sourceName() + "." + member.name();
        return switch (claim) {
            case Claim.Renamed(var _, String to) ->
                moving(
                        before.of(respelt(api, member, qualified, owner.sourceName() + "." + to)),
                        Level.POINT,
                        family.stream()
                                .map(each -> Move.to(
                                        each.owner(),
                                        each.declared(),
                                        each.declared().withName(to)))
                                .toList());
            case Claim.Moved(var _, String to) -> {
                ApiType home = Objects.requireNonNullElseGet(Subject.container(api, to), () -> front(to));
                yield moving(
                        before.of(respelt(api.with(home), member, qualified, home.sourceName() + "." + member.name())),
                        member.is(Flag.STATIC) ? Level.POINT : Level.BREAKING,
                        List.of(new Move(owner, member, home.name(), member, null, null)));
            }
            case Claim.Removed(var _, var replacement) ->
                moving(
                        before,
                        replacement == null ? Level.BREAKING : Level.POINT,
                        family.stream()
                                .filter(each -> before.isSubclass(each.owner().name(), owner.name()))
                                .map(each -> new Move(
                                        each.owner(),
                                        each.declared(),
                                        each.owner().name(),
                                        null,
                                        null,
                                        each.declared().equals(member)
                                                        && each.owner().equals(owner)
                                                ? replacement
                                                : null))
                                .toList());
            case Claim.Deprecated _ ->
                moving(
                        before,
                        Level.ADDITION,
                        List.of(Move.to(owner, member, member.withFlags(Flag.DEPRECATED.in(member.flags(), true)))));
            default -> new Effect(api, Level.ADDITION, List.of(), UnaryOperator.identity());
        };
    }

    private static ApiType front(String packageName) {
        if (Character.isUpperCase(packageName.charAt(packageName.lastIndexOf('.') + 1))) {
            throw new IllegalArgumentException(packageName + " is not public");
        }
        return ApiReader.front(packageName);
    }

    /** Refuses to put a member where another is. */
    static Effect moving(Hierarchy before, Level level, List<Move> moves) {
        SortedMap<String, ApiType> types = new TreeMap<>(before.api().types());
        for (Move move : moves) {
            String key = before.key(move.owner(), move.old());
            types.computeIfPresent(
                    move.owner().name(),
                    (_, type) -> type.withMembers(type.members().stream()
                            .filter(member -> !member.name().equals(move.old().name())
                                    || !before.key(type, member).equals(key))
                            .toList()));
        }
        for (Move move : moves) {
            types.computeIfPresent(move.newOwner(), (_, type) -> arrive(before, type, move));
        }
        types.values().removeIf(type -> type.is(Flag.FRONT) && type.members().isEmpty());
        return new Effect(new Api(types), level, moves, UnaryOperator.identity());
    }

    private static ApiType arrive(Hierarchy before, ApiType type, Move move) {
        ApiMember now = move.now();
        if (now != null
                && type.members().stream()
                        .anyMatch(other -> other.name().equals(now.name())
                                && before.key(type, other).equals(before.key(type, now)))) {
            throw new Taken();
        }
        List<String> constants = type.header().constants().stream()
                .flatMap(name ->
                        move.old() instanceof ApiField && name.equals(move.old().name())
                                ? Stream.ofNullable(now).map(ApiMember::name)
                                : Stream.of(name))
                .toList();
        return type.withHeader(type.header().withConstants(constants))
                .replacing(List.of(), Stream.ofNullable(now).toList());
    }

    /** The name or signature that a statement gives is another's. */
    static final class Taken extends IllegalArgumentException {
        private static final long serialVersionUID = 1;
    }

    /** Of a type with those inside it or, if the names end in a dot, of a package with those below it. */
    private static Effect renaming(Api api, String from, String to, @Nullable String outer) {
        String prefix = from.endsWith(".") ? from : from + "$";
        UnaryOperator<String> names =
                name -> name.equals(from) || name.startsWith(prefix) ? to + name.substring(from.length()) : name;
        Api start = api.type(from) instanceof ApiType type
                        && !Objects.equals(outer, type.header().outer())
                ? api.with(nested(type, outer))
                : api;
        Api after = start.renamed(names);
        if (after.types().size() < api.types().size()) {
            throw new Taken();
        }
        String old = TypeRef.sourceName(from).replaceFirst("\\.$", "");
        return new Effect(
                after.respelt(old, TypeRef.sourceName(to).replaceFirst("\\.$", "")),
                api.types().values().stream()
                                .anyMatch(type -> api.isVisible(type)
                                        && !names.apply(type.name()).equals(type.name()))
                        ? Level.POINT
                        : Level.NONE,
                List.of(),
                names);
    }

    private static ApiType nested(ApiType type, @Nullable String outer) {
        Set<Flag> flags = Flag.STATIC.in(type.header().flags(), outer != null && type.kind() == ApiType.Kind.CLASS);
        return type.withHeader(type.header().withName(type.name(), outer).withFlags(flags));
    }

    /** A type that is replaced by another hands its uses over, in the library's own signatures too. */
    private static Effect removal(Hierarchy before, ApiType type, @Nullable String replacement) {
        Api rest = Api.of(before.api().types().values().stream()
                .filter(other -> !(other.name() + "$").startsWith(type.name() + "$"))
                .toList());
        if (replacement == null || !(before.typeNamed(replacement) instanceof ApiType heir)) {
            return new Effect(rest, Level.BREAKING, List.of(), UnaryOperator.identity());
        }
        UnaryOperator<String> names = name -> name.equals(type.name()) ? heir.name() : name;
        Api after = rest.renamed(names);
        Set<String> has = before.of(after)
                .members(Objects.requireNonNullElse(after.type(heir.name()), heir))
                .keySet();
        boolean covers = type.members().stream()
                .allMatch(member -> has.contains(before.key(type, member.map(each -> each.renamed(names)))));
        return new Effect(after, covers ? Level.POINT : Level.BREAKING, List.of(), names);
    }

    private static Api respelt(Api api, ApiMember member, String from, String to) {
        return member.is(Flag.STATIC) ? api.respelt(from, to) : api;
    }

    /** Where something that was in the API is afterwards; null if it is gone. */
    @Nullable
    Subject follow(Hierarchy before, Subject subject) {
        String owner = subject.owner().name();
        ApiMember member = subject.member();
        for (Move move : moves) {
            if (move.owner().name().equals(subject.owner().name()) && move.old().equals(subject.member())) {
                if (move.now() == null) {
                    return null;
                }
                owner = move.newOwner();
                member = move.now();
            }
        }
        ApiType type = after.type(names.apply(owner));
        return type == null
                ? null
                : new Subject(type, member == null ? null : member.map(each -> each.renamed(names)))
                        .in(before.of(after));
    }
}
