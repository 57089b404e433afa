package deltalang.history;

import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Lowering;
import deltalang.syntax.Outline;
import deltalang.syntax.Statement;
import deltalang.text.Source;
import deltalang.units.FileUnits;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** For Jazzer: whatever the bytes are, each parser gives an answer or a refusal. The first byte picks the parser. */
public final class ParserFuzzTarget {
    private ParserFuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        String text = new String(input, 1, input.length - 1, StandardCharsets.UTF_8);
        try {
            switch (input[0] & 3) {
                case 0 -> {
                    Outline script = Outline.of(new CodeFile(new Source("a.delta", text), CodeFile.Role.SCRIPT, ""));
                    var _ = FileUnits.units(script);
                    var _ = Lowering.alone(script, Edition.NEWEST);
                }
                case 1 -> readsBack(Statement.parse(text));
                case 2 -> {
                    var _ = Pending.parse(new Source("pending", text));
                }
                default -> {
                    var _ = new Baseline(History.of(List.of(RecordReader.read("a.record", text)))).latest();
                }
            }
        } catch (Refusal refusal) {
            refusal.problems().forEach(problem -> {
                if (problem.message().isEmpty() || problem.hint().isEmpty()) {
                    throw new AssertionError("a refusal must say why, and what to do");
                }
            });
        }
    }

    /** A statement is stored as its text, so that text must be readable. */
    private static void readsBack(Statement statement) {
        try {
            var _ = Statement.parse(statement.toString());
        } catch (Refusal refusal) {
            throw new AssertionError("cannot read back: " + statement, refusal);
        }
    }
}
