package deltalang.lsp;

import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentItem;

/** The notifications that say what is open, what it holds, and that the disk has changed. */
final class Sync {
    private final Session session;
    private final Publisher publisher;

    Sync(Session session, Publisher publisher) {
        this.session = session;
        this.publisher = publisher;
    }

    void opened(DidOpenTextDocumentParams params) {
        TextDocumentItem item = params.getTextDocument();
        put(new Document(item.getUri(), session.fileOf(item.getUri()), item.getVersion(), item.getText()));
    }

    void changed(DidChangeTextDocumentParams params) {
        Document before =
                session.documents.get(session.fileOf(params.getTextDocument().getUri()));
        if (before != null) {
            put(before.changed(params.getTextDocument().getVersion(), params.getContentChanges()));
        }
    }

    void closed(DidCloseTextDocumentParams params) {
        Document document =
                session.documents.remove(session.fileOf(params.getTextDocument().getUri()));
        if (document != null) {
            session.workspace.close(document.file());
            publisher.closed(document);
        }
    }

    void diskChanged() {
        publisher.look(true);
        session.workspace.fetchLibraries(true);
        publisher.refresh();
    }

    void foldersChanged(DidChangeWorkspaceFoldersParams params) {
        params.getEvent().getRemoved().forEach(folder -> session.folders.remove(session.fileOf(folder.getUri())));
        params.getEvent().getAdded().forEach(folder -> session.folders.add(session.fileOf(folder.getUri())));
    }

    private void put(Document document) {
        session.documents.putLast(document.file(), document);
        session.workspace.put(document.file(), document.text());
        publisher.typed(document);
    }
}
