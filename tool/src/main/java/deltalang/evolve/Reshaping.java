package deltalang.evolve;

import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Assignments;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.api.Parameter;
import deltalang.api.TypeRef;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Detail;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the details about parameters and results make of one method, and how an old call becomes a new one. */
final class Reshaping {
    /**
     * A parameter afterwards.
     *
     * @param from its old place, or -1 if it is new
     * @param expression what a caller passes instead of its old argument, over the old parameters
     */
    record Slot(int from, Parameter now, @Nullable String expression) {}

    /** A new result, and the expression over {@code result} that gives the one before it. */
    record Conversion(TypeRef from, TypeRef to, String expression) {}

    final ApiMethod old;
    final List<Slot> slots = new ArrayList<>();

    /** From the old result towards the new. */
    final List<Conversion> conversions = new ArrayList<>();

    /** The one parameter that takes the place of the slots, with the expression that makes it of them. */
    @Nullable
    Slot box;

    private final Hierarchy types;
    private final ApiType owner;
    private final Map<String, TypeRef> variables;
    private boolean varargs;
    private Level level = Level.NONE;

    /**
     * Throws {@link IllegalArgumentException} if the details do not fit.
     *
     * @param variables what the type variables in the details stand for here, in an override
     */
    Reshaping(Hierarchy types, ApiType owner, ApiMethod old, List<Detail> details, Map<String, TypeRef> variables) {
        this.types = types;
        this.owner = owner;
        this.old = old;
        this.variables = variables;
        this.varargs = old.is(Flag.VARARGS);
        for (Parameter parameter : old.parameters()) {
            slots.add(new Slot(slots.size(), parameter, null));
        }
        details.forEach(detail -> raise(apply(detail)));
        details.forEach(detail -> raise(box(detail)));
    }

    ApiMethod now() {
        return old.withParameters(box == null ? slots.stream().map(Slot::now).toList() : List.of(box.now()))
                .withResult(result())
                .withFlags(Flag.VARARGS.in(old.flags(), varargs && box == null));
    }

    Level level() {
        return level;
    }

    private void raise(Level other) {
        level = other.compareTo(level) > 0 ? other : level;
    }

    private TypeRef result() {
        return conversions.isEmpty() ? old.result() : conversions.getLast().from();
    }

    private boolean isRecord() {
        return old.isConstructor() && owner.isImplicit(old);
    }

    private Level apply(Detail detail) {
        return switch (detail) {
            case Detail.Added added -> add(added);
            case Detail.Removed(String name) -> {
                varargs &= indexOf(name) < slots.size() - 1;
                slots.remove(indexOf(name));
                yield isRecord() ? Level.BREAKING : Level.POINT;
            }
            case Detail.Renamed(String name, String to) -> {
                change(name, parameter -> parameter.withName(to));
                yield isRecord() ? Level.POINT : Level.NONE;
            }
            case Detail.Reordered(List<String> names) -> {
                List<Integer> wanted = names.stream().map(this::indexOf).toList();
                List<Integer> places = wanted.stream().sorted().toList();
                List<Slot> before = List.copyOf(slots);
                IntStream.range(0, places.size()).forEach(i -> slots.set(places.get(i), before.get(wanted.get(i))));
                yield Level.POINT;
            }
            case Detail.Retyped retyped -> retype(retyped);
            case Detail.Required(String name) -> {
                boolean told =
                        !Parameter.UNTOLD.equals(slots.get(indexOf(name)).now().value());
                change(name, parameter -> parameter.withValue(null));
                yield told ? Level.POINT : Level.BREAKING;
            }
            case Detail.Defaulted(String name, String value) -> {
                change(name, parameter -> parameter.withValue(value));
                yield Level.ADDITION;
            }
            case Detail.Returns(String type, var via) -> {
                conversions.add(new Conversion(type(type), result(), via == null ? "result" : via));
                yield via == null ? Level.BREAKING : Level.POINT;
            }
            default -> Level.NONE;
        };
    }

