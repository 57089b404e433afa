package deltalang.compiler;

/** Threads that can run javac, which recurses once or more for each level of nesting. */
public final class DeepStack {
    /** Only the pages that get used take memory. */
    private static final long BYTES = 1L << 30;

    private DeepStack() {}

    /** Starts one that does not keep the process alive. */
    public static Thread start(String name, Runnable work) {
        return Thread.ofPlatform().name(name).daemon().stackSize(BYTES).start(work);
    }
}
