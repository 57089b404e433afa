package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiField;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Replays every statement of a library, and follows each signature that one of them took away. */
final class Forwards {
    /** A gap, which counts only if what it is about was ever released. */
    record Noted(Subject about, Bridges.Gap gap) {}

    final List<Passage> passages;
    final List<Effect> effects = new ArrayList<>();
    final List<Forward> all = new ArrayList<>();

    /** For a statement's index, the changes that can have no bridge of any kind. */
    final Map<Integer, List<Noted>> gaps = new HashMap<>();

    Forwards(Migrations migrations, Hierarchy.Outside outside) {
        this.passages = migrations.passages();
        for (Passage passage : passages) {
            Hierarchy before = new Hierarchy(passage.before(), outside);
            Effect effect = effectOf(before, passage);
            int index = effects.size();
            effects.add(effect);
            if (effect.level() != Level.NONE || !effect.moves().isEmpty()) {
                start(before, effect, index);
                all.forEach(forward -> pass(forward, before, effect, index));
            }
        }
    }

    private static Effect effectOf(Hierarchy before, Passage passage) {
        Effect none = new Effect(passage.after(), Level.NONE, List.of(), UnaryOperator.identity());
        Claim claim = passage.step().statement().claim();
        try {
            return claim instanceof Claim.Added
                            || (claim instanceof Claim.Changed changed
                                    && changed.details().isEmpty())
                    ? none
                    : Effect.of(before, claim);
        } catch (IllegalArgumentException _) {
            // What it took away is then missed when the bridges are linked.
            return none;
        }
    }

    private void start(Hierarchy before, Effect effect, int index) {
        Api api = before.api();
        Claim claim = passages.get(index).step().statement().claim();
        List<ApiType> gone = api.types().values().stream()
                .filter(type -> api.isVisible(type) && effect.after().type(type.name()) == null)
                .toList();
        gone.stream()
                .filter(type -> !type.is(Flag.FRONT))
                .forEach(type -> gap(
                        index,
                        new Subject(type, null),
                        claim.subject().toString(),
                        "old binaries know a type by its name"));
        for (ApiType front : gone) {
            // Its functions can still be reached where the package was.
            if (front.is(Flag.FRONT) && effect.moves().isEmpty()) {
                front.methods().forEach(method -> start(api, front, method, index));
            }
        }
        for (Effect.Move move : effect.moves()) {
            String name = move.owner().nameOf(move.old());
            Subject about = new Subject(move.owner(), move.old());
            if (move.old() instanceof ApiMethod method && move.owner().kind() != ApiType.Kind.ANNOTATION) {
                start(api, move.owner(), method, index);
                boolean differs = !(move.now() instanceof ApiMethod now)
                        || !Forward.Slot.of(api, move.owner(), now).equals(Forward.Slot.of(api, move.owner(), method));
                if (differs && before.isOpen(move.owner(), method)) {
                    gap(
                            index,
                            about,
                            name,
                            "an old subclass may override it, and the library no longer calls that override");
                }
            } else if (!(move.old() instanceof ApiField field) || field.constant() == null) {
                gap(
                        index,
                        about,
                        name,
                        move.old() instanceof ApiField
                                ? "a field cannot forward"
                                : "old class files know an annotation's element by its name");
            }
        }
    }

    private void start(Api api, ApiType owner, ApiMethod method, int index) {
        method.expanded().forEach(form -> all.add(new Forward(api, owner, method, form, index)));
    }

    private void gap(int index, Subject about, String subject, String why) {
        gaps.computeIfAbsent(index, _ -> new ArrayList<>()).add(new Noted(about, new Bridges.Gap(subject, why)));
    }

    private static void pass(Forward forward, Hierarchy before, Effect effect, int index) {
        if (forward.failure != null) {
            return;
        }
        if (Stream.concat(
                        Stream.of(forward.home.name()).filter(_ -> !forward.home.is(Flag.FRONT)),
                        Stream.concat(Stream.of(forward.origin.result()), forward.origin.parameterTypes().stream())
                                .flatMap(type -> type.raw().classes()))
                .anyMatch(name -> !effect.names().apply(name).equals(name))) {
            forward.fail("its signature has a type that was renamed");
        }
        Subject known = forward.target;
        Subject target = known == null ? null : known.in(before);
        if (target == null || !(target.member() instanceof ApiMethod method)) {
            return;
        }
        forward.target = target;
        for (Effect.Move move : effect.moves()) {
            if (move.owner().name().equals(target.owner().name()) && move.old().equals(method)) {
                forward.pass(before, move, index);
                if (move.now() == null) {
                    return;
                }
            }
        }
        forward.target = effect.follow(before, target);
        if (forward.target == null) {
            forward.fail("nothing replaces it");
        }
    }

    /** What became of the classes' names after a statement. */
    UnaryOperator<String> namesAfter(int index) {
        return name -> {
            String now = name;
            for (Effect effect : effects.subList(index, effects.size())) {
                now = effect.names().apply(now);
            }
            return now;
        };
    }
}