    private Level add(Detail.Added added) {
        String type = added.type();
        if (type == null) {
            throw new IllegalArgumentException("the type of " + added.name() + " is not known");
        }
        int at = added.first() ? 0 : added.after() != null ? indexOf(added.after()) + 1 : slots.size();
        if (!added.first() && added.after() == null && !added.optional()) {
            while (at > 0 && (slots.get(at - 1).now().isOptional() || (varargs && at == slots.size()))) {
                at--;
            }
        }
        varargs |= type.endsWith("...");
        String value = added.value() == null && type.endsWith("...")
                ? "new " + type(type).raw().source() + " {}"
                : added.value();
        String fallback = added.optional() ? Objects.requireNonNullElse(value, Parameter.UNTOLD) : null;
        slots.add(at, new Slot(-1, new Parameter(type(type), added.name(), fallback), added.optional() ? null : value));
        if (added.optional()) {
            return isRecord() || types.isOpen(owner, old) ? Level.POINT : Level.ADDITION;
        }
        return added.value() == null ? Level.BREAKING : Level.POINT;
    }

    private Level retype(Detail.Retyped retyped) {
        int index = indexOf(retyped.name());
        Slot slot = slots.get(index);
        TypeRef type = type(retyped.type());
        String passed = slot.from() < 0
                ? slot.expression()
                : old.parameters().get(slot.from()).name();
        slots.set(
                index,
                new Slot(slot.from(), slot.now().withType(type), retyped.via() == null ? passed : retyped.via()));
        if (index == slots.size() - 1) {
            varargs = retyped.type().endsWith("...");
        }
        return retyped.via() != null || new Assignments(types).allows(slot.now().type(), type)
                ? Level.POINT
                : Level.BREAKING;
    }

    private Level box(Detail detail) {
        if (detail instanceof Detail.Boxed(String name)) {
            ApiType carrier = carrier(name);
            Set<String> names = slots.stream().map(slot -> slot.now().name()).collect(Collectors.toSet());
            String expression = carrier.methods().stream()
                    .filter(ApiMethod::isConstructor)
                    .map(each -> each.parameters().stream().map(Parameter::name).toList())
                    .filter(each -> Set.copyOf(each).equals(names))
                    .map(each -> "new " + use(carrier).source() + "(" + String.join(", ", each) + ")")
                    .findFirst()
                    .orElse(null);
            String variable = name.replaceFirst("^.*(?=[A-Z][a-z]+$)", "").toLowerCase(Locale.ROOT);
            box = new Slot(-1, new Parameter(use(carrier), Tokens.isKeyword(variable) ? "box" : variable), expression);
            return expression == null ? Level.BREAKING : Level.POINT;
        }
        if (detail instanceof Detail.ResultBoxed(String name)) {
            ApiType carrier = carrier(name);
            List<Parameter> components = carrier.header().components();
            String accessor = components.size() == 1 ? components.getFirst().name() : "value";
            conversions.add(new Conversion(use(carrier), result(), "result." + accessor + "()"));
            boolean gives =
                    carrier.methods().stream().anyMatch(each -> each.name().equals(accessor));
            return gives ? Level.POINT : Level.BREAKING;
        }
        return Level.NONE;
    }

    /** The nearest type of that name. */
    private ApiType carrier(String name) {
        return types.api().types().values().stream()
                .filter(type -> type.simpleName().equals(name))
                .max(Comparator.comparingInt(type -> {
                    String around = Objects.requireNonNullElse(type.header().outer(), type.packageName());
                    return owner.name().startsWith(around) ? around.length() : -1;
                }))
                .orElseThrow(() -> new IllegalArgumentException(name + " is not public"));
    }

    private TypeRef use(ApiType carrier) {
        List<TypeRef> arguments = carrier.header().typeParameters().stream()
                .<TypeRef>map(each -> new TypeRef.Variable(each.name()))
                .toList();
        return new TypeRef.Named(carrier.name(), arguments, null).with(variables);
    }

    private TypeRef type(String text) {
        return SourceTypes.read(text, types).with(variables);
    }

    private void change(String name, UnaryOperator<Parameter> change) {
        Slot slot = slots.get(indexOf(name));
        slots.set(indexOf(name), new Slot(slot.from(), change.apply(slot.now()), slot.expression()));
    }

    /** By its new name or its old one. One that still has its old name comes first, so that two can swap. */
    private int indexOf(String name) {
        int best = -1;
        int bestScore = 0;
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            boolean had =
                    slot.from() >= 0 && old.parameters().get(slot.from()).name().equals(name);
            int score = (slot.now().name().equals(name) ? 2 : 0) + (had ? 1 : 0);
            if (score > bestScore) {
                best = i;
                bestScore = score;
            }
        }
        if (best < 0) {
            throw new IllegalArgumentException("there is no parameter " + name);
        }
        return best;
    }
}
