package deltalang.editions;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import deltalang.compiler.Compilation;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.body.Facts;
import deltalang.syntax.Edition;
import deltalang.syntax.Lowered;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Listens to a compile for the uses of what the edition has and the JDK that runs Delta, and so the program, lacks. */
public final class RunningJdk implements AutoCloseable {
    private final Program program;
    private final Map<String, Problem> byLine = new LinkedHashMap<>();
    private final Map<Element, Optional<TypeElement>> missing = new HashMap<>();
    private @Nullable Platform platform;

    private RunningJdk(Program program) {
        this.program = program;
    }

    /** The problems of a {@code check} that takes a listener for its compilation, and those found by listening. */
    public static List<Problem> during(Program program, Function<Consumer<Compilation>, List<Problem>> check) {
        try (RunningJdk jdk = new RunningJdk(program)) {
            List<Problem> problems = new ArrayList<>(check.apply(jdk::listenTo));
            // javac may have warned that the same thing is going to be removed.
            problems.removeIf(problem -> !problem.isError()
                    && problem.place() instanceof Place place
                    && problem.message().contains("marked for removal")
                    && jdk.byLine.containsKey(place.file() + ":" + place.line()));
            problems.addAll(jdk.byLine.values());
            return problems;
        }
    }

    private void listenTo(Compilation compilation) {
        if (program.edition().atLeast(Runtime.version().feature())) {
            return;
        }

        JavacTask task = compilation.run(same -> same);
        task.addTaskListener(new TaskListener() {
            @Override
            public void finished(TaskEvent event) {
                CompilationUnitTree unit = event.getCompilationUnit();
                if (event.getKind() == TaskEvent.Kind.ANALYZE
                        && compilation.loweredOf(unit) instanceof Lowered lowered
                        && Trees.instance(task).getPath(event.getTypeElement()) instanceof TreePath type) {
                    Trees trees = Trees.instance(task);
                    Resolved.scan(type, path -> visit(task, trees, lowered, path));
                }
            }
        });
    }

    private void visit(JavacTask task, Trees trees, Lowered unit, TreePath path) {
        if (!JdkUse.names(path.getLeaf()) || !(trees.getElement(path) instanceof Element element)) {
            return;
        }

        TypeElement owner = missing.computeIfAbsent(
                        element,
                        _ -> Optional.ofNullable(Platform.jdkType(task.getElements(), element))
                                .filter(type -> platform().lacks(task.getTypes(), type, element)))
                .orElse(null);
        if (owner == null || isSuppressed(trees, path)) {
            return;
        }

        int start = Math.max(
                0, (int) trees.getSourcePositions().getStartPosition(path.getCompilationUnit(), path.getLeaf()));
        int end = (int) trees.getSourcePositions().getEndPosition(path.getCompilationUnit(), path.getLeaf());

        int named = path.getLeaf() instanceof NewClassTree
                ? start
                : Math.max(start, end - element.getSimpleName().length());
        Place place = unit.place(new Span(named, Math.max(named, end)));
        String name = Successors.nameOf(owner, element);
        // A constant is copied into the class file, and the JVM passes over an annotation that it cannot load.
        TreePath whole = path.getParentPath();
        boolean harmless = Facts.isConstant(element)
                || Facts.isConstant(trees.getElement(whole))
                || Nodes.enclosing(path, AnnotationTree.class) != null;
        byLine.merge(
                place.file() + ":" + place.line(),
                Problem.error(
                                EditionCode.API_NOT_IN_JDK,
                                name,
                                program.edition(),
                                Runtime.version().feature(),
                                Successors.of(name))
                        .as(harmless ? Severity.WARNING : Severity.ERROR)
                        .at(place),
                (first, next) -> first.isError() || !next.isError() ? first : next);
    }

    private static boolean isSuppressed(Trees trees, TreePath use) {
        for (TreePath at = use; at != null; at = at.getParentPath()) {
            Tree tree = at.getLeaf();
            if ((tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree)
                    && trees.getElement(at) instanceof Element declared
                    && declared.getAnnotation(SuppressWarnings.class) instanceof SuppressWarnings suppressed
                    && List.of(suppressed.value()).contains("removal")) {
                return true;
            }
        }
        return false;
    }

    private Platform platform() {
        if (platform == null) {
            // Without --release, javac reads the classes of the JDK that it runs on.
            platform = new Platform(new Program(
                    List.of(), Edition.NEWEST, program.classPath(), List.of("--source=" + Edition.NEWEST), List.of()));
        }
        return platform;
    }

    @Override
    public void close() {
        if (platform != null) {
            platform.close();
        }
    }
}
