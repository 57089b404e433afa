package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiMember;
import deltalang.api.ApiReader;
import deltalang.api.ApiText;
import deltalang.api.ApiType;
import deltalang.api.Difference;
import deltalang.api.Hierarchy;
import deltalang.api.TypeRef;
import deltalang.history.ChangeRecord;
import deltalang.syntax.Member;
import deltalang.syntax.TopLevel;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An API on its way from one release to the next. What is new since the release comes in only when a statement names
 * it, and then as the history had it at that time.
 */
final class WorkingApi {
    private final Units units;
    private final Set<UnitId> awaited = new HashSet<>();
    private final Set<UnitId> tried = new HashSet<>();
    private final Map<String, String> laterNames = new HashMap<>();
    private final Set<String> broughtIn = new HashSet<>();
    private final boolean complete;
    private Hierarchy types;

    /** If it is {@code complete} it is the API of these very units, and nothing comes in. */
    WorkingApi(Hierarchy types, Units units, boolean complete) {
        this.types = types;
        this.units = units;
        this.complete = complete;
    }

    Hierarchy types() {
        return types;
    }

    Api api() {
        return types.api();
    }

    Units units() {
        return units;
    }

    void set(Api api) {
        types = types.of(api);
    }

    /** Goes on to the code after a record. */
    void advance(ChangeRecord record) {
        units.apply(record);
        awaited.clear();
        tried.clear();
        laterNames.clear();
    }

    /** The unit is in the API under an earlier name or signature, and a statement is still to bring it to this one. */
    void await(UnitId id, boolean waiting) {
        boolean _ = waiting ? awaited.add(id) : awaited.remove(id);
    }

    /** Something was added and renamed within the record, so no unit ever had its first name. */
    void alias(String first, String last) {
        if (units.named(first).isEmpty() && !hasAnyNamed(first)) {
            laterNames.put(first, last);
        }
    }

    String laterName(String name) {
        return laterNames.getOrDefault(name, name);
    }

    boolean hasAnyNamed(String name) {
        return api().types().values().stream()
                .anyMatch(type -> type.simpleName().equals(name)
                        || type.members().stream()
                                .anyMatch(member -> member.name().equals(name)));
    }

    /** Whether a difference is about something that no release had. */
    boolean isUnreleased(Difference difference) {
        return broughtIn.stream().anyMatch(name -> (difference.subject() + ".").startsWith(name + "."));
    }

    void bringIn(String name) {
        if (!complete) {
            units.named(name).forEach(this::bringIn);
        }
    }

    private void bringIn(Unit unit) {
        UnitId id = unit.id();
        if (awaited.contains(id) || !tried.add(id) || !(Units.Parsed.of(unit) instanceof Units.Parsed parsed)) {
            return;
        }
        if (!id.owner().isEmpty() && units.get(id.ownerId()) instanceof Unit around) {
            bringIn(around);
        }
        ApiType owner = id.owner().isEmpty() ? null : api().typeNamed(id.container());
        SourceDeclarations declared = new SourceDeclarations(this, unit, parsed);
        if ((owner == null && !id.owner().isEmpty()) || !declared.isSeenIn(owner)) {
            return;
        }
        try {
            if (parsed.member() instanceof Member.Type) {
                type(id, declared, owner);
            } else if (Subject.of(api(), id) == null && !isOfAnotherLibrary(id)) {
                ApiType home = owner != null ? owner : ApiReader.front(id.packageName());
                add(home, declared.member(home));
            }
        } catch (IllegalArgumentException _) {
            // What names it then counts as naming something hidden.
        }
    }

    private boolean isOfAnotherLibrary(UnitId id) {
        return id.owner().isEmpty() && types.outside().type(id.packageName() + "." + TopLevel.FRONT) != null;
    }

    private void type(UnitId id, SourceDeclarations declared, @Nullable ApiType outer) {
        if (api().typeNamed(id.qualifiedName()) instanceof ApiType known) {
            constants(known, declared.bare(outer).header().constants());
        } else if (types.typeNamed(id.qualifiedName()) == null) {
            List<Unit> inside = units.inside(id);
            ApiType bare = declared.bare(outer);
            broughtIn.add(bare.sourceName());
            set(api().with(bare));
            ApiType whole = declared.complete(
                    bare, inside.stream().anyMatch(unit -> unit.id().isConstructor()));
            set(api().with(whole.replacing(
                    List.of(), Objects.requireNonNull(api().type(bare.name())).members())));
            inside.forEach(this::bringIn);
            return;
        }
        units.inside(id).stream().filter(unit -> unit.id().isConstructor()).forEach(this::bringIn);
    }

    private void constants(ApiType type, List<String> now) {
        if (now.size() > type.header().constants().size()
                && now.containsAll(type.header().constants())) {
            List<ApiMember> added = now.stream()
                    .filter(name -> !type.header().constants().contains(name))
                    .map(name -> ApiText.member("public static final " + TypeRef.Named.of(type.name()) + " " + name))
                    .toList();
            set(api().with(type.withHeader(type.header().withConstants(now)).replacing(List.of(), added)));
        }
    }

    private void add(ApiType home, ApiMember member) {
        ApiType owner = Objects.requireNonNullElse(api().type(home.name()), home);
        if (new Subject(owner, member).in(types.of(api().with(owner))) == null) {
            broughtIn.add(owner.nameOf(member));
            set(api().with(owner.replacing(List.of(), List.of(member))));
        }
    }
}
