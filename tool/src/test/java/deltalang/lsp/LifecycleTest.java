package deltalang.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Result;
import deltalang.fixtures.Sandbox;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The bytes on the wire, as the specification has them. */
class LifecycleTest {
    private static final String INITIALIZE =
            "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{\"capabilities\":{}}}";
    private static final String SHUTDOWN = "{\"jsonrpc\":\"2.0\",\"id\":9,\"method\":\"shutdown\"}";
    private static final String EXIT = "{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}";

    private static String framed(String... messages) {
        return Stream.of(messages)
                .map(each -> "Content-Length: " + each.getBytes(StandardCharsets.UTF_8).length + "\r\n\r\n" + each)
                .collect(Collectors.joining());
    }

    private static String request(int id, String method, String params) {
        return "{\"jsonrpc\":\"2.0\",\"id\":" + id + ",\"method\":\"" + method + "\",\"params\":" + params + "}";
    }

    /** Fails unless the output is messages and nothing else. */
    private static List<String> messages(String out) {
        List<String> messages = List.of(out.split("Content-Length: \\d+\r\n\r\n", -1));
        assertEquals(out, framed(messages.stream().skip(1).toArray(String[]::new)));
        return messages.subList(1, messages.size());
    }

    @Test
    void requestsOutOfTurnAreErrorsAndNothingElseIsPrinted() throws Exception {
        try (Sandbox sandbox = new Sandbox()) {
            String uri = "file://" + sandbox.directory() + "/not escaped é+50%.delta";
            String open =
                    "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":{\"uri\":\""
                            + uri + "\",\"languageId\":\"delta\",\"version\":1,\"text\":\"void main() {}\"}}}";
            sandbox.environment().put("LC_ALL", "C");
            Result result = sandbox.shell(
                    "delta lsp",
                    framed(
                            request(2, "workspace/symbol", "{\"query\":\"\"}"),
                            INITIALIZE,
                            "{not json",
                            request(3, "no/such", "{}"),
                            request(4, "textDocument/hover", "{}"),
                            "{\"jsonrpc\":\"2.0\",\"method\":\"$/unknown\"}",
                            open,
                            SHUTDOWN,
                            request(5, "workspace/symbol", "{\"query\":\"\"}"),
                            EXIT));
            assertEquals(0, result.status());
            String all = String.join("\n", messages(result.out()));
            for (String expected : List.of(
                    "\"id\":2,\"error\":{\"code\":-32002",
                    "\"id\":3,\"error\":{\"code\":-32601",
                    "\"id\":4,\"error\":{\"code\":-32602",
                    "\"id\":5,\"error\":{\"code\":-32600",
                    "\"id\":9,\"result\":null",
                    uri,
                    "missing-edition")) {
                assertTrue(all.contains(expected), () -> expected + " in " + all);
            }
        }
    }

    @Test
    void theStatusIsZeroOnlyAfterShutdown() throws Exception {
        try (Sandbox sandbox = new Sandbox()) {
            Map<String, Integer> statuses = Map.of(
                    framed(INITIALIZE, EXIT),
                    1,
                    framed(INITIALIZE),
                    1,
                    "",
                    1,
                    framed(INITIALIZE) + "Content-Length: 99\r\n\r\n{",
                    1,
                    framed(INITIALIZE, SHUTDOWN),
                    0);
            statuses.forEach((input, status) -> assertEquals(
                    status, sandbox.delta(List.of("lsp"), input, false).status(), input));
        }
    }
}
