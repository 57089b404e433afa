package deltalang.cli;

import deltalang.project.Host;
import deltalang.run.Builder;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Shows downloads and long compiles on one line of a terminal, and leaves no trace of them. */
final class Progress implements Host.Downloads, Builder.Watcher {
    private static final long REDRAW_NANOS = 80_000_000;
    private static final long PATIENCE_MILLIS = 1000;
    private static final String CLEAR_LINE = "\r\033[K";
    private static final String NO_WRAP = "\033[?7l";
    private static final String WRAP = "\033[?7h";

    private final PrintWriter err;
    private final Map<String, String> active = new LinkedHashMap<>();
    private long drawnAt;

    Progress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void progressed(String name, long bytes, long total) {
        String amount = bytes == 0 ? "" : "  " + size(bytes) + (total > 0 ? " of " + size(total) : "");
        if (active.put(name, "Downloading " + name + amount) == null || System.nanoTime() - drawnAt > REDRAW_NANOS) {
            draw();
        }
    }

    @Override
    public synchronized void ended(String name) {
        if (active.remove(name) != null) {
            draw();
        }
    }

    @Override
    public <T> T during(String activity, Supplier<T> work) {
        Thread timer = Thread.ofPlatform().daemon().start(() -> {
            try {
                Thread.sleep(PATIENCE_MILLIS);
                show(activity);
            } catch (InterruptedException e) {
                // It was over too soon to be worth a word.
            }
        });
        try {
            return work.get();
        } finally {
            timer.interrupt();
            ended(activity);
        }
    }

    private synchronized void show(String activity) {
        if (!Thread.currentThread().isInterrupted()) {
            active.put(activity, activity);
            draw();
        }
    }

    private void draw() {
        drawnAt = System.nanoTime();
        err.print(CLEAR_LINE);
        if (!active.isEmpty()) {
            String others = active.size() > 1 ? "  (and " + (active.size() - 1) + " more)" : "";
            err.print(NO_WRAP + Style.plain(active.values().iterator().next()) + others + WRAP);
        }
        err.flush();
    }

    static String size(long bytes) {
        if (bytes < 1 << 20) {
            return (bytes + 1023) / 1024 + " KiB";
        }
        boolean huge = bytes >= 1 << 30;
        return String.format(Locale.ROOT, huge ? "%.1f GiB" : "%.1f MiB", bytes / (double) (1 << (huge ? 30 : 20)));
    }
}
