package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiDiff;
import deltalang.api.ApiField;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Difference;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.api.Parameter;
import deltalang.api.TypeParameter;
import deltalang.api.TypeRef;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Detail;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the details of a {@code changed} statement do to an API. */
record DetailEffects(Hierarchy before, Subject subject, List<Detail> details) {
    private static final Map<String, Flag> FLAGS = Map.of(
            "static", Flag.STATIC,
            "final", Flag.FINAL,
            "abstract", Flag.ABSTRACT,
            "default", Flag.DEFAULT,
            "upcoming", Flag.UPCOMING);

    Effect effect() {
        ApiType owner = subject.owner();
        ApiMethod function = subject.function();
        Effect marked = marks();
        Level level = judged(marked.after());
        if (function == null || details.stream().allMatch(DetailEffects::isMark)) {
            return new Effect(marked.after(), level, marked.moves(), marked.names());
        }
        List<Effect.Move> moves = new ArrayList<>();
        for (Hierarchy.Seen relative : before.family(owner, function)) {
            ApiMethod old = (ApiMethod) relative.declared();
            Reshaping shape = new Reshaping(
                    before, relative.owner(), named(old, function), details, variables(relative, function));
            level = relative.declared().equals(function) && shape.level().compareTo(level) > 0 ? shape.level() : level;
            ApiMember now = subject.member() == null ? shape.now() : marked(relative.owner(), shape.now());
            moves.add(new Effect.Move(relative.owner(), old, relative.owner().name(), now, shape, null));
        }
        Hierarchy start = subject.member() == null ? before.of(marked.after()) : before;
        if (function.isConstructor() && owner.isImplicit(function)) {
            start = start.of(withComponents(
                    start.api(), Objects.requireNonNull(moves.getFirst().reshaping()), moves));
        }
        return Effect.moving(start, level, moves);
    }

    private static boolean isMark(Detail detail) {
        return detail instanceof Detail.Made
                || detail instanceof Detail.Throws
                || detail instanceof Detail.Needs
                || detail instanceof Detail.NoLongerUpcoming;
    }

    /** An override with the parameter names that the statement uses. */
    private static ApiMethod named(ApiMethod override, ApiMethod like) {
        return override.withParameters(IntStream.range(0, like.parameters().size())
                .mapToObj(i -> override.parameters()
                        .get(i)
                        .withName(like.parameters().get(i).name()))
                .toList());
    }

    private Map<String, TypeRef> variables(Hierarchy.Seen relative, ApiMethod function) {
        Map<String, TypeRef> variables = new HashMap<>();
        if (before.supertypes(relative.owner()).get(subject.owner().name()) instanceof TypeRef.Named use) {
            variables.putAll(Hierarchy.arguments(use, subject.owner()));
        }
        List<TypeParameter> own = ((ApiMethod) relative.declared()).typeParameters();
        for (int i = 0; i < Math.min(own.size(), function.typeParameters().size()); i++) {
            variables.put(
                    function.typeParameters().get(i).name(),
                    new TypeRef.Variable(own.get(i).name()));
        }
        return variables;
    }

    /** Adds the accessors' moves to the constructor's. */
    private Api withComponents(Api api, Reshaping shape, List<Effect.Move> moves) {
        ApiType record = Objects.requireNonNull(api.type(subject.owner().name()));
        List<ApiMethod> fresh = new ArrayList<>();
        shape.slots.stream()
                .filter(slot -> slot.from() < 0)
                .forEach(slot -> fresh.add(SourceDeclarations.accessor(slot.now())));
        for (ApiMethod accessor : record.methods()) {
            int from = record.header().components().stream()
                    .map(Parameter::name)
                    .toList()
                    .indexOf(accessor.name());
            if (from >= 0 && accessor.parameters().isEmpty()) {
                ApiMethod now = shape.slots.stream()
                        .filter(slot -> slot.from() == from)
                        .map(slot -> accessor.withName(slot.now().name())
                                .withResult(slot.now().type()))
                        .findFirst()
                        .orElse(null);
                if (!accessor.equals(now)) {
                    moves.add(Effect.Move.to(record, accessor, now));
                }
            }
        }
        return api.with(
                record.withHeader(record.header().withComponents(shape.now().parameters()))
                        .replacing(List.of(), fresh));
    }

