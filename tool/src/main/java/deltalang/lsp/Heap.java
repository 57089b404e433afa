package deltalang.lsp;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.Optional;

/**
 * Keeps a long session's memory flat. The serial collector, which starts soonest and is the smallest, grows its old
 * generation up to the limit of the heap before it collects it, and each compilation leaves some garbage there.
 */
final class Heap {
    private static final long LEAST_GARBAGE = 32 << 20;

    private final Optional<MemoryPoolMXBean> old = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getName().equals("Tenured Gen"))
            .findFirst();
    private long live;

    /** Call it between pieces of work, when nothing of javac's is in use. */
    void tidy() {
        if (used() > live + Math.max(live / 2, LEAST_GARBAGE)) {
            System.gc();
            live = used();
        }
    }

    private long used() {
        return old.map(pool -> pool.getUsage().getUsed()).orElse(0L);
    }
}
