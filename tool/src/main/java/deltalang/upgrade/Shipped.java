package deltalang.upgrade;

import deltalang.api.Api;
import deltalang.api.ApiMember;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Parameter;
import deltalang.api.TypeRef;
import deltalang.evolve.Migrations;
import deltalang.evolve.Passage;
import deltalang.problem.Problem;
import deltalang.refactor.Symbol;
import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import deltalang.syntax.TopLevel;
import deltalang.syntax.UnitName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the statements in a new jar, and holds them to that library's own symbols. */
final class Shipped {
    /** A statement about a member, with the moment whose type names it uses. */
    private record Pending(
            Passage passage,
            Claim claim,
            ApiType owner,
            String name,
            @Nullable List<String> parameters,
            int moment) {}

    private final Moves moves;
    private final Shelf fresh;
    private final List<Pending> members = new ArrayList<>();
    private final Map<String, Statement> removedTypes = new LinkedHashMap<>();

    Shipped(Moves moves, Shelf fresh) {
        this.moves = moves;
        this.fresh = fresh;
    }

    /** Enters the moves of types at once. The statements about members wait until all the moves are known. */
    void read(Hop hop, Migrations migrations) {
        for (Passage passage : migrations.since(hop.from().version())) {
            Statement statement = passage.step().statement();
            List<UnitName> subjects = statement.claim() instanceof Claim.Merged merged
                    ? merged.parts()
                    : List.of(statement.claim().subject());
            for (UnitName subject : subjects) {
                if (subject instanceof UnitName.Dotted name && Note.binding(statement.claim()) instanceof Claim claim) {
                    Expressions.in(claim, false).forEach(text -> Expressions.requireSound(text, name));
                    enter(hop, passage, claim, name);
                }
            }
        }
    }

    private void enter(Hop hop, Passage passage, Claim claim, UnitName.Dotted subject) {
        Api api = passage.before();
        Statement statement = passage.step().statement();
        String name = String.join(".", subject.parts());
        String container = Shelf.packageOf(name);
        ApiType owner = Stream.of(container, container + "." + TopLevel.FRONT)
                .map(api::typeNamed)
                .filter(type -> type != null && declares(type, subject.simpleName()))
                .findFirst()
                .orElse(null);
        if (subject.parameters() == null && api.typeNamed(name) instanceof ApiType type) {
            ofType(passage, claim, type);
        } else if (owner != null) {
            members.add(new Pending(passage, claim, owner, subject.simpleName(), subject.parameters(), moves.moment()));
        } else if (claim instanceof Claim.Renamed(var _, String to)
                && api.types().keySet().stream().anyMatch(type -> type.startsWith(name + "."))) {
            moves.ofPackage(api.types().keySet(), name, to, statement);
        } else if (api.typeNamed(container) == null && api.typeNamed(container + "." + TopLevel.FRONT) == null) {
            throw Problem.error(
                            UpgradeCode.MIGRATION_OVERREACHES,
                            hop.to().coordinates(),
                            name + " is not one of its own symbols")
                    .withDetails(List.of(statement.claim().toString()))
                    .refusal();
        }
    }

    private static boolean declares(ApiType type, String name) {
        return type.members().stream().anyMatch(member -> member.name().equals(name));
    }

    private void ofType(Passage passage, Claim claim, ApiType type) {
        Statement statement = passage.step().statement();
        if (claim instanceof Claim.Changed) {
            if (type.kind() == ApiType.Kind.RECORD) {
                members.add(new Pending(passage, claim, type, "", null, moves.moment()));
            }
        } else if (Moves.target(claim, type.name(), Shelf.of(passage.before()), Shelf.of(passage.after()))
                instanceof String to) {
            // A type that is only deprecated may have members that its successor lacks, so it is left while it is
            // there.
            if (!(claim instanceof Claim.Deprecated) || !fresh.has(type.name())) {
                moves.ofType(passage.before().types().keySet(), type.name(), to, statement);
            }
        } else {
            removedTypes.put(type.name(), statement);
        }
    }

    /** By binary name, those that went with nothing in their place. */
    Map<String, Statement> removedTypes() {
        return removedTypes;
    }

    List<Note> notes() {
        return members.stream().map(this::note).toList();
    }

    private Note note(Pending pending) {
        UnaryOperator<String> binary = name -> moves.from(pending.moment(), name);
        Api before = pending.passage().before();
        Api after = pending.passage().after();
        UnaryOperator<String> text = written -> Expressions.names(
                written,
                name -> before.typeNamed(name) instanceof ApiType type
                        ? TypeRef.sourceName(binary.apply(type.name()))
                        : null);
        Claim claim = Expressions.map(pending.claim(), pending.claim().subject(), text, text);
        Api known = before;
        if (claim instanceof Claim.Moved(UnitName subject, String to)) {
            ApiType home = after.typeNamed(to) instanceof ApiType type ? type : after.type(to + "." + TopLevel.FRONT);
            if (home != null) {
                String now = TypeRef.sourceName(binary.apply(home.name()));
                claim = new Claim.Moved(subject, home.is(Flag.FRONT) ? Shelf.packageOf(now) : now);
                known = before.type(home.name()) == null ? before.with(home) : before;
            }
        }

        Shelf small = Shelf.of(Api.of(List.of(pending.owner())));
        List<ApiMember> meant = small.members(pending.owner().name(), pending.name()).stream()
                .filter(member -> small.agrees(pending.owner(), member, pending.parameters()))
                .toList();
        ApiMethod method = meant.size() == 1 && meant.getFirst() instanceof ApiMethod only ? only : null;
        List<String> parameters = method == null
                ? pending.parameters()
                : method.parameterTypes().stream()
                        .map(type -> Api.erasure(type, before.variablesOf(pending.owner(), method))
                                .renamed(binary)
                                .source())
                        .toList();
        return new Note(
                new Symbol(TypeRef.sourceName(binary.apply(pending.owner().name())), pending.name(), parameters),
                claim,
                pending.passage().step().statement(),
                Note.Teller.LIBRARY,
                Shelf.lazy(known, binary),
                method == null
                        ? List.of()
                        : method.parameters().stream().map(Parameter::name).toList());
    }
}
