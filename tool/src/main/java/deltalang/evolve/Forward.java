package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Descriptors;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.api.Parameter;
import deltalang.api.TypeParameter;
import deltalang.api.TypeRef;
import deltalang.refactor.Snippets;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.units.ParameterTypes;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call of an old signature, followed through the statements to what it must do today. */
final class Forward {
    /** Stands for the result so far, among the numbers of values. */
    static final int RESULT = -1;

    static final String SELF = "$this";

    /** Where old binaries look for a method. */
    record Slot(String owner, String name, MethodTypeDesc descriptor) {
        static Slot of(Api api, ApiType owner, ApiMethod method) {
            String name = method.isConstructor() ? ConstantDescs.INIT_NAME : method.name();
            return new Slot(owner.name(), name, Descriptors.of(api, owner, method));
        }
    }

    /** One of the bridge's values, under the name and type that an expression knows it by. */
    record Input(String name, TypeRef type, int value) {}

    /** An expression of the statement with this {@code index}, which javac is to compile. */
    record Call(int index, List<TypeParameter> variables, List<Input> inputs, TypeRef result, String expression) {}

    final ApiType home;
    final ApiMethod origin;
    final Slot slot;

    /** The index of the statement that first took the signature away. */
    final int index;

    /** Values are numbered: the receiver, the descriptor's parameters, then the result of each of these. */
    final List<Call> lets = new ArrayList<>();

    /** To be applied to the result in this order. */
    final Deque<Call> conversions = new ArrayDeque<>();

    /** What is passed to the target. Optional parameters at its end may be left out. */
    List<Integer> arguments = new ArrayList<>();

    /** Null once a replacement has taken its place, which is then the first conversion. */
    @Nullable
    Subject target;

    /** Why there can be no bridge. */
    @Nullable
    String failure;

    Forward(Api api, ApiType home, ApiMethod whole, ApiMethod origin, int index) {
        this.home = home;
        this.origin = origin;
        this.slot = Slot.of(api, home, origin);
        this.index = index;
        this.target = new Subject(home, whole);
        int count = slot.descriptor().parameterCount();
        IntStream.rangeClosed(count - origin.parameters().size() + 1, count).forEach(arguments::add);
    }

    /** Whether it passes its own arguments on as they are, and gives the result back as it is. */
    boolean isPlain() {
        return lets.isEmpty()
                && conversions.isEmpty()
                && arguments.size() == origin.parameters().size()
                && arguments.equals(arguments.stream().sorted().toList());
    }

    /** What it calls in the end, or null if that is an expression. */
    @Nullable
    Slot targetSlot(Api api) {
        return target != null && target.member() instanceof ApiMethod method
                ? Slot.of(
                        api,
                        target.owner(),
                        method.withParameters(method.parameters().subList(0, arguments.size())))
                : null;
    }

    List<Call> calls() {
        return Stream.concat(lets.stream(), conversions.stream()).toList();
    }

    /** Takes it past a statement that moves its target. */
    void pass(Hierarchy before, Effect.Move move, int at) {
        ApiMethod old = (ApiMethod) move.old();
        Hop hop = new Hop(before, move, old, at);
        if (move.reshaping() instanceof Reshaping shape && move.now() != null) {
            hop.reshape(shape);
        } else if (move.replacement() instanceof String replacement) {
            hop.replace(replacement);
        } else if (!(move.now() instanceof ApiMethod now)) {
            fail("nothing replaces it");
        } else if (!now.result().equals(old.result())) {
            conversions.addFirst(hop.call(old.result(), "result", now.result()));
        }
    }

    void fail(String why) {
        failure = failure == null ? why : failure;
    }

    /** One statement's part of the way. */
    private final class Hop {
        private final Hierarchy before;
        private final Effect.Move move;
        private final ApiMethod old;
        private final int at;
        private final Map<String, Input> named = new HashMap<>();
        private final Map<String, Integer> oldPlaces = new HashMap<>();

        Hop(Hierarchy before, Effect.Move move, ApiMethod old, int at) {
            this.before = before;
            this.move = move;
            this.old = old;
            this.at = at;
            old.parameters().forEach(each -> oldPlaces.put(each.name(), oldPlaces.size()));
        }

        void reshape(Reshaping shape) {
            IntStream.range(0, old.parameters().size())
                    .forEach(i -> oldPlaces.put(shape.old.parameters().get(i).name(), i));
            shape.slots.stream()
                    .filter(each -> each.from() >= 0)
                    .forEach(each -> oldPlaces.put(each.now().name(), each.from()));
            int given = arguments.size();
            int count = shape.slots.size();
            while (count > 0 && shape.box == null && staysOut(shape.slots.get(count - 1), given)) {
                count--;
            }
            List<Integer> passed = new ArrayList<>();
            Map<String, Input> newValues = new HashMap<>();
            for (Reshaping.Slot each : shape.slots.subList(0, count)) {
                Parameter now = each.now();
                String expression = each.expression() == null && each.from() < 0 ? now.value() : each.expression();
                int value = each.from() >= 0 && expression == null
                        ? argument(each.from())
                        : let(now.type(), expression, now.name());
                passed.add(value);
                newValues.put(now.name(), new Input(now.name(), now.type(), value));
                if (each.from() < 0) {
                    named.put(now.name(), new Input(now.name(), now.type(), value));
                }
            }
            shape.conversions.forEach(each -> conversions.addFirst(call(each.to(), each.expression(), each.from())));
            if (shape.box instanceof Reshaping.Slot box) {
                named.putAll(newValues);
                passed = new ArrayList<>(List.of(
                        let(box.now().type(), box.expression(), box.now().name())));
            }
            arguments = passed;
        }

