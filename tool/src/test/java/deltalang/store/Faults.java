package deltalang.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Sandbox;
import deltalang.project.Host;
import deltalang.project.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a command once for each of its writes, with that write failing, and looks at what is left. */
public final class Faults {
    public enum Fault {
        /** The write is cut short and fails; the process lives and cleans up. */
        FULL_DISK,
        /** The write is cut short, and nothing after it happens. */
        KILLED
    }

    public interface Setup {
        void in(Sandbox sandbox) throws Exception;
    }

    private static final class Death extends Error {
        private static final long serialVersionUID = 1;
    }

    private static final class FailingDisk extends Disk {
        private final Fault fault;
        private int left;

        FailingDisk(Fault fault, int left) {
            this.fault = fault;
            this.left = left;
        }

        private void count() throws IOException {
            if (--left < 0 && fault == Fault.KILLED) {
                throw new Death();
            }
            if (left == -1) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public void create(Path file, byte[] bytes, Path model) throws IOException {
            if (left == 0) {
                super.create(file, Arrays.copyOf(bytes, bytes.length / 2), model);
            }
            count();
            super.create(file, bytes, model);
        }

        @Override
        public void createFolder(Path folder) throws IOException {
            count();
            super.createFolder(folder);
        }

        @Override
        public void move(Path from, Path to) throws IOException {
            count();
            super.move(from, to);
        }

        @Override
        public void delete(Path file) throws IOException {
            count();
            super.delete(file);
        }
    }

    private Faults() {}

    /** After any fault and the next command, the files must be all as they were or all as they were to become. */
    public static void requireAllOrNothing(Fault fault, Setup setup, Consumer<Project> command) throws Exception {
        Map<String, String> finished = play(new Disk(), setup, command).after;
        int kept = 0;
        int completed = 0;
        for (int write = 0; ; write++) {
            FailingDisk disk = new FailingDisk(fault, write);
            Outcome outcome = play(disk, setup, command);
            if (disk.left >= 0) {
                break;
            }
            if (outcome.after.equals(outcome.before)) {
                kept++;
            } else {
                assertEquals(finished, outcome.after, "after a fault at write " + write);
                completed++;
            }
        }
        assertTrue(kept > 0 && completed > 0, "faults fell on both sides of the commit");
    }

    private record Outcome(Map<String, String> before, Map<String, String> after) {}

    private static Outcome play(Disk disk, Setup setup, Consumer<Project> command) throws Exception {
        try (Sandbox sandbox = new Sandbox()) {
            setup.in(sandbox);
            Map<String, String> before = files(sandbox.directory());
            Project project = Project.locate(sandbox.directory(), null, Host.of(sandbox.environment()));
            try {
                ScopedValue.where(Disk.SUBSTITUTE, disk).run(() -> command.accept(project));
            } catch (Death | UncheckedIOException injected) {
                assertTrue(disk instanceof FailingDisk failing && failing.left < 0, injected.toString());
            }
            sandbox.delta("status").ok();
            return new Outcome(before, files(sandbox.directory()));
        }
    }

    /** Without the ids and times that differ from one run to the next. */
    private static Map<String, String> files(Path root) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.toList()) {
                String text = Files.isDirectory(file)
                        ? ""
                        : Files.readString(file).replaceAll("(?m)^(id|parent|time) .*", "");
                files.put(
                        root.relativize(file).toString().replaceAll("[0-9-]{11}(.*)-[0-9a-f]{12}\\.record", "$1"),
                        text);
            }
        }
        return files;
    }
}
