package deltalang.lsp;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Does the server's work on one thread, in the order in which it was asked for, and diagnoses when there is none. */
final class Worker {
    private static final long IDLE_MILLIS = 250;

    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private boolean stopped;

    void post(Runnable task) {
        tasks.add(task);
    }

    /** After what has been posted so far. */
    void stop() {
        post(() -> stopped = true);
    }

    /** Runs until stopped. {@code idle} does one piece of work, and says whether there may be more. */
    void run(BooleanSupplier idle, Consumer<Throwable> failures) {
        Heap heap = new Heap();
        for (boolean busy = false; !stopped; ) {
            try {
                Runnable task = tasks.poll(busy ? 0 : IDLE_MILLIS, TimeUnit.MILLISECONDS);
                if (task == null) {
                    // After a failure it rests, so that one which repeats does not take a core.
                    busy = false;
                    busy = idle.getAsBoolean();
                    heap.tidy();
                } else {
                    busy = true;
                    task.run();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            } catch (RuntimeException | Error failure) {
                failures.accept(failure);
            }
        }
    }
}
