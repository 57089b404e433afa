package deltalang.changes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import deltalang.units.Kind;
import deltalang.units.Unit;
import deltalang.units.UnitId;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnitDiffTest {
    private static Shape function(String text) {
        return new Shape(Unit.of(new UnitId(Kind.FUNCTION, "", "", "f", "", ""), "a.delta", 1, text));
    }

    @Test
    void theWordsThatDifferAreMarkedAndIndentationIsNot() {
        Pair pair = new Pair(
                function("int f() {\n  a();\n  return x + y;\n}"),
                function("int f() {\n\ta();\n\treturn x - total;\n}"));
        List<String> lines = UnitDiff.lines(pair, 0).stream()
                .map(line -> line.sign()
                        + line.changed().stream()
                                .map(word -> word.of(line.text()))
                                .toList()
                                .toString())
                .filter(line -> !line.startsWith(" "))
                .toList();
        assertEquals(List.of("-[+, y]", "+[-, total]"), lines);
    }
}
