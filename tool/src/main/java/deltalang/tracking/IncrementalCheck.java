package deltalang.tracking;

import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.deps.ModuleEditions;
import deltalang.deps.Modules;
import deltalang.editions.RunningJdk;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Project;
import deltalang.project.Rules;
import deltalang.rules.Checks;
import deltalang.rules.Demands;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.text.Hashes;
import deltalang.units.Surface;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compiles only the files whose verdict can have changed: those that were edited, those that had an error, and those
 * that can reach a declaration that was edited. A program with clauses or rules is compiled whole.
 */
public final class IncrementalCheck {
    private static final String SETTING = "setting";
    private static final String WARNINGS = "warnings:";
    private static final String DOUBTED = "doubted";
    private static final String PASSED = "passed";

    /** What the index holds of a file: its content's checksum, its surface's hash and the names that it declares. */
    private record Fact(String checksum, String surface, List<String> declared) {
        static Fact parse(String text) {
            List<String> words = List.of(text.split(" ", -1));
            return new Fact(words.get(0), words.get(1), words.subList(2, words.size()));
        }

        @Override
        public String toString() {
            return String.join(
                    " ",
                    Stream.concat(Stream.of(checksum, surface), declared.stream())
                            .toList());
        }
    }

    private final Program program;
    private final Map<String, Surface> surfaces = new HashMap<>();

    private IncrementalCheck(Program program) {
        this.program = program;
    }

    public static List<Problem> run(Project project, Program program) {
        ModuleEditions build = new ModuleEditions(project, program);
        List<Program> parts = build.differ()
                ? build.groups(build.modules()).stream()
                        .map(ModuleEditions.Group::program)
                        .toList()
                : Modules.apart(project, program);
        Set<Problem> problems = new LinkedHashSet<>();
        for (int i = 0; i < parts.size(); i++) {
            problems.addAll(run(project, parts.get(i), i));
        }
        return List.copyOf(problems);
    }

    private static List<Problem> run(Project project, Program program, int part) {
        Rules rules = project.manifest().rules();
        if (Demands.any(program, rules)) {
            return new IncrementalCheck(program).whole(Index.of(project, "whole" + part), rules);
        }
        // A processor may read anything and write anything.
        if (!program.processorPath().isEmpty()) {
            return check(program, _ -> true);
        }
        try {
            return new IncrementalCheck(program).run(Index.of(project, "checked" + part));
        } catch (Refusal refusal) {
            return check(program, _ -> true);
        }
    }

    private static List<Problem> check(Program program, Predicate<String> chosen) {
        return RunningJdk.during(program, listener -> Javac.check(program, chosen, listener));
    }

    /** An edit to any body can break a clause far away, so all is checked unless nothing has changed since it passed. */
    private List<Problem> whole(Index index, Rules rules) {
        Checksum code = new Checksum().add(Demands.key(rules));
        program.files()
                .forEach(file -> code.add(file.role() + " " + file.impliedPackage() + " " + file.path())
                        .add(file.source().text()));
        String passed = setting() + " " + code.value();
        boolean known = program.processorPath().isEmpty() && passed.equals(index.get(PASSED));
        List<Problem> problems = known
                ? List.of()
                : RunningJdk.during(
                        program,
                        listener -> Checks.compile(program, rules, listener).problems());
        if (problems.isEmpty()) {
            index.put(PASSED, passed);
            index.save();
        }
        return problems;
    }

