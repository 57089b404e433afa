package deltalang.project;

import deltalang.syntax.Edition;
import deltalang.syntax.Frontmatter;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.List;
import java.util.Optional;

/** Adds the edition to a script or a {@code delta.toml} that names none. */
public final class MissingEdition {
    private MissingEdition() {}

    /** The file as it is, and its text with the edition. */
    public record Mended(Source before, String after) {}

    /** Nothing, if the file needs no edition added. */
    public static Optional<Mended> add(Location location, Edition edition) {
        ManifestFile file = ManifestFile.read(location);
        // A misspelt `edition`, or one under a table, is for its author to mend.
        ManifestReader.read(file.document(), location.isScript(), new Manifest.Draft());
        if (!file.lacksEdition()) {
            return Optional.empty();
        }
        Source source = file.source();
        String text = source.text();
        String end = source.lineEnd();
        String line = "edition = \"" + edition + "\"" + end;
        Optional<Span> body = ManifestFile.body(location, source);
        int at = body.isPresent()
                ? afterHeading(text, body.get(), "#")
                : afterHeading(text, new Span(Frontmatter.afterShebang(text), text.length()), "//");
        String start = at > 0 && !Lines.isLineEnd(text.charAt(at - 1)) ? end : "";
        String added = start + (body.isPresent() ? line : "---" + end + line + "---" + end);
        return Optional.of(new Mended(source, Edit.apply(text, List.of(Edit.insert(at, added)))));
    }

    /** A first comment with a blank line under it heads the file, as a licence does; any other belongs to what follows. */
    private static int afterHeading(String text, Span part, String comment) {
        int at = part.start();
        int close = text.startsWith("/*", at) ? text.indexOf("*/", at + 2) : -1;
        if (close >= 0
                && text.substring(close + 2, Lines.endOfLine(text, close)).isBlank()) {
            at = Lines.startOfNextLine(text, close);
        }
        while (at < part.end() && text.startsWith(comment, at)) {
            at = Lines.startOfNextLine(text, at);
        }
        boolean blank =
                at < part.end() && text.substring(at, Lines.endOfLine(text, at)).isBlank();
        return at > part.start() && blank ? Lines.startOfNextLine(text, at) : part.start();
    }
}
