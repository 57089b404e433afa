package deltalang.api;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.RealCode;
import deltalang.publish.ClassPathTypes;
import deltalang.refactor.Impact.Level;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each row is a declaration before, the same one after, and the level. {@code X} gets a name of the row's own. */
class ApiDiffTest {
    private static final String ROWS = """
            class X { public int f(int a) { return 1; } } | class X { public int f(int b) { return 2; } int g() { return 0; } } | none
            class X<T> { public <U> T f(U u) { return null; } } | class X<A> { public <T> A f(T u) { return null; } } | none
            class X { public String toString() { return ""; } } | class X {} | none
            class X { public void f() {} } | class X { public void f() throws IllegalStateException {} } | none
            class X { public void f() throws IOException {} } | class X { public void f() throws IOException, EOFException {} } | none
            final class X { protected void f() {} } | final class X {} | none
            final class X { public void f() {} } | final class X { public final synchronized void f() {} } | none
            class X { public static final int N = 1; } | class X { public static final int N = 2; } | none
            class X { public void f() {} } | class X extends XBase {} class XBase { public void f() {} } | none
            class X extends XBase<String> {} class XBase<T> { public void f(T t) {} } | class X extends XOther<String> {} class XOther<E> { public void f(E t) {} } | none
            enum X { A } | enum X { A { void f() {} }; void f() {} } | none
            class X {} | class X { public void f() {} } | addition
            class X { public void f() {} } | class X { @Deprecated public void f() {} } | addition
            interface X { void f(); } | interface X { void f(); default void g() {} } | addition
            interface X { void f(); } | interface X { void f(); upcoming void g(); } | addition
            interface X { void f(); } | interface X { void f(); String toString(); } | none
            abstract class X { X() {} } | abstract class X { X() {} public abstract void f(); } | addition
            sealed interface X { record A() implements X {} } | sealed interface X { void f(); record A() implements X { public void f() {} } } | addition
            sealed interface X {} record XA() implements X {} | sealed interface X {} record XA() implements X {} record XB() implements X {} | none
            final class X {} | class X {} | addition
            class X {} | class X implements Serializable {} | addition
            class X { public Object get() { return 1; } } | class X<T> { public T get() { return null; } } | addition
            class X { public static void f(List<Number> a) {} } | class X { public static void f(List<? extends Number> a) {} } | addition
            class X { public void f(int[] a) {} } | class X { public void f(int... a) {} } | addition
            @interface X {} | @interface X { int n() default 1; } | addition
            class X { public void f() {} } | class X {} | breaking
            class X { public void f() {} } | class X { protected void f() {} } | breaking
            class X { protected void f() {} } | class X { public void f() {} } | breaking
            class X { public void f() {} } | class X { public final void f() {} } | breaking
            class X { public void f() {} } | class X { public static void f() {} } | breaking
            class X { public int f() { return 0; } } | class X { public long f() { return 0; } } | breaking
            final class X { public Object f() { return 0; } } | final class X { public Integer f() { return 0; } } | breaking
            class X { public List<String> f() { return null; } } | class X { public List<Integer> f() { return null; } } | breaking
            class X { public void f(List<Number> a) {} } | class X { public void f(List<? extends Number> a) {} } | breaking
            class X { public static void f(List<?> a) {} } | class X { public static void f(List<String> a) {} } | breaking
            class X<T> {} | class X<T extends Number> {} | breaking
            class X<T> {} | class X<T, U> {} | breaking
            class X<A, B> { public A f() { return null; } } | class X<B, A> { public A f() { return null; } } | breaking
            class X { public void f() {} } | class X { public void f() throws IOException {} } | breaking
            final class X { public void f() throws IOException {} } | final class X { public void f() {} } | breaking
            class X extends RuntimeException {} | class X extends Exception {} | breaking
            class X extends ArrayList<String> {} | class X extends ArrayList<Object> {} | breaking
            class X extends XBase {} class XBase { public void f() {} } | class X extends XBase {} class XBase {} | breaking
            interface X { void f(); } | interface X { void f(); void g(); } | breaking
            interface X {} | interface X extends Runnable {} | breaking
            interface X { void f(); } | interface X { default void f() {} } | breaking
            interface X { upcoming void g(); } | interface X { void g(); } | breaking
            interface X { default void g() {} } | interface X { upcoming void g(); } | breaking
            abstract class X {} | abstract class X { protected abstract void f(); } | breaking
            interface X {} | sealed interface X { record A() implements X {} } | breaking
            sealed interface X { record A() implements X {} } | sealed interface X { record A() implements X {} record B() implements X {} } | breaking
            sealed interface X { record A() implements X {} } | interface X { record A() implements X {} } | breaking
            class X {} | final class X {} | breaking
            class X {} | abstract class X {} | breaking
            class X {} | class X { public X(int a) {} } | breaking
            abstract class X { X() {} } | interface X {} | breaking
            enum X { A } | enum X { A, B } | breaking
            class X { public void f(int a, int b) {} } | class X { public void f(int b, int a) {} } | breaking
            enum X { A, B } | enum X { A } | breaking
            record X(int a, int b) {} | record X(int b, int a) {} | breaking
            class X { public int n; } | class X { public final int n = 0; } | breaking
            class X { public static final int N = 1; } | class X { public static final int N = "a".length(); } | breaking
            class X { public void f(int... a) {} } | class X { public void f(int[] a) {} } | breaking
            class X { public class In {} } | class X { public static class In {} } | breaking
            @interface X {} | @interface X { int n(); } | breaking
            @interface X { int n() default 1; } | @interface X { int n(); } | breaking
            @interface X {} | @Target(ElementType.FIELD) @interface X {} | breaking
            """;

