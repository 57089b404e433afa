package deltalang.rewrite;

import deltalang.compiler.Program;
import deltalang.fixtures.Sandbox;
import deltalang.project.Project;
import deltalang.store.Faults;
import deltalang.syntax.Edition;
import deltalang.syntax.Statement;
import deltalang.tracking.Tracker;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The rename edits one file, moves another, and writes the pending statement and what undo needs. */
class AllOrNothingTest {
    private static final String RENAME = "renamed A to B, reason \"clearer\"";

    private static void recorded(Sandbox sandbox) throws IOException {
        sandbox.write("delta.toml", "edition = 25\n");
        sandbox.write("src/A.java", "class A {}\n");
        sandbox.write("src/User.java", "class User { A field; }\n");
        sandbox.delta("record", "-m", "start").ok();
    }

    private static void apply(Project project) {
        Applier applier = new Applier(new Tracker(project), new Program(project.code(true), Edition.NEWEST), false);
        applier.apply(Statement.parse(RENAME), null, null);
        applier.commit();
    }

    @ParameterizedTest
    @EnumSource(Faults.Fault.class)
    void aFaultAtAnyWriteOfApplyLosesNothing(Faults.Fault fault) throws Exception {
        Faults.requireAllOrNothing(fault, AllOrNothingTest::recorded, AllOrNothingTest::apply);
    }

    @ParameterizedTest
    @EnumSource(Faults.Fault.class)
    void aFaultAtAnyWriteOfUndoLosesNothing(Faults.Fault fault) throws Exception {
        Faults.Setup applied = sandbox -> {
            recorded(sandbox);
            sandbox.delta("apply", RENAME).ok();
        };
        Faults.requireAllOrNothing(fault, applied, project -> {
            var _ = new UndoLog(project.host().cache(), project.location()).undo();
        });
    }
}
