package deltalang.project.maven;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelSource2;
import org.jspecify.annotations.Nullable;

/** A POM on disk, or the text that is about to be written in its place. Its parents are read in the same way. */
final class PomSource extends FileModelSource {
    private final Map<Path, byte[]> edits;

    PomSource(Path file, Map<Path, byte[]> edits) {
        super(file.toFile());
        this.edits = edits;
    }

    @Override
    public InputStream getInputStream() throws IOException {
        byte[] edited = edits.get(getFile().toPath().normalize());
        return edited == null ? super.getInputStream() : new ByteArrayInputStream(edited);
    }

    @Override
    public @Nullable ModelSource2 getRelatedSource(String path) {
        return super.getRelatedSource(path) instanceof FileModelSource related
                ? new PomSource(related.getFile().toPath(), edits)
                : null;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PomSource source && getFile().equals(source.getFile());
    }

    @Override
    public int hashCode() {
        return getFile().hashCode();
    }
}
