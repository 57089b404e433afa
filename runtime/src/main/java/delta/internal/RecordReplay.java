package delta.internal;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Replays one record. Its stored components, and then the results of the expressions on the way, are numbered
 * registers. Each keeps the type and the point that it was made at, and is converted only when it is used.
 */
final class RecordReplay implements Replay.Step {
    private static final Object ABSENT = new Object();

    /** A register, converted for one use. */
    private static final class Use {
        final int register;
        final Replay.Step step;

        Use(int register, Replay.Step step) {
            this.register = register;
            this.step = step;
        }
    }

    private static final class Evaluation {
        final String text;
        final Method method;
        final Type result;
        final List<Use> inputs = new ArrayList<>();
        final List<Type> parameters = new ArrayList<>();

        Evaluation(Call call, List<Type> bindings) {
            text = call.text;
            method = call.method();
            result = Type.of(method.getGenericReturnType()).at(Point.TODAY, bindings);
            for (java.lang.reflect.Type parameter : method.getGenericParameterTypes()) {
                parameters.add(Type.of(parameter).at(Point.TODAY, bindings));
            }
        }
    }

    private final Replay replay;
    private final Unbinder unbinder;
    private final Type from;
    private final Type to;

    private boolean planned;
    private String storedName = "";
    private String[] stored = {};
    private String[] names = {};
    private Use[] outputs = {};
    private final List<Evaluation> evaluations = new ArrayList<>();

    /** For each register, the stored component that a fault in it is put down to. */
    private final List<@Nullable String> blamed = new ArrayList<>();

    RecordReplay(Replay replay, Type from, Type to) {
        this.replay = replay;
        this.unbinder = new Unbinder(replay.binder);
        this.from = from;
        this.to = to;
    }

    @Override
    public @Nullable Object apply(@Nullable Object tree) {
        if (tree == null) {
            return null;
        }
        if (!(tree instanceof Fields)) {
            throw Fault.expected(from.name, tree);
        }
        // Not sooner, since a record may hold its own type.
        if (!planned) {
            plan();
        }
        @Nullable Object[] registers = load((Fields) tree);
        for (int i = 0; i < evaluations.size(); i++) {
            registers[stored.length + i] = evaluate(evaluations.get(i), registers, stored.length + i);
        }
        @Nullable Object[] values = new Object[outputs.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(outputs[i], registers);
        }
        return new Fields(names, values);
    }

    private void plan() {
        Version start = Replay.versionOf(from);
        Version goal = Replay.versionOf(to);
        List<Version.Edge> way = start.wayTo(goal);
        storedName = start.name;
        stored = partsOf(start);
        List<Type> types = new ArrayList<>();
        Map<String, Integer> registers = new HashMap<>();
        for (Type type : typesOf(start)) {
            blamed.add(stored[types.size()]);
            registers.put(stored[types.size()], types.size());
            types.add(type.at(from.point, from.arguments));
        }
        for (Version.Edge edge : way) {
            for (int i = 0; i < edge.calls.size(); i++) {
                plan(edge.calls.get(i), registers, types);
                registers.put("#" + i, types.size() - 1);
            }
            Map<String, Integer> next = new HashMap<>();
            for (Map.Entry<String, String> part : edge.parts.entrySet()) {
                next.put(part.getKey(), Objects.requireNonNull(registers.get(part.getValue())));
            }
            registers = next;
        }
        names = partsOf(goal);
        outputs = new Use[names.length];
        for (int i = 0; i < names.length; i++) {
            int register = Objects.requireNonNull(registers.get(names[i]));
            Type wanted = typesOf(goal).get(i).at(to.point, to.arguments);
            outputs[i] = new Use(register, replay.step(types.get(register), wanted));
        }
        planned = true;
    }

    private void plan(Call call, Map<String, Integer> registers, List<Type> types) {
        Evaluation evaluation = new Evaluation(call, to.arguments);
        for (int i = 0; i < call.sources.size(); i++) {
            int register = Objects.requireNonNull(registers.get(call.sources.get(i)));
            Type wanted = bound(call.parameters.get(i), call.point);
            evaluation.inputs.add(new Use(register, replay.step(types.get(register), wanted)));
        }
        evaluations.add(evaluation);
        blamed.add(evaluation.inputs.isEmpty() ? null : blamed.get(evaluation.inputs.get(0).register));
        types.add(bound(call.result, call.point));
    }

    /** To an expression, a type variable stands for the values as they will be in the end. */
    private Type bound(Type type, Point point) {
        List<Type> bindings = new ArrayList<>(to.arguments);
        int count = from.lineage().today == null ? 0 : from.lineage().type().getTypeParameters().length;
        while (bindings.size() < count) {
            bindings.add(to.argument(bindings.size()));
        }
        return type.at(point, bindings);
    }

    /** The class knows today's types exactly, where the history has only their names. */
    private String[] partsOf(Version version) {
        return version.equals(from.lineage().today) ? Layout.of(from.lineage().type()).names : version.parts;
    }

    private List<Type> typesOf(Version version) {
        return version.equals(from.lineage().today) ? Layout.of(from.lineage().type()).types : version.types;
    }

    private @Nullable Object[] load(Fields fields) {
        @Nullable Object[] registers = new Object[blamed.size()];
        if (Arrays.equals(fields.keys, stored)) {
            System.arraycopy(fields.values, 0, registers, 0, stored.length);
            return registers;
        }
        Arrays.fill(registers, ABSENT);
        for (int i = 0; i < fields.keys.length; i++) {
            String key = fields.keys[i];
            int index = Fields.indexOf(stored, key);
            if (fields.indexOf(key) < i) {
                throw new Fault(Fault.Code.DUPLICATE_KEY, "the key is there twice").within(key);
            } else if (index >= 0) {
                registers[index] = fields.values[i];
            } else if (!key.equals(Fields.TYPE) || !storedName.equals(fields.values[i])) {
                String problem = storedName + " had no such component, and no statement accounts for it";
                throw new Fault(Fault.Code.UNACCOUNTED_FIELD, problem).within(key);
            }
        }
        for (int i = 0; i < stored.length; i++) {
            if (ABSENT.equals(registers[i])) {
                throw new Fault(Fault.Code.MISSING_VALUE, "the value is missing").within(stored[i]);
            }
        }
        return registers;
    }

    private @Nullable Object read(Use use, @Nullable Object[] registers) {
        try {
            return use.step.apply(registers[use.register]);
        } catch (Fault fault) {
            throw blame(fault, use.register);
        }
    }

    private @Nullable Object evaluate(Evaluation evaluation, @Nullable Object[] registers, int register) {
        @Nullable Object[] arguments = new Object[evaluation.inputs.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = read(evaluation.inputs.get(i), registers);
        }
        try {
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = replay.binder.bind(arguments[i], evaluation.parameters.get(i));
            }
            return unbinder.unbind(evaluation.method.invoke(null, arguments), evaluation.result);
        } catch (Fault fault) {
            throw blame(fault, register);
        } catch (ReflectiveOperationException | IllegalArgumentException | LinkageError e) {
            Throwable cause = e.getCause() != null ? e.getCause() : e;
            throw blame(
                    new Fault(Fault.Code.REPLAY_FAILED, "`" + evaluation.text + "` failed: " + cause, cause), register);
        }
    }

    private Fault blame(Fault fault, int register) {
        String component = blamed.get(register);
        return component == null ? fault : fault.within(component);
    }
}