        private boolean staysOut(Reshaping.Slot each, int given) {
            return each.now().isOptional()
                    && (each.from() < 0
                            || (each.from() >= given
                                    && each.expression() == null
                                    && Objects.equals(
                                            each.now().value(),
                                            old.parameters().get(each.from()).value())));
        }

        void replace(String replacement) {
            if (!old.isConstructor()) {
                conversions.addFirst(call(old.result(), replacement, null));
                target = null;
                return;
            }
            // The object is there already, so only another of its constructors can stand in.
            Tokens tokens = Tokens.of(replacement);
            int open = Grammar.afterType(tokens, 1);
            boolean same = tokens.is(0, "new")
                    && tokens.is(open, "(")
                    && tokens.partner(open) == tokens.size() - 1
                    && ParameterTypes.erased(String.join("", tokens.texts(new Range(1, open))))
                            .equals(move.owner().sourceName());
            List<Range> given = same ? Grammar.arguments(tokens, open) : List.of();
            List<ApiMethod> fitting = move.owner().methods().stream()
                    .filter(each -> same && each.isConstructor() && !each.equals(old))
                    .filter(each -> each.expanded().stream()
                            .anyMatch(form -> form.parameters().size() == given.size()))
                    .toList();
            if (fitting.size() != 1) {
                fail("a constructor can only be bridged to one other of its class, told by its number of parameters");
                return;
            }
            List<Parameter> parameters = fitting.getFirst().parameters();
            arguments = new ArrayList<>(IntStream.range(0, given.size())
                    .mapToObj(i -> let(
                            parameters.get(i).type(),
                            tokens.oneLine(given.get(i)),
                            parameters.get(i).name()))
                    .toList());
            target = new Subject(move.owner(), fitting.getFirst());
        }

        /** An old parameter's value. One that the call left out gets its default, after those before it. */
        private int argument(int place) {
            while (arguments.size() <= place) {
                Parameter omitted = old.parameters().get(arguments.size());
                boolean circular = Claims.words(String.valueOf(omitted.value())).stream()
                        .anyMatch(word -> oldPlaces.getOrDefault(word, -1) >= arguments.size());
                int value = let(omitted.type(), circular ? null : omitted.value(), omitted.name());
                arguments.add(value);
            }
            return arguments.get(place);
        }

        private int let(TypeRef type, @Nullable String expression, String name) {
            if (expression == null || expression.equals(Parameter.UNTOLD)) {
                fail("no statement says what old callers pass for " + name);
                return 0;
            }
            Call call = call(type, expression, null);
            lets.add(call);
            return slot.descriptor().parameterCount() + lets.size();
        }

        /** {@code result} is the type of what the expression may call so. */
        Call call(TypeRef type, String expression, @Nullable TypeRef result) {
            Tokens tokens = Tokens.of(expression);
            Map<String, Input> inputs = new LinkedHashMap<>();
            List<Edit> edits = new ArrayList<>();
            for (int i = 0; i < tokens.size(); i++) {
                String word = tokens.text(i);
                if (!Snippets.isFree(tokens, i) || tokens.is(i + 1, "(")) {
                    continue;
                }
                if (word.equals("this") && !origin.is(Flag.STATIC) && !origin.isConstructor()) {
                    edits.add(new Edit(tokens.span(i), SELF));
                    inputs.put(SELF, new Input(SELF, self(), 0));
                } else if (word.equals("result") && result != null) {
                    inputs.put(word, new Input(word, result, RESULT));
                } else if (named.get(word) instanceof Input input) {
                    inputs.put(word, input);
                } else if (oldPlaces.get(word) instanceof Integer place) {
                    inputs.put(word, new Input(word, old.parameters().get(place).type(), argument(place)));
                }
            }
            Set<String> seen = new HashSet<>();
            List<TypeParameter> variables = before.api().variablesOf(move.owner(), old).stream()
                    .filter(each -> seen.add(each.name()))
                    .toList();
            return new Call(at, variables, List.copyOf(inputs.values()), type, Edit.apply(expression, edits));
        }

        private TypeRef self() {
            List<TypeRef> own = move.owner().header().typeParameters().stream()
                    .<TypeRef>map(each -> new TypeRef.Variable(each.name()))
                    .toList();
            return new TypeRef.Named(move.owner().name(), own, null);
        }
    }
}
