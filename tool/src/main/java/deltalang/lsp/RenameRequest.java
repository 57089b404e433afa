package deltalang.lsp;

import deltalang.assist.AssistCode;
import deltalang.assist.Renaming;
import deltalang.problem.Problem;
import deltalang.text.Span;
import deltalang.workspace.OpenProject;
import deltalang.workspace.Proposal;
import java.util.Objects;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.WorkspaceEdit;

/** {@code textDocument/prepareRename} and {@code textDocument/rename}. A refusal is the request's error. */
final class RenameRequest {
    private RenameRequest() {}

    static PrepareRenameResult prepare(Session session, PrepareRenameParams params) {
        Session.Cursor cursor = cursor(session, params);
        OpenProject project = cursor.project();
        Span word = Renaming.at(project.program(), project.catalogue(), cursor.source(), cursor.offset())
                .word();
        return new PrepareRenameResult(
                cursor.positions().range(word), word.of(cursor.source().text()));
    }

    static WorkspaceEdit answer(Session session, RenameParams params) {
        Session.Cursor cursor = cursor(session, params);
        Proposal proposal = cursor.project()
                .proposals()
                .rename(
                        cursor.source(),
                        cursor.offset(),
                        Objects.requireNonNullElse(params.getNewName(), "").strip());
        WorkspaceEdit edit = WorkspaceEdits.of(session, cursor.project(), proposal);
        WorkspaceEdits.warn(session, proposal);
        return edit;
    }

    private static Session.Cursor cursor(Session session, TextDocumentPositionParams params) {
        return session.cursor(params.getTextDocument(), params.getPosition())
                .orElseThrow(() -> Problem.error(AssistCode.NOTHING_TO_RENAME).refusal());
    }
}
