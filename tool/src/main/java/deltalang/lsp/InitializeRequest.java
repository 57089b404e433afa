package deltalang.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.PositionEncodingKind;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;

/** {@code initialize}. */
final class InitializeRequest {
    private InitializeRequest() {}

    /** {@code end} is run if the editor dies. */
    @SuppressWarnings("deprecation") // Older editors name their folder in no other way.
    static InitializeResult answer(Session session, InitializeParams params, String version, Runnable end) {
        session.abilities = Abilities.of(params.getCapabilities());
        if (params.getWorkspaceFolders() != null) {
            params.getWorkspaceFolders().forEach(folder -> session.folders.add(session.fileOf(folder.getUri())));
        }
        if (params.getRootUri() != null) {
            session.folders.add(session.fileOf(params.getRootUri()));
        } else if (params.getRootPath() != null) {
            session.folders.add(Path.of(params.getRootPath()).toAbsolutePath());
        }
        Optional.ofNullable(params.getProcessId())
                .flatMap(id -> ProcessHandle.of(id))
                .filter(editor -> !editor.equals(ProcessHandle.current()))
                .ifPresent(editor -> {
                    var _ = editor.onExit().thenRun(end);
                });
        return new InitializeResult(capabilities(session.abilities), new ServerInfo("delta", version));
    }

    private static ServerCapabilities capabilities(Abilities abilities) {
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Incremental);
        sync.setSave(true);
        WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
        folders.setSupported(true);
        folders.setChangeNotifications(true);
        ServerCapabilities can = new ServerCapabilities();
        can.setPositionEncoding(PositionEncodingKind.UTF16);
        can.setTextDocumentSync(sync);
        can.setWorkspace(new WorkspaceServerCapabilities(folders));
        can.setCompletionProvider(new CompletionOptions(false, List.of(".")));
        can.setDefinitionProvider(true);
        can.setReferencesProvider(true);
        can.setHoverProvider(true);
        can.setDocumentSymbolProvider(true);
        can.setWorkspaceSymbolProvider(true);
        can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(CodeActionRequest.COMMAND)));
        // The protocol allows these two their options only if the editor knows of them.
        if (abilities.preparesRenames()) {
            can.setRenameProvider(new RenameOptions(true));
        } else {
            can.setRenameProvider(true);
        }
        if (abilities.actionLiterals()) {
            CodeActionOptions actions = new CodeActionOptions(CodeActionRequest.KINDS);
            actions.setResolveProvider(true);
            can.setCodeActionProvider(actions);
        } else {
            can.setCodeActionProvider(true);
        }
        return can;
    }
}
