package deltalang.lsp;

import deltalang.workspace.SymbolSearch;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** {@code workspace/symbol}. */
final class WorkspaceSymbolRequest {
    private final Session session;
    private final SymbolSearch search = new SymbolSearch();

    WorkspaceSymbolRequest(Session session) {
        this.session = session;
    }

    List<WorkspaceSymbol> answer(WorkspaceSymbolParams params) {
        return search
                .find(Objects.requireNonNullElse(params.getQuery(), ""), session.folders, session.workspace)
                .stream()
                .map(this::symbol)
                .toList();
    }

    private WorkspaceSymbol symbol(SymbolSearch.Found found) {
        boolean afterMark =
                found.line() == 1 && session.documents.get(found.file()) instanceof Document open && open.hasMark();
        int column = found.column() + (afterMark ? 1 : 0);
        Range range = new Range(
                new Position(found.line() - 1, column),
                new Position(found.line() - 1, column + found.name().length()));
        return new WorkspaceSymbol(
                found.name(),
                Kinds.ofSymbol(found.kind(), found.isTopLevel(), session.abilities),
                Either.forLeft(new Location(session.uriOf(found.file()), range)),
                found.container());
    }
}
