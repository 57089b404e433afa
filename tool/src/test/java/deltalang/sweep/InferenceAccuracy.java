package deltalang.sweep;

import deltalang.changes.Change;
import deltalang.changes.Given;
import deltalang.changes.Pair;
import deltalang.changes.Review;
import deltalang.compiler.Program;
import deltalang.fixtures.RealCode;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Engine;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Statement;
import deltalang.text.Edit;
import deltalang.units.Extents;
import deltalang.units.FileUnits;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import deltalang.units.UnitId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Applies seeded refactorings to real code and asks what Delta makes of the result alone. Beside each, one unrelated
 * function is exchanged for one of Guava's, which tempts inference to a false claim.
 */
public final class InferenceAccuracy {
    private static final class Tally {
        int seeded;
        int found;
        int folded;
        int accepted;
        int falseClaims;
    }

    private final Map<String, Tally> tallies = new TreeMap<>();
    private final Set<String> seen = new HashSet<>();
    private final Random random;

    public InferenceAccuracy(long seed) {
        this.random = new Random(seed);
    }

    /** Tries {@code count} refactorings, a quarter of them on Commons Lang, and prints each miss and a table. */
    public void run(int count) throws IOException, InterruptedException {
        measure(Corpus.commonsCli().program(), count - count / 4);
        measure(Corpus.commonsLang().program(), count / 4);
        Tally all = new Tally();
        System.out.printf("%-10s %7s %7s %7s %7s %9s%n", "kind", "seeded", "found", "false", "folded", "by hand");
        tallies.forEach((kind, tally) -> {
            print(kind, tally);
            all.seeded += tally.seeded;
            all.found += tally.found;
            all.folded += tally.folded;
            all.accepted += tally.accepted;
            all.falseClaims += tally.falseClaims;
        });
        print("all", all);
        System.out.printf(
                Locale.ROOT,
                "precision %.1f%%, recall %.1f%%%n",
                100.0 * all.found / (all.found + all.falseClaims),
                100.0 * all.found / all.seeded);
    }

    private static void print(String kind, Tally tally) {
        System.out.printf(
                "%-10s %7d %7d %7d %7d %9d%n",
                kind, tally.seeded, tally.found, tally.falseClaims, tally.folded, tally.accepted);
    }

    private void measure(Program program, int count) throws IOException {
        Snapshot before = Snapshot.ofCode(program.files());
        List<String> kinds =
                Proposals.KINDS.stream().filter(kind -> !kind.equals("replace")).toList();
        for (int serial = 0; serial < count; serial++) {
            String kind = kinds.get(serial % kinds.size());
            Optional<String> proposed = propose(program, kind, serial);
            if (proposed.isPresent()) {
                try {
                    Statement statement = Statement.parse(proposed.get());
                    judge(
                            kind,
                            statement,
                            before,
                            Engine.apply(program, statement.claim()).orRefuse().program(),
                            program);
                } catch (Refusal refused) {
                    System.out.println("not applied: " + proposed.get());
                }
            }
        }
    }

    /** An optional parameter is left out: in Java it is a new overload, and no refactoring. */
    private Optional<String> propose(Program program, String kind, int serial) throws IOException {
        List<CodeFile> files = program.files().stream()
                .filter(file -> file.role() == CodeFile.Role.SOURCE)
                .toList();
        for (int i = 0; i < 200; i++) {
            CodeFile file = Stream.of(any(files), any(files))
                    .max(Comparator.comparingInt(each -> each.source().text().length()))
                    .orElseThrow();
            Optional<String> statement = new Proposals(program, file, random, serial).propose(kind);
            if (statement.isPresent()
                    && !statement.get().contains("optional")
                    && seen.add(statement.get().replaceAll("(?i)swept\\d+", ""))) {
                return statement;
            }
        }
        return Optional.empty();
    }

