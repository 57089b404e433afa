package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class NavigationTest extends EditorTest {
    private static final String SUM = "src/sum.delta";
    private static final String MAIN = "src/main.delta";
    private static final String CART = "src/app/Cart.java";

    @BeforeEach
    void writeCode() throws IOException {
        writePackage(SUM, """
                /**
                 * Adds {@code x} to the rest.
                 * @param x the first
                 */
                public int sum(int x, int y = 1) {
                    return x + y;
                }

                record Point(int x, int y) {}

                enum Colour { RED, GREEN }
                """, MAIN, """
                void main() {
                    var total = sum(1) + sum(1, 2);
                    IO.println("😀" + total + new Cart(2).total() + new Point(1, 2).x() + Colour.RED);
                }
                """.replace("\n", "\r\n"), CART, """
                package app;

                /** See {@link #total}. */
                class Cart {
                    Cart(int size) {}

                    int total() { return Functions.sum(3, 4); }

                    static class Big extends Cart {
                        Big() { super(9); }

                        @Override int total() { return "big".length(); }
                    }
                }
                """);
        editor.open(MAIN);
    }

    private static List<String> definition(String path, String marked) throws IOException {
        return editor.show(Editor.get(
                        editor.documents().definition(new DefinitionParams(editor.id(path), editor.at(path, marked))))
                .getLeft());
    }

    private static List<String> references(String path, String marked, boolean declarations) throws IOException {
        return editor.show(Editor.get(editor.documents()
                .references(new ReferenceParams(
                        editor.id(path), editor.at(path, marked), new ReferenceContext(declarations)))));
    }

    private static String hover(String path, String marked) throws IOException {
        Hover hover = Editor.get(editor.documents().hover(new HoverParams(editor.id(path), editor.at(path, marked))));
        return hover == null ? "" : hover.getContents().getRight().getValue();
    }

    @Test
    void definitionsAreTheUsersOwnText() throws Exception {
        assertEquals(List.of("sum.delta:5:sum"), definition(MAIN, "s|um(1)"));
        assertEquals(List.of("sum.delta:5:sum"), definition(CART, "sum|(3"));
        assertEquals(List.of(), definition(CART, "Func|tions"));
        assertEquals(List.of("main.delta:2:total"), definition(MAIN, "+ |total"));
        assertEquals(List.of("Cart.java:5:Cart"), definition(MAIN, "new C|art"));
        assertEquals(List.of("sum.delta:9:Point"), definition(MAIN, "new P|oint"));
        assertEquals(List.of("sum.delta:9:x"), definition(MAIN, ".|x()"));
        assertEquals(List.of("sum.delta:11:RED"), definition(MAIN, "R|ED"));
        assertEquals(List.of("Cart.java:7:total"), definition(CART, "#to|tal"));
        assertEquals(List.of(), definition(MAIN, "v|ar"));
    }

    @Test
    void aStatementLeadsToItsSubjectWhileTheCodeIsHalfTyped() throws Exception {
        editor.edit(
                MAIN,
                "void",
                "renamed Cart.sum to total, reason \"r\"\r\nchanged sum, added\r\nchanged Cart.Big.total\r\nvoid");
        editor.edit(MAIN, "sum(1, 2);", "sum(1, 2); if (");
        assertEquals(List.of("Cart.java:7:total"), definition(MAIN, "Cart.s|um"));
        assertEquals(List.of("Cart.java:4:Cart"), definition(MAIN, "C|art.sum"));
        assertEquals(List.of("Cart.java:12:total"), definition(MAIN, "Big.t|otal"));
        assertEquals(List.of("sum.delta:5:sum"), definition(MAIN, "s|um(1)"));
    }

    @Test
    void theJdksSourcesAreShownIfItHasThem() throws Exception {
        boolean has = Files.exists(Path.of(System.getProperty("java.home"), "lib/src.zip"));
        assertEquals(has, String.join("", definition(CART, "len|gth")).matches("String.java:\\d+:length"));
        assertTrue(hover(CART, "len|gth").contains("int length()"));
        assertEquals(has, hover(CART, "len|gth").contains("Returns the length of this string."));
    }

    @Test
    void aPathDependencysFunctionsLeadToItsOwnFiles() throws Exception {
        write(
                "util/delta.toml",
                "edition = \"25\"\nname = \"t:util\"\npackage = \"util\"\n",
                "util/src/maths.delta",
                "\n/// Doubles it.\npublic int twice(int x = 1) { return 2 * x; }\n");
        editor.open(
                "a.delta",
                HEAD.replace("\n---", "\n[dependencies]\n\"t:util\" = { path = \"util\" }\n---")
                        + "import util.twice;\nint n = twice();\n");
        assertEquals(List.of("maths.delta:3:twice"), definition("a.delta", "tw|ice()"));
        assertEquals(
                "```java\npublic int twice(int x = 1)\n```\n\nIn `util`\n\nDoubles it.", hover("a.delta", "tw|ice()"));
    }

    @Test
    void referencesCrossFilesFrontsOverloadsAndOverrides() throws Exception {
        assertEquals(
                List.of("Cart.java:7:sum", "main.delta:2:sum", "main.delta:2:sum", "sum.delta:5:sum"),
                references(MAIN, "s|um(1)", true));
        assertEquals(List.of("main.delta:3:total"), references(MAIN, "var |total", false));
        assertEquals(List.of("sum.delta:5:x", "sum.delta:6:x"), references(SUM, "return |x", true));
        assertEquals(
                List.of("Cart.java:3:total", "Cart.java:7:total", "Cart.java:12:total", "main.delta:3:total"),
                references(MAIN, ").|total", true));
        assertEquals(List.of("Cart.java:10:super", "main.delta:3:Cart"), references(CART, "|Cart(int", false));
        assertEquals(List.of("Cart.java:9:Cart", "main.delta:3:Cart"), references(CART, "class |Cart", false));
    }

    @Test
    void hoverShowsTheSignatureTheJavadocTheNeedsAndTheLatestReasons() throws Exception {
        record("start");
        write(SUM, sandbox.read(SUM).replace("x + y", "y + x"));
        record("order <b>matters</b>");
        editor.open(SUM);
        editor.edit(SUM, "return", "IO.println(x); return");
        editor.edit(SUM, "/**", "changed sum, reason \"trace it\"\n/**");
        assertEquals(
                """
                ```java
                public int sum(int x, int y = 1)
                ```

                In `app`

                Adds `x` to the rest.
                - *param* `x` the first

                `needs console`

                - `changed sum`: trace it (not recorded yet)
                - `changed sum`: order \\<b\\>matters\\</b\\> (DAY)
                - `added sum`: start (DAY)""",
                hover(MAIN, "s|um(1)").replaceAll("\\(\\d{4}-.*\\)", "(DAY)").replaceAll("`added .*`", "`added sum`"));
        assertEquals("```java\nint total\n```", hover(MAIN, "+ |total"));
        assertEquals("", hover(MAIN, "|\r\n"));
    }

    @Test
    void hoverShowsNothingThatWasGenerated() throws Exception {
        editor.open(
                "my-tool.delta",
                HEAD + "enum E { A }\nint n = E.values().length + this.f();\nint f() { return gone(); }\n");
        assertEquals("```java\nE[] values()\n```\n\nIn `E`", hover("my-tool.delta", "val|ues"));
        assertEquals("", hover("my-tool.delta", "th|is"));
        assertEquals("```java\nint f()\n```", hover("my-tool.delta", "this.|f"));
    }

    @Test
    void symbolsNestAndAreFoundInFilesThatAreNotOpen() throws Exception {
        List<DocumentSymbol> symbols =
                Editor.get(editor.documents().documentSymbol(new DocumentSymbolParams(editor.id(SUM)))).stream()
                        .map(Either::getRight)
                        .toList();
        assertEquals(
                "Function sum [], Class Point [x, y], Enum Colour [RED, GREEN]",
                symbols.stream()
                        .map(each -> each.getKind() + " " + each.getName() + " "
                                + each.getChildren().stream()
                                        .map(DocumentSymbol::getName)
                                        .toList())
                        .collect(Collectors.joining(", ")));
        assertEquals("Point", Editor.under(editor.text(SUM), symbols.get(1).getSelectionRange()));
        write("tools/far.delta", HEAD + "void quaintlyNamed() {}\n");
        editor.edit(MAIN, "void main", "int quaint = 1;\r\nvoid main");
        var found = Editor.get(editor.server.getWorkspaceService().symbol(new WorkspaceSymbolParams("quaint")));
        assertEquals(
                List.of("main.delta:1:quaint", "far.delta:4:quaintlyNamed"),
                editor.show(
                        found.isLeft()
                                ? found.getLeft().stream()
                                        .map(each -> each.getLocation())
                                        .toList()
                                : found.getRight().stream()
                                        .map(each -> each.getLocation().getLeft())
                                        .toList()));
    }
}
