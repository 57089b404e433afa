package deltalang.api;

import deltalang.refactor.Impact.Level;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How two versions of an API differ for dependents, in source or in binary. */
public final class ApiDiff {
    private final Hierarchy before;
    private final Hierarchy after;
    private final Api folded;
    private final Set<Difference> found = new LinkedHashSet<>();

    private ApiDiff(Api old, Api now, Hierarchy.Outside outside) {
        this.before = new Hierarchy(old.expanded(), outside);
        this.after = new Hierarchy(now.expanded(), outside);
        this.folded = now;
    }

    public static List<Difference> between(Api before, Api after, Hierarchy.Outside outside) {
        ApiDiff diff = new ApiDiff(before, after, outside);
        Set<String> names = new TreeSet<>(before.types().keySet());
        names.addAll(after.types().keySet());
        names.forEach(diff::compare);
        return List.copyOf(diff.found);
    }

    private void compare(String name) {
        ApiType old = visible(before.api(), name);
        ApiType now = visible(after.api(), name);
        ApiType either = old == null ? now : old;
        if (either == null) {
            return;
        }
        if (either.is(Flag.FRONT)) {
            // It comes and goes with the package's first function and its last.
            ApiType empty = ApiReader.front(either.packageName());
            members(old == null ? empty : old, now == null ? empty : now);
        } else if (old == null || now == null) {
            String outer = either.header().outer();
            if (outer == null || visible((old == null ? before : after).api(), outer) != null) {
                found.add(
                        old == null
                                ? new Difference(Level.ADDITION, either.sourceName(), "is new")
                                : new Difference(Level.BREAKING, either.sourceName(), "is gone"));
            }
        } else if (!old.equals(now) || !isSameAbove(old)) {
            new HeaderDiff(
                            before,
                            after,
                            old,
                            now,
                            (level, what) -> found.add(new Difference(level, old.sourceName(), what)))
                    .compare();
            members(old, now);
        }
    }

    private boolean isSameAbove(ApiType type) {
        return Stream.concat(
                        before.supertypes(type).keySet().stream(),
                        Stream.ofNullable(type.header().outer()))
                .allMatch(name ->
                        Objects.equals(before.api().type(name), after.api().type(name)));
    }

    private static @Nullable ApiType visible(Api api, String name) {
        return api.type(name) instanceof ApiType type && api.isVisible(type) ? type : null;
    }

    private void members(ApiType old, ApiType now) {
        Map<String, Hierarchy.Seen> had = before.members(old);
        Map<String, Hierarchy.Seen> has = after.members(now);
        had.forEach((key, was) -> {
            Hierarchy.Seen is = has.get(key);
            BiConsumer<Level, String> note = notes(old, now, was);
            if (!isReached(old, was)) {
                if (is != null && isReached(now, is)) {
                    note.accept(Level.ADDITION, "is within reach");
                }
            } else if (is == null) {
                note.accept(Level.BREAKING, "is gone");
            } else {
                new MemberDiff(before, after, old, now, note).compare(was, is);
                if (Hierarchy.isOverridable(old, was.member())
                        && !has.keySet().stream().allMatch(had::containsKey)) {
                    optional(is, had.keySet(), now, note);
                }
            }
        });
        has.forEach((key, is) -> {
            if (!had.containsKey(key) && isReached(now, is)) {
                added(old, now, is, notes(now, old, is));
            }
        });
        if (isFunctional(old, had)
                && !has.values().stream().anyMatch(seen -> seen.member().is(Flag.ABSTRACT))) {
            found.add(new Difference(Level.BREAKING, old.sourceName(), "can no longer be a lambda"));
        }
    }

    /** An override of what is now only the short form of a new method would no longer be called. */
    private void optional(Hierarchy.Seen is, Set<String> had, ApiType now, BiConsumer<Level, String> note) {
        ApiType owner = folded.type(is.owner().name());
        String key = after.key(is.owner(), is.declared());
        for (ApiMethod method : owner == null ? List.<ApiMethod>of() : owner.methods()) {
            if (method.expanded().size() > 1
                    && method.expanded().stream()
                            .anyMatch(each -> after.key(is.owner(), each).equals(key))
                    && !had.contains(after.key(now, method))
                    && !had.contains(after.key(is.owner(), method))) {
                note.accept(Level.BREAKING, "has a new optional parameter, which its overrides lack");
            }
        }
    }

    private static void added(ApiType old, ApiType now, Hierarchy.Seen is, BiConsumer<Level, String> note) {
        ApiMember member = is.member();
        if (now.kind() == ApiType.Kind.ANNOTATION
                && member instanceof ApiMethod element
                && element.defaultValue() == null) {
            note.accept(Level.BREAKING, "is new and has no default, so each use must give it");
        } else if (member.is(Flag.ABSTRACT) && Hierarchy.isExtensible(old) && Hierarchy.isExtensible(now)) {
            note.accept(Level.BREAKING, "is new and abstract, so each subtype must have it");
        } else if (member instanceof ApiField && now.header().constants().contains(member.name())) {
            note.accept(Level.BREAKING, "is a new constant, which a switch over all of them lacks");
        } else {
            note.accept(Level.ADDITION, "is new");
        }
    }

    private static boolean isFunctional(ApiType type, Map<String, Hierarchy.Seen> members) {
        return type.kind() == ApiType.Kind.INTERFACE
                && !type.is(Flag.SEALED)
                && members.values().stream()
                                .filter(seen -> seen.member().is(Flag.ABSTRACT))
                                .count()
                        == 1;
    }

    /** A protected member of a class that nobody can extend is nobody's. */
    private static boolean isReached(ApiType type, Hierarchy.Seen seen) {
        return seen.member().is(Flag.PUBLIC) || Hierarchy.isExtensible(type);
    }

    /** A member is named with the type that declares it, where that explains the difference, so that it is told once. */
    private BiConsumer<Level, String> notes(ApiType type, ApiType other, Hierarchy.Seen seen) {
        String owner = seen.owner().name();
        boolean declarer = visible(before.api(), owner) != null
                && visible(after.api(), owner) != null
                && before.isSubclass(type.name(), owner)
                && after.isSubclass(other.name(), owner);
        return (level, what) ->
                found.add(new Difference(level, (declarer ? seen.owner() : type).nameOf(seen.declared()), what));
    }
}
