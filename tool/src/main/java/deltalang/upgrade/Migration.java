package deltalang.upgrade;

import com.sun.source.util.TreePath;
import deltalang.api.TypeRef;
import deltalang.compiler.CompilerCode;
import deltalang.compiler.Program;
import deltalang.needs.Arrivals;
import deltalang.needs.Need;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Linkage;
import deltalang.refactor.Outcome;
import deltalang.refactor.Plan;
import deltalang.refactor.Series;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.StandIns;
import deltalang.refactor.Symbol;
import deltalang.refactor.rename.TypeMoves;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Statement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings code from one version of a library to another, through the engine that {@code apply} uses.
 *
 * <p>Types get their final names first, all in one step. The statements about members are then carried out on
 * stand-ins for the old version. Last, the stand-ins give way to the real jars, and every name must still mean its
 * counterpart.
 */
public final class Migration {
    /**
     * What came of it.
     *
     * @param outcome its program has all that could be rewritten, whatever the obstacles
     * @param statements those that the code had a use for
     * @param needs what the rewritten code would need that it did not
     */
    public record Result(Outcome outcome, List<Statement> statements, List<Problem> needs) {}

    private static final int MOST_ERRORS = 10;

    private final Crossing crossing;
    private final Lore lore;
    private final Overlays overlays;
    private final Vetting vetting;
    private final Map<String, String> newNames;
    private final Program start;

    private Migration(Crossing crossing, Lore lore, Overlays overlays, Told told) {
        this.crossing = crossing;
        this.lore = lore;
        this.overlays = overlays;
        this.vetting = new Vetting(crossing, told);
        this.newNames = lore.newNames();
        this.start = overlays.before(crossing.before(), lore.remembered);
    }

    /** Refuses code that does not compile as it is, and a migration that is malformed or reaches too far. */
    public static Result of(Crossing crossing, Told told) {
        try (Lore lore = new Lore(crossing);
                Overlays overlays = new Overlays()) {
            lore.read(told);
            return new Migration(crossing, lore, overlays, told).run();
        } catch (Refusal refusal) {
            if (refusal.problems().stream().noneMatch(problem -> problem.code() instanceof CompilerCode)) {
                throw refusal;
            }
            Problem cause = Problem.error(
                    UpgradeCode.BROKEN_BEFORE_UPGRADE,
                    crossing.hops().getFirst().from().coordinates());
            throw new Refusal(Stream.concat(refusal.problems().stream().limit(MOST_ERRORS), Stream.of(cause))
                    .toList());
        }
    }

    private Result run() {
        try (Series series = new Series(lenient(start))) {
            Survey survey = survey(series);
            Stage stage = new Stage(lore, survey, start);
            Map<String, Symbol> expressions = new LinkedHashMap<>();
            stage.notes()
                    .forEach(note ->
                            Expressions.in(note.claim(), false).forEach(text -> expressions.put(text, note.subject())));
            Expressions.requireSyntax(expressions);
            series.insist(Replay.step(this::holdRemovedTypes));

            Replay replay = new Replay(series, stage, lore, vetting);
            boolean entered = !stage.notes().isEmpty() && enter(series, stage);
            if (entered) {
                replay.run();
            }
            Map<String, String> left = entered ? Map.of() : newNames;
            series.insist(Replay.step(plan -> leave(plan, left)));

            List<Statement> statements =
                    new ArrayList<>(lore.moves.touching(survey.members().keySet()));
            replay.followed().forEach(note -> statements.add(note.said()));
            Outcome outcome = series.outcome();
            // A type from outside the library may bring any need along, unless it is one of the JDK's exceptions.
            if (survey.members().keySet().stream()
                    .map(type -> lore.moves.from(0, type))
                    .anyMatch(type -> !lore.isOwn(type) && !type.matches("java\\..*Exception"))) {
                vetting.mayNeedAnything();
            }
            return new Result(
                    new Outcome(
                            outcome.program(),
                            Map.of(),
                            outcome.newNames(),
                            outcome.sites(),
                            Leftovers.listed(outcome.obstacles(), crossing),
                            Stream.concat(outcome.warnings().stream(), replay.warnings().stream())
                                    .filter(each -> !StandIns.holds(each.place()))
                                    .toList()),
                    statements.stream().distinct().toList(),
                    needs(outcome, replay.followed()));
        }
    }

    private Survey survey(Series series) {
        List<Survey> found = new ArrayList<>();
        series.insist(Replay.step(plan -> found.add(Survey.of(
                plan.code(), lore.old, plan.code().isWhole() || !newNames.isEmpty() ? _ -> true : lore.mayConcern()))));
        return found.getFirst();
    }

    /** Another type may have come to bear the name, and then nothing else would notice. */
    private void holdRemovedTypes(Plan plan) {
        lore.removedTypes.forEach((type, statement) -> {
            String name = TypeRef.sourceName(type);
            boolean usurped = newNames.containsValue(name) && !newNames.containsKey(name);
            if (lore.old.has(type) && (usurped || !lore.fresh.has(lore.moves.from(0, type)))) {
                for (TreePath use : new Symbol(name, "", null).usesIn(plan.code())) {
                    plan.manual(
                            use,
                            Site.Kind.USE,
                            Problem.error(UpgradeCode.REMOVED_BY_LIBRARY, name)
                                    .withDetails(List.of("the library says: " + statement)));
                }
            }
        });
    }

