package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.junit.jupiter.api.Test;

class DiagnosticsTest extends EditorTest {
    private static final String SUM = "int sum(int x, int y) {\n    return x + y;\n}\n";
    private static final String MAIN = "void main() {\n    IO.println(sum(1, 2));\n}\n";

    /** The codes that the command line gives once everything is saved. */
    private static void assertAgreesWithCheck(String path, String... arguments) throws Exception {
        List<String> own = editor.diagnostics(path).stream()
                .map(each -> each.getCode().getLeft())
                .sorted()
                .toList();
        editor.saveAll();
        List<String> command = Stream.concat(Stream.of("check", "--json"), Stream.of(arguments))
                .toList();
        String json = sandbox.delta(command, "", false).out();
        assertEquals(
                Pattern.compile("\"code\": ?\"([^\"]+)")
                        .matcher(json)
                        .results()
                        .map(code -> code.group(1))
                        .sorted()
                        .toList(),
                own);
    }

    @Test
    void aScriptIsCheckedAsItIsTypedAndBeforeItIsOnDisk() throws Exception {
        editor.open("a.delta", HEAD + SUM + MAIN);
        assertEquals(List.of(), editor.marks("a.delta"));
        editor.edit("a.delta", "sum(1", "sun(1");
        assertEquals(List.of("unknown-name:sun"), editor.marks("a.delta"));
        assertTrue(editor.diagnostics("a.delta").getFirst().getMessage().contains("Did you mean sum?"));
        editor.edit("a.delta", "x + y;", "x + y");
        assertEquals(
                "java-syntax",
                editor.diagnostics("a.delta").getFirst().getCode().getLeft());
        assertAgreesWithCheck("a.delta", "a.delta");
        editor.set("a.delta", HEAD + "int f() { }\nint g() { return \"\"; }\n" + SUM + MAIN);
        assertAgreesWithCheck("a.delta", "a.delta");
        editor.set("a.delta", HEAD + "int f() { }\n" + SUM + MAIN);
        assertEquals(List.of("java-error:}"), editor.marks("a.delta"));
        editor.close("a.delta");
        editor.awaitCodes("a.delta");
    }

    @Test
    void columnsCountUtf16WithAnyLineEndsAndAByteOrderMark() throws Exception {
        editor.open("A.java", "\uFEFFclass A { String s = \"😀é\"; Nope a;\r\n\t/* 😀😀 */ int b = 1;\r\n}\r\n");
        assertEquals(List.of("unknown-name:Nope"), editor.marks("A.java"));
        editor.edit("A.java", "Nope", "int");
        editor.edit("A.java", "= 1", "= 𝒳");
        assertEquals(List.of("unknown-name:𝒳"), editor.marks("A.java"));
    }

    @Test
    void frontmatterErrorsComeAndGo() throws Exception {
        editor.open("untitled:Untitled-1", SUM + MAIN);
        editor.awaitCodes("untitled:Untitled-1", "missing-edition");
        editor.open("b.delta", "---\nedition = \"25\"\n" + SUM + MAIN);
        assertEquals(List.of("unclosed-frontmatter:---"), editor.marks("b.delta"));
        editor.set("b.delta", "---\nedition = \"25\"\nverison = \"1\"\n---\n" + SUM + MAIN);
        assertEquals(List.of("misspelt-key:verison"), editor.marks("b.delta"));
        editor.set("b.delta", HEAD + "void main() { var x = 1; }\n");
        assertEquals(List.of(), editor.marks("b.delta"));
        editor.edit("b.delta", "25", "8");
        assertFalse(editor.marks("b.delta").isEmpty());
        assertAgreesWithCheck("b.delta", "b.delta");
    }

