package deltalang.lsp;

import deltalang.assist.Declaration;
import deltalang.assist.Symbol;
import deltalang.history.ChangeRecord;
import deltalang.needs.Need;
import deltalang.syntax.Reason;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import deltalang.workspace.LibrarySources;
import deltalang.workspace.OpenProject;
import deltalang.workspace.Reasons;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.jspecify.annotations.Nullable;

/** {@code textDocument/hover}: the signature, the Javadoc, the needs and the latest reasons. */
final class HoverRequest {
    private static final int LONGEST_REASON = 400;

    private final OpenProject project;
    private final boolean markdown;
    private final List<String> paragraphs = new ArrayList<>();

    private HoverRequest(OpenProject project, boolean markdown) {
        this.project = project;
        this.markdown = markdown;
    }

    static @Nullable Hover answer(Session session, HoverParams params) {
        return session.cursor(params.getTextDocument(), params.getPosition())
                .flatMap(cursor -> cursor.symbol()
                        .map(symbol -> new Hover(
                                new HoverRequest(cursor.project(), session.abilities.markdown()).describe(symbol),
                                cursor.positions().range(symbol.word()))))
                .orElse(null);
    }

    private MarkupContent describe(Symbol symbol) {
        Optional<Declaration> written = Optional.ofNullable(symbol.declaration())
                .or(() -> Optional.ofNullable(symbol.library()).flatMap(id -> LibrarySources.find(project, id)));
        String signature = written.filter(each -> each.kind() == symbol.kind())
                .map(Declaration::signature)
                .orElse(symbol.signature());
        paragraphs.add(markdown ? "```java\n" + signature + "\n```" : signature);
        paragraphs.add(symbol.container().isEmpty() ? "" : "In " + code(symbol.container()));
        paragraphs.add(written.map(Declaration::documentation).orElse(""));
        if (symbol.declaration() instanceof Declaration own) {
            UnitId id = project.catalogue().idOf(project.program(), own);
            if (id.kind() == Kind.FUNCTION) {
                paragraphs.add(project.needsOf(id)
                        .map(needs -> code("needs " + Need.join(needs)))
                        .orElseGet(() -> project.isInferringNeeds() ? "Its needs are being inferred." : ""));
            }
            paragraphs.add(project.reasons().latest(id).stream().map(this::line).collect(Collectors.joining("\n")));
        }
        paragraphs.removeIf(String::isEmpty);
        return new MarkupContent(
                markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT, String.join("\n\n", paragraphs));
    }

    private String line(Reasons.Said said) {
        String reason = said.statement().reason() instanceof Reason given ? given.text() : "";
        String shown = reason.length() > LONGEST_REASON
                ? reason.substring(0, reason.offsetByCodePoints(LONGEST_REASON, -1)) + "..."
                : reason;
        String when = said.record() instanceof ChangeRecord record
                ? record.time().replaceFirst("T.*", "") + ", "
                        + text(record.author().replaceFirst(" <.*", ""))
                : "not recorded yet";
        return "- " + code(said.statement().claim().toString()) + ": " + text(shown) + " (" + when + ")";
    }

    /** A reason is text, whatever markup it seems to hold. */
    private String text(String text) {
        String line = text.replaceAll("[\\p{Cntrl}\\s]+", " ");
        return markdown ? line.replaceAll("[\\\\`*_\\[\\]<>&~|]", "\\\\$0") : line;
    }

    private String code(String code) {
        String fence = "`";
        while (code.contains(fence)) {
            fence += "`";
        }
        return markdown ? fence + code + fence : code;
    }
}
