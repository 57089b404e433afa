package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import deltalang.fixtures.Artifacts;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.List;
import java.util.Random;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.Test;

/** Types and truncates real files, and asks everything at the cursor. {@code -Ddelta.rounds} and {@code -Ddelta.seed} search further. */
class HalfTypedTest extends EditorTest {
    private static final int ROUNDS = Integer.getInteger("delta.rounds", 20);
    private static final List<String> KEYS = List.of(
            ".",
            "(",
            ")",
            "{",
            "}",
            "\"",
            "'",
            "/*",
            "<",
            ",",
            "::",
            "->",
            "\\u",
            "@",
            "😀",
            "\n---\n",
            "\nchanged ",
            " needs ",
            " = ",
            "new ",
            "case ",
            "\"\"\"",
            "class ",
            "import ",
            "\nrenamed a to ");

    private final Random random = new Random(Long.getLong("delta.seed", 1));

    @Test
    void javaFromARealLibrary() throws Exception {
        writePackage();
        Artifacts.unpack(
                "commons-cli:commons-cli:1.9.0:jar:sources", sandbox.directory().resolve("src"));
        record("start");
        for (String name : List.of("OptionGroup", "TypeHandler")) {
            typeIn("src/org/apache/commons/cli/" + name + ".java", ROUNDS / 2);
        }
    }

    @Test
    void deltaWithAllThatItAdds() throws Exception {
        String code = """
                import static delta.Easy.*;

                changed total, added optional int tax = 0, reason design "tax is due"
                /** The sum, see {@link Shape#area}. */
                public int total(List<Item> items, int tax = 0) needs nothing {
                    return items.stream().mapToInt(item -> switch (item) {
                        case Item(String name, int cents) when name.isEmpty() -> 0;
                        default -> item.cents();
                    }).sum() + tax;
                }

                public record Item(String name, int cents = 1) {}

                interface Shape {
                    renamed Shape.size to area, reason "clearer"
                    upcoming double area();
                }

                enum Colour { RED { int n() { return 1; } }, GREEN }

                static int calls = 0;

                void main() throws IOException needs console, writes(calls), env("HOME"?) {
                    calls++;
                    var shape = new Object() { int twice(int x = 2) { return x * 2; } };
                    IO.println(total(List.of(new Item("a"))) + env("HOME") + shape.twice());
                }
                """;
        writePackage(
                "src/cart.delta",
                code.replaceAll("(?m)^.*reason .*\n", ""),
                "src/app/Use.java",
                "package app;\nclass Use { int n = Functions.total(null); }\n",
                "a.delta",
                "#!/usr/bin/env deltalang\n" + HEAD + code.replace("\n", "\r\n"));
        record("start");
        write("src/cart.delta", code);
        editor.open("src/app/Use.java");
        typeIn("src/cart.delta", ROUNDS);
        typeIn("a.delta", ROUNDS);
    }

    private void typeIn(String path, int rounds) throws Exception {
        String whole = sandbox.read(path);
        editor.open(path);
        List<String> before = editor.marks(path);
        Tokens tokens = Tokens.of(whole);
        for (int round = 0; round < rounds; round++) {
            Span token = tokens.span(random.nextInt(tokens.size()));
            int at = token.start() + random.nextInt(token.length() + 1);
            String key = random.nextBoolean() ? KEYS.get(random.nextInt(KEYS.size())) : "";
            String rest = switch (random.nextInt(4)) {
                case 0 -> "";
                case 1 -> whole.substring(Lines.endOfLine(whole, at));
                case 2 -> whole.substring(Math.min(whole.length(), at + random.nextInt(40)));
                default -> whole.substring(at);
            };
            String text = whole.substring(0, at) + key + rest;
            editor.set(path, text);
            try {
                editor.marks(path);
                askEverything(
                        path,
                        Editor.position(text, at + key.length()),
                        Editor.position(
                                text, tokens.start(random.nextInt(tokens.indexAt(at) + 1)) % (text.length() + 1)));
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError(
                        "round " + round + " of " + path + " at: " + text.substring(Math.max(0, at - 150), at) + key
                                + "|" + rest.substring(0, Math.min(80, rest.length())) + "\n" + editor.logged,
                        failure);
            }
        }
        editor.set(path, whole);
        assertEquals(before, editor.marks(path));
    }

    private static void askEverything(String path, Position cursor, Position earlier) {
        TextDocumentService documents = editor.documents();
        TextDocumentIdentifier id = editor.id(path);
        Editor.get(documents.completion(new CompletionParams(id, cursor)));
        Editor.get(documents.hover(new HoverParams(id, earlier)));
        Editor.get(documents.references(new ReferenceParams(id, cursor, new ReferenceContext(true))));
        Editor.get(documents.documentSymbol(new DocumentSymbolParams(id)));
        Editor.get(documents.codeAction(
                new CodeActionParams(id, new Range(earlier, cursor), new CodeActionContext(List.of()))));
        // These may refuse, which is no crash: that would be logged.
        Editor.get(documents.prepareRename(new PrepareRenameParams(id, cursor)).exceptionally(_ -> null));
        Editor.get(documents.rename(new RenameParams(id, earlier, "other")).exceptionally(_ -> null));
        assertEquals(List.of(), editor.logged);
    }
}
