package deltalang.page;

import deltalang.text.Hashes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;

/** What stands around the page's content. Its policy lets only the page's own style and script take effect. */
final class Frame {
    private static final String STYLE = resource("history.css");
    private static final String SCRIPT = resource("history.js");

    private Frame() {}

    static void open(Html html, String title) {
        html.add("""
                <!DOCTYPE html>
                <html lang=en><head><meta charset=utf-8>
                <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src '{}'; script-src '{}'">
                <meta name=viewport content="width=device-width, initial-scale=1">
                <title>History of {}</title>
                """, hash(STYLE), hash(SCRIPT), title)
                .add("<style>" + STYLE + "</style></head><body>\n")
                .add("""
                        <nav><a href='#busiest'>Most changed</a><a href='#timeline'>Timeline</a><a href='#units'>Units</a>
                        <input type=search hidden placeholder='Find a name or a reason' aria-label='Find a name or a reason'>
                        </nav><header><h1>History of {}</h1>
                        """, title);
    }

    static void close(Html html) {
        html.add("</main><script>" + SCRIPT + "</script></body></html>\n");
    }

    private static String hash(String text) {
        byte[] digest = Hashes.digest().digest(text.getBytes(StandardCharsets.UTF_8));
        return "sha256-" + Base64.getEncoder().encodeToString(digest);
    }

    /** A browser hashes the text with its line ends made line feeds. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Frame.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
