package deltalang.assist;

import com.sun.source.tree.ClassTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import deltalang.compiler.Compilation;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Browsing;
import deltalang.refactor.Skeleton;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Lowered;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Compiles one file against the bare declarations of the rest, which it keeps from one keystroke to the next. javac
 * reads only those that the file leads it to, and generates no code.
 */
public final class FileCheck {
    private static final List<String> AS_CHECK_DOES = List.of("-XDshould-stop.ifNoError=FLOW");
    private static final List<String> PAST_ERRORS =
            List.of("-XDshould-stop.ifNoError=FLOW", "-XDshould-stop.ifError=FLOW");

    /** In characters. A smaller file is compiled whole in no time. */
    private static final int LARGE = 20_000;

    /** What javac says of a file. If it does not parse, that is all that is said. */
    public record Verdict(List<Problem> problems, boolean parses) {}

    private record Stub(String whole, String declarations) {}

    /** A unit as it was when its file last had no problem. */
    private record Faultless(Outline java, Object surroundings) {}

    private final Map<String, Faultless> faultless = new HashMap<>();
    private final Map<String, Stub> stubs = new HashMap<>();
    private boolean othersHaveErrors;

    /** The {@code surroundings} are equal for as long as all that the file can see of others stays the same. */
    public Verdict of(Program program, String path, Object surroundings) {
        boolean foreseen = othersHaveErrors;
        Map<String, Faultless> now = new HashMap<>();
        // Some of javac's optional warnings look across bodies, or into comments.
        boolean mayTrim = program.processorPath().isEmpty()
                && program.options().stream().noneMatch(option -> option.matches("-X(doc)?lint.*"));
        UnaryOperator<Lowered> trim = unit -> {
            if (!unit.source().path().equals(path)) {
                return unit.withText(declarations(unit));
            }
            if (!mayTrim || unit.source().text().length() < LARGE) {
                return unit;
            }
            Outline java = javaOf(unit);
            now.put(keyOf(unit), new Faultless(java, surroundings));
            return Optional.ofNullable(faultless.get(keyOf(unit)))
                    .filter(old -> old.surroundings().equals(surroundings))
                    .flatMap(old -> EditedBody.between(old.java(), java))
                    .map(body -> unit.withText(Skeleton.only(java, body)))
                    .orElse(unit);
        };
        Verdict verdict = compile(program, path, trim);
        // javac gives up early after an error, and one in another file must not hide this one's.
        verdict = othersHaveErrors && !foreseen ? compile(program, path, trim) : verdict;
        if (verdict.problems().isEmpty() && !othersHaveErrors) {
            faultless.putAll(now);
        }
        return verdict;
    }

    private Verdict compile(Program program, String path, UnaryOperator<Lowered> trim) {
        if (path.endsWith("module-info.java")) {
            return new Verdict(List.of(), true);
        }
        // A processor adds members only to the files that it is given.
        Predicate<String> isRoot = program.processorPath().isEmpty() ? path::equals : _ -> true;
        try (Compilation compilation =
                Compilation.open(program, isRoot, othersHaveErrors ? PAST_ERRORS : AS_CHECK_DOES, trim)) {
            Watch watch = new Watch(compilation, path);
            // Another file may not parse. What was found until javac gave out still holds.
            var _ = Browsing.unlessJavacFails(() -> Optional.of(compilation.run(watch::call)));
            List<Problem> all = compilation.problems();
            List<Problem> own =
                    all.stream().filter(problem -> isIn(problem, path)).toList();
            othersHaveErrors = all.stream().anyMatch(problem -> problem.isError() && !isIn(problem, path));
            boolean unplaced = all.stream().allMatch(problem -> problem.place() == null);
            return new Verdict(unplaced ? all : own, watch.parses);
        } catch (Refusal refusal) {
            return new Verdict(refusal.problems(), true);
        }
    }

    /** All that another file can depend on in this unit. */
    public String declarations(Lowered unit) {
        String key = keyOf(unit);
        Stub known = stubs.get(key);
        if (known == null || !known.whole().equals(unit.text())) {

            known = new Stub(unit.text(), compact(Tokens.of(Skeleton.declarations(javaOf(unit)))));
            stubs.put(key, known);
        }
        return known.declarations();
    }

    /** Without white space, and without comments but for the one tag that javac acts on. */
    private static String compact(Tokens tokens) {
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (Span comment : tokens.comments(new Span(0, tokens.source().length()))) {
            if (comment.of(tokens.source()).contains("@deprecated")) {
                int next = tokens.indexAt(comment.end());
                text.append(tokens.oneLine(new Range(done, next)))
                        .append('\n')
                        .append(comment.of(tokens.source()))
                        .append('\n');
                done = next;
            }
        }
        return text.append(tokens.oneLine(new Range(done, tokens.size()))).toString();
    }

    private static String keyOf(Lowered unit) {
        return unit.holder() + " " + unit.source().path();
    }

    private static Outline javaOf(Lowered unit) {
        return unit.source().isJava() && unit.text().equals(unit.source().text())
                ? unit.outline()
                : Mended.outline(new CodeFile(new Source("Lowered.java", unit.text()), CodeFile.Role.SOURCE, ""));
    }

    private static boolean isIn(Problem problem, String path) {
        return problem.place() != null && problem.place().file().equals(path);
    }

    /** Stops javac once the file is judged. It would go on to every file that it had to read. */
    private static final class Watch implements TaskListener {
        private static final class Judged extends RuntimeException {
            private static final long serialVersionUID = 1;

            Judged() {
                super(null, null, false, false);
            }
        }

        private final Compilation compilation;
        private final String path;
        private boolean entered;
        private boolean parses = true;
        private long classesLeft;

        Watch(Compilation compilation, String path) {
            this.compilation = compilation;
            this.path = path;
        }

        boolean call(JavacTask task) {
            task.addTaskListener(this);
            try {
                return task.call();
            } catch (RuntimeException e) {
                if (e instanceof Judged || e.getCause() instanceof Judged) {
                    return false;
                }
                throw e;
            } finally {
                noteParsing();
            }
        }

        @Override
        public void finished(TaskEvent event) {
            if (event.getKind() == TaskEvent.Kind.PARSE && !entered && isOwn(event)) {
                classesLeft += event.getCompilationUnit().getTypeDecls().stream()
                        .filter(ClassTree.class::isInstance)
                        .count();
            }
        }

        @Override
        public void started(TaskEvent event) {
            if (event.getKind() == TaskEvent.Kind.ENTER) {
                noteParsing();
            }
            boolean analyzes = event.getKind() == TaskEvent.Kind.ANALYZE;
            if (analyzes && isOwn(event)) {
                classesLeft--;
            } else if (!parses || (analyzes && classesLeft == 0)) {
                throw new Judged();
            }
        }

        private void noteParsing() {
            if (!entered) {
                entered = true;
                parses = compilation.problems().stream().noneMatch(problem -> problem.isError() && isIn(problem, path));
            }
        }

        private boolean isOwn(TaskEvent event) {
            return compilation.loweredOf(event.getCompilationUnit()) instanceof Lowered unit
                    && unit.source().path().equals(path);
        }
    }
}
