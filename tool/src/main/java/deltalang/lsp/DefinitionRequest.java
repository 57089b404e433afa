package deltalang.lsp;

import deltalang.assist.Symbol;
import deltalang.workspace.LibrarySources;
import deltalang.workspace.OpenProject;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Location;

/** {@code textDocument/definition}. */
final class DefinitionRequest {
    private DefinitionRequest() {}

    static List<Location> answer(Session session, DefinitionParams params) {
        return session.cursor(params.getTextDocument(), params.getPosition())
                .flatMap(cursor -> cursor.symbol().map(symbol -> locations(session, cursor.project(), symbol)))
                .orElse(List.of());
    }

    private static List<Location> locations(Session session, OpenProject project, Symbol symbol) {
        if (symbol.place() != null) {
            return session.locations(project, List.of(symbol.place()));
        }
        return Optional.ofNullable(symbol.library())
                .flatMap(id -> LibrarySources.find(project, id))
                .map(found -> new Location(
                        session.uriOf(LibrarySources.fileOf(project, found)),
                        new Positions(found.file().source().text(), false)
                                .range(found.spot().span())))
                .stream()
                .toList();
    }
}
