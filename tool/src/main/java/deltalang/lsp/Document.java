package deltalang.lsp;

import deltalang.text.Edit;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;

/**
 * A file that is open in the editor.
 *
 * @param typed its text as the editor has it, which may start with a byte-order mark
 */
record Document(String uri, Path file, @Nullable Integer version, String typed) {
    boolean hasMark() {
        return typed.startsWith("\uFEFF");
    }

    String text() {
        return hasMark() ? typed.substring(1) : typed;
    }

    Document changed(@Nullable Integer newVersion, List<TextDocumentContentChangeEvent> changes) {
        String now = typed;
        for (TextDocumentContentChangeEvent change : changes) {
            now = change.getRange() == null
                    ? change.getText()
                    : Edit.apply(
                            now,
                            List.of(new Edit(new Positions(now, false).span(change.getRange()), change.getText())));
        }
        return new Document(uri, file, newVersion, now);
    }
}
