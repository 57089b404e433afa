package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CompletionTest extends EditorTest {
    private static final String FILE = "src/main.delta";

    @BeforeEach
    void writeCode() throws IOException {
        writePackage(
                "src/sum.delta", "int sum(int x, int y = 1) { return x + y; }\nprivate int secret() { return 1; }\n",
                "src/far/twice.delta",
                        "public int twice(int x) { return 2 * x; }\npublic record Parcel(int weight) {}\n",
                "src/app/Cart.java",
                        "package app;\nclass Cart { private int hidden; int total() { return 0; } static Cart empty() { return null; } }\n");
        editor.open(FILE, "");
    }

    /** At the bar. */
    private static List<CompletionItem> items(String path, String marked) {
        String text = marked.replace("|", "");
        editor.set(path, text);
        return Editor.get(editor.documents()
                        .completion(new CompletionParams(editor.id(path), Editor.position(text, marked.indexOf('|')))))
                .getRight()
                .getItems();
    }

    private static List<String> labels(String marked) {
        return items(FILE, marked).stream().map(CompletionItem::getLabel).toList();
    }

    /** A word with {@code !} before it must not be offered. */
    private static void assertOffers(String marked, String words) {
        List<String> labels = labels(marked);
        for (String word : words.split(" ", -1)) {
            assertEquals(
                    !word.startsWith("!"),
                    labels.contains(word.replace("!", "").replace('~', ' ')),
                    () -> word + " at " + marked + " among " + labels);
        }
        assertEquals(
                List.of(),
                labels.stream()
                        .filter(label -> label.contains("_delta") || label.contains("$"))
                        .toList());
    }

    private static String accept(String path, String marked, String detail) throws IOException {
        CompletionItem item = items(path, marked).stream()
                .filter(each -> detail.equals(each.getDetail()))
                .findFirst()
                .orElseThrow();
        List<TextEdit> edits = new ArrayList<>(Objects.requireNonNullElse(item.getAdditionalTextEdits(), List.of()));
        edits.add(item.getTextEdit().getLeft());
        editor.apply(path, edits);
        return editor.text(path);
    }

    @Test
    void membersAreFoundInLinesThatDoNotParseYet() {
        for (String line : List.of(
                "s.|",
                "s.le|\n    int next = 1;",
                "int n = s.|",
                "if (s.|",
                "if (s.|) {}",
                "IO.println(sum(s.|",
                "IO.println(s.|)",
                "List.of(s).forEach(t -> t.|)",
                "List.of(s).stream()\n.map(t -> t.trim().|",
                "return s.|;",
                "for (int i = 0; i < s.|",
                "s.|\n    s.trim();",
                "Supplier<Object> f = s::|")) {
            assertOffers("void f(String s) {\n    " + line + "\n}\n", "length !valueOf !value");
        }
        assertOffers("void f(Cart c) { c.| }", "total toString !hidden !empty");
        assertOffers("void f() { Cart.| }", "empty class !total");
        assertOffers("void f(int[] a) { a.| }", "length clone");
        assertOffers("int n = Math.ma|", "max !min");
        assertOffers("void f() { Functions.| }", "sum !secret");
        assertOffers("import java.util.|", "List concurrent !JumboEnumSet");
        assertOffers("import app.far.|\nvoid f() {}", "twice Parcel");
        assertOffers("import static java.lang.Math.|", "max");
        assertEquals(
                List.of("String getFirst()"),
                items(FILE, "void f(List<String> l) { l.getF| }").stream()
                        .map(CompletionItem::getDetail)
                        .toList());
    }

    @Test
    void namesAreThoseInScope() {
        assertOffers(
                "private int own() { return 1; }\nvoid f(int size) {\n int seen = 1;\n s|\n int soon = 2;\n}",
                "size seen sum String switch !soon !secret");
        assertOffers(
                "private int own() { return 1; }\nclass A { int field; static void f() { | } }", "own f Cart !field");
        assertOffers("void f(Object o) { if (o instanceof String text) { te| } }", "text");
        assertOffers("import static delta.Easy.*;\nvoid f() { gl| }", "glob");
        assertOffers("void f() { new ArrLi| }", "ArrayList");
        assertOffers("void f(Stri| s) {}", "String StringBuilder");
        assertOffers("void f(DayOfWeek d) { switch (d) { case M|\n} }", "MONDAY");
        // javac fails on what it makes of this.
        assertOffers("class A { void f() { if (true) { bu->|", "!bu");
        assertEquals(List.of(), labels("void f() { // s|\n}"));
        assertEquals(List.of(), labels("void f() { var s = \"s.|\"; }"));
        editor.open("a.delta", "");
        assertEquals(
                List.of("int add(int x, int y)"),
                items("a.delta", HEAD + "int add(int x, int y = 1) { return x; }\nvoid main() { add| }").stream()
                        .filter(each -> each.getLabel().equals("add"))
                        .map(CompletionItem::getDetail)
                        .toList());
    }

    @Test
    void aNameBringsItsImport() throws Exception {
        assertEquals(
                "import app.far.twice;\n\nint n = twice;",
                accept(FILE, "int n = twi|;", "public int twice(int x) in app.far"));
        assertEquals("import app.far.Parcel;\n\nParcel p;", accept(FILE, "Parc| p;", "app.far.Parcel"));
        assertEquals("ArrayList a;", accept(FILE, "ArrayL| a;", "java.util.ArrayList"));
        assertEquals(
                "import java.util.Date;\njava.sql.Date d;",
                accept(FILE, "import java.util.Date;\nDate| d;", "java.sql.Date"));
        editor.open("src/app/B.java", "");
        assertEquals(
                "package app;\r\n\r\nimport java.util.ArrayList;\r\nclass B { ArrayList a; }",
                accept("src/app/B.java", "package app;\r\nclass B { ArrayL| a; }", "java.util.ArrayList"));
    }

    @Test
    void statementsAreCompletedWordByWord() throws Exception {
        String below = "\nint area(int width, int height) { return 0; }\n";
        assertOffers("ch|" + below, "changed char");
        assertOffers("class A {\n  re|\n}", "renamed removed record");
        assertOffers("void f() {\n  ch|\n}", "!changed");
        assertEquals("area", labels("changed |" + below).getFirst());
        assertOffers("changed |" + below, "sum Cart.total Parcel !String");
        assertOffers("changed Cart.t|" + below, "Cart.total !Cart.empty");
        assertOffers("changed area, |" + below, "added retyped result~boxed~as needs reason !area");
        assertOffers("changed area,\n    re|" + below, "retyped reason !record");
        assertEquals(List.of("height", "width"), labels("changed area, removed |" + below));
        assertOffers("changed area, made |" + below, "public non-static");
        assertOffers("changed area, needs files, |" + below, "network reason");
        assertOffers("changed area, reason |" + below, "design");
        assertEquals(List.of("to"), labels("renamed area |" + below));
        assertOffers("removed area, |" + below, "replaced~by reason !added");
        assertOffers("extracted part from |" + below, "area");
        assertOffers("int f() needs |", "nothing files env !String");
        assertOffers("int f() throws IOException needs files, n| { return 1; }", "network !new");
        assertOffers("int f() ne| { return 1; }", "needs");
        record("start");
        Files.delete(sandbox.directory().resolve("src/sum.delta"));
        editor.open("changes/pending", "");
        assertEquals(
                List.of("secret"),
                items("changes/pending", "removed sec|").stream()
                        .map(CompletionItem::getLabel)
                        .toList());
    }
}
