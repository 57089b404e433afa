package deltalang.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.RealCode;
import deltalang.problem.Refusal;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ApiReaderTest {
    @Test
    void readsWhatDependentsCanSee() {
        Api api = Apis.of("""
                public int sum(int x, long y = 2) { return x; }
                int hidden() { return 0; }
                public final char QUOTE = '\\'';
                public final double NAN = 0.0 / 0;
                public final List<String> NAMES = List.of();
                abstract class Base<T> { public T get() throws IOException { return null; } }
                class Unseen { public void m() {} }
                public class Box<T extends Number> extends Base<T> {
                    private Box() {}
                    public class In<U> { @Deprecated protected In(Box<T>.In<U> u, int... rest) {} }
                }
                public sealed interface Shape { upcoming double area(); record Dot(String... names) implements Shape {} }
                public enum Mode { B { void m() {} }, A; void m() {} }
                @java.lang.annotation.Inherited public @interface Tag { Mode[] value() default Mode.A; }
                """);
        assertEquals("""
                abstract class p.Base<T>
                  public T get() throws java.io.IOException
                public class p.Box<T extends java.lang.Number> extends p.Base<T>
                public class p.Box$In<U> in p.Box
                  @deprecated protected new(p.Box<T>.In<U> u, int... rest)
                @front public final class p.Functions
                  public static final java.util.List<java.lang.String> NAMES
                  public static final double NAN = 0.0 / 0.0
                  public static final char QUOTE = '\\''
                  public static int sum(int x)
                  public static int sum(int x, long y)
                public enum p.Mode constants B, A
                  public static final p.Mode A
                  public static final p.Mode B
                  public static p.Mode valueOf(java.lang.String name)
                  public static p.Mode[] values()
                public sealed interface p.Shape permits p.Shape$Dot
                  @upcoming @awaited public default double area()
                public record p.Shape$Dot(java.lang.String... names) in p.Shape implements p.Shape
                  public final boolean equals(java.lang.Object o)
                  public final int hashCode()
                  public java.lang.String[] names()
                  public new(java.lang.String... names)
                  public final java.lang.String toString()
                public annotation p.Tag annotated "@java.lang.annotation.Inherited"
                  public abstract p.Mode[] value() = {p.Mode.A}
                """, ApiText.write(api));
        assertEquals(api, ApiText.read(ApiText.write(api)));
    }

    @Test
    void realLibrariesReadBackFromTheirText() throws IOException, InterruptedException {
        for (String library : List.of(RealCode.GUAVA, "commons-lang:commons-lang:2.6")) {
            Api api = Apis.ofJar(library);
            assertTrue(api.types().size() > 50);
            assertEquals(api, ApiText.read(ApiText.write(api)));
        }
    }

    @Test
    void aDamagedClassIsNamed() {
        Refusal refusal = assertThrows(Refusal.class, () -> ApiReader.read(Map.of("a/B.class", new byte[] {1, 2})));
        assertTrue(refusal.problems().getFirst().message().contains("a/B.class"));
    }
}