    /** Puts the code on the stand-ins, or else leaves to a person all that the statements are about. */
    private boolean enter(Series series, Stage stage) {
        List<Path> under = newNames.isEmpty() && lore.remembered.names().isEmpty()
                ? crossing.hops().stream()
                        .map(Hop::oldJar)
                        .filter(Objects::nonNull)
                        .toList()
                : List.of(overlays.jar(lore.moved));
        List<Path> oldJars = crossing.hops().stream()
                .map(Hop::oldJar)
                .filter(Objects::nonNull)
                .toList();
        List<Path> classPath = Stream.of(
                        under,
                        crossing.after().classPath(),
                        crossing.before().classPath().stream()
                                .filter(jar -> !oldJars.contains(jar))
                                .toList())
                .flatMap(List::stream)
                .distinct()
                .toList();
        Set<String> present = Shelf.of(List.of(lore.moved, lore.fresh)).packages();
        List<CodeFile> standIns = stage.standIns();
        List<Problem> obstacles = series.attempt(Replay.step(plan -> {
            standIns.forEach(plan::standIn);
            // The types that only the new version has can make a name ambiguous.
            plan.code().files().stream()
                    .filter(file -> file.outline().imports().stream()
                            .anyMatch(each -> each.onDemand() && present.contains(each.container())))
                    .forEach(plan::watch);
            relink(plan, lenient(crossing.after().withClassPath(classPath)), newNames, present, false);
        }));
        if (!obstacles.isEmpty()) {
            Map<String, String> oldNames = new HashMap<>();
            newNames.forEach((was, is) -> oldNames.put(is, was));
            Problem first = obstacles.getFirst();
            String fault = "this comes first: " + first.message()
                    + (first.place() instanceof Place at ? " (" + at.file() + ":" + at.line() + ")" : "");
            series.insist(Replay.step(plan -> stage.notes().stream()
                    .filter(note -> !(note.claim() instanceof Claim.Deprecated))
                    .forEach(note -> Replay.flag(
                            plan,
                            note.about(new Symbol(
                                    oldNames.getOrDefault(
                                            note.subject().owner(),
                                            note.subject().owner()),
                                    note.subject().name(),
                                    null)),
                            Replay.problem(note, fault)))));
        }
        return obstacles.isEmpty();
    }

    private void leave(Plan plan, Map<String, String> moves) {
        Map<String, String> libraries = crossing.hops().stream()
                .collect(Collectors.toMap(
                        hop -> hop.from().name(), hop -> hop.to().name(), (a, _) -> a));
        for (SourceFile file : plan.code().files()) {
            if (StandIns.is(file.path())) {
                plan.delete(file);
            } else {
                Mentions.follow(plan, file, libraries, lore.modules());
            }
        }
        relink(plan, lenient(crossing.after()), moves, lore.fresh.packages(), true);
    }

    private void relink(Plan plan, Program setting, Map<String, String> moves, Set<String> packages, boolean complete) {
        Set<String> had = Shelf.of(List.of(lore.old, lore.moved)).packages();
        TypeMoves.plan(plan, moves, name -> had.contains(name) && !packages.contains(name));
        plan.relinks(new Linkage(setting, name -> moves.getOrDefault(name, name), complete));
    }

    /** No limit hides an error behind those of the stand-ins, and javac reads the names of libraries' parameters. */
    private static Program lenient(Program program) {
        return withOptions(
                program,
                Stream.concat(
                                withoutWerror(program).options().stream(),
                                Stream.of("-Xmaxerrs", "1000000", "-Xprefer:source", "-parameters"))
                        .toList());
    }

    private static Program withoutWerror(Program program) {
        return withOptions(
                program,
                program.options().stream()
                        .filter(option -> !option.startsWith("-Werror"))
                        .toList());
    }

    private static Program withOptions(Program program, List<String> options) {
        return new Program(
                program.files(),
                program.edition(),
                program.classPath(),
                options,
                program.processorPath(),
                program.libraryNames());
    }

    /** Only what an expression can have brought is looked for, and most bring nothing. */
    private List<Problem> needs(Outcome outcome, Set<Note> followed) {
        Set<Need> suspects = vetting.needs();
        Set<String> words =
                followed.stream().flatMap(note -> note.words().stream()).collect(Collectors.toCollection(HashSet::new));
        if (suspects != null
                && followed.stream()
                        .anyMatch(note -> !note.words().isEmpty()
                                || note.claim().toString().contains("required"))) {
            followed.forEach(note -> words.addAll(note.names().stream()
                    .filter(name -> words.contains(note.name()))
                    .toList()));
            suspects.addAll(lore.carriedBy(words));
        }
        Set<String> own = new HashSet<>();
        crossing.hops().forEach(hop -> own.add(hop.to().name()));
        crossing.companions()
                .forEach(jar -> own.add(crossing.after().libraryNames().getOrDefault(jar, "")));
        Predicate<Need> counts = need -> need.kind() != Need.Kind.LIB
                || !(need.argument().startsWith("\"unknown:")
                        || own.contains(need.argument().replace("\"", "")));
        if (suspects != null && suspects.stream().noneMatch(counts)) {
            return List.of();
        }
        Set<Need.Kind> kinds = suspects == null
                ? Set.of(Need.Kind.values())
                : suspects.stream().filter(counts).map(Need::kind).collect(Collectors.toSet());
        List<String> expressions = followed.stream()
                .filter(note -> !note.words().isEmpty())
                .flatMap(note -> note.explanation().stream())
                .limit(10)
                .toList();
        return Arrivals.between(
                        withoutWerror(start),
                        outcome.program(),
                        need -> counts.test(need) && kinds.contains(need.kind()))
                .stream()
                .map(arrival -> Problem.error(UpgradeCode.UPGRADE_ADDS_NEED, arrival.name(), Need.join(arrival.needs()))
                        .at(arrival.place())
                        .withDetails(expressions))
                .toList();
    }
}
