package deltalang.workspace;

import deltalang.assist.FileCheck;
import deltalang.compiler.CompilerCode;
import deltalang.compiler.Javac;
import deltalang.compiler.Program;
import deltalang.deps.Modules;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Rules;
import deltalang.rules.Checks;
import deltalang.rules.Demands;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Lowered;
import deltalang.syntax.SyntaxCode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code delta check} would say of a project's unsaved text, worked out for one file at a time. */
public final class Findings {
    /** About what javac and the inference of needs get through between two keystrokes. */
    private static final int LARGEST_CHECKED_AT_ONCE = 100_000;

    /** A verdict holds while the file, and all that it can see of the others, stay as they are. */
    private record Checked(CodeFile file, List<?> surroundings, FileCheck.Verdict verdict) {}

    private final Loader loader;
    private final Reasons reasons;
    private final FileCheck check = new FileCheck();
    private final Map<String, Checked> checked = new HashMap<>();
    private final Slow<List<Problem>> demands;
    private Map<String, CodeFile> asRead = Map.of();
    private List<Set<String>> modules = List.of();
    private int reading = -1;
    private @Nullable Version sharedOf;
    private List<Problem> ofReasons = List.of();
    private boolean makesDemands;

    Findings(Loader loader, Runnable onNews) {
        this.loader = loader;
        this.reasons = new Reasons(loader, this::parses);
        this.demands = new Slow<>(LARGEST_CHECKED_AT_ONCE, onNews);
    }

    Reasons reasons() {
        return reasons;
    }

    /** The problems in a file, and those that have no place. */
    public List<Problem> in(String path) {
        Version version = version();
        List<Problem> all = new ArrayList<>(version.mended().problems());
        CodeFile file = version.file(path).orElse(null);
        boolean parses = !isMended(version, path);
        if (file != null && parses) {
            FileCheck.Verdict verdict = verdict(version, file);
            parses = verdict.parses();
            // Without its manifest or its libraries, sound code would seem to be full of unknown names.
            all.addAll(version.obstacles().isEmpty() || !parses ? verdict.problems() : List.of());
        }
        all.addAll(parses ? shared() : version.obstacles());
        return all.stream()
                .filter(problem ->
                        problem.place() == null || problem.place().file().equals(path))
                .distinct()
                .toList();
    }

    /** The problems that nobody would think of opening a file to see: in the manifest, the history, or a file that is gone. */
    public List<Problem> elsewhere() {
        Version version = version();
        return shared().stream()
                .filter(problem -> problem.place() != null
                        && (version.obstacles().contains(problem)
                                || version.file(problem.place().file()).isEmpty()))
                .toList();
    }

    private Version version() {
        Version version = loader.version();
        if (reading != loader.readings()) {
            reading = loader.readings();
            checked.clear();
            asRead =
                    version.mended().program().files().stream().collect(Collectors.toMap(CodeFile::path, file -> file));
            modules = Modules.apart(version.project(), version.mended().program()).stream()
                    .map(part -> part.files().stream().map(CodeFile::path).collect(Collectors.toSet()))
                    .toList();
        }
        return version;
    }

    private FileCheck.Verdict verdict(Version version, CodeFile file) {
        Checked last = checked.get(file.path());
        boolean same = last != null && last.file().equals(file);
        // Another file that is half typed would show as errors here, which come and go with each keystroke.
        if (last != null
                && same
                && version.typed().files().stream()
                        .anyMatch(other -> isEdited(other) && !other.equals(file) && isKnownBroken(version, other))) {
            return last.verdict();
        }
        List<?> surroundings = surroundings(version, file.path());
        if (last == null || !same || !last.surroundings().equals(surroundings)) {
            last = new Checked(
                    file,
                    surroundings,
                    check.of(moduleOf(version.mended().program(), file.path()), file.path(), surroundings));
            checked.put(file.path(), last);
        }
        return last.verdict();
    }

    private boolean isKnownBroken(Version version, CodeFile file) {
        return isMended(version, file.path())
                || (checked.get(file.path()) instanceof Checked last
                        && last.file().equals(file)
                        && !last.verdict().parses());
    }

    private boolean isEdited(CodeFile file) {
        return !file.equals(asRead.get(file.path()));
    }

    private List<?> surroundings(Version version, String path) {
        Program program = version.mended().program();
        List<Object> all = new ArrayList<>(List.of(reading, program.edition(), program.options()));
        for (Lowered unit : program.memory().lower(program)) {
            if (!unit.source().path().equals(path) && isEdited(unit.outline().file())) {
                all.add(check.declarations(unit));
            }
        }
        return all;
    }

    /** The mended code that a file is compiled with. */
    Program programAround(String path) {
        return moduleOf(version().mended().program(), path);
    }

    /** Where Maven modules cannot be one program, the smallest that has the file is its own. */
    private Program moduleOf(Program whole, String path) {
        return modules.size() < 2
                ? whole
                : modules.stream()
                        .filter(paths -> paths.contains(path))
                        .min(Comparator.comparingInt(Set::size))
                        .map(paths -> only(whole, paths))
                        .orElse(whole);
    }

    private static Program only(Program whole, Set<String> paths) {
        return whole.withFiles(whole.files().stream()
                .filter(file -> paths.contains(file.path()))
                .toList());
    }

    private boolean parses(Version version, CodeFile file) {
        if (isMended(version, file.path())) {
            return false;
        }
        if (checked.get(file.path()) instanceof Checked last && last.file().equals(file)) {
            return last.verdict().parses();
        }
        Program program = version.typed();
        return Javac.syntaxErrors(
                        List.of(program.memory().outline(file)),
                        program.edition(),
                        program.options().contains("--enable-preview"))
                .isEmpty();
    }

    private static boolean isMended(Version version, String path) {
        return version.mended().problems().stream()
                .anyMatch(problem ->
                        problem.place() != null && problem.place().file().equals(path));
    }

    /** What cannot be told from one file: the manifest's problems, the reasons, the needs and the rules. */
    @SuppressWarnings("ReferenceEquality") // Each edit makes a new version.
    private List<Problem> shared() {
        Version version = version();
        Rules rules = version.project().manifest().rules();
        if (sharedOf != version) {
            ofReasons = reasons.problems();
            makesDemands = version.obstacles().isEmpty() && Demands.any(version.typed(), rules);
            sharedOf = version;
        }
        List<Problem> all = new ArrayList<>(version.obstacles());
        all.addAll(version.project().manifest().warnings());
        all.addAll(ofReasons);
        List<Set<String>> parts = modules;
        if (makesDemands) {
            demands.of(version, version.typed(), program -> demanded(program, parts, rules)).stream()
                    .flatMap(List::stream)
                    .filter(problem -> stillStands(version, problem))
                    .forEach(all::add);
        }
        return all;
    }

    private static List<Problem> demanded(Program whole, List<Set<String>> modules, Rules rules) {
        return modules.stream()
                .flatMap(paths -> Checks.compile(only(whole, paths), rules).problems().stream())
                .filter(problem -> !(problem.code() instanceof CompilerCode || problem.code() instanceof SyntaxCode))
                .toList();
    }

    /** A result from the background may be of older text. */
    private boolean stillStands(Version version, Problem problem) {
        Place place = problem.place();
        if (!demands.isRunning() || place == null) {
            return true;
        }
        return version.file(place.file())
                .flatMap(file -> file.source()
                        .text()
                        .lines()
                        .skip(Math.max(0, place.line() - 1))
                        .findFirst())
                .filter(place.lineText()::equals)
                .isPresent();
    }
}
