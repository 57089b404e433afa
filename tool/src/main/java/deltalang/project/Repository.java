package deltalang.project;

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
}