    @Test
    void anEditBreaksAndMendsOtherOpenFiles() throws Exception {
        writePackage(
                "src/sum.delta",
                "public " + SUM,
                "src/main.delta",
                MAIN,
                "src/app/Use.java",
                "package app;\nclass Use { int n = Functions.sum(1, 2); }\n");
        for (String path : List.of("src/sum.delta", "src/main.delta", "src/app/Use.java")) {
            editor.open(path);
            assertEquals(List.of(), editor.marks(path));
        }
        editor.edit("src/sum.delta", "int y", "int y, int z");
        editor.awaitCodes("src/main.delta", "java-error");
        editor.awaitCodes("src/app/Use.java", "java-error");
        assertFalse(editor.diagnostics("src/main.delta").getFirst().getMessage().contains("_delta"));
        editor.edit("src/sum.delta", "int z", "int z = 0");
        editor.awaitCodes("src/main.delta");
        editor.edit("src/main.delta", "sum(1, 2)", "twice(1)");
        editor.awaitCodes("src/main.delta", "unknown-name");
        editor.open("src/twice.delta", "int twice(int x) { return sum(x, x); }\n");
        editor.awaitCodes("src/main.delta");
        editor.close("src/twice.delta");
        editor.awaitCodes("src/main.delta", "unknown-name");
        write("src/twice.delta", "int twice(int x) { return 2 * x; }\n");
        editor.awaitCodes("src/main.delta");
    }

    @Test
    void aLargeFileIsCompiledOneBodyAtATimeOnlyWhileThatIsEnough() throws Exception {
        String padding = "/* " + "x".repeat(30_000) + " */\n";
        for (String path : List.of("src/A.java", "src/A.delta")) {
            writePackage();
            editor.open(path, "import java.util.BitSet;\n" + padding + """
                    class A {
                        final int n;
                        A() { this(Integer.parseInt("1")); }
                        A(int n) { this.n = Math.abs(n); }
                        int one() { return Math.abs(1); }
                        int two() { return one() + new BitSet().size(); }
                    }
                    """);
            assertEquals(List.of(), editor.marks(path));
            for (List<String> edit : List.of(
                    List.of("Math.abs(1)", "new BitSet().sise()", "unknown-name:sise"),
                    List.of("this.n = Math.abs(n);", "int m = Math.abs(n);", "java-error:}"),
                    List.of("this.n = Math.abs(n);", "this(); Math.abs(n);", "java-error:this"),
                    List.of("int one", "int uno", "unknown-name:one"),
                    List.of("return Math.abs(1);", "return 1; } int one(int x) { return y;", "unknown-name:y"))) {
                editor.edit(path, edit.get(0), edit.get(1));
                assertEquals(List.of(edit.get(2)), editor.marks(path));
                editor.edit(path, edit.get(1), edit.get(0));
                assertEquals(List.of(), editor.marks(path));
            }
            editor.edit(path, "abs(1)", "abs(a)");
            editor.marks(path);
            editor.edit(path, "size()", "size(1)");
            assertEquals(2, editor.marks(path).size());
            editor.close(path);
        }
    }

    @Test
    void aHalfTypedFileSpoilsNoOther() throws Exception {
        writePackage("src/sum.delta", "changed sum,\n" + SUM, "src/main.delta", MAIN);
        editor.open("src/main.delta");
        assertEquals(List.of(), editor.marks("src/main.delta"));
        editor.open("src/sum.delta");
        editor.awaitCodes("src/sum.delta", "bad-statement");
    }

    @Test
    void changesAreHeldToTheirReasonsAndToTheHistoryOnDisk() throws Exception {
        writePackage("src/sum.delta", SUM, "src/main.delta", MAIN, "src/old.delta", "int old() { return 1; }\n");
        record("start");
        editor.open("src/sum.delta");
        assertEquals(List.of(), editor.marks("src/sum.delta"));
        editor.edit("src/sum.delta", "x + y", "y + x");
        assertEquals(List.of("unexplained-change:sum"), editor.marks("src/sum.delta"));
        sandbox.delta("check").ok();
        editor.edit("src/sum.delta", "int sum", "changed sum, added z, reason \"r\"\nint sum");
        assertTrue(editor.marks("src/sum.delta").contains("false-statement:changed sum, added z, reason \"r\""));
        assertAgreesWithCheck("src/sum.delta");
        editor.edit("src/sum.delta", "added z, ", "");
        assertEquals(List.of(), editor.marks("src/sum.delta"));
        editor.edit("src/sum.delta", "changed sum, reason \"r\"\n", "");
        editor.awaitCodes("src/sum.delta", "unexplained-change");
        sandbox.delta("begin", "a task").ok();
        editor.awaitCodes("src/sum.delta");
        editor.open("changes/pending");
        editor.set("changes/pending", "");
        editor.awaitCodes("src/sum.delta", "unexplained-change");
        editor.saveAll();
        record("swap");
        editor.awaitCodes("src/sum.delta");
        Files.delete(sandbox.directory().resolve("src/old.delta"));
        editor.awaitCodes("src/old.delta", "unexplained-change");
    }

