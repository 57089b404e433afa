package deltalang.lsp;

import deltalang.assist.AssistCode;
import deltalang.assist.Differences;
import deltalang.problem.Problem;
import deltalang.project.Location;
import deltalang.rewrite.FileChange;
import deltalang.text.Source;
import deltalang.workspace.OpenProject;
import deltalang.workspace.Proposal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CreateFile;
import org.eclipse.lsp4j.DeleteFile;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.RenameFile;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.ResourceOperationKind;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Turns a proposal into the smallest edits that make it, in the form that the editor takes. */
final class WorkspaceEdits {
    private final Session session;
    private final OpenProject project;
    private final String title;
    private final List<TextDocumentEdit> texts = new ArrayList<>();
    private final List<Either<TextDocumentEdit, ResourceOperation>> afterwards = new ArrayList<>();

    private WorkspaceEdits(Session session, OpenProject project, String title) {
        this.session = session;
        this.project = project;
        this.title = title;
    }

    /** Refuses one that the editor could make only in part. */
    static WorkspaceEdit of(Session session, OpenProject project, Proposal proposal) {
        WorkspaceEdits edits = new WorkspaceEdits(session, project, proposal.title());
        proposal.changes().forEach(edits::add);
        Location location = project.version().project().location();
        proposal.moves().forEach((from, to) -> edits.move(location.relative(from), location.relative(to)));
        proposal.pending()
                .filter(change -> change.before() != null || edits.can(ResourceOperationKind.Create))
                .ifPresent(edits::add);
        return edits.result();
    }

    static void warn(Session session, Proposal proposal) {
        if (!proposal.warnings().isEmpty()) {
            session.client.showMessage(new MessageParams(MessageType.Warning, Wording.of(proposal.warnings())));
        }
    }

    private WorkspaceEdit result() {
        if (afterwards.isEmpty() && !session.abilities.versionedEdits()) {
            Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
            texts.forEach(each -> changes.put(each.getTextDocument().getUri(), each.getEdits()));
            return new WorkspaceEdit(changes);
        }
        List<Either<TextDocumentEdit, ResourceOperation>> all = new ArrayList<>();
        texts.forEach(each -> all.add(Either.forLeft(each)));
        all.addAll(afterwards);
        return new WorkspaceEdit(all);
    }

    /** A file is edited under its old name, and then moved. */
    private void add(FileChange change) {
        Source before = change.before();
        Source after = change.after();
        if (before != null && after != null) {
            if (!before.text().equals(after.text())) {
                texts.add(edit(before, after.text()));
            }
            if (!before.path().equals(after.path())) {
                move(before.path(), after.path());
            }
        } else if (after != null) {
            operate(new CreateFile(uriOf(after.path())), after.path());
            afterwards.add(Either.forLeft(edit(after.withText(""), after.text())));
        } else {
            operate(new DeleteFile(uriOf(change.path())), change.path());
        }
    }

    private void move(String from, String to) {
        operate(new RenameFile(uriOf(from), uriOf(to)), from);
    }

    private void operate(ResourceOperation operation, String path) {
        if (!can(operation.getKind())) {
            throw Problem.error(AssistCode.EDITOR_LACKS_FILE_EDITS, path, title).refusal();
        }
        afterwards.add(Either.forRight(operation));
    }

    private boolean can(String operation) {
        return session.abilities.fileOperations().contains(operation);
    }

    private String uriOf(String path) {
        return session.uriOf(project.fileOf(path));
    }

    private TextDocumentEdit edit(Source before, String after) {
        Path file = project.fileOf(before.path());
        Positions positions = session.positions(file, before.text());
        Integer version = session.documents.get(file) instanceof Document open ? open.version() : null;
        return new TextDocumentEdit(
                new VersionedTextDocumentIdentifier(session.uriOf(file), version),
                Differences.between(before.text(), after).stream()
                        .map(edit -> new TextEdit(positions.range(edit.span()), edit.replacement()))
                        .toList());
    }
}
