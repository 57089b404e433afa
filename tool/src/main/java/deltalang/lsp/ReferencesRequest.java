package deltalang.lsp;

import deltalang.assist.References;
import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceParams;

/** {@code textDocument/references}. */
final class ReferencesRequest {
    private ReferencesRequest() {}

    static List<Location> answer(Session session, ReferenceParams params) {
        boolean withDeclarations =
                params.getContext() != null && params.getContext().isIncludeDeclaration();
        return session.cursor(params.getTextDocument(), params.getPosition())
                .flatMap(cursor -> cursor.symbol()
                        .map(symbol -> References.of(
                                cursor.program(), symbol, cursor.source().path(), withDeclarations))
                        .map(spots -> session.locations(cursor.project(), spots)))
                .orElse(List.of());
    }
}
