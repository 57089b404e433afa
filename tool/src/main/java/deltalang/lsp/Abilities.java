package deltalang.lsp;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionResolveSupportCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.SymbolKindCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.jspecify.annotations.Nullable;

/** What the editor has said that it can do. Whatever it has not said, it cannot. */
record Abilities(
        boolean markdown,
        boolean nestedSymbols,
        boolean allKinds,
        boolean versionedEdits,
        Set<String> fileOperations,
        boolean actionLiterals,
        boolean resolvesEdits,
        boolean disabledActions,
        boolean preparesRenames) {

    static Abilities of(@Nullable ClientCapabilities capabilities) {
        Optional<ClientCapabilities> all = Optional.ofNullable(capabilities);
        Optional<TextDocumentClientCapabilities> text = all.map(ClientCapabilities::getTextDocument);
        Optional<WorkspaceEditCapabilities> edits =
                all.map(ClientCapabilities::getWorkspace).map(WorkspaceClientCapabilities::getWorkspaceEdit);
        Optional<CodeActionCapabilities> actions = text.map(TextDocumentClientCapabilities::getCodeAction);
        Optional<DocumentSymbolCapabilities> symbols = text.map(TextDocumentClientCapabilities::getDocumentSymbol);
        return new Abilities(
                text.map(TextDocumentClientCapabilities::getHover)
                        .map(HoverCapabilities::getContentFormat)
                        .orElse(List.of())
                        .contains(MarkupKind.MARKDOWN),
                symbols.map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
                        .orElse(false),
                symbols.map(DocumentSymbolCapabilities::getSymbolKind)
                        .map(SymbolKindCapabilities::getValueSet)
                        .isPresent(),
                edits.map(WorkspaceEditCapabilities::getDocumentChanges).orElse(false),
                Set.copyOf(edits.map(WorkspaceEditCapabilities::getResourceOperations)
                        .orElse(List.of())),
                actions.map(CodeActionCapabilities::getCodeActionLiteralSupport).isPresent(),
                actions.map(CodeActionCapabilities::getResolveSupport)
                        .map(CodeActionResolveSupportCapabilities::getProperties)
                        .orElse(List.of())
                        .contains("edit"),
                actions.map(CodeActionCapabilities::getDisabledSupport).orElse(false),
                text.map(TextDocumentClientCapabilities::getRename)
                        .map(RenameCapabilities::getPrepareSupport)
                        .orElse(false));
    }
}
