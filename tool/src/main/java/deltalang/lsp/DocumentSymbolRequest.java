package deltalang.lsp;

import deltalang.assist.Declaration;
import deltalang.text.Source;
import deltalang.workspace.SymbolSearch;
import deltalang.workspace.Texts;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;

/** {@code textDocument/documentSymbol}. */
final class DocumentSymbolRequest {
    private DocumentSymbolRequest() {}

    @SuppressWarnings("deprecation") // An editor that cannot nest symbols knows only the flat kind.
    static List<?> answer(Session session, DocumentSymbolParams params) {
        String uri = params.getTextDocument().getUri();
        Path file = session.fileOf(uri);
        String text = session.documents.get(file) instanceof Document open ? open.text() : Texts.of(file);
        Positions positions = session.positions(file, text);
        List<Declaration> top = file.toString().matches("(?s).*(\\.toml|\\.xml|changes/pending)")
                ? List.of()
                : SymbolSearch.declarations(new Source(String.valueOf(file.getFileName()), text));
        if (session.abilities.nestedSymbols()) {
            return nested(top, positions, session.abilities);
        }
        return top.stream()
                .flatMap(Declaration::flat)
                .map(each -> new SymbolInformation(
                        each.simpleName(),
                        kind(each, session.abilities),
                        new Location(uri, positions.range(each.spot().span())),
                        each.id().ownerName()))
                .toList();
    }

    private static List<DocumentSymbol> nested(
            List<Declaration> declarations, Positions positions, Abilities abilities) {
        return declarations.stream()
                .map(each -> new DocumentSymbol(
                        each.simpleName(),
                        kind(each, abilities),
                        positions.range(each.file().tokens().span(each.range())),
                        positions.range(each.spot().span()),
                        each.signature(),
                        nested(each.children(), positions, abilities)))
                .toList();
    }

    private static SymbolKind kind(Declaration declaration, Abilities abilities) {
        return Kinds.ofSymbol(declaration.kind(), declaration.id().owner().isEmpty(), abilities);
    }
}
