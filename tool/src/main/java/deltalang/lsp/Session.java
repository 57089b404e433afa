package deltalang.lsp;

import deltalang.assist.Lookup;
import deltalang.assist.Spot;
import deltalang.assist.Symbol;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Host;
import deltalang.text.Hashes;
import deltalang.text.Source;
import deltalang.workspace.OpenProject;
import deltalang.workspace.Workspace;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;

/** What the requests share: the editor, its open documents, and the way from its URIs to projects and back. */
final class Session {
    /** A place in a project's file, from a request. */
    record Cursor(OpenProject project, Source source, Positions positions, int offset) {
        Program program() {
            return project.programAround(source.path());
        }

        Optional<Symbol> symbol() {
            return new Lookup(program(), project.catalogue()).at(source, offset);
        }
    }

    final LanguageClient client;
    final Workspace workspace;

    /** The one that was edited last comes last. */
    final SequencedMap<Path, Document> documents = new LinkedHashMap<>();

    final Set<Path> folders = new LinkedHashSet<>();
    Abilities abilities = Abilities.of(null);

    private final Host host;
    private final Function<Throwable, Problem> failures;
    private String lastFailure = "";

    Session(LanguageClient client, Workspace workspace, Host host, Function<Throwable, Problem> failures) {
        this.client = client;
        this.workspace = workspace;
        this.host = host;
        this.failures = failures;
    }

    /** Editors escape more or less than {@link java.net.URI} allows. A text that has no file is a script, in a folder of its own. */
    Path fileOf(String uri) {
        if (!uri.regionMatches(true, 0, "file:", 0, 5)) {
            String name = uri.endsWith(".java") ? uri.replaceFirst(".*[^\\w.]", "") : "untitled.delta";
            return host.cache()
                    .resolve("untitled")
                    .resolve(Hashes.of(uri).substring(0, 16))
                    .resolve(name);
        }
        String path = uri.substring(5)
                .replaceFirst("^//[^/]*", "")
                .replace("+", "%2B")
                .replaceAll("%(?!\\p{XDigit}{2})", "%25");
        return Path.of(URLDecoder.decode(path, StandardCharsets.UTF_8))
                .toAbsolutePath()
                .normalize();
    }

    /** An open document keeps the editor's own spelling. */
    String uriOf(Path file) {
        return documents.get(file) instanceof Document open
                ? open.uri()
                : file.toUri().toString();
    }

    Positions positions(Path file, String text) {
        return new Positions(text, documents.get(file) instanceof Document open && open.hasMark());
    }

    /** Empty unless the document is code, or the pending statements. */
    Optional<Cursor> cursor(TextDocumentIdentifier document, Position position) {
        if (document == null || document.getUri() == null || position == null) {
            throw error(ResponseErrorCode.InvalidParams, "the request needs a document and a position");
        }
        Path file = fileOf(document.getUri());
        return workspace
                .find(file)
                .filter(filed -> filed.project().version().file(filed.path()).isPresent()
                        || filed.path().equals(filed.project().version().pendingPath()))
                .map(filed -> {
                    Positions positions = positions(file, filed.source().text());
                    return new Cursor(filed.project(), filed.source(), positions, positions.offset(position));
                });
    }

    List<Location> locations(OpenProject project, List<Spot> spots) {
        Map<String, Positions> known = new HashMap<>();
        return spots.stream()
                .map(spot -> new Location(
                        uriOf(project.fileOf(spot.path())),
                        known.computeIfAbsent(
                                        spot.path(),
                                        path -> positions(
                                                project.fileOf(path),
                                                project.source(path).text()))
                                .range(spot.span())))
                .toList();
    }

    static ResponseErrorException error(ResponseErrorCode code, String message) {
        return new ResponseErrorException(new ResponseError(code, message, null));
    }

    ResponseErrorException errorFor(Throwable failure) {
        if (failure instanceof ResponseErrorException worded) {
            return worded;
        }
        if (failure instanceof Refusal refusal) {
            return error(ResponseErrorCode.RequestFailed, Wording.of(refusal.problems()));
        }
        report(failure);
        return error(ResponseErrorCode.InternalError, Wording.of(List.of(failures.apply(failure))));
    }

    /** Logs what is no mistake of the user's, once. */
    void report(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        String text =
                Wording.of(failure instanceof Refusal refusal ? refusal.problems() : List.of(failures.apply(failure)))
                        + "\n" + trace;
        if (!text.equals(lastFailure)) {
            lastFailure = text;
            client.logMessage(new MessageParams(MessageType.Error, text));
        }
    }
}
