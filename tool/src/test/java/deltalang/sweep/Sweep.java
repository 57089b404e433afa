package deltalang.sweep;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import deltalang.compiler.Program;
import deltalang.fixtures.Checkout;
import deltalang.fixtures.Sandbox;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Engine;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Statement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * Applies made-up refactorings to real libraries, and has plain javac and the libraries' tests judge the results. They
 * pile up in batches, each of which starts from the original and is judged once; a faulty batch is then searched.
 */
@CommandLine.Command(name = "sweep.sh", mixinStandardHelpOptions = true)
public final class Sweep implements Callable<Integer> {
    private static final int BATCH = 12;
    private static final int TARGET_PERCENT = 90;
    private static final int TRIES = 400;

    @Option(names = "--count", description = "How many refactorings; a quarter go to Commons Lang.")
    private int count = 400;

    @Option(names = "--seed")
    private long seed = 1;

    @Option(names = "--kind", split = ",", description = "Only these kinds.")
    private List<String> kinds = Proposals.KINDS;

    @Option(names = "--library", description = "cli or lang: only this one.")
    private String library = "";

    @Option(names = "--statement", description = "Apply these in turn, instead of made-up ones.")
    private List<String> statements = List.of();

    @Option(names = "--diffs", description = "Write each refactoring's diff to this file.")
    private Path diffs = Checkout.ROOT.resolve("target/sweep.diff");

    private record Applied(String statement, Program after) {}

