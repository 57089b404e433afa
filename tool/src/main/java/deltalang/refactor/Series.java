package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.text.Span;
import java.util.List;
import java.util.Map;

/** Many changes to one program, of which some may fail. All their sites are given in the text as it first was. */
public final class Series implements AutoCloseable {
    private final Spare spare = new Spare();
    private Engine engine;

    public Series(Program program) {
        this.engine = new Engine(program, spare);
    }

    /** Takes the step and those that it asks for; or, if that meets obstacles, leaves all as it was and returns them. */
    public List<Problem> attempt(Engine.Step step) {
        Engine trial = engine.fork();
        List<Problem> obstacles = trial.takeAll(List.of(step));
        if (obstacles.isEmpty()) {
            engine = trial;
        }
        return obstacles;
    }

    /** Takes the step, and keeps both its edits and its obstacles. */
    public void insist(Engine.Step step) {
        Engine next = engine.fork();
        var _ = next.takeAll(List.of(step));
        engine = next;
    }

    /** Where an offset of the program as it now is was at first. */
    public Place origin(SourceFile file, int offset) {
        Map.Entry<SourceFile, Integer> first = engine.origin(file, offset);
        return first.getKey().place(Span.at(first.getValue()));
    }

    public Outcome outcome() {
        return engine.outcome();
    }

    @Override
    public void close() {
        spare.close();
    }
}