    private void judge(String kind, Statement statement, Snapshot before, Program after, Program original) {
        Tally tally = tallies.computeIfAbsent(kind, _ -> new Tally());
        tally.seeded++;
        Snapshot result = snapshot(after.files(), before, original);
        Review byHand = Review.of(before, result, List.of(new Given(statement, null)), String::equals);
        if (byHand.problems().isEmpty() && byHand.unexplained().isEmpty()) {
            tally.accepted++;
        } else {
            System.out.println("not accepted: " + statement + " "
                    + byHand.problems().stream().map(Problem::message).toList() + claims(byHand.unexplained()));
        }
        List<Change> clean = Review.of(before, result).changes();
        List<Change> structural =
                Review.of(before, snapshot(withDecoy(after, original), before, original)).changes().stream()
                        .filter(InferenceAccuracy::isStructural)
                        .toList();
        List<Change> wrong = structural.stream()
                .filter(change -> !isThe(statement.claim(), change, before))
                .toList();
        boolean found = wrong.size() < structural.size();
        tally.found += found ? 1 : 0;
        tally.folded += found && clean.size() == 1 ? 1 : 0;
        // What a refactoring does to other signatures is no false claim: details are read off the code, not guessed.
        List<Change> guessed = wrong.stream()
                .filter(change -> !(change.claim() instanceof Claim.Changed))
                .toList();
        tally.falseClaims += guessed.size();
        if (!found || !guessed.isEmpty()) {
            System.out.println(
                    (found ? "false claim beside: " : "missed: ") + statement + " " + claims(found ? guessed : clean));
        }
    }

    private static List<Claim> claims(List<Change> changes) {
        return changes.stream().map(Change::claim).limit(6).toList();
    }

    private static boolean isStructural(Change change) {
        return switch (change.claim()) {
            case Claim.Added _, Claim.Removed _, Claim.Deprecated _ -> false;
            case Claim.Changed changed -> !changed.details().isEmpty();
            default -> true;
        };
    }

    private static boolean isThe(Claim seeded, Change inferred, Snapshot before) {
        if (!seeded.verb().equals(inferred.claim().verb())) {
            return false;
        }
        if (seeded instanceof Claim.Extracted || seeded instanceof Claim.Merged) {
            return inferred.main().id().name().equals(seeded.subject().toString());
        }
        if (seeded instanceof Claim.Renamed
                && seeded.subject().equals(inferred.claim().subject())) {
            return true;
        }
        List<UnitId> meant = new Names(before.ids()).matching(seeded.subject());
        return Stream.concat(inferred.subjects().stream(), inferred.wake().stream())
                .map(Pair::before)
                .anyMatch(unit -> unit != null && meant.contains(unit.id()));
    }

    /** The exchange is in a file that the refactoring touched, in a function that it did not. */
    private List<CodeFile> withDecoy(Program after, Program original) {
        List<CodeFile> files = new ArrayList<>(after.files());
        Set<CodeFile> untouched = new HashSet<>(original.files());
        CodeFile file =
                any(files.stream().filter(each -> !untouched.contains(each)).toList());
        Outline outline = Outline.of(file);
        String all = original.files().stream()
                .filter(each -> each.path().equals(file.path()))
                .map(each -> each.source().text())
                .findFirst()
                .orElse("");
        List<Member.Function> idle = functions(outline).stream()
                .filter(function -> all.contains(
                        outline.tokens().span(function.range()).of(file.source().text())))
                .toList();
        Outline donor = Outline.of(any(RealCode.of(RealCode.GUAVA)));
        while (functions(donor).isEmpty()) {
            donor = Outline.of(any(RealCode.of(RealCode.GUAVA)));
        }
        if (!idle.isEmpty()) {
            Member.Function foreign = any(functions(donor));
            String text = Extents.of(donor.tokens(), foreign.range())
                    .of(donor.source().text());
            String renamed = text.replaceAll("\\b" + donor.tokens().text(foreign.name()) + "\\b", "decoy");
            Edit exchange = new Edit(Extents.of(outline.tokens(), any(idle).range()), renamed);
            files.set(
                    files.indexOf(file), file.withText(Edit.apply(file.source().text(), List.of(exchange))));
        }
        return files;
    }

    private static List<Member.Function> functions(Outline file) {
        return file.everyMember().stream()
                .flatMap(member -> member instanceof Member.Function function && !function.isConstructor()
                        ? Stream.of(function)
                        : Stream.empty())
                .toList();
    }

    /** Cuts up only the files that differ. */
    private static Snapshot snapshot(List<CodeFile> files, Snapshot before, Program original) {
        Set<CodeFile> untouched = new HashSet<>(original.files());
        Set<String> same = new HashSet<>();
        files.stream().filter(untouched::contains).forEach(file -> same.add(file.path()));
        return Snapshot.of(Stream.concat(
                        before.units().stream().filter(unit -> same.contains(unit.file())),
                        files.stream()
                                .filter(file -> !same.contains(file.path()))
                                .flatMap(file -> FileUnits.units(Outline.of(file)).stream()))
                .toList());
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
