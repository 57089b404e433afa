package deltalang.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Turns JUnit's events into outcomes. */
final class TestListener implements TestExecutionListener {
    private final TestPlan plan;
    private final SourceFiles sources;
    private final Consumer<Outcome> ended;
    private final Map<TestIdentifier, Long> started = new ConcurrentHashMap<>();

    TestListener(TestPlan plan, SourceFiles sources, Consumer<Outcome> ended) {
        this.plan = plan;
        this.sources = sources;
        this.ended = ended;
    }

    /** The names of the tests that are under way. */
    List<String> running() {
        return started.keySet().stream()
                .filter(TestIdentifier::isTest)
                .map(this::name)
                .toList();
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        started.put(test, System.nanoTime());
    }

    @Override
    public void executionSkipped(TestIdentifier test, @Nullable String reason) {
        if (plan.getChildren(test).isEmpty()) {
            end(test, Outcome.Status.SKIPPED, "", "", reason == null ? "" : reason, List.of());
        }
        plan.getChildren(test).forEach(child -> executionSkipped(child, reason));
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        Throwable failure = result.getThrowable().orElseGet(() -> new AssertionError("failed"));
        switch (result.getStatus()) {
            case SUCCESSFUL -> {
                if (test.isTest()) {
                    end(test, Outcome.Status.PASSED, "", "", "", List.of());
                }
            }
            case ABORTED -> executionSkipped(test, failure.getMessage());
            case FAILED -> {
                Optional<StackTraceElement> frame = sources.blame(failure);
                List<String> details = new ArrayList<>();
                frame.flatMap(sources::line).ifPresent(details::add);
                List<String> trace = sources.trace(failure);
                details.addAll(trace.size() > 1 ? trace : List.of());
                String said = failure.getMessage();
                boolean speaksForItself = failure instanceof AssertionError && said != null && !said.isBlank();
                end(
                        test,
                        Outcome.Status.FAILED,
                        frame.map(sources::place).orElse(""),
                        failure.getClass().getName(),
                        speaksForItself ? String.valueOf(said) : failure.toString(),
                        details);
            }
        }
        started.remove(test);
    }

    private void end(
            TestIdentifier test,
            Outcome.Status status,
            String place,
            String type,
            String message,
            List<String> details) {
        long now = System.nanoTime();
        double seconds = (now - started.getOrDefault(test, now)) / 1e9;
        ended.accept(new Outcome(className(test), name(test), status, seconds, place, type, message, details));
    }

    private String className(TestIdentifier test) {
        return switch (test.getSource().orElse(null)) {
            case ClassSource source -> TestMain.shownName(source.getClassName());
            case MethodSource source -> TestMain.shownName(source.getClassName());
            case null, default -> plan.getParent(test).map(this::className).orElse("");
        };
    }

    /** One run of a parameterised or repeated test is named after its method too. */
    private String name(TestIdentifier test) {
        Optional<TestIdentifier> parent =
                plan.getParent(test).filter(each -> each.getSource().orElse(null) instanceof MethodSource);
        return parent.map(each -> name(each) + " ").orElse("") + TestMain.shownName(test.getDisplayName());
    }
}
