package deltalang.lsp;

import com.google.gson.JsonPrimitive;
import deltalang.assist.StatementAt;
import deltalang.changes.Given;
import deltalang.problem.Place;
import deltalang.problem.Refusal;
import deltalang.syntax.Claim;
import deltalang.syntax.Statement;
import deltalang.text.Span;
import deltalang.workspace.OpenProject;
import deltalang.workspace.Proposal;
import deltalang.workspace.Proposals;
import deltalang.workspace.Reasons;
import deltalang.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionDisabled;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/**
 * {@code textDocument/codeAction}: insert the inferred statement, apply a statement, extract the selection. The last
 * two compile the project, so their edits wait for {@code codeAction/resolve} if the editor can ask that.
 */
final class CodeActionRequest {
    /** For editors that take only commands. */
    static final String COMMAND = "delta.edit";

    static final List<String> KINDS = List.of(CodeActionKind.QuickFix, CodeActionKind.RefactorExtract);

    private static final int MOST_KEPT = 100;

    private final Session session;

    /** The actions of the latest answers, by the key that each was sent with. */
    private final SequencedMap<String, Offer> offered = new LinkedHashMap<>();

    private int keys;

    /** It holds while the document is the {@code text} that it was offered for. */
    private record Offer(
            CodeAction action, boolean isCheap, Path file, String text, Function<Proposals, Proposal> proposal) {}

    CodeActionRequest(Session session) {
        this.session = session;
    }

    List<?> answer(CodeActionParams params) {
        Session.Cursor cursor = session.cursor(
                        params.getTextDocument(), params.getRange().getStart())
                .orElse(null);
        if (cursor == null) {
            return List.of();
        }
        List<String> only =
                params.getContext() == null ? null : params.getContext().getOnly();
        return offers(cursor, session.fileOf(params.getTextDocument().getUri()), params.getRange()).stream()
                .filter(offer -> only == null
                        || only.stream()
                                .anyMatch(kind ->
                                        kind.isEmpty() || (offer.action.getKind() + ".").startsWith(kind + ".")))
                .flatMap(offer -> present(offer).stream())
                .toList();
    }

    private List<Offer> offers(Session.Cursor cursor, Path file, Range range) {
        OpenProject project = cursor.project();
        String path = cursor.source().path();
        String text = cursor.source().text();
        int first = range.getStart().getLine() + 1;
        // A selection of whole lines ends at the start of the next.
        int last = Math.max(first, range.getEnd().getLine() + (range.getEnd().getCharacter() == 0 ? 0 : 1));
        List<Offer> offers = new ArrayList<>();
        for (Reasons.Lack lack : project.reasons().lacks()) {
            if (lack.problem().place() instanceof Place place
                    && place.file().equals(path)
                    && isNear(cursor, lack, first, last)) {
                CodeAction action =
                        action("Insert the statement: " + lack.change().claim(), CodeActionKind.QuickFix);
                action.setDiagnostics(List.of(Publisher.diagnostic(lack.problem(), cursor.positions())));
                offers.add(new Offer(action, true, file, text, proposals -> proposals.state(lack.change())));
            }
        }
        Span selected = cursor.positions().span(range);
        boolean mayState = !cursor.source().isJava()
                && (selected.length() > 0
                        || StatementAt.around(cursor.source(), cursor.offset()).isPresent());
        for (Given given : mayState ? project.reasons().applicable() : List.<Given>of()) {
            if (given.place() instanceof Place place
                    && place.file().equals(path)
                    && ((first <= place.line() && place.line() <= last)
                            || StatementAt.around(cursor.source(), cursor.offset())
                                    .equals(Optional.of(given.statement())))) {
                offers.add(new Offer(
                        action("Apply the statement: " + given.statement().claim(), CodeActionKind.QuickFix),
                        false,
                        file,
                        text,
                        proposals -> proposals.apply(given.statement())));
            }
        }
        if (!selected.of(text).isBlank()) {
            project.proposals()
                    .extraction(path, new Claim.LineRange(first, last))
                    .ifPresent(claim -> offers.add(new Offer(
                            action("Extract to a function", CodeActionKind.RefactorExtract),
                            false,
                            file,
                            text,
                            proposals -> proposals.apply(new Statement(claim, null)))));
        }
        return offers;
    }

    /** The cursor is where the edit was made, which may be anywhere in the unit. */
    private static boolean isNear(Session.Cursor cursor, Reasons.Lack lack, int first, int last) {
        int line = Objects.requireNonNull(lack.problem().place()).line();
        OpenProject project = cursor.project();
        return (first <= line && line <= last)
                || project.catalogue()
                        .around(project.program(), cursor.source().path(), cursor.offset())
                        .filter(around ->
                                around.id().equals(lack.change().main().id().withFile("")))
                        .isPresent();
    }

    private static CodeAction action(String title, String kind) {
        CodeAction action = new CodeAction(title);
        action.setKind(kind);
        return action;
    }

    private Optional<?> present(Offer offer) {
        Abilities abilities = session.abilities;
        if (!abilities.actionLiterals()) {
            return Optional.of(new Command(offer.action.getTitle(), COMMAND, List.of(keep(offer))));
        }
        if (!offer.isCheap && abilities.resolvesEdits()) {
            offer.action.setData(keep(offer));
            return Optional.of(offer.action);
        }
        try {
            offer.action.setEdit(edit(offer, false));
            return Optional.of(offer.action);
        } catch (Refusal refusal) {
            offer.action.setDisabled(new CodeActionDisabled(Wording.of(refusal.problems())));
            return abilities.disabledActions() ? Optional.of(offer.action) : Optional.empty();
        }
    }

    CodeAction resolve(CodeAction action) {
        if (action.getEdit() == null && action.getData() != null) {
            action.setEdit(edit(kept(action.getData()), true));
        }
        return action;
    }

    void execute(ExecuteCommandParams params) {
        if (!COMMAND.equals(params.getCommand())
                || params.getArguments() == null
                || params.getArguments().size() != 1) {
            throw Session.error(
                    ResponseErrorCode.InvalidParams, "the only command is " + COMMAND + ", as a code action gives it");
        }
        Offer offer = kept(params.getArguments().getFirst());
        var _ = session.client.applyEdit(new ApplyWorkspaceEditParams(edit(offer, true), offer.action.getTitle()));
    }

    private WorkspaceEdit edit(Offer offer, boolean isChosen) {
        Workspace.Filed filed = session.workspace
                .find(offer.file)
                .filter(now -> now.source().text().equals(offer.text))
                .orElseThrow(CodeActionRequest::stale);
        Proposal proposal = offer.proposal.apply(filed.project().proposals());
        WorkspaceEdit edit = WorkspaceEdits.of(session, filed.project(), proposal);
        if (isChosen) {
            WorkspaceEdits.warn(session, proposal);
        }
        return edit;
    }

    private String keep(Offer offer) {
        String key = Integer.toString(++keys);
        offered.values().removeIf(old -> old.file.equals(offer.file) && !old.text.equals(offer.text));
        offered.put(key, offer);
        if (offered.size() > MOST_KEPT) {
            offered.pollFirstEntry();
        }
        return key;
    }

    private Offer kept(Object key) {
        return Optional.ofNullable(key instanceof JsonPrimitive text ? offered.get(text.getAsString()) : null)
                .orElseThrow(CodeActionRequest::stale);
    }

    private static ResponseErrorException stale() {
        return Session.error(
                ResponseErrorCode.ContentModified, "the document has changed since this action was offered");
    }
}
