package deltalang.deps;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves a folder as a Maven repository on this machine, well or badly. It also answers as a proxy would. */
public final class LoopbackRepository implements AutoCloseable {
    enum Fault {
        NONE,
        CUT_OFF,
        OTHER_BYTES,
        SILENCE,
        SERVER_ERROR,
        NO_CHECKSUMS
    }

    public final List<String> requests = new CopyOnWriteArrayList<>();
    /** How many more uploads it takes before it fails. */
    public final AtomicInteger uploadsLeft = new AtomicInteger(Integer.MAX_VALUE);

    volatile Fault fault = Fault.NONE;

    private final Path folder;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile String header = "";
    private volatile String secret = "";

    public LoopbackRepository(Path folder) throws IOException {
        this.folder = folder;
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                answer(exchange);
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port() + "/";
    }

    public void demand(String name, String value) {
        header = name;
        secret = value;
    }

    public static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
    }

    private void answer(HttpExchange exchange) throws IOException, InterruptedException {
        requests.add(exchange.getRequestURI().toString());
        if (!header.isEmpty() && !secret.equals(exchange.getRequestHeaders().getFirst(header))) {
            boolean proxy = header.startsWith("Proxy");
            exchange.getResponseHeaders().add(proxy ? "Proxy-Authenticate" : "WWW-Authenticate", "Basic realm=\"r\"");
            exchange.sendResponseHeaders(proxy ? 407 : 401, -1);
            return;
        }
        String path = exchange.getRequestURI().getPath();
        Path file = folder.resolve(path.substring(1));
        if (exchange.getRequestMethod().equals("PUT")) {
            exchange.sendResponseHeaders(store(file, exchange.getRequestBody().readAllBytes()), -1);
            return;
        }
        if (!Files.isRegularFile(file) || (fault == Fault.NO_CHECKSUMS && path.endsWith(".sha1"))) {
            exchange.sendResponseHeaders(404, -1);
            return;
        }
        byte[] bytes = Files.readAllBytes(file);
        Fault now = path.endsWith(".jar") ? fault : Fault.NONE;
        switch (now) {
            case SILENCE -> closed.await();
            case SERVER_ERROR -> exchange.sendResponseHeaders(500, -1);
            default -> {
                bytes[bytes.length / 2] ^= (byte) (now == Fault.OTHER_BYTES ? 1 : 0);
                exchange.sendResponseHeaders(200, bytes.length);
                exchange.getResponseBody().write(bytes, 0, now == Fault.CUT_OFF ? bytes.length / 2 : bytes.length);
                exchange.getResponseBody().flush();
            }
        }
    }

    /** As real ones do, it takes a release's files only once. */
    private int store(Path file, byte[] bytes) throws IOException {
        if (Files.exists(file) && !file.toString().contains("maven-metadata")) {
            return 409;
        }
        if (uploadsLeft.getAndDecrement() <= 0) {
            return 500;
        }
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
        return 201;
    }

    @Override
    public void close() {
        closed.countDown();
        server.stop(0);
        threads.close();
    }
}