    private List<Problem> run(Index index) {
        String setting = setting();
        Map<String, String> known =
                new HashMap<>(setting.equals(index.known().get(SETTING)) ? index.known() : Map.of());
        boolean fresh = known.remove(SETTING) == null;
        known.keySet().removeIf(key -> key.startsWith(WARNINGS));
        Map<String, Fact> facts = new LinkedHashMap<>();
        Set<String> chosen = new HashSet<>();
        Set<String> changedNames = new HashSet<>();
        for (CodeFile file : program.files()) {
            String stored = known.remove(key(file.path()));
            Fact old = stored == null ? null : Fact.parse(stored);
            String checksum = new Checksum()
                    .add(file.impliedPackage())
                    .add(file.source().text())
                    .value();
            if (old != null && old.checksum().equals(checksum)) {
                facts.put(file.path(), old);
                continue;
            }
            Fact now = new Fact(checksum, surface(file).hash(), surface(file).declared());
            facts.put(file.path(), now);
            chosen.add(file.path());
            if (old == null || !old.surface().equals(now.surface())) {
                changedNames.addAll(now.declared());
                changedNames.addAll(old == null ? List.of() : old.declared());
            }
        }
        known.values()
                .forEach(removed -> changedNames.addAll(Fact.parse(removed).declared()));
        if (!fresh && !changedNames.isEmpty()) {
            chosen.addAll(reaching(changedNames));
        }
        List<Problem> problems = new ArrayList<>(check(program, chosen::contains));
        // javac also speaks of the supertypes that it had to compile on the way.
        problems.removeIf(problem -> KeptWarnings.canKeep(problem) && !chosen.contains(fileOf(problem)));
        for (CodeFile file : program.files()) {
            String kept = chosen.contains(file.path()) ? null : index.known().get(WARNINGS + key(file.path()));
            problems.addAll(kept == null ? List.of() : KeptWarnings.read(kept, file.source()));
        }
        remember(index, setting, facts, chosen, problems);
        return problems;
    }

    /** A file can use a type that it never names, through a declaration that does, so the names spread that way. */
    private Set<String> reaching(Set<String> changedNames) {
        Set<String> names = new HashSet<>(changedNames);
        List<CodeFile> open = new ArrayList<>(program.files());
        for (boolean spread = true; spread; ) {
            spread = open.removeIf(file -> {
                boolean exposes = !Collections.disjoint(names, surface(file).exposed());
                names.addAll(exposes ? surface(file).declared() : List.of());
                return exposes;
            });
        }
        Set<String> paths = new HashSet<>();
        for (CodeFile file : program.files()) {
            if (!Collections.disjoint(names, surface(file).mentioned())) {
                paths.add(file.path());
            }
        }
        return paths;
    }

    /** After an error javac may have skipped the other chosen files, so none of them counts as checked. */
    private static void remember(
            Index index, String setting, Map<String, Fact> facts, Set<String> chosen, List<Problem> problems) {
        Set<String> doubted = new HashSet<>(problems.stream().anyMatch(Problem::isError) ? chosen : Set.of());
        for (Problem problem : problems) {
            if (!KeptWarnings.canKeep(problem)) {
                doubted.addAll(problem.place() == null ? chosen : Set.of(fileOf(problem)));
            }
        }
        index.put(SETTING, setting);
        facts.forEach((path, fact) -> {
            Fact kept = doubted.contains(path) ? new Fact(DOUBTED, fact.surface(), fact.declared()) : fact;
            index.put(key(path), kept.toString());
        });
        problems.stream()
                .filter(KeptWarnings::canKeep)
                .collect(Collectors.groupingBy(IncrementalCheck::fileOf))
                .forEach((path, warnings) -> index.put(WARNINGS + key(path), KeptWarnings.write(warnings)));
        index.save();
    }

    private static String fileOf(Problem problem) {
        Place place = problem.place();
        return place == null ? "" : place.file();
    }

    private Surface surface(CodeFile file) {
        return surfaces.computeIfAbsent(file.path(), _ -> Surface.of(Outline.of(file)));
    }

    private static String key(String path) {
        return new Checksum().add(path).value();
    }

    /** All but the code that decides the verdict. */
    private String setting() {
        Checksum libraries = new Checksum();
        byte[] buffer = new byte[1 << 16];
        for (Path entry : program.classPath()) {
            try (Stream<Path> files = Files.exists(entry) ? Files.walk(entry) : Stream.empty()) {
                for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                    libraries.add(file.toString()).add(file, buffer);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return Hashes.of(
                Runtime.version() + " " + program.edition() + " " + program.options() + " " + libraries.value());
    }
}
