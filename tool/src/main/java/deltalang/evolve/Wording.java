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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Words the next statement of a strand as it is shipped: in full, and of the API as it is by then. */
final class Wording {
    private final WorkingApi api;
    private final Strand strand;
    private final Entry entry;
    private final Subject subject;
    private final Scope scope;
    private final UnitName.Dotted name;

    Wording(WorkingApi api, Strand strand, Entry entry, Subject whole) {
        this.api = api;
        this.strand = strand;
        this.entry = entry;
        this.subject = part(whole, strand.next());
        this.name = subject.name(api.api());
        ApiType owner = subject.owner();
        Set<String> variables = new HashSet<>(Set.of("result"));
        api.api().variablesOf(owner, subject.function()).forEach(each -> variables.add(each.name()));
        if (subject.function() instanceof ApiMethod function) {
            function.parameters().forEach(each -> variables.add(each.name()));
        }
        for (Detail detail : strand.next() instanceof Claim.Changed changed ? changed.details() : List.<Detail>of()) {
            switch (detail) {
                case Detail.Added added -> variables.add(added.name());
                case Detail.Renamed renamed -> variables.add(renamed.to());
                default -> {}
            }
        }
        this.scope = new Scope(api, owner.containerName(), owner.packageName(), entry.file(), variables);
    }

    /** Enum constants and components are parts of their type's unit. */
    private static Subject part(Subject whole, Claim claim) {
        String simple = ((UnitName.Dotted) claim.subject()).simpleName();
        return whole.member() != null
                ? whole
                : whole.owner().members().stream()
                        .map(member -> new Subject(whole.owner(), member))
                        .filter(part -> part.simpleName().equals(simple))
                        .filter(part -> part.isComponent()
                                || whole.owner().header().constants().contains(simple))
                        .findFirst()
                        .orElse(whole);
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
        List<Member.Parameter> written = now == null ? List.of() : now.parameters();
        int at = written.stream()
                .map(each -> now == null ? "" : now.tokens().text(each.name()))
                .toList()
                .indexOf(added.name());
        String type = added.type();
        if (now == null
                || at < 0
                || strand.statements.stream()
                                .filter(each -> each.claim() instanceof Claim.Changed changed
                                        && !changed.details().isEmpty())
                                .count()
                        > 1) {
            if (type == null && now != null && at >= 0) {
                type = written.get(at).typeText(now.tokens());
            }
            type = type == null && added.value() != null ? SourceTypes.ofLiteral(added.value()) : type;
            return new Detail.Added(added.optional(), type, added.name(), added.value(), added.first(), added.after());
        }
        Member.Parameter parameter = written.get(at);
        boolean optional = added.optional() || parameter.isOptional();
        String value = added.value() == null && parameter.isOptional()
                ? now.tokens().oneLine(parameter.defaultValue())
                : added.value();
        boolean reorders =
                ((Claim.Changed) strand.next()).details().stream().anyMatch(Detail.Reordered.class::isInstance);
        boolean places = !added.first()
                && added.after() == null
                && !reorders
                && at < written.size() - 1
                && isFollowedByOld(now, at);
        return new Detail.Added(
                optional
                        && (added.optional()
                                || added.value() == null
                                || added.value().equals(now.tokens().oneLine(parameter.defaultValue()))),
                type == null ? parameter.typeText(now.tokens()) : type,
                added.name(),
                value,
                added.first() || (places && at == 0),
                places && at > 0 ? now.tokens().text(written.get(at - 1).name()) : added.after());
    }

    private boolean isFollowedByOld(Units.Parsed now, int at) {
        Set<String> added = ((Claim.Changed) strand.next())
                .details().stream()
                        .flatMap(
                                detail -> detail instanceof Detail.Added each ? Stream.of(each.name()) : Stream.empty())
                        .collect(Collectors.toSet());
        return now.parameters().stream()
                .skip(at + 1L)
                .anyMatch(each -> !added.contains(now.tokens().text(each.name())));
    }
}
