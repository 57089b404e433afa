package delta;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.List;

final class EasyProcess {
    private EasyProcess() {}

    static String run(List<String> words) {
        if (words.isEmpty()) {
            throw new IllegalArgumentException("run needs the name of a program");
        }
        ProcessBuilder builder =
                new ProcessBuilder(words).redirectInput(Redirect.INHERIT).redirectError(Redirect.INHERIT);
        try {
            Process process = builder.start();
            try (InputStream out = process.getInputStream()) {
                String text = new String(EasyFiles.drain(out), StandardCharsets.UTF_8);
                int status = process.waitFor();
                if (status != 0) {
                    throw new IllegalStateException(words + " ended with exit status " + status);
                }
                return withoutLineEnds(text);
            } finally {
                process.destroy();
            }
        } catch (IOException e) {
            String advice = words.get(0).contains(" ") ? "; no shell is used, so give each word by itself" : "";
            throw new UncheckedIOException("cannot run " + words.get(0) + advice, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while running " + words, e);
        }
    }

    private static String withoutLineEnds(String text) {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return text.substring(0, end);
    }
}
