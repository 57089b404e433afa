package deltalang.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import deltalang.problem.Problem;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JavacTest {
    private static CodeFile file(String path, String text) {
        return new CodeFile(new Source(path, text), CodeFile.Role.SOURCE, path.endsWith(".java") ? "" : "calc");
    }

    private static Program program(Edition edition, CodeFile... files) {
        return new Program(List.of(files), edition);
    }

    /** Calls {@code calc.Functions.result()}. */
    private static Object result(Program program) throws Exception {
        Compiled compiled = Javac.compile(program);
        assertEquals(List.of(), described(compiled.problems()));
        ClassLoader loader = new ClassLoader(null) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                byte[] bytes = compiled.files().get(name.replace('.', '/') + ".class");
                if (bytes == null) {
                    throw new ClassNotFoundException(name);
                }
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
        Method result = loader.loadClass("calc.Functions").getMethod("result");
        return result.invoke(null);
    }

    private static List<String> described(List<Problem> problems) {
        return problems.stream()
                .map(p -> (p.place() == null
                                ? ""
                                : p.place().file() + ":" + p.place().line() + " ")
                        + p.message())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Edition.class)
    void functionsFieldsAndTypesSeeEachOtherAcrossFiles(Edition edition) throws Exception {
        CodeFile mixed = file("src/shop.delta", """
                import java.util.*;
                int count;
                class Cart { int total() { return secret() + twice(2); } }
                private int secret() needs nothing { return ++count; }
                public final List<String> NAMES = Arrays.asList("a");
                public final int LIMIT = 7;
                public <T extends Comparable<T>> T first(T a, Map<String, ? super T> b, int... c) throws Exception { return a; }
                """);
        CodeFile other = file("src/twice.delta", """
                int twice(int x) { return secret() * x; }
                private int secret() { return 2; }
                public String result() throws Exception { return new Cart().total() + " " + count + " " + legacy.Old.all(); }
                """);
        CodeFile java = file("src/legacy/Old.java", """
                package legacy;
                import calc.Functions;
                public class Old {
                    public static String all() throws Exception {
                        return Functions.first("x", null, 1, 2) + Functions.NAMES + Functions.LIMIT;
                    }
                }
                """);
        assertEquals("5 1 x[a]7", result(program(edition, mixed, other, java)));
    }

    @Test
    void aFileStartsOnFirstUseAndNotWithTheFront() throws Exception {
        CodeFile lazy =
                file("src/lazy.delta", "public final Object BAD = fail();\nObject fail() { throw new Error(); }");
        assertEquals(1, result(program(Edition.E25, lazy, file("src/r.delta", "public int result() { return 1; }"))));
    }

    @Test
    void defaultsAreEvaluatedAtEachCallAndSeeEarlierParameters() throws Exception {
        CodeFile code = file("src/a.delta", """
                int n;
                int f(int x, long y = ++n, Map<String, Long> z = Map.<String, Long>of("k", x + y)) { return z.get("k").intValue(); }
                int f(int x, int y) { return -1; }
                record Query(String text, int limit = 20, List<String> tags = List.of(text)) {}
                interface Op { int run(int x = 4); upcoming double area(); }
                class Box { final String s; Box(String s = \"""
                    a\""") { this.s = s; } }
                public String result() {
                    Op op = x -> x;
                    var local = new Object() { int g(int k = 9) needs nothing { return k; } };
                    return f(10) + " " + f(10) + " " + new Query("q") + op.run() + new Box().s + local.g();
                }
                """);
        assertEquals("11 12 Query[text=q, limit=20, tags=[q]]4a9", result(program(Edition.E25, code)));
    }

    @Test
    void stackTracesNameRealLinesAfterOverloadsAreInserted() {
        CodeFile code = file("src/a.delta", """
                int f(int x,
                      int y = boom(x > 0 ? 1 : 2)) {
                    return x + y;
                }
                int boom(int n) { if (n > 0) throw new IllegalStateException(); return 0; }
                public int result() { return f(1); }
                """);
        Throwable thrown = assertThrows(InvocationTargetException.class, () -> result(program(Edition.E25, code)));
        List<String> frames = Arrays.stream(thrown.getCause().getStackTrace())
                .limit(4)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .toList();
        assertEquals(List.of("a.delta:5", "a.delta:2", "a.delta:6", "null:-1"), frames);
    }

    @Test
    void aLibrarysFunctionsAreImportedThroughItsFront(@TempDir Path classes) throws Exception {
        Compiled library =
                Javac.compile(program(Edition.E17, file("src/sum.delta", "public int sum(int x) { return x; }")));
        for (Map.Entry<String, byte[]> entry : library.files().entrySet()) {
            Files.createDirectories(classes.resolve(entry.getKey()).getParent());
            Files.write(classes.resolve(entry.getKey()), entry.getValue());
        }
        for (String line : List.of("import calc.sum;", "import calc.*;")) {
            CodeFile user = file("src/use.delta", "package user; " + line + " int one() { return sum(1); }");
            Compiled compiled =
                    Javac.compile(new Program(List.of(user), Edition.E25, List.of(classes), List.of(), List.of()));
            assertEquals(List.of(), described(compiled.problems()));
            String bytes = new String(compiled.files().get("user/use_delta.class"), StandardCharsets.ISO_8859_1);
            assertFalse(bytes.contains("sum_delta"), "moving sum to another file must not break this class");
        }
    }

    @Test
    void errorsSpeakOfTheUsersCodeOnly() {
        CodeFile code = file("src/a.delta", "int one(int x) { return x; }\npublic Nope two() {\n return one(); }");
        List<Problem> problems = Javac.check(program(Edition.E25, code));
        assertEquals(
                List.of(
                        "src/a.delta:2 cannot find class Nope",
                        "src/a.delta:3 method one cannot be applied to given types;"),
                described(problems));
        assertFalse(problems.stream().flatMap(p -> p.details().stream()).anyMatch(line -> line.contains("_delta")));
    }

    @Test
    void editionEightHasUnsafeButNotNewerLibraries() {
        CodeFile code = file("src/A.java", "class A { sun.misc.Unsafe u;\n Object o = java.util.List.of(); }");
        assertEquals(
                List.of("src/A.java:2 cannot find method of()"), described(Javac.check(program(Edition.E8, code))));
    }

    @Test
    void onlyTheChosenFilesAreChecked() {
        CodeFile good = file("src/A.java", "class A { int a() { return new B().b(); } }");
        CodeFile bad = file("src/B.java", "class B { int b() { return \"\"; } }");
        Program program = program(Edition.E25, good, bad);
        assertEquals(List.of(), described(Javac.check(program, "src/A.java"::equals)));
        assertEquals(1, Javac.check(program, "src/B.java"::equals).size());
    }
}
