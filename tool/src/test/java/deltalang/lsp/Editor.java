package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Checkout;
import deltalang.fixtures.Sandbox;
import deltalang.text.Edit;
import deltalang.text.Span;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CreateFile;
import org.eclipse.lsp4j.DeleteFile;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameFile;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** An editor on LSP4J's client, talking to the real launcher. Paths are from the sandbox's working directory. */
public final class Editor implements LanguageClient, AutoCloseable {
    /** What a current editor says that it can do. */
    public static final String CAPABLE = """
            {"workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true, "resourceOperations": ["create", "rename", "delete"]}},
             "textDocument": {
               "hover": {"contentFormat": ["markdown"]},
               "rename": {"prepareSupport": true},
               "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": [22]}},
               "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "resolveSupport": {"properties": ["edit"]}}}}
            """;

    private static final int PATIENCE_SECONDS = Integer.getInteger("delta.patience", 120);

    public final Process process;
    final LanguageServer server;
    final List<String> logged = new CopyOnWriteArrayList<>();
    final List<String> shown = new CopyOnWriteArrayList<>();
    final BlockingQueue<WorkspaceEdit> asked = new LinkedBlockingQueue<>();
    private final Sandbox sandbox;
    private final ExecutorService listener = Executors.newCachedThreadPool();
    private final Map<String, TextDocumentItem> buffers = new HashMap<>();
    private final Map<String, PublishDiagnosticsParams> published = new HashMap<>();
    private int versions;

    public Editor(Sandbox sandbox, String capabilities, boolean withFolder) throws IOException {
        this.sandbox = sandbox;
        process = start(sandbox).redirectError(ProcessBuilder.Redirect.INHERIT).start();
        Launcher<LanguageServer> launcher = LSPLauncher.createClientLauncher(
                this, process.getInputStream(), process.getOutputStream(), listener, null);
        var _ = launcher.startListening();
        server = launcher.getRemoteProxy();
        InitializeParams params = new InitializeParams();
        params.setCapabilities(
                new MessageJsonHandler(Map.of()).getGson().fromJson(capabilities, ClientCapabilities.class));
        params.setWorkspaceFolders(withFolder ? List.of(new WorkspaceFolder(uri(""), "work")) : null);
        assertEquals("delta", get(server.initialize(params)).getServerInfo().getName());
        server.initialized(new InitializedParams());
    }

    static ProcessBuilder start(Sandbox sandbox) {
        ProcessBuilder builder = new ProcessBuilder(Checkout.ROOT + "/delta", "lsp", "--stdio")
                .directory(sandbox.directory().toFile());
        builder.environment().clear();
        builder.environment().putAll(sandbox.environment());
        return builder;
    }

    String uri(String path) {
        return path.startsWith("untitled:")
                ? path
                : sandbox.directory().resolve(path).toUri().toString();
    }

    String path(String uri) {
        return uri.startsWith("untitled:")
                ? uri
                : sandbox.directory().relativize(Path.of(URI.create(uri))).toString();
    }

    public TextDocumentIdentifier id(String path) {
        return new TextDocumentIdentifier(uri(path));
    }

    public TextDocumentService documents() {
        return server.getTextDocumentService();
    }

    public String text(String path) throws IOException {
        return buffers.containsKey(path) ? buffers.get(path).getText() : sandbox.read(path);
    }

    public void open(String path) throws IOException {
        open(path, sandbox.read(path));
    }

    void open(String path, String text) {
        buffers.put(path, new TextDocumentItem(uri(path), path.endsWith(".java") ? "java" : "delta", ++versions, text));
        documents().didOpen(new DidOpenTextDocumentParams(buffers.get(path)));
    }

    /** Sends the whole text. */
    void set(String path, String text) {
        send(path, text, new TextDocumentContentChangeEvent(text));
    }

    /** Sends only the change, to the first place that holds {@code old}. */
    void edit(String path, String old, String replacement) throws IOException {
        int at = text(path).indexOf(old);
        assertTrue(at >= 0, old);
        edit(path, at, at + old.length(), replacement);
    }

    public void edit(String path, int from, int to, String replacement) throws IOException {
        String text = text(path);
        send(
                path,
                text.substring(0, from) + replacement + text.substring(to),
                new TextDocumentContentChangeEvent(new Range(position(text, from), position(text, to)), replacement));
    }

    private void send(String path, String text, TextDocumentContentChangeEvent change) {
        buffers.get(path).setText(text);
        buffers.get(path).setVersion(++versions);
        documents()
                .didChange(new DidChangeTextDocumentParams(
                        new VersionedTextDocumentIdentifier(uri(path), versions), List.of(change)));
    }

    void close(String path) {
        buffers.remove(path);
        documents().didClose(new DidCloseTextDocumentParams(id(path)));
    }

    void closeAll() {
        List.copyOf(buffers.keySet()).forEach(this::close);
    }

    void saveAll() throws IOException {
        for (String path : buffers.keySet()) {
            sandbox.write(path, text(path));
            documents().didSave(new DidSaveTextDocumentParams(id(path)));
        }
    }

    /** The place of the bar in {@code su|m(1}, where that text first stands in the file. */
    Position at(String path, String marked) throws IOException {
        int found = text(path).indexOf(marked.replace("|", ""));
        assertTrue(found >= 0, marked);
        return position(text(path), found + marked.indexOf('|'));
    }

    public static Position position(String text, int offset) {
        int start = text.lastIndexOf('\n', offset - 1) + 1;
        return new Position(
                (int) text.chars().limit(start).filter(c -> c == '\n').count(), offset - start);
    }

