package deltalang.publish;

import static org.junit.jupiter.api.Assertions.assertEquals;

import deltalang.fixtures.Result;
import deltalang.fixtures.Sandbox;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What {@code impact} foretells is what a release computes from the class files, once the statement is applied. */
class LevelAgreementTest {
    private static final String LIBRARY = """
            public int sum(int x, int y) { return x + y; }
            public int twice(int n) { return n * 2; }
            public int secretly(int n) { return seed() + n; }
            int seed() { return 7; }
            public String one() { return "a" + 1; }
            public String two() { return "a" + 2; }
            public class Open {
                public int size(int n) { return n; }
                protected void hook() {}
            }
            public final class Closed {
                public int size(int n) { return n; }
                protected void hook() {}
            }
            public interface Shape { upcoming int edges(); }
            public record Point(int x, int y) {}
            """;

    private static final String ROWS = """
            none renamed seed to start
            none changed sum, renamed x to a
            none changed sum, throws IllegalStateException
            none changed Closed.size, made final
            none renamed Closed.hook to other
            addition changed seed, made public
            addition deprecated twice, replaced by sum(n, n)
            addition changed Closed.size, added optional int more = 0
            point changed Open.size, added optional int more = 0
            point changed Point, added optional int z = 0
            point changed sum, reordered (y, x)
            point changed Closed.size, made static
            point changed Open.hook, made public
            point inlined twice
            point renamed Open to Ajar
            breaking inlined secretly
            breaking changed sum, added int z = seed()
            point merged one, two into some
            breaking changed sum, throws IOException
            breaking changed Open.size, made final
            breaking changed Shape.edges, required
            breaking removed twice
            """;

    @Test
    void impactForetellsTheLevel() throws IOException {
        try (Sandbox sandbox = new Sandbox()) {
            sandbox.write("delta.toml", "edition = \"25\"\nname = \"test:lib\"\nversion = \"1.0.0\"\n");
            sandbox.write("src/lib.delta", LIBRARY);
            sandbox.delta("record", "-m", "start").ok();
            sandbox.delta("publish", "--to", "repo").ok();
            List<String> wrong = new ArrayList<>();
            for (String row : ROWS.lines().toList()) {
                String[] parts = row.split(" ", 2);
                String foretold = level(sandbox.delta("impact", "--json", parts[1]));
                sandbox.delta("apply", "-m", "why", parts[1]).ok();
                String computed = level(sandbox.delta("build", "--json"));
                sandbox.delta("undo").ok();
                if (!List.of(foretold, computed).equals(List.of(parts[0], parts[0]))) {
                    wrong.add(row + ": impact " + foretold + ", build " + computed);
                }
            }
            assertEquals(List.of(), wrong);
        }
    }

    private static String level(Result result) {
        return result.ok().out().replaceFirst("(?s).*?\"level\": \"(\\w+)\".*", "$1");
    }
}