    private final Map<String, Integer> tried = new LinkedHashMap<>();
    private final Map<String, Integer> applied = new HashMap<>();
    private int faults;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Sweep()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Files.writeString(diffs, "");
        try (Sandbox scratch = new Sandbox()) {
            if (!library.equals("lang")) {
                sweep("cli", Corpus.commonsCli(), library.isEmpty() ? count - count / 4 : count, scratch.directory());
            }
            if (!library.equals("cli")) {
                sweep("lang", Corpus.commonsLang(), library.isEmpty() ? count / 4 : count, scratch.directory());
            }
        }
        tried.forEach((kind, total) ->
                System.out.printf("%-10s %4d of %4d applied%n", kind, applied.getOrDefault(kind, 0), total));
        int all = tried.values().stream().mapToInt(Integer::intValue).sum();
        int done = applied.values().stream().mapToInt(Integer::intValue).sum();
        System.out.printf("%d of %d applied, %d faults%n", done, all, faults);
        return faults == 0 && 100 * done >= TARGET_PERCENT * all ? 0 : 1;
    }

    private void sweep(String name, Corpus corpus, int wanted, Path folder) throws Exception {
        Judge judge = new Judge(corpus, folder.resolve(name));
        System.out.println(corpus.name() + ": " + judge.tests() + " tests pass before any change");
        Random random = new Random(seed);
        Set<String> seen = new HashSet<>();
        List<Applied> batch = new ArrayList<>();
        int total = statements.isEmpty() ? wanted : statements.size();
        for (int serial = 0; serial < total; serial++) {
            Program before =
                    batch.isEmpty() ? corpus.program() : batch.getLast().after();
            String kind = statements.isEmpty() ? kinds.get(serial % kinds.size()) : "given";
            String statement =
                    statements.isEmpty() ? propose(before, kind, random, serial, seen) : statements.get(serial);
            if (statement == null && kinds.contains("extract")) {
                kind = "extract";
                statement = propose(before, kind, random, serial, seen);
            }
            Program after = statement == null ? null : attempt(name, kind, statement, before, batch);
            if (after != null) {
                batch.add(new Applied(statement, after));
            }
            if (!batch.isEmpty() && (batch.size() == BATCH || serial == total - 1)) {
                judge(name, judge, batch);
                batch.clear();
            }
        }
    }

    /** Larger files are chosen more often, and nothing is proposed twice. Null once a kind has run out. */
    private static String propose(Program program, String kind, Random random, int serial, Set<String> seen)
            throws IOException {
        List<CodeFile> files = program.files().stream()
                .filter(file -> file.role() == CodeFile.Role.SOURCE)
                .toList();
        for (int i = 0; i < TRIES; i++) {
            CodeFile file = Stream.generate(() -> files.get(random.nextInt(files.size())))
                    .limit(2)
                    .max(Comparator.comparingInt(each -> each.source().text().length()))
                    .orElseThrow();
            Optional<String> statement = new Proposals(program, file, random, serial).propose(kind);
            if (statement.isPresent() && seen.add(statement.get().replaceAll("(?i)swept\\d+", ""))) {
                return statement.get();
            }
        }
        return null;
    }

    private Program attempt(String name, String kind, String statement, Program before, List<Applied> batch)
            throws IOException {
        tried.merge(kind, 1, Integer::sum);
        try {
            Program after = Engine.apply(before, Statement.parse(statement).claim())
                    .orRefuse()
                    .program();
            applied.merge(kind, 1, Integer::sum);
            Files.writeString(diffs, "=== " + statement + "\n" + diff(before, after), StandardOpenOption.APPEND);
            return after;
        } catch (Refusal refusal) {
            Problem first = refusal.problems().getFirst();
            System.out.println("refused: " + statement + "\n    "
                    + (first.place() == null
                            ? ""
                            : first.place().file().replaceAll(".*/", "") + ":"
                                    + first.place().line() + ": ")
                    + first.code().id() + ": " + first.message() + " " + String.join(" ", first.details()));
        } catch (RuntimeException | StackOverflowError e) {
            List<String> all = Stream.concat(batch.stream().map(Applied::statement), Stream.of(statement))
                    .toList();
            report(
                    name,
                    "CRASH " + e
                            + Stream.of(e.getStackTrace())
                                    .limit(8)
                                    .map(frame -> "\n" + frame)
                                    .collect(Collectors.joining()),
                    all);
        }
        return null;
    }

    /** Finds the first faulty step of a faulty batch by halving. */
    private void judge(String name, Judge judge, List<Applied> batch) throws Exception {
        String fault = judge.fault(batch.getLast().after());
        int low = 0;
        int high = batch.size() - 1;
        while (!fault.isEmpty() && low < high) {
            int middle = (low + high) / 2;
            String there = judge.fault(batch.get(middle).after());
            low = there.isEmpty() ? middle + 1 : low;
            high = there.isEmpty() ? high : middle;
            fault = there.isEmpty() ? fault : there;
        }
        if (!fault.isEmpty()) {
            report(
                    name,
                    fault,
                    batch.subList(0, high + 1).stream().map(Applied::statement).toList());
        }
    }

    private void report(String name, String fault, List<String> leadingToIt) {
        faults++;
        System.out.println(
                "FAULT: " + leadingToIt.getLast() + "\n" + fault.indent(4) + "    ./sweep.sh --library " + name
                        + leadingToIt.stream()
                                .map(each -> " --statement '" + each.replace("'", "'\\''") + "'")
                                .collect(Collectors.joining()));
    }

    private static String diff(Program before, Program after) {
        Map<String, List<String>> old = new HashMap<>();
        List<CodeFile> gone = new ArrayList<>(before.files());
        gone.removeAll(new HashSet<>(after.files()));
        gone.forEach(file ->
                old.put(file.source().fileName(), file.source().text().lines().toList()));
        StringBuilder all = new StringBuilder();
        Set<CodeFile> same = new HashSet<>(before.files());
        for (CodeFile file : after.files()) {
            if (!same.contains(file)) {
                List<String> was = old.getOrDefault(file.source().fileName(), List.of());
                UnifiedDiffUtils.generateUnifiedDiff(
                                file.path(),
                                file.path(),
                                was,
                                DiffUtils.diff(was, file.source().text().lines().toList()),
                                2)
                        .forEach(line -> all.append(line).append('\n'));
            }
        }
        return all.toString();
    }
}
