package deltalang.api;

import static java.util.stream.Collectors.joining;

import deltalang.refactor.Impact.Level;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Compares two versions of a member, as a member of the types {@code old} and {@code now}. */
record MemberDiff(Hierarchy before, Hierarchy after, ApiType old, ApiType now, BiConsumer<Level, String> note) {
    void compare(Hierarchy.Seen was, Hierarchy.Seen is) {
        boolean open = Hierarchy.isOverridable(old, was.member());
        // Code that knew the type before it was generic uses it raw.
        boolean raw = old.header().typeParameters().isEmpty()
                && !now.header().typeParameters().isEmpty()
                && !is.member().is(Flag.STATIC);
        ApiMember had = comparable(before, old, was.member(), false);
        ApiMember has = comparable(after, now, is.member(), raw);
        flags(had, has, open);
        boolean links = is.descriptors().contains(before.descriptor(was.owner(), was.declared()));
        if (had instanceof ApiField field && has instanceof ApiField other) {
            field(field, other, links, ((ApiField) is.member()).type());
        } else if (had instanceof ApiMethod method && has instanceof ApiMethod other) {
            method(method, other, open, links, (ApiMethod) is.member());
            List<String> names =
                    method.parameters().stream().map(Parameter::name).toList();
            List<String> newNames =
                    other.parameters().stream().map(Parameter::name).toList();
            // Among parameters of one type, only the names can show it.
            if (was.owner().name().equals(is.owner().name())
                    && !names.equals(newNames)
                    && newNames.containsAll(names)) {
                judge(false, "has its parameters in another order");
            }
        }
    }

    private static ApiMember comparable(Hierarchy types, ApiType type, ApiMember member, boolean raw) {
        if (raw) {
            return member.map(each -> Api.erasure(each, types.api().variablesOf(type, member)));
        }
        Map<String, TypeRef> numbers = HeaderDiff.numbers(types, type);
        return (member instanceof ApiMethod method ? method.withNumberedVariables() : member)
                .map(each -> each.with(numbers));
    }

    private void judge(boolean onlyAllowsMore, String what) {
        note.accept(onlyAllowsMore ? Level.ADDITION : Level.BREAKING, what);
    }

    private void flags(ApiMember had, ApiMember has, boolean open) {
        for (Flag flag : Flag.values()) {
            boolean gained = has.is(flag);
            if (had.is(flag) == gained) {
                continue;
            }
            String what = (gained ? "is now " : "is no longer ") + flag.name().toLowerCase(Locale.ROOT);
            switch (flag) {
                case PUBLIC -> judge(gained && !open, what);
                case STATIC -> judge(false, what);
                case VARARGS -> judge(gained, what);
                case UPCOMING -> judge(!gained, what);
                case DEPRECATED -> note.accept(gained ? Level.ADDITION : Level.NONE, what);
                case FINAL -> {
                    if (had instanceof ApiField || (Hierarchy.isExtensible(old) && Hierarchy.isExtensible(now))) {
                        judge(!gained, what);
                    }
                }
                case ABSTRACT -> {
                    if (Hierarchy.isExtensible(old)) {
                        judge(!gained, what);
                    }
                }
                case AWAITED -> {
                    if (gained && had.is(Flag.UPCOMING)) {
                        judge(false, "has lost its body");
                    }
                }
                default -> {}
            }
        }
    }

    private void field(ApiField had, ApiField has, boolean links, TypeRef shown) {
        if (!links || !had.type().equals(has.type())) {
            boolean narrower = links && had.is(Flag.FINAL) && new Assignments(after).isSubtype(has.type(), had.type());
            judge(narrower, "is now a " + shown.source());
        } else if ((had.constant() == null) != (has.constant() == null)) {
            judge(had.constant() == null, had.constant() == null ? "is now a constant" : "is no longer a constant");
        } else if (!Objects.equals(had.constant(), has.constant())) {
            note.accept(Level.NONE, "has another value, and old binaries hold a copy of the old one");
        }
    }

    private void method(ApiMethod had, ApiMethod has, boolean open, boolean links, ApiMethod shown) {
        Assignments values = new Assignments(after);
        if (!had.result().equals(has.result())) {
            judge(
                    links && !open && values.isSubtype(has.result(), had.result()),
                    "now returns " + shown.result().source());
        } else if (!links) {
            judge(false, "has another erasure, so old binaries do not find it");
        }
        if (!had.parameterTypes().equals(has.parameterTypes())) {
            boolean wider = IntStream.range(0, had.parameters().size())
                    .allMatch(i -> values.isSubtype(
                            had.parameterTypes().get(i), has.parameterTypes().get(i)));
            judge(
                    wider && !open,
                    shown.parameterTypes().stream().map(TypeRef::source).collect(joining(", ", "now takes (", ")")));
        }
        if (!TypeParameter.bounds(had.typeParameters()).equals(TypeParameter.bounds(has.typeParameters()))) {
            boolean looser =
                    had.typeParameters().isEmpty() || isLooser(after, had.typeParameters(), has.typeParameters());
            judge(looser && !open, "has other type parameters");
        }
        // One fewer breaks as much as one more: a catch of what is never thrown is an error.
        Set<TypeRef> threw = new Assignments(before).checked(had.thrown());
        Set<TypeRef> thrown = values.checked(has.thrown());
        thrown.stream()
                .filter(each -> !threw.contains(each))
                .forEach(each -> judge(false, "now throws " + each.source()));
        threw.stream()
                .filter(each -> !thrown.contains(each))
                .forEach(each -> judge(false, "no longer throws " + each.source()));
        if ((had.defaultValue() == null) != (has.defaultValue() == null)) {
            judge(
                    had.defaultValue() == null,
                    had.defaultValue() == null ? "now has a default" : "has lost its default");
        }
    }

    /** Whether every type argument that the old variables took is still taken. */
    static boolean isLooser(Hierarchy types, List<TypeParameter> had, List<TypeParameter> has) {
        Assignments values = new Assignments(types);
        return had.size() == has.size()
                && IntStream.range(0, had.size())
                        .allMatch(i -> has.get(i).bounds().stream()
                                .allMatch(bound ->
                                        had.get(i).bounds().stream().anyMatch(own -> values.isSubtype(own, bound))));
    }
}
