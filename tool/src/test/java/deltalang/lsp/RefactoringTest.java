package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RefactoringTest extends EditorTest {
    private static final String SUM = "src/sum.delta";
    private static final String MAIN = "src/main.delta";
    private static final String CART = "src/shop/Cart.java";

    @BeforeEach
    void writeCode() throws IOException {
        writePackage(
                SUM,
                "/** Adds. */\nint sum(int x, int y) {\n    int both = x + y;\n    return both;\n}\n\nint add(int x, int y) { return 0; }\n",
                MAIN,
                "import shop.Cart;\r\n\r\nvoid main() {\r\n    IO.println(\"😀\" + sum(1, 2));\r\n    IO.println(new Cart().total());\r\n}\r\n",
                CART,
                "package shop;\n\npublic class Cart {\n    public int total() { return 1; }\n}\n",
                "src/shop/prices.txt",
                "1\n");
        editor.open(MAIN);
    }

    private static CompletableFuture<WorkspaceEdit> rename(Editor editor, String path, String marked, String to)
            throws IOException {
        return editor.documents().rename(new RenameParams(editor.id(path), editor.at(path, marked), to));
    }

    private static void rename(String path, String marked, String to) throws IOException {
        editor.apply(Editor.get(rename(editor, path, marked, to)));
    }

    private static CodeActionParams selection(Editor editor, String path, String from, String to) throws IOException {
        return new CodeActionParams(
                editor.id(path),
                new Range(editor.at(path, from), editor.at(path, to)),
                new CodeActionContext(List.of()));
    }

    private static void act(String path, String from, String to, String title) throws IOException {
        List<CodeAction> actions = Editor.get(editor.documents().codeAction(selection(editor, path, from, to))).stream()
                .map(Either::getRight)
                .toList();
        assertEquals(List.of(title), actions.stream().map(CodeAction::getTitle).toList());
        editor.apply(Editor.get(editor.documents().resolveCodeAction(actions.getFirst()))
                .getEdit());
    }

    @Test
    void aRenameWorksOnUnsavedTextAndWritesNothing() throws Exception {
        editor.edit(MAIN, "sum(1, 2)", "sum(1, sum(2, 3))");
        assertEquals(
                "sum",
                Editor.get(editor.documents()
                                .prepareRename(new PrepareRenameParams(editor.id(MAIN), editor.at(MAIN, "sum|(2"))))
                        .getSecond()
                        .getPlaceholder());
        rename(MAIN, "s|um(2", "plus");
        assertTrue(editor.text(MAIN).contains("\"😀\" + plus(1, plus(2, 3)));\r\n"));
        assertTrue(editor.text(SUM).contains("int plus(int x"));
        assertTrue(sandbox.read(SUM).contains("int sum(int x"));
        rename(SUM, "= |x +", "first");
        rename(SUM, "return |both", "result");
        assertTrue(editor.text(SUM)
                .contains("int plus(int first, int y) {\n    int result = first + y;\n    return result;"));
        assertFalse(Files.exists(sandbox.directory().resolve("changes")));
    }

    @Test
    void aRenameLacksOnlyItsReasonOrTakesThatOfTheTask() throws Exception {
        record("start");
        rename(MAIN, "new C|art", "Basket");
        assertTrue(editor.text("src/shop/Basket.java").contains("class Basket"));
        editor.awaitCodes("changes/pending", "missing-reason");
        editor.awaitCodes(MAIN);
        editor.saveAll();
        editor.closeAll();
        assertTrue(sandbox.delta("record", "-m", "a better word").ok().out().contains("renamed Cart to Basket"));
        sandbox.delta("begin", "tidy up").ok();
        rename("src/shop/Basket.java", "package sh|op", "store");
        editor.saveAll();
        assertEquals("1\n", sandbox.read("src/store/prices.txt"));
        assertTrue(sandbox.read("changes/pending").contains("renamed shop to store, reason \"tidy up\""));
    }

    @Test
    void aRefusalIsAnErrorThatSaysWhy() throws Exception {
        assertTrue(
                Editor.failure(rename(editor, MAIN, "s|um", "add")).getMessage().startsWith("src/sum.delta:"));
        assertEquals(
                ResponseErrorCode.RequestFailed.getValue(),
                Editor.failure(rename(editor, MAIN, "s|um", "class")).getCode());
        assertTrue(Editor.failure(rename(editor, MAIN, "print|ln", "say"))
                .getMessage()
                .contains("[nothing-to-rename]"));
        assertTrue(Editor.failure(rename(editor, SUM, "int |both", "x"))
                .getMessage()
                .startsWith("src/sum.delta:"));
        editor.edit(MAIN, "total()", "total(");
        assertTrue(Editor.failure(rename(editor, MAIN, "s|um", "plus"))
                .getMessage()
                .contains("[java-syntax]"));
    }

    @Test
    void aLocalThatWouldHideAFieldDoesNotChangeItsMeaning() throws Exception {
        editor.open("A.java", "class A { int n; int f() { int k = 1; return k + n; } }");
        rename("A.java", "int |k", "n");
        assertEquals("class A { int n; int f() { int n = 1; return n + this.n; } }", editor.text("A.java"));
    }

    @Test
    void theInferredStatementGoesAboveTheFunctionOrAmongThePendingOnes() throws Exception {
        record("start");
        editor.open(SUM);
        editor.edit(SUM, "int y) {\n", "int y, int z = 0) {\n");
        act(SUM, "return |both", "return |both", "Insert the statement: changed sum, added optional int z = 0");
        assertTrue(editor.text(SUM)
                .startsWith("changed sum, added optional int z = 0, reason \"\"\n/** Adds. */\nint sum("));
        assertEquals(List.of("blank-reason:\"\""), editor.marks(SUM));
        editor.edit(SUM, "\"\"", "\"three\"");
        assertEquals(List.of(), editor.marks(SUM));
        editor.open(CART);
        editor.edit(CART, "1", "2");
        act(CART, "|total", "|total", "Insert the statement: changed Cart.total");
        editor.awaitCodes(CART);
        editor.edit("changes/pending", "total", "total, reason \"two\"");
        editor.saveAll();
        sandbox.delta("check").ok();
    }

    @Test
    void aStatementIsAppliedAndASelectionExtracted() throws Exception {
        record("start");
        editor.open(SUM);
        editor.edit(SUM, "/**", "changed sum, added int z = 0,\n    reason \"three\"\n/**");
        act(SUM, "rea|son", "rea|son", "Apply the statement: changed sum, added int z = 0");
        assertTrue(editor.text(MAIN).contains("sum(1, 2, 0)"));
        editor.awaitCodes(SUM);
        editor.saveAll();
        sandbox.delta("check").ok();
        act(MAIN, "|    IO.println(\"", "|    IO.println(new", "Extract to a function");
        assertTrue(
                editor.text(MAIN).contains("void main() {\r\n    newFunction();\r\n    IO.println(new"),
                editor.text(MAIN));
        editor.saveAll();
        assertTrue(sandbox.delta("record", "-m", "shorter").ok().out().contains("extracted newFunction from main"));
    }

    @Test
    void anEditorWithNoAbilitiesAndNoFolderIsServedInThePlainestForms() throws Exception {
        record("start");
        try (Editor plain = new Editor(sandbox, "{}", false)) {
            plain.open(SUM);
            assertEquals(
                    "plaintext",
                    Editor.get(plain.documents().hover(new HoverParams(plain.id(SUM), plain.at(SUM, "s|um"))))
                            .getContents()
                            .getRight()
                            .getKind());
            assertTrue(Editor.get(plain.documents().documentSymbol(new DocumentSymbolParams(plain.id(SUM))))
                    .getFirst()
                    .isLeft());
            assertTrue(Editor.failure(rename(plain, MAIN, "new C|art", "Basket"))
                    .getMessage()
                    .contains("[editor-lacks-file-edits]"));
            WorkspaceEdit edit = Editor.get(rename(plain, SUM, "s|um", "plus"));
            assertNull(edit.getDocumentChanges());
            plain.apply(edit);
            plain.awaitCodes(SUM, "unexplained-change");
            var command = Editor.get(plain.documents().codeAction(selection(plain, SUM, "|plus", "|plus")))
                    .getFirst()
                    .getLeft();
            Editor.get(plain.server
                    .getWorkspaceService()
                    .executeCommand(new ExecuteCommandParams(command.getCommand(), command.getArguments())));
            plain.apply(plain.asked.take());
            assertTrue(plain.text(SUM).startsWith("renamed sum to plus, reason \"\"\n"));
        }
    }
}