    @Test
    void aTrackedScriptIsHeldToItsReasons() throws Exception {
        write("a.delta", HEAD + SUM + MAIN);
        sandbox.delta("-C", "a.delta", "record", "-m", "start").ok();
        editor.open("a.delta", HEAD + SUM.replace("x + y", "y + x") + MAIN);
        assertEquals(List.of("unexplained-change:sum"), editor.marks("a.delta"));
        sandbox.delta("check", "a.delta").ok();
        editor.edit("a.delta", "y + x", "x + y");
        assertEquals(List.of(), editor.marks("a.delta"));
    }

    @Test
    void needsAndRulesAreCheckedAndTheManifestIsFollowed() throws Exception {
        writePackage("src/sum.delta", SUM, "src/pure.delta", "int pure() needs nothing { return sum(1, 2); }\n");
        editor.open("src/pure.delta");
        editor.open("src/sum.delta");
        editor.edit("src/sum.delta", "return", "IO.println(x); return");
        editor.awaitCodes("src/pure.delta", "unlisted-need");
        assertAgreesWithCheck("src/pure.delta");
        editor.edit("src/sum.delta", "IO.println(x); ", "");
        editor.awaitCodes("src/pure.delta");
        write("delta.toml", "edition = \"25\"\n[rules]\nneeds = \"warn\"\n");
        editor.awaitCodes("src/sum.delta", "rule-needs");
        assertEquals(
                DiagnosticSeverity.Warning,
                editor.diagnostics("src/sum.delta").getFirst().getSeverity());
        write("delta.toml", "edition = \"25\"\n[rulez]\n");
        editor.awaitCodes("delta.toml", "misspelt-key");
        editor.open("delta.toml", "edition = \"25\"\n");
        editor.awaitCodes("delta.toml");
        editor.awaitCodes("src/sum.delta");
    }

    @Test
    void theNeedsOfALargeProjectFollowFromTheBackground() throws Exception {
        writePackage(
                "src/big.delta",
                "// " + "x".repeat(200_000) + "\n" + SUM,
                "src/pure.delta",
                "int pure() needs nothing { return sum(1, 2); }\n");
        editor.open("src/pure.delta");
        editor.edit("src/pure.delta", "return", "IO.println(); return");
        editor.awaitCodes("src/pure.delta", "unlisted-need");
        editor.edit("src/pure.delta", "nothing", "console");
        editor.awaitCodes("src/pure.delta");
    }

    @Test
    void modulesWithAClassOfTheSameNameEachSeeTheirOwn() throws Exception {
        String pom =
                "<project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><version>1</version><artifactId>%s</artifactId>%s</project>";
        write(
                "pom.xml",
                pom.formatted(
                        "all", "<packaging>pom</packaging><modules><module>a</module><module>b</module></modules>"));
        for (String module : List.of("a", "b")) {
            write(
                    module + "/pom.xml",
                    pom.formatted(module, ""),
                    module + "/src/main/java/m/Same.java",
                    "package m;\nclass Same { static int " + module + " = 1; }\n",
                    module + "/src/main/java/m/Use.java",
                    "package m;\nclass Use { int n = Same." + module + "; }\n");
        }
        for (String module : List.of("a", "b")) {
            String path = module + "/src/main/java/m/Use.java";
            editor.open(path);
            assertEquals(List.of(), editor.marks(path));
            var found = editor.documents().definition(new DefinitionParams(editor.id(path), editor.at(path, "Same.|")));
            assertEquals(
                    List.of("Same.java:2:" + module),
                    editor.show(Editor.get(found).getLeft()));
        }
    }

