package deltalang.publish;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import deltalang.fixtures.Sandbox;
import deltalang.project.Host;
import deltalang.project.Project;
import deltalang.run.Builder;
import deltalang.run.Cache;
import deltalang.store.Disk;
import deltalang.tracking.Tracker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderPublishingTest {
    /** Fails at its nth operation, and if it is dead at every later one too. */
    private static final class Failing extends Disk {
        private final boolean dies;
        private int left;

        Failing(int left, boolean dies) {
            this.left = left;
            this.dies = dies;
        }

        private void count() throws IOException {
            if (--left == -1 || (left < 0 && dies)) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public void create(Path file, byte[] bytes, Path model) throws IOException {
            count();
            super.create(file, bytes, model);
        }

        @Override
        public void move(Path from, Path to) throws IOException {
            count();
            super.move(from, to);
        }
    }

    @ParameterizedTest
    @CsvSource({"8,false", "20,true", "22,true", "30,true", "36,false"})
    void afterAFaultTheReleaseIsWholeOrCanBeMadeAgain(int operation, boolean dies) throws IOException {
        try (Sandbox sandbox = new Sandbox()) {
            sandbox.write("lib/delta.toml", "edition = \"25\"\nname = \"test:lib\"\nversion = \"1.0\"\n");
            sandbox.write("lib/src/lib.delta", "public int one() { return 1; }");
            sandbox.delta("-C", "lib", "record", "-m", "start").ok();
            Project project = Project.locate(sandbox.directory().resolve("lib"), null, Host.of(sandbox.environment()));
            Builder builder = new Builder(new Cache(project.host().cache()), Builder.Watcher.NOBODY, _ -> {});
            Publisher publisher = new Publisher(new Tracker(project), builder, _ -> {});
            assertThrows(
                    UncheckedIOException.class,
                    () -> ScopedValue.where(Disk.SUBSTITUTE, new Failing(operation, dies))
                            .call(() -> publisher.publish("repo", sandbox.directory(), false)));
            Path home = sandbox.directory().resolve("repo/test/lib");
            assertTrue(!Files.exists(home.resolve("1.0/lib-1.0.pom"))
                    || Files.exists(home.resolve("1.0/lib-1.0.jar.sha1")));
            assertTrue(
                    !Files.exists(home.resolve("maven-metadata.xml")) || Files.exists(home.resolve("1.0/lib-1.0.pom")));
            // The first operations only stage files.
            assertTrue(operation > 10 || !Files.exists(home.resolve("1.0")));

            sandbox.delta("-C", "lib", "status").ok();
            boolean whole = Files.exists(home.resolve("maven-metadata.xml"));
            assertEquals(whole, Files.exists(sandbox.directory().resolve("lib/changes/lib-1.0.release")));
            assertEquals(
                    whole ? 1 : 0,
                    sandbox.delta("-C", "lib", "publish", "--to", "repo").status());
            try (Stream<Path> files = Files.list(home.resolve("1.0"))) {
                assertEquals(15, files.count());
            }
        }
    }
}