    @Test
    void eachChangeHasItsLevel() {
        List<List<String>> rows =
                ROWS.lines().map(row -> List.of(row.split(" \\| ", -1))).toList();
        List<Difference> differences;
        try (ClassPathTypes jdk = new ClassPathTypes(List.of())) {
            differences = ApiDiff.between(side(rows, 0), side(rows, 1), jdk);
        }
        List<String> wrong = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            String name = "p.X" + i + "_";
            List<Difference> own = differences.stream()
                    .filter(each -> each.subject().startsWith(name))
                    .toList();
            if (!Difference.levelOf(own).label().equals(rows.get(i).get(2))) {
                wrong.add(rows.get(i) + " " + own);
            }
        }
        assertEquals(List.of(), wrong);
    }

    private static Api side(List<List<String>> rows, int column) {
        return Apis.of(IntStream.range(0, rows.size())
                .mapToObj(i -> "public " + rows.get(i).get(column).replaceAll("\\bX", "X" + i + "_"))
                .collect(joining("\n")));
    }

    /** Commons Lang keeps old binaries running, and breaks a little source all the same. */
    @Test
    void realReleasesDifferAsTheyShould() throws IOException, InterruptedException {
        try (ClassPathTypes jdk = new ClassPathTypes(List.of())) {
            Api guava = Apis.ofJar(RealCode.GUAVA);
            assertEquals(List.of(), ApiDiff.between(guava, ApiText.read(ApiText.write(guava)), jdk));
            List<Difference> lang = ApiDiff.between(
                    Apis.ofJar("org.apache.commons:commons-lang3:3.12.0"), Apis.ofJar(RealCode.COMMONS_LANG), jdk);
            assertTrue(
                    lang.contains(new Difference(Level.ADDITION, "org.apache.commons.lang3.IntegerRange", "is new")));
            List<String> breaks = lang.stream()
                    .filter(Difference::breaks)
                    .map(Difference::toString)
                    .toList();
            assertTrue(breaks.contains("org.apache.commons.lang3.CharEncoding.UTF_8 is no longer a constant"));
            assertTrue(breaks.stream()
                    .anyMatch(each -> each.endsWith("no longer throws java.io.UnsupportedEncodingException")));
            assertEquals(
                    List.of(),
                    breaks.stream()
                            .filter(each -> each.matches(".* (is gone|.*old binaries.*)"))
                            .toList());
        }
    }
}
