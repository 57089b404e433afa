package delta.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replays values that name their own types, in the old data or in the new. */
final class OpenReplay implements Replay.Step {
    private final Replay replay;
    private final Type from;
    private final Type to;
    private final Map<Object, Replay.Step> byTag = new HashMap<>();

    OpenReplay(Replay replay, Type from, Type to) {
        this.replay = replay;
        this.from = from;
        this.to = to;
    }

    @Override
    public @Nullable Object apply(@Nullable Object tree) {
        if (tree == null) {
            if (from.raw.isPrimitive() || to.raw.isPrimitive()) {
                throw Fault.expected(from.raw.isPrimitive() ? from.name : to.name, null);
            }
            return null;
        }
        boolean open = from.kind == Type.Kind.OPEN;
        String tag = open ? Tags.of(tree) : "";
        Object key = tag != null ? tag : tree.getClass();
        Replay.Step step = byTag.get(key);
        if (step == null) {
            step = plan(open ? actualType(tree, tag) : from);
            byTag.put(key, step);
        }
        return step.apply(open ? Tags.remove(tree) : tree);
    }

    private Type actualType(Object tree, @Nullable String tag) {
        Type ofJdk = Tags.jdkTypeOf(tree);
        if (ofJdk != null) {
            return ofJdk.erasedAt(from.point);
        }
        if (tag == null) {
            throw Fault.expected("an object with " + Fields.TYPE, tree);
        }
        List<Lineage> candidates = new ArrayList<>();
        if (to.kind == Type.Kind.NAMED) {
            candidates.add(to.lineage());
        }
        Layout.leaves(to.raw).forEach(leaf -> candidates.add(Lineage.of(leaf)));
        Layout.leaves(from.raw).forEach(leaf -> candidates.add(Lineage.of(leaf)));
        candidates.addAll(replay.root.known());
        Schema schema = Schema.around(replay.root.type.raw);
        candidates.addAll(schema == null ? new ArrayList<>() : schema.lineages);
        for (Lineage candidate : candidates) {
            Version version = from.point.of(candidate);
            if (version != null && version.name.equals(tag)) {
                return Type.of(candidate, Type.NONE).erasedAt(from.point);
            }
        }
        throw Replay.unknownShape(tag);
    }

    private Replay.Step plan(Type actual) {
        if (to.kind != Type.Kind.OPEN) {
            return replay.step(actual, to);
        }
        Type target = actual.erasedAt(to.point);
        if (actual.kind != Type.Kind.NAMED) {
            requireFit(actual.kind == Type.Kind.SCALAR ? actual.scalar().type : actual.raw, actual.name);
            Replay.Step step = replay.step(actual, target);
            return tree -> Tags.add(step.apply(tree), target);
        }
        Lineage lineage = actual.lineage();
        Class<?> today = to.point.equals(Point.TODAY) ? lineage.type() : null;
        if (today != null) {
            requireFit(today, lineage.name());
        }
        String name = Replay.versionOf(target).name;
        Replay.Step step = replay.step(actual, today == null ? target : Type.of(today, Type.NONE));
        return tree -> Tags.add(step.apply(tree), name, today);
    }

    private void requireFit(Class<?> actual, String name) {
        if (!to.raw.isAssignableFrom(actual)) {
            throw new Fault(Fault.Code.UNFIT_VALUE, name + " is not a " + to.name);
        }
    }
}
