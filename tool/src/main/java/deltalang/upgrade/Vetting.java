package deltalang.upgrade;

import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.compiler.Program;
import deltalang.needs.Need;
import deltalang.problem.Problem;
import deltalang.refactor.Resolved;
import deltalang.refactor.StandIns;
import deltalang.refactor.Symbol;
import deltalang.refactor.body.BodyCode;
import deltalang.refactor.body.Probe;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Type-checks a statement's expressions before any of them comes near the user's code, and notes what they need. */
final class Vetting {
    private final Crossing crossing;
    private final Told told;
    private final List<Path> hidden;

    /** What the expressions that were let through may need; null once that is not known. */
    private @Nullable Set<Need> needs = new TreeSet<>();

    Vetting(Crossing crossing, Told told) {
        this.crossing = crossing;
        this.told = told;
        this.hidden = crossing.after().classPath().stream()
                .filter(entry -> !crossing.reach().contains(entry)
                        && crossing.after().libraryNames().containsKey(entry))
                .toList();
    }

    @Nullable
    Set<Need> needs() {
        return needs;
    }

    void mayNeedAnything() {
        needs = null;
    }

    /** Why each note that cannot be used cannot. Refuses one that reaches the user's code, and a mistake of the user's. */
    Map<Note, String> faults(Resolved code, List<Note> notes) {
        Map<Probe, Note> probes = new LinkedHashMap<>();
        for (Note note : notes) {
            probes(code, note).stream()
                    .filter(probe -> !Expressions.words(probe.expression()).isEmpty() || !probe.atCalls())
                    .forEach(probe -> probes.put(probe, note));
        }
        Map<Note, String> faults = new LinkedHashMap<>();
        if (probes.isEmpty()) {
            return faults;
        }

        Program whole = code.program();
        Program library = whole.withFiles(whole.files().stream()
                        .filter(file -> StandIns.is(file.path()))
                        .toList())
                .withClassPath(whole.classPath().stream()
                        .filter(entry -> !hidden.contains(entry))
                        .toList());
        List<Probe> all = List.copyOf(probes.keySet());
        Probe.Verdict verdict = Probe.judge(library, all);
        if (needs != null) {
            needs.addAll(verdict.needs());
        }
        for (int i = 0; i < all.size(); i++) {
            Note note = Objects.requireNonNull(probes.get(all.get(i)));
            String alone = verdict.faults().get(i);
            String fault = alone.isEmpty()
                    ? ""
                    : Probe.judge(whole, List.of(all.get(i))).faults().getFirst();
            if (note.teller() == Note.Teller.USER && !fault.isEmpty()) {
                throw Problem.error(
                                BodyCode.REPLACEMENT_IS_WRONG,
                                all.get(i).expression(),
                                note.said().claim().subject(),
                                fault)
                        .at(told.placeOf(note.said()))
                        .refusal();
            } else if (!fault.isEmpty()) {
                faults.put(note, "`" + all.get(i).expression() + "` does not type-check: " + fault);
            } else if (!alone.isEmpty() && note.teller() == Note.Teller.USER) {
                mayNeedAnything();
            } else if (!alone.isEmpty()) {
                throw Problem.error(
                                UpgradeCode.MIGRATION_OVERREACHES,
                                crossing.hops().getFirst().to().coordinates(),
                                "its replacement for " + note.subject() + " names code that is not the library's")
                        .withDetails(List.of(all.get(i).expression(), alone))
                        .refusal();
            }
        }
        return faults;
    }

    /** Among top-level functions another needs no qualifier, and the engine then writes each use in its file's own way. */
    static Probe replacement(Note note) {
        String owner = note.subject().owner();
        String text = Objects.requireNonNull(Expressions.replacement(note.claim()));
        boolean topLevel = note.known().named(owner) instanceof ApiType type && type.is(Flag.FRONT);
        String plain = Expressions.names(
                text,
                name -> topLevel
                                && Shelf.packageOf(name).equals(owner)
                                && !note.parameterNames().contains(Shelf.simpleName(name))
                        ? Shelf.simpleName(name)
                        : null);
        return new Probe(note.subject(), plain, null, Map.of(), note.parameterNames(), false);
    }

    private static List<Probe> probes(Resolved code, Note note) {
        if (!(note.claim() instanceof Claim.Changed(var _, List<Detail> details))) {
            return note.way() == Note.Way.REPLACE ? List.of(replacement(note)) : List.of();
        }
        Map<String, String> variables = new LinkedHashMap<>();
        for (Detail detail : details) {
            switch (detail) {
                case Detail.Renamed(String name, String to) -> variables.put(to, name);
                case Detail.Added added when added.type() != null -> variables.put(added.name(), added.type());
                case Detail.Returns returns
                when !returns.type().equals("void") -> variables.put("result", returns.type());
                default -> {}
            }
        }

        List<Probe> probes = new ArrayList<>();
        BiConsumer<@Nullable String, @Nullable String> add = (expression, type) -> {
            if (expression != null) {
                Expressions.requireSound(expression, note.subject());
                probes.add(new Probe(note.subject(), expression, type, variables, List.of(), true));
            }
        };
        for (Detail detail : details) {
            switch (detail) {
                case Detail.Added added
                when !added.optional() -> add.accept(added.value(), Objects.requireNonNullElse(added.type(), "Object"));
                case Detail.Retyped retyped -> add.accept(retyped.via(), retyped.type());
                case Detail.Returns returns -> add.accept(returns.via(), null);
                case Detail.Required(String name) -> optional(code, note.subject(), name, add);
                default -> {}
            }
        }
        return probes;
    }

    /** A default that is taken away is written into the callers, so it is an expression like any other. */
    private static void optional(
            Resolved code, Symbol subject, String name, BiConsumer<@Nullable String, @Nullable String> add) {
        Element element = subject.declaredIn(code);
        Tokens tokens =
                code.file(Objects.requireNonNull(code.declaration(element))).tokens();
        List<Member.Parameter> parameters = switch (code.member(element)) {
            case Member.Function function -> function.parameters();
            case Member.Type type -> type.components();
            case null, default -> List.of();
        };
        parameters.stream()
                .filter(parameter -> tokens.is(parameter.name(), name) && parameter.isOptional())
                .forEach(parameter -> add.accept(tokens.oneLine(parameter.defaultValue()), parameter.typeText(tokens)));
    }
}
