package deltalang.api;

import deltalang.refactor.Impact.Level;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares two versions of a type's own declaration. */
record HeaderDiff(Hierarchy before, Hierarchy after, ApiType old, ApiType now, BiConsumer<Level, String> note) {
    private static final List<String> RETENTIONS = List.of("SOURCE", "CLASS", "RUNTIME");

    void compare() {
        if (old.kind() != now.kind()) {
            boolean gainsOnly = old.kind() == ApiType.Kind.CLASS && now.kind() == ApiType.Kind.RECORD;
            judge(
                    gainsOnly,
                    "is now " + (now.kind() == ApiType.Kind.CLASS || now.kind() == ApiType.Kind.RECORD ? "a " : "an ")
                            + now.kind().word());
        } else if (old.kind() == ApiType.Kind.RECORD && !components(before, old).equals(components(after, now))) {
            judge(false, "has other components");
        }
        if (old.is(Flag.PUBLIC) != now.is(Flag.PUBLIC)) {
            judge(now.is(Flag.PUBLIC), now.is(Flag.PUBLIC) ? "is now public" : "is now protected");
        }
        if (old.isInner() != now.isInner() && old.methods().stream().anyMatch(ApiMethod::isConstructor)) {
            judge(false, now.isInner() ? "is no longer static" : "is now static");
        }
        if (Hierarchy.isExtensible(old) != Hierarchy.isExtensible(now)) {
            judge(
                    Hierarchy.isExtensible(now),
                    Hierarchy.isExtensible(now) ? "can now be extended" : "can no longer be extended");
        }
        if (old.is(Flag.ABSTRACT) != now.is(Flag.ABSTRACT)
                && old.methods().stream().anyMatch(ApiMethod::isConstructor)) {
            judge(old.is(Flag.ABSTRACT), old.is(Flag.ABSTRACT) ? "is no longer abstract" : "is now abstract");
        }
        if (now.is(Flag.DEPRECATED) && !old.is(Flag.DEPRECATED)) {
            judge(true, "is now deprecated");
        }
        permits();
        constants();
        variables();
        supertypes();
        annotations();
    }

    private void judge(boolean onlyAllowsMore, String what) {
        note.accept(onlyAllowsMore ? Level.ADDITION : Level.BREAKING, what);
    }

    private static List<String> components(Hierarchy types, ApiType type) {
        Map<String, TypeRef> numbers = numbers(types, type);
        return type.header().components().stream()
                .map(each -> each.type().with(numbers) + " " + each.name())
                .toList();
    }

    /** The variables of a type and of those around it by their places, since their names are nothing to dependents. */
    static Map<String, TypeRef> numbers(Hierarchy types, ApiType type) {
        return TypeParameter.numbers("$t", types.api().variablesOf(type, null));
    }

    /** A switch can cover a sealed type by its subtypes only if it is abstract and all of them can be named. */
    private void permits() {
        if (!isCoveredBySubtypes(old)) {
            return;
        }
        if (!now.is(Flag.SEALED)) {
            judge(false, "is no longer sealed, so a switch over its subtypes needs a default");
        }
        now.header().permits().stream()
                .filter(name -> !old.header().permits().contains(name))
                .forEach(name -> judge(
                        false, "now permits " + TypeRef.sourceName(name) + ", which a switch over its subtypes lacks"));
    }

    private boolean isCoveredBySubtypes(ApiType type) {
        return type.is(Flag.SEALED)
                && (type.isInterface() || type.is(Flag.ABSTRACT))
                && type.header().permits().stream()
                        .allMatch(name -> !(before.api().type(name) instanceof ApiType subtype)
                                || before.api().isVisible(subtype)
                                || (!before.isSubclass(type.name(), name) && isCoveredBySubtypes(subtype)));
    }

    private void constants() {
        List<String> had = old.header().constants();
        List<String> has = now.header().constants();
        if (!had.stream()
                .filter(has::contains)
                .toList()
                .equals(has.stream().filter(had::contains).toList())) {
            note.accept(Level.NONE, "has its constants in another order, which changes their ordinals");
        }
    }

    private void variables() {
        List<TypeParameter> had =
                TypeParameter.map(old.header().typeParameters(), each -> each.with(numbers(before, old)));
        List<TypeParameter> has =
                TypeParameter.map(now.header().typeParameters(), each -> each.with(numbers(after, now)));
        if (!TypeParameter.bounds(had).equals(TypeParameter.bounds(has))) {
            judge(had.isEmpty() || MemberDiff.isLooser(after, had, has), "has other type parameters");
        }
    }

    private void supertypes() {
        Map<String, TypeRef.Named> had = before.supertypes(old);
        Map<String, TypeRef.Named> has = after.supertypes(now);
        had.forEach((name, was) -> {
            TypeRef.Named is = has.get(name);
            if (!isNamed(before, name) || name.equals("java.lang.Record") || name.equals("java.lang.Enum")) {
                return;
            }
            if (is == null) {
                judge(false, "is no longer a " + TypeRef.sourceName(name));
            } else if (!was.with(numbers(before, old)).equals(is.with(numbers(after, now)))) {
                judge(was.arguments().isEmpty(), "is now a " + is.source() + ", not a " + was.source());
            }
        });
        has.keySet().stream()
                .filter(name -> !had.containsKey(name) && isNamed(after, name))
                .forEach(name -> judge(true, "is now a " + TypeRef.sourceName(name)));
    }

    private static boolean isNamed(Hierarchy types, String name) {
        return !(types.type(name) instanceof ApiType type)
                || (types.api().type(name) == null
                        ? type.is(Flag.PUBLIC)
                        : types.api().isVisible(type));
    }

    private void annotations() {
        Set<String> had = words(old, "Target");
        Set<String> has = words(now, "Target");
        if (!had.equals(has)) {
            judge(
                    has.isEmpty() ? !had.contains("TYPE_USE") : !had.isEmpty() && has.containsAll(had),
                    "has other targets");
        }
        if (retention(old) != retention(now)) {
            judge(retention(now) > retention(old), "has another retention");
        }
        for (String mark : List.of("Repeatable", "Inherited")) {
            if (words(old, mark).isEmpty() != words(now, mark).isEmpty()) {
                judge(words(old, mark).isEmpty(), (words(old, mark).isEmpty() ? "is now @" : "is no longer @") + mark);
            }
        }
    }

    private static int retention(ApiType type) {
        return words(type, "Retention").stream()
                .filter(RETENTIONS::contains)
                .map(RETENTIONS::indexOf)
                .findFirst()
                .orElse(1);
    }

    private static Set<String> words(ApiType type, String annotation) {
        return type.header().annotations().stream()
                .filter(text -> text.startsWith("@java.lang.annotation." + annotation))
                .flatMap(Pattern.compile("\\W+")::splitAsStream)
                .collect(Collectors.toSet());
    }
}
