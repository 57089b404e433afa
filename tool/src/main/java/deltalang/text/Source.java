package deltalang.text;

/**
 * A file's decoded text, with its line ends as they were and no byte-order mark.
 *
 * @param path relative to the package's root or the script's folder, with forward slashes
 */
public record Source(String path, String text, Encoding encoding) {
    public Source(String path, String text) {
        this(path, text, Encoding.UTF_8);
    }

    public Source withText(String newText) {
        return new Source(path, newText, encoding);
    }

    public String fileName() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** A {@code .java} file uses none of Delta's additions; any other name is read as {@code .delta}. */
    public boolean isJava() {
        return path.endsWith(".java");
    }

    /** The line end for text that is added to this file: that of its first line. */
    public String lineEnd() {
        int feed = text.indexOf('\n');
        return feed > 0 && text.charAt(feed - 1) == '\r' ? "\r\n" : "\n";
    }
}
