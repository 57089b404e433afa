package deltalang.lsp;

import deltalang.compiler.DeepStack;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.project.Host;
import deltalang.project.Project;
import deltalang.workspace.Services;
import deltalang.workspace.Workspace;
import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;

/** The language server: which code answers which method, and the life of a session from {@code initialize} to {@code exit}. */
public final class Server implements Endpoint {
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(60);
    private static final Duration TIME_TO_GIVE_UP = Duration.ofSeconds(5);

    private enum Phase {
        NEW,
        SERVING,
        SHUT_DOWN
    }

    private final Map<String, Function<Object, @Nullable Object>> handlers = new HashMap<>();
    private final CompletableFuture<Integer> ended = new CompletableFuture<>();
    private final RemoteEndpoint remote;
    private final MessageJsonHandler json;
    private final Worker worker;
    private final Session session;
    private final Publisher publisher;
    private volatile Phase phase = Phase.NEW;

    /**
     * Creates a server that writes to {@code out}.
     *
     * @param programs gives a project's code with its libraries
     * @param failures words what goes wrong that is no refusal
     */
    public Server(
            OutputStream out,
            String version,
            Host host,
            Function<Project, Program> programs,
            Function<Throwable, Problem> failures) {
        Map<String, JsonRpcMethod> methods = new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
        methods.putAll(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
        json = new MessageJsonHandler(methods);
        remote = new RemoteEndpoint(new StreamMessageConsumer(out, json), this);
        json.setMethodProvider(remote);
        remote.setJsonHandler(json);
        worker = new Worker();
        Workspace workspace = new Workspace(new Services(host, programs, this::onNews));
        session =
                new Session(ServiceEndpoints.toServiceObject(remote, LanguageClient.class), workspace, host, failures);
        publisher = new Publisher(session);
        Sync sync = new Sync(session, publisher);
        CodeActionRequest actions = new CodeActionRequest(session);
        on(
                "initialize",
                InitializeParams.class,
                params -> InitializeRequest.answer(session, params, version, this::end));
        tell("textDocument/didOpen", DidOpenTextDocumentParams.class, sync::opened);
        tell("textDocument/didChange", DidChangeTextDocumentParams.class, sync::changed);
        tell("textDocument/didClose", DidCloseTextDocumentParams.class, sync::closed);
        tell("textDocument/didSave", DidSaveTextDocumentParams.class, _ -> sync.diskChanged());
        tell("workspace/didChangeWatchedFiles", DidChangeWatchedFilesParams.class, _ -> sync.diskChanged());
        tell("workspace/didChangeWorkspaceFolders", DidChangeWorkspaceFoldersParams.class, sync::foldersChanged);
        on("textDocument/completion", CompletionParams.class, params -> CompletionRequest.answer(session, params));
        on("textDocument/definition", DefinitionParams.class, params -> DefinitionRequest.answer(session, params));
        on("textDocument/references", ReferenceParams.class, params -> ReferencesRequest.answer(session, params));
        on("textDocument/hover", HoverParams.class, params -> HoverRequest.answer(session, params));
        on(
                "textDocument/documentSymbol",
                DocumentSymbolParams.class,
                params -> DocumentSymbolRequest.answer(session, params));
        on("workspace/symbol", WorkspaceSymbolParams.class, new WorkspaceSymbolRequest(session)::answer);
        on("textDocument/prepareRename", PrepareRenameParams.class, params -> RenameRequest.prepare(session, params));
        on("textDocument/rename", RenameParams.class, params -> RenameRequest.answer(session, params));
        on("textDocument/codeAction", CodeActionParams.class, actions::answer);
        on("codeAction/resolve", CodeAction.class, actions::resolve);
        tell("workspace/executeCommand", ExecuteCommandParams.class, actions::execute);
    }

    /** Serves until {@code exit} or the end of the input. The status is 0 only if {@code shutdown} came first. */
    public int serve(InputStream in) {
        Thread working = DeepStack.start(
                "server", () -> worker.run(() -> phase == Phase.SERVING && publisher.step(), session::report));
        Thread _ = DeepStack.start("reader", () -> {
            try {
                new StreamMessageProducer(new BufferedInputStream(in), json, remote).listen(remote);
            } finally {
                end();
            }
        });
        int status = ended.join();
        // What was asked before the end is still answered.
        worker.stop();
        try {
            boolean _ = working.join(status == 0 ? TIME_TO_FINISH : TIME_TO_GIVE_UP);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return status;
    }

    @Override
    public CompletableFuture<?> request(String method, @Nullable Object params) {
        if (phase == Phase.SHUT_DOWN || (phase == Phase.SERVING && method.equals("initialize"))) {
            return refuse(
                    ResponseErrorCode.InvalidRequest,
                    phase == Phase.SHUT_DOWN ? "the server is shut down" : "the server is initialized already");
        }
        if (phase == Phase.NEW && !method.equals("initialize")) {
            return refuse(ResponseErrorCode.ServerNotInitialized, "`initialize` must come first");
        }
        if (method.equals("shutdown")) {
            phase = Phase.SHUT_DOWN;
            return answer(() -> {
                publisher.finish();
                return null;
            });
        }
        Function<Object, @Nullable Object> handler = handlers.get(method);
        if (handler == null) {
            return refuse(ResponseErrorCode.MethodNotFound, "Delta does not serve " + method);
        }
        if (params == null) {
            return refuse(ResponseErrorCode.InvalidParams, method + " needs parameters");
        }
        phase = Phase.SERVING;
        return answer(() -> {
            publisher.look(false);
            return handler.apply(params);
        });
    }

    @Override
    public void notify(String method, @Nullable Object params) {
        if (method.equals("exit")) {
            end();
        } else if (phase == Phase.SERVING
                && params != null
                && handlers.get(method) instanceof Function<Object, @Nullable Object> handler) {
            worker.post(() -> {
                var _ = handler.apply(params);
            });
        }
    }

    private CompletableFuture<@Nullable Object> answer(Supplier<@Nullable Object> work) {
        CompletableFuture<@Nullable Object> answer = new CompletableFuture<>();
        worker.post(() -> {
            try {
                answer.complete(answer.isCancelled() ? null : work.get());
            } catch (RuntimeException | Error failure) {
                answer.completeExceptionally(session.errorFor(failure));
            }
        });
        return answer;
    }

    private static CompletableFuture<?> refuse(ResponseErrorCode code, String message) {
        return CompletableFuture.failedFuture(Session.error(code, message));
    }

    private <P> void on(String method, Class<P> type, Function<P, @Nullable Object> handler) {
        handlers.put(method, params -> handler.apply(type.cast(params)));
    }

    private <P> void tell(String method, Class<P> type, Consumer<P> handler) {
        on(method, type, params -> {
            handler.accept(params);
            return null;
        });
    }

    private void onNews() {
        worker.post(publisher::refresh);
    }

    private void end() {
        ended.complete(phase == Phase.SHUT_DOWN ? 0 : 1);
    }
}
