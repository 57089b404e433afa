package deltalang.project;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A Maven repository that a manifest names.
 *
 * @param id matches a server or a mirror in Maven's settings
 * @param location a URL, or a folder relative to the root
 */
public record Repository(String id, String location) {
    public boolean isUrl() {
        return location.contains("://") || location.startsWith("file:");
    }

    /** The folder that it is, if it is one. */
    public Optional<Path> folder(Path root) {
        if (!location.startsWith("file:")) {
            return isUrl()
                    ? Optional.empty()
                    : Optional.of(root.resolve(location).normalize());
        }
        // People write these by hand, with spaces and with any number of slashes.
        String path = location.substring("file:".length()).replaceFirst("^//(localhost(?=/))?", "");
        try {
            path = URLDecoder.decode(path.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException _) {
            // The percent sign is part of a name.
        }
        return Optional.of(root.resolve(path).normalize());
    }

    /** The same repository, wherever it is asked from. */
    public Repository from(Path root) {
        Optional<Path> folder = folder(root);
        return folder.isPresent() ? new Repository(id, folder.get().toString()) : this;
    }
}
