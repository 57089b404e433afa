package deltalang.lsp;

import deltalang.assist.Completion;
import deltalang.assist.Suggestion;
import deltalang.text.Edit;
import deltalang.workspace.OpenProject;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** {@code textDocument/completion}. */
final class CompletionRequest {
    private CompletionRequest() {}

    static CompletionList answer(Session session, CompletionParams params) {
        return session.cursor(params.getTextDocument(), params.getPosition())
                .map(CompletionRequest::list)
                .orElseGet(() -> new CompletionList(List.of()));
    }

    private static CompletionList list(Session.Cursor cursor) {
        OpenProject project = cursor.project();
        Completion completion = Completion.at(
                cursor.program(), project.catalogue(), cursor.source(), cursor.offset(), project.reasons()::recorded);
        Range replaced = cursor.positions().range(completion.replaced());
        List<CompletionItem> items = new ArrayList<>();
        for (Suggestion suggestion : completion.suggestions()) {
            CompletionItem item = new CompletionItem(suggestion.name());
            item.setKind(Kinds.ofSuggestion(suggestion.kind()));
            item.setDetail(suggestion.detail().isEmpty() ? null : suggestion.detail());
            item.setSortText(Integer.toString(1000 + items.size()));
            item.setTextEdit(Either.forLeft(new TextEdit(replaced, suggestion.text())));
            if (suggestion.imported() instanceof Edit edit) {
                item.setAdditionalTextEdits(
                        List.of(new TextEdit(cursor.positions().range(edit.span()), edit.replacement())));
            }
            items.add(item);
        }
        return new CompletionList(!completion.isWhole(), items);
    }
}
