package deltalang.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import deltalang.problem.Refusal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "added com.acme.Cart.new(int, String...)",
                "changed \"src/legacy/**\", reason test \"x\"",
                "changed Cart.static(2)",
                "changed helper in \"src/a.delta\"",
                "removed sum, replaced by add(x, y, Map.<String, Long>of(), new HashMap<A, B>())",
                "deprecated sum, replaced by this.add(x, y, 0)",
                "renamed com.acme to org.acme",
                "moved sum to com.acme.math",
                "extracted subtotal from report, lines 15-25",
                "inlined helper",
                "merged a, B.b(int), reason into c, reason \"a function may be called reason\"",
                "changed sum, added z, added int[] w = {1, 2} first, added optional Map<K, V> m = null after x",
                "changed sum, added String first, added int after = (int) first, added first first",
                "changed sum, removed y, renamed x to a, reordered (y, x), retyped x to Path via Path.of(x)",
                "changed sum, returns Optional<User> via result.orElse(null), required z, optional z = a < b ? 0 : 1",
                "changed sum, boxed as SumRequest, result boxed as SumResult, made public, made non-static",
                "changed sum, throws A, b.C, needs files, env(\"A\"?), property(*), writes(a.b), required",
                "changed sum, throws nothing, needs anything, made package-private",
            })
    void aStatementReadsBackAsItWasWritten(String text) {
        assertEquals(text, Statement.parse(text).toString());
        assertEquals(Statement.parse(text), Statement.parse(text.replace(", reason", " /* why */ ,\n reason") + " ;"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            changed f, added int z, after x      | changed f, added int z after x
            changed f, added int z after x = 1   | changed f, added int z = 1 after x
            changed f, made not final            | changed f, made non-final
            extracted g from f, line 3           | extracted g from f, lines 3-3
            changed f(int x, List < String > y)  | changed f(int, List<String>)
            """)
    void otherSpellingsMeanTheSame(String written, String meant) {
        assertEquals(meant, Statement.parse(written).toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chaged f                          | bad-statement | 1
            changed                           | bad-statement | 8
            changed f, grown x                | bad-statement | 12
            changed f, added int z =          | bad-statement | 25
            changed f, added int z = g(1      | bad-statement | 27
            changed f, made big               | bad-statement | 17
            changed f, needs fils             | unknown-need  | 18
            renamed f g                       | bad-statement | 11
            merged f into g                   | bad-statement | 10
            extracted g from f, lines 9-3     | bad-statement | 29
            changed f, reason why             | bad-statement | 19
            changed f, reason "open           | bad-statement | 19
            changed f, reason "C:\\path"      | bad-escape    | 19
            changed f, reason "\\t"           | blank-reason  | 19
            changed f, reason "a", added z    | bad-statement | 24
            """)
    void aMistakeIsNamedWithItsPlace(String text, String code, int column) {
        Refusal refusal = assertThrows(Refusal.class, () -> Statement.parse(text));
        assertEquals(code, refusal.problems().getFirst().code().id());
        assertEquals(column, refusal.problems().getFirst().place().column());
    }

    @Test
    void aReasonMayHave64KiBAndNoMore() {
        assertEquals(
                65536,
                Statement.parse("added f, reason \"" + "x".repeat(65536) + "\"")
                        .reason()
                        .text()
                        .length());
        Refusal refusal =
                assertThrows(Refusal.class, () -> Statement.parse("added f, reason \"" + "é".repeat(32769) + "\""));
        assertEquals(SyntaxCode.LONG_REASON, refusal.problems().getFirst().code());
    }

    @Property(tries = 300, seed = "1")
    void anyTextSurvivesAsAReason(@ForAll String text) {
        Statement statement = new Statement(new Claim.Added(new UnitName.Files(text)), new Reason(null, "\\u" + text));
        assertEquals(statement, Statement.parse(statement.toString()));
    }
}