    /** The effect of the modifiers and clauses alone, and of a field's new type. */
    private Effect marks() {
        ApiType owner = subject.owner();
        ApiMember member = subject.member();
        if (member == null) {
            Set<Flag> flags = flags(owner, owner.header().flags());
            Api after = before.api().with(owner.withHeader(owner.header().withFlags(flags)));
            return new Effect(after, Level.NONE, List.of(), UnaryOperator.identity());
        }
        List<Effect.Move> moves = new ArrayList<>(List.of(Effect.Move.to(owner, member, marked(owner, member))));
        if (member instanceof ApiMethod method && details.contains(new Detail.Made("public"))) {
            before.family(owner, method).stream()
                    .skip(1)
                    .filter(each -> before.isSubclass(each.owner().name(), owner.name()))
                    .forEach(each -> moves.add(Effect.Move.to(
                            each.owner(),
                            each.declared(),
                            each.declared().withFlags(access(each.declared().flags(), "public")))));
        }
        return Effect.moving(before, Level.NONE, moves);
    }

    /** A break that the engine mends in callers and overrides is only a point. */
    private Level judged(Api marked) {
        Level level = Difference.levelOf(ApiDiff.between(before.api(), marked, before.outside()));
        ApiMember member = subject.member();
        boolean mended = member != null
                && details.stream()
                        .filter(detail -> isMark(detail) || member instanceof ApiField)
                        .allMatch(detail -> detail instanceof Detail.Needs
                                || detail.equals(new Detail.Made("public"))
                                || (detail.equals(new Detail.Made("static"))
                                        && !before.isOpen(subject.owner(), member)));
        return level == Level.BREAKING && mended ? Level.POINT : level;
    }

    /** Null if dependents no longer see it. */
    private @Nullable ApiMember marked(ApiType owner, ApiMember member) {
        ApiMember now = member.withFlags(flags(owner, member.flags()));
        for (Detail detail : details) {
            if (detail instanceof Detail.Throws(List<String> thrown) && now instanceof ApiMethod method) {
                now = method.withThrown(thrown.stream()
                        .map(text -> SourceTypes.read(text, before))
                        .toList());
            } else if (detail instanceof Detail.Retyped retyped && now instanceof ApiField field) {
                now = new ApiField(field.flags(), SourceTypes.read(retyped.type(), before), field.name(), null);
            }
        }
        return now.is(Flag.PUBLIC) || now.is(Flag.PROTECTED) ? now : null;
    }

    private Set<Flag> flags(ApiType owner, Set<Flag> had) {
        Set<Flag> flags = had;
        for (Detail detail : details) {
            if (detail instanceof Detail.Made(String word)) {
                Flag flag = FLAGS.get(word.replaceFirst("^non-", ""));
                flags = flag == null ? access(flags, word) : flag.in(flags, !word.startsWith("non-"));
                if (owner.isInterface()
                        && (flag == Flag.DEFAULT || flag == Flag.STATIC)
                        && subject.function() != null) {
                    flags = Flag.ABSTRACT.in(flags, !flags.contains(Flag.DEFAULT) && !flags.contains(Flag.STATIC));
                }
            } else if (detail instanceof Detail.NoLongerUpcoming) {
                if (flags.contains(Flag.AWAITED)) {
                    flags = Flag.DEFAULT.in(Flag.ABSTRACT.in(flags, true), false);
                }
                flags = Flag.AWAITED.in(Flag.UPCOMING.in(flags, false), false);
            }
        }
        return flags;
    }

    private static Set<Flag> access(Set<Flag> flags, String word) {
        return word.matches("public|protected|private|package-private")
                ? Flag.PROTECTED.in(Flag.PUBLIC.in(flags, word.equals("public")), word.equals("protected"))
                : flags;
    }
}