    @Test
    void aScriptsSourcesAreFoundFromEitherEnd() throws Exception {
        write(
                "Tool.java",
                "//JAVA 17\n//SOURCES lib/*.java\nclass Tool { static int one() { return Helper.two(); } }\n",
                "lib/Helper.java",
                "class Helper { static int two() { return Tool.one(); } }\n");
        editor.open("lib/Helper.java");
        assertEquals(List.of(), editor.marks("lib/Helper.java"));
        editor.open("Tool.java");
        editor.edit("lib/Helper.java", "two", "three");
        editor.awaitCodes("Tool.java", "unknown-name");
    }

    @Test
    void librariesFollowTheFrontmatterAndPathDependenciesTheDisk() throws Exception {
        write(
                "util/delta.toml",
                "edition = \"25\"\nname = \"t:util\"\npackage = \"util\"\n",
                "util/src/sum.delta",
                "public " + SUM);
        editor.open("a.delta", HEAD + "import util.*;\n" + MAIN);
        assertFalse(editor.marks("a.delta").isEmpty());
        editor.edit("a.delta", "\"25\"\n", "\"25\"\n[dependencies]\n\"t:util\" = { path = \"util\" }\n");
        assertEquals(List.of(), editor.marks("a.delta"));
        write("util/src/sum.delta", "public int sum(int x) { return x; }\n");
        editor.awaitCodes("a.delta", "java-error");
    }

    @Test
    void aManifestThatIsTypedTakesFilesInAndAProjectIsFoundThroughALink() throws Exception {
        write("real/delta.toml", "edition = \"25\"\n", "real/src/sum.delta", SUM, "real/lib/main.delta", MAIN);
        Files.createSymbolicLink(sandbox.directory().resolve("link"), Path.of("real"));
        editor.open("link/lib/main.delta");
        editor.awaitCodes("link/lib/main.delta", "missing-edition");
        editor.open("link/delta.toml");
        editor.diagnostics("link/delta.toml");
        editor.edit("link/delta.toml", "\n", "\nsources = [\"src\", \"lib\"]\n");
        editor.awaitCodes("link/lib/main.delta");
    }

    @Test
    void whatAProcessorAddsToAnotherFileIsSeen() throws Exception {
        write(
                "delta.toml",
                "edition = \"25\"\n[java]\nprocessors = [\"org.projectlombok:lombok:1.18.42\"]\n",
                "src/Item.java",
                "@lombok.Value class Item { int cents; }\n",
                "src/Use.java",
                "class Use { int n = new Item(1).getCents(); }\n");
        editor.open("src/Use.java");
        assertEquals(List.of(), editor.marks("src/Use.java"));
        editor.edit("src/Use.java", "Cents", "Pence");
        assertEquals(List.of("unknown-name:getPence"), editor.marks("src/Use.java"));
        var params = new CompletionParams(editor.id("src/Use.java"), editor.at("src/Use.java", "get|P"));
        assertEquals(
                "getCents",
                Editor.get(editor.documents().completion(params))
                        .getRight()
                        .getItems()
                        .getFirst()
                        .getLabel());
    }

    @Test
    void aMavenProjectWorksWithOrWithoutAManifest() throws Exception {
        write(
                "pom.xml",
                """
                <project><modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>m</artifactId><version>1</version>
                <properties><maven.compiler.release>11</maven.compiler.release></properties></project>
                """,
                "src/main/java/m/A.java",
                "package m;\nclass A { int n = B.two(); }\n",
                "src/main/java/m/B.java",
                "package m;\nclass B { static int two() { return 2; } }\n");
        String path = "src/main/java/m/A.java";
        editor.open(path);
        assertEquals(List.of(), editor.marks(path));
        editor.edit(path, "B.two()", "java.util.List.of(1).getFirst()");
        assertEquals(List.of("unknown-name:getFirst"), editor.marks(path));
        editor.edit(path, "getFirst()", "size()");
        sandbox.delta("init").ok();
        editor.awaitCodes(path, "unexplained-change");
    }
}
