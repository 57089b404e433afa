package delta;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class EasyHttp {
    private static final int MOST_REDIRECTS = 10;
    private static final int PATIENCE_MILLIS = 60_000;
    private static final Pattern CHARSET = Pattern.compile("(?i)charset=\"?(\\w[\\w-]*)");

    private EasyHttp() {}

    static String get(String url) {
        try {
            return get(URI.create(url), MOST_REDIRECTS);
        } catch (IOException e) {
            String cause = (e instanceof UnknownHostException ? "unknown host " : "") + e.getMessage();
            throw new UncheckedIOException("cannot get " + url + ": " + cause, e);
        }
    }

    /** Redirects are followed here, as the JDK does not follow one from http to https. */
    private static String get(URI uri, int redirectsLeft) throws IOException {
        if (!"http".equalsIgnoreCase(uri.getScheme()) && !"https".equalsIgnoreCase(uri.getScheme())) {
            throw new IOException(uri + " does not start with http:// or https://");
        }
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(uri.toASCIIString()).toURL().openConnection();
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(PATIENCE_MILLIS);
        connection.setReadTimeout(PATIENCE_MILLIS);
        connection.setRequestProperty("Accept", "*/*");
        int status = connection.getResponseCode();
        if (status / 100 == 2) {
            return body(connection);
        }
        String location = connection.getHeaderField("Location");
        connection.disconnect();
        if (status / 100 != 3 || location == null) {
            throw new IOException("the server answered " + status);
        }
        if (redirectsLeft == 0) {
            throw new IOException("too many redirects");
        }
        return get(uri.resolve(location), redirectsLeft - 1);
    }

    private static String body(HttpURLConnection connection) throws IOException {
        try (InputStream in = connection.getInputStream()) {
            byte[] bytes = EasyFiles.drain(in);
            if (bytes.length < connection.getContentLengthLong()) {
                throw new IOException("the answer was cut off");
            }
            Matcher named = CHARSET.matcher(String.valueOf(connection.getContentType()));
            boolean known = named.find() && Charset.isSupported(named.group(1));
            return EasyFiles.withoutMark(
                    new String(bytes, known ? Charset.forName(named.group(1)) : StandardCharsets.UTF_8));
        }
    }
}
