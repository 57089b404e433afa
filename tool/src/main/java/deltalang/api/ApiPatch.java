package deltalang.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** What takes one API to another, type by type. Its {@code toString} is its lines in the text form. */
public record ApiPatch(List<Part> parts) {
    public static final ApiPatch NONE = new ApiPatch(List.of());

    public sealed interface Part {}

    /** A type goes, with its members. */
    public record Dropped(String name) implements Part {}

    /** A type is new or has this header now, and loses and gains these members. */
    public record Edited(ApiType.Header header, List<ApiMember> gone, List<ApiMember> come) implements Part {}

    public static ApiPatch between(Api before, Api after) {
        List<Part> parts = new ArrayList<>();
        before.types().keySet().stream()
                .filter(name -> after.type(name) == null)
                .forEach(name -> parts.add(new Dropped(name)));
        for (ApiType type : after.types().values()) {
            ApiType old = before.type(type.name());
            if (!type.equals(old)) {
                List<ApiMember> had = old == null ? List.of() : old.members();
                parts.add(new Edited(type.header(), less(had, type.members()), less(type.members(), had)));
            }
        }
        return new ApiPatch(List.copyOf(parts));
    }

    private static List<ApiMember> less(List<ApiMember> all, List<ApiMember> others) {
        Set<ApiMember> known = new HashSet<>(others);
        return all.stream().filter(member -> !known.contains(member)).toList();
    }

    /** Throws {@link IllegalArgumentException} if it takes away what is not there. */
    public Api applyTo(Api api) {
        if (parts.isEmpty()) {
            return api;
        }
        SortedMap<String, ApiType> types = new TreeMap<>(api.types());
        applyTo(types);
        return new Api(types);
    }

    /** As the other {@code applyTo}, in place: for many patches in a row. */
    public void applyTo(SortedMap<String, ApiType> types) {
        for (Part part : parts) {
            switch (part) {
                case Dropped(String name) -> {
                    if (types.remove(name) == null) {
                        throw new IllegalArgumentException("it drops " + name + ", which is not there");
                    }
                }
                case Edited(ApiType.Header header, List<ApiMember> gone, List<ApiMember> come) -> {
                    List<ApiMember> had = types.get(header.name()) instanceof ApiType old ? old.members() : List.of();
                    List<ApiMember> members = new ArrayList<>(gone.isEmpty() ? had : less(had, gone));
                    if (members.size() != had.size() - gone.size()) {
                        throw new IllegalArgumentException(
                                "it drops a member that " + header.name() + " does not have");
                    }
                    members.addAll(come);
                    types.put(header.name(), new ApiType(header, members));
                }
            }
        }
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (Part part : parts) {
            switch (part) {
                case Dropped(String name) ->
                    text.append("drop ").append(TypeRef.Named.of(name)).append('\n');
                case Edited(ApiType.Header header, List<ApiMember> gone, List<ApiMember> come) -> {
                    text.append("type ").append(header).append('\n');
                    gone.forEach(member -> text.append("  - ").append(member).append('\n'));
                    come.forEach(member -> text.append("  + ").append(member).append('\n'));
                }
            }
        }
        return text.toString();
    }
}