    /** Fails on a position that is not in the text. */
    static int offset(String text, Position position) {
        int start = 0;
        for (int line = 0; line < position.getLine(); line++) {
            start = text.indexOf('\n', start) + 1;
            assertTrue(start > 0, position::toString);
        }
        int offset = start + position.getCharacter();
        assertTrue(offset <= text.length() && text.lastIndexOf('\n', offset - 1) < start, position::toString);
        return offset;
    }

    static String under(String text, Range range) {
        return text.substring(offset(text, range.getStart()), offset(text, range.getEnd()));
    }

    /** As {@code file:line:text}, with lines from 1. */
    List<String> show(List<? extends Location> locations) throws IOException {
        List<String> all = new ArrayList<>();
        for (Location location : locations) {
            String path = path(location.getUri());
            all.add(Path.of(path).getFileName() + ":"
                    + (location.getRange().getStart().getLine() + 1) + ":" + under(text(path), location.getRange()));
        }
        return all;
    }

    /** Those of the buffer's present version. */
    public List<Diagnostic> diagnostics(String path) throws InterruptedException {
        return await(path, _ -> true);
    }

    /** Each as {@code code:marked text}. */
    List<String> marks(String path) throws IOException, InterruptedException {
        String text = text(path);
        return diagnostics(path).stream()
                .map(each -> each.getCode().getLeft() + ":" + under(text, each.getRange()))
                .toList();
    }

    /** Waits until the file has diagnostics with just these codes. */
    void awaitCodes(String path, String... codes) throws InterruptedException {
        await(
                path,
                all -> all.stream()
                        .map(each -> each.getCode().getLeft())
                        .toList()
                        .equals(List.of(codes)));
    }

    private synchronized List<Diagnostic> await(String path, Predicate<List<Diagnostic>> wanted)
            throws InterruptedException {
        Integer version = buffers.containsKey(path) ? buffers.get(path).getVersion() : null;
        for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS); ; wait(1000)) {
            PublishDiagnosticsParams last = published.get(uri(path));
            if (last != null && Objects.equals(last.getVersion(), version) && wanted.test(last.getDiagnostics())) {
                return last.getDiagnostics();
            }
            assertEquals(List.of(), logged);
            assertTrue(System.nanoTime() - end < 0, () -> "the last diagnostics of " + path + " were " + last);
        }
    }

    /** As editors do: a file that is not open is opened to be edited. */
    void apply(WorkspaceEdit edit) throws IOException {
        for (var each : Objects.requireNonNullElse(edit.getChanges(), Map.<String, List<TextEdit>>of())
                .entrySet()) {
            apply(path(each.getKey()), each.getValue());
        }
        for (var change : Objects.requireNonNullElse(
                edit.getDocumentChanges(), List.<Either<TextDocumentEdit, ResourceOperation>>of())) {
            switch (change.get()) {
                case TextDocumentEdit text -> {
                    String path = path(text.getTextDocument().getUri());
                    assertTrue(text.getTextDocument().getVersion() == null
                            || text.getTextDocument()
                                    .getVersion()
                                    .equals(buffers.get(path).getVersion()));
                    apply(path, text.getEdits());
                }
                case CreateFile create -> sandbox.write(path(create.getUri()), "");
                case RenameFile rename -> {
                    Path to = sandbox.directory().resolve(path(rename.getNewUri()));
                    Files.createDirectories(to.getParent());
                    Files.move(sandbox.directory().resolve(path(rename.getOldUri())), to);
                    TextDocumentItem open = buffers.get(path(rename.getOldUri()));
                    if (open != null) {
                        close(path(rename.getOldUri()));
                        open(path(rename.getNewUri()), open.getText());
                    }
                }
                default -> Files.delete(sandbox.directory().resolve(path(((DeleteFile) change.get()).getUri())));
            }
        }
    }

    void apply(String path, List<TextEdit> edits) throws IOException {
        if (!buffers.containsKey(path)) {
            open(path);
        }
        String text = text(path);
        set(
                path,
                Edit.apply(
                        text,
                        edits.stream()
                                .map(edit -> new Edit(
                                        new Span(
                                                offset(text, edit.getRange().getStart()),
                                                offset(text, edit.getRange().getEnd())),
                                        edit.getNewText()))
                                .toList()));
    }

    static <T> T get(CompletableFuture<T> answer) {
        return answer.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }

    static ResponseError failure(CompletableFuture<?> answer) {
        return ((ResponseErrorException) assertThrows(CompletionException.class, () -> get(answer))
                        .getCause())
                .getResponseError();
    }

    @Override
    public synchronized void publishDiagnostics(PublishDiagnosticsParams params) {
        published.put(params.getUri(), params);
        notifyAll();
    }

    @Override
    public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
        asked.add(params.getEdit());
        return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
    }

    @Override
    public void logMessage(MessageParams message) {
        logged.add(message.getMessage());
    }

    @Override
    public void showMessage(MessageParams message) {
        shown.add(message.getMessage());
    }

    @Override
    public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams params) {
        throw new AssertionError("the server asks no questions");
    }

    @Override
    public void telemetryEvent(Object event) {
        throw new AssertionError("the server sends no telemetry");
    }

    @Override
    public void close() {
        try {
            get(server.shutdown());
            server.exit();
            assertEquals(0, get(process.onExit()).exitValue());
        } finally {
            process.destroyForcibly();
            listener.shutdownNow();
        }
    }
}
