package deltalang.needs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import deltalang.compiler.Compilation;
import deltalang.compiler.CompilerCode;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.Member;
import deltalang.units.FileUnits;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** The needs of every function of a program. It holds javac's trees, so it is of use only until code is generated. */
public final class Analysis {
    /** What is inferred. */
    enum Mode {
        /** What the code does. */
        AS_IS,
        /** Methods are about to get clauses, which must allow the lambdas that implement them too. */
        FOR_CLAUSES,
        /** What the code would need if each function did all that its clause allows. */
        AS_PROMISED
    }

    private static final List<String> PAST_ERRORS = List.of("-XDshould-stop.ifError=FLOW");

    final Model model;
    final Graph graph = new Graph();
    final Findings findings = new Findings();
    final Set<Element> state;
    private final Map<ExecutableElement, Node> withOverrides = new HashMap<>();

    private Analysis(Model model, Collection<CompilationUnitTree> units, Mode mode) {
        this.model = model;
        units.forEach(model::enter);
        ClassScanner scanner = new ClassScanner(model, graph, findings);
        for (CompilationUnitTree unit : units) {
            unit.getTypeDecls().stream()
                    .filter(ClassTree.class::isInstance)
                    .forEach(type -> scanner.read(new TreePath(new TreePath(unit), type), null));
        }
        Linker linker = new Linker(model, graph, findings);
        linker.link();
        for (Findings.Lambda lambda : mode == Mode.FOR_CLAUSES ? findings.lambdas : List.<Findings.Lambda>of()) {
            if (model.hierarchy.functionOf(lambda.type()) instanceof ExecutableElement method
                    && model.functions.get(method) instanceof Declared declared
                    && declared.takesClause()) {
                graph.body(method).leadsTo(lambda.node(), null);
            }
        }
        for (Declared function : mode == Mode.AS_PROMISED ? functions() : List.<Declared>of()) {
            Objects.requireNonNullElse(function.clause(), List.<Need>of())
                    .forEach(need -> graph.add(graph.body(function.element()), Fact.of(need.optional())));
        }
        for (TypeElement type : model.classes.keySet()) {
            for (Element member : type.getEnclosedElements()) {
                if (member instanceof ExecutableElement function) {
                    withOverrides.put(function, linker.withOverrides(function));
                }
            }
        }
        this.state = new State(model, graph, findings).link();
        graph.solve();
    }

    /** Has javac attribute the whole program, and analyses it unless that found an error. */
    public static Optional<Analysis> ofSound(Compilation compilation, Program program) {
        Set<CompilationUnitTree> units = attribute(compilation);
        return compilation.problems().stream().anyMatch(Problem::isError)
                ? Optional.empty()
                : Optional.of(of(compilation, program, units, Mode.AS_IS));
    }

    /** Analyses a program for as long as {@code use} runs, or refuses one that has errors. */
    public static <T> T of(Program program, Function<Analysis, T> use) {
        return with(program, Mode.AS_IS, (analysis, errors) -> {
            Refusal.ifAnyError(errors);
            return use.apply(analysis);
        });
    }

    /**
     * Analyses a program that may have errors, and refuses only one that does not parse.
     *
     * @param use is given the analysis and the errors
     */
    static <T> T with(Program program, Mode mode, BiFunction<Analysis, List<Problem>, T> use) {
        try (Compilation compilation = Compilation.open(program, _ -> true, PAST_ERRORS)) {
            Set<CompilationUnitTree> units = compilation.units().isEmpty() ? Set.of() : attribute(compilation);
            List<Problem> errors =
                    compilation.problems().stream().filter(Problem::isError).toList();
            if (errors.stream().anyMatch(error -> error.code() == CompilerCode.JAVA_SYNTAX)
                    || (units.isEmpty() && !errors.isEmpty())) {
                throw new Refusal(errors);
            }
            return use.apply(of(compilation, program, units, mode), errors);
        }
    }

    private static Analysis of(
            Compilation compilation, Program program, Collection<CompilationUnitTree> units, Mode mode) {
        return compilation.run(task -> new Analysis(new Model(compilation, task, program), units, mode));
    }

    /** Listening is the one way to the trees of what processors generate. */
    private static Set<CompilationUnitTree> attribute(Compilation compilation) {
        Set<CompilationUnitTree> units = new LinkedHashSet<>();
        var _ = compilation.run(task -> {
            task.addTaskListener(new TaskListener() {
                @Override
                public void started(TaskEvent event) {
                    if (event.getKind() == TaskEvent.Kind.ANALYZE) {
                        units.add(event.getCompilationUnit());
                    }
                }
            });
            return task.analyze();
        });
        return units;
    }

    /** The functions that the user wrote, those of local classes included. */
    public Collection<Declared> functions() {
        return model.functions.values();
    }

    /** All that is wrong with the clauses, and with the use of what is upcoming. */
    public List<Problem> problems() {
        List<Problem> problems = new ArrayList<>(new ClauseCheck(this).problems());
        problems.addAll(new UpcomingCheck(model, findings).problems());
        return problems;
    }

    /** As a person would say it: {@code sum}, {@code Cart.total}. */
    public String name(Declared function) {
        return model.name(function.element());
    }

    /** The methods that a function overrides. */
    public List<ExecutableElement> overridden(Declared function) {
        return model.hierarchy.overridden(function.element());
    }

    public boolean isOwn(ExecutableElement function) {
        return model.libraries.isOwn(Hierarchy.ownerOf(function));
    }

    /** A function with all that overrides it: what a call of it may need, and so what its clause must allow. */
    Node called(ExecutableElement function) {
        return withOverrides.getOrDefault(function, graph.entry(function));
    }

    /** What a function is said to need: its own code's needs or, if it has none, its implementers'. */
    Node shown(Declared function) {
        return function.isBodiless() ? called(function.element()) : graph.entry(function.element());
    }

    /** The functions that are units, by their ids. */
    public Map<UnitId, Declared> units() {
        Map<String, List<Declared>> byFile = new TreeMap<>();
        functions()
                .forEach(each -> byFile.computeIfAbsent(each.file().source().path(), _ -> new ArrayList<>())
                        .add(each));
        List<Unit> units = new ArrayList<>();
        List<Declared> declared = new ArrayList<>();
        for (List<Declared> ofFile : byFile.values()) {
            Map<Integer, Declared> byName = new HashMap<>();
            ofFile.forEach(each -> byName.put(each.syntax().name(), each));
            for (FileUnits.Located located : FileUnits.of(ofFile.getFirst().file())) {
                if (located.member() instanceof Member.Function function
                        && byName.get(function.name()) instanceof Declared found) {
                    units.add(located.unit());
                    declared.add(found);
                }
            }
        }
        // A snapshot tells apart the functions of two files that have one name, and keeps the order.
        Map<UnitId, Declared> named = new LinkedHashMap<>();
        Snapshot.of(units).ids().forEach(id -> named.put(id, declared.get(named.size())));
        return named;
    }
}
