package deltalang.evolve;

import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.history.Entry;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.UnitName;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Words the next statement of a strand as it is shipped: in full, and of the API as it is by then. */
final class Wording {
    private final WorkingApi api;
    private final Strand strand;
    private final Entry entry;

    private final Scope scope;
    private final UnitName.Dotted name;

    Wording(WorkingApi api, Strand strand, Entry entry, Subject subject) {
        this.api = api;
        this.strand = strand;
        this.entry = entry;

        this.name = subject.name(api.api());
        ApiType owner = subject.owner();
        Set<String> variables = new HashSet<>(Set.of("result"));
        api.api().variablesOf(owner, subject.function()).forEach(each -> variables.add(each.name()));
        if (subject.function() instanceof ApiMethod function) {
            function.parameters().forEach(each -> variables.add(each.name()));
        }
        for (Detail detail : details(strand.next())) {
            switch (detail) {
                case Detail.Added added -> variables.add(added.name());
                case Detail.Renamed renamed -> variables.add(renamed.to());
                default -> {}
            }
        }
        this.scope = new Scope(api, owner.containerName(), owner.packageName(), entry.file(), variables);
    }

    /** Enum constants and components are parts of their type's unit. Null for a part that the API does not have. */
    static @Nullable Subject meant(Subject whole, Entry entry, Claim claim) {
        String simple = ((UnitName.Dotted) claim.subject()).simpleName();
        if (whole.member() != null) {
            return whole;
        }
        Subject part = whole.part(simple);
        boolean isWhole = List.of(
                        whole.simpleName(), entry.was().name(), entry.id().name(), ApiMethod.CONSTRUCTOR)
                .contains(simple);
        return part == null && isWhole ? whole : part;
    }

    /** Whether the claim names what dependents cannot see, so that it cannot rewrite their code. */
    boolean namesHidden() {
        return scope.namedHidden();
    }

    Claim claim() {
        return switch (strand.next()) {
            case Claim.Renamed renamed ->
                new Claim.Renamed(name, renamed.to().substring(renamed.to().lastIndexOf('.') + 1));
            case Claim.Moved moved -> new Claim.Moved(name, destination(moved.to()));
            case Claim.Removed removed ->
                new Claim.Removed(name, Claims.apply(scope::expression, removed.replacement()));
            case Claim.Deprecated deprecated ->
                new Claim.Deprecated(name, Claims.apply(scope::expression, deprecated.replacement()));
            case Claim.Inlined _ -> new Claim.Removed(name, body());
            case Claim.Changed changed ->
                new Claim.Changed(
                        name, changed.details().stream().map(this::detail).toList());
            case Claim.Added _, Claim.Extracted _, Claim.Merged _ -> new Claim.Changed(name, List.of());
        };
    }

    private String destination(String written) {
        String last = entry.id().container();
        String to = ("." + last).endsWith("." + written) ? last : scope.type(written);
        api.bringIn(to.substring(to.lastIndexOf('.') + 1));
        return to;
    }

    /** The one expression that an inlined function was, if dependents can write it. */
    private @Nullable String body() {
        Units.Parsed parsed = strand.started ? null : Units.Parsed.of(strand.old);
        String body = Claims.apply(scope::expression, parsed == null ? null : parsed.onlyExpression());
        return scope.namedHidden() ? null : body;
    }

    private Detail detail(Detail detail) {
        switch (detail) {
            case Detail.Boxed(String record) -> api.bringIn(record);
            case Detail.ResultBoxed(String record) -> api.bringIn(record);
            default -> {}
        }
        return Claims.map(
                detail instanceof Detail.Added added ? completed(added) : detail, scope::type, scope::expression);
    }

    /** A person may leave out what the code shows: the type, the default and the place. */
    private Detail completed(Detail.Added added) {
        Units.Parsed now = Units.Parsed.of(api.units().get(entry.id()));
        List<String> names = now == null ? List.of() : now.parameterNames();
        int at = names.indexOf(added.name());
        if (now == null || at < 0) {
            String type =
                    added.type() == null && added.value() != null ? SourceTypes.ofLiteral(added.value()) : added.type();
            return new Detail.Added(added.optional(), type, added.name(), added.value(), added.first(), added.after());
        }
        Member.Parameter parameter = now.parameters().get(at);
        String type = Objects.requireNonNullElse(added.type(), parameter.typeText(now.tokens()));
        // The code shows only where the record's last change of the signature left it.
        if (strand.statements.stream()
                .skip(1)
                .anyMatch(later -> !details(later.claim()).isEmpty())) {
            return new Detail.Added(added.optional(), type, added.name(), added.value(), added.first(), added.after());
        }
        String fallback = parameter.isOptional() ? now.tokens().oneLine(parameter.defaultValue()) : null;
        String value = added.value() == null ? fallback : added.value();
        boolean places = !added.first() && added.after() == null && isAmongOld(names.subList(at + 1, names.size()));
        return new Detail.Added(
                added.optional() || (fallback != null && fallback.equals(value)),
                type,
                added.name(),
                value,
                added.first() || (places && at == 0),
                places && at > 0 ? names.get(at - 1) : added.after());
    }

    /** Whether an old parameter comes after the new one, and the statement does not say the order. */
    private boolean isAmongOld(List<String> following) {
        List<Detail> details = details(strand.next());
        return details.stream().noneMatch(Detail.Reordered.class::isInstance)
                && following.stream()
                        .anyMatch(name -> details.stream()
                                .noneMatch(detail -> detail instanceof Detail.Added each
                                        && each.name().equals(name)));
    }

    private static List<Detail> details(Claim claim) {
        return claim instanceof Claim.Changed changed ? changed.details() : List.of();
    }
}
