package deltalang.project;

import deltalang.project.TomlLayout.Entry;
import deltalang.project.TomlLayout.Kind;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Edits the valid TOML of a {@code delta.toml} or of a script's frontmatter, and leaves all else as it is. */
public final class TomlEditor {
    private static final List<String> LOCK = List.of("lock");

    private final Location location;
    private final Source source;
    private final String text;
    private final Span body;
    private final List<Entry> entries;

    public TomlEditor(Location location, Source source) {
        this.location = location;
        this.source = source;
        this.text = source.text();
        this.body = ManifestFile.body(location, source).orElseThrow();
        this.entries = TomlLayout.of(text, body);
    }

    public Source source() {
        return source;
    }

    /** The TOML alone. */
    public String body() {
        return body.of(text);
    }

    /** Whether the key holds a table, in any of TOML's ways of writing one. */
    public boolean isTable(List<String> path) {
        return entries.stream()
                .anyMatch(entry -> entry.isUnder(path)
                        && (entry.kind() == Kind.HEADER || !entry.path().equals(path) || isBraced(entry)));
    }

    /** Gives a key a value, which is written as TOML. A new key goes last in its table. */
    public TomlEditor set(List<String> path, String value) {
        for (Entry entry : entries) {
            if (entry.kind() != Kind.HEADER && entry.path().equals(path)) {
                return apply(new Edit(entry.value(), value));
            }
        }
        if (entries.stream().anyMatch(entry -> entry.isUnder(path))) {
            return remove(path).set(path, value);
        }
        List<String> table = path.subList(0, path.size() - 1);
        Optional<Entry> last = entries.reversed().stream()
                .filter(entry -> entry.isUnder(table) && entry.table().size() <= table.size())
                .findFirst();
        if (last.isEmpty()) {
            return table.isEmpty()
                    ? insertLines(body.start(), List.of(dotted(path) + " = " + value))
                    : addTable(List.of(
                            "[" + dotted(table) + "]",
                            dotted(path.subList(table.size(), path.size())) + " = " + value));
        }
        Entry before = last.get();
        if (before.path().equals(table) && isBraced(before)) {
            return apply(new Edit(before.value(), "{ " + dotted(List.of(path.getLast())) + " = " + value + " }"));
        }
        String line = dotted(path.subList(before.table().size(), path.size())) + " = " + value;
        if (before.kind() == Kind.INLINE) {
            return apply(Edit.insert(before.span().end(), ", " + line));
        }
        String indent = text.substring(
                Lines.startOfLine(text, before.span().start()), before.span().start());
        return insertLines(Lines.startOfNextLine(text, before.span().end()), List.of(indent + line));
    }

    /** Gives a key another name where it stands. If that name is taken, the key just goes. */
    public TomlEditor rename(List<String> path, String name) {
        List<String> target = Stream.concat(path.subList(0, path.size() - 1).stream(), Stream.of(name))
                .toList();
        if (entries.stream().anyMatch(entry -> entry.isUnder(target))) {
            return target.equals(path) ? this : remove(path);
        }
        List<Edit> edits = new ArrayList<>();
        for (Entry entry : entries) {
            int at = entry.span().of(text).indexOf(path.getLast());
            if (entry.isUnder(path)
                    && at >= 0
                    && (entry.kind() == Kind.HEADER || entry.table().size() < path.size())) {
                edits.add(new Edit(
                        new Span(
                                entry.span().start() + at,
                                entry.span().start() + at + path.getLast().length()),
                        name));
            }
        }
        return new TomlEditor(location, source.withText(Edit.apply(text, edits)));
    }

    /** Removes a key or a table, each line with the comment that ends it. Comments on lines of their own stay. */
    public TomlEditor remove(List<String> path) {
        List<Edit> lines = entries.stream()
                .filter(entry -> entry.isUnder(path) && entry.kind() != Kind.INLINE)
                .map(entry -> Edit.delete(linesOf(entry)))
                .toList();
        if (!lines.isEmpty()) {
            return new TomlEditor(location, source.withText(Edit.apply(text, lines)));
        }
        return entries.stream()
                .filter(entry -> entry.isUnder(path))
                .findFirst()
                .map(entry -> apply(Edit.delete(withComma(entry.span()))).remove(path))
                .orElse(this);
    }

    /** Removes a header that has nothing under it, not even a comment. */
    public TomlEditor removeIfEmpty(String table) {
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            boolean isLast = i + 1 == entries.size();
            if (entry.kind() == Kind.HEADER
                    && entry.path().equals(List.of(table))
                    && (isLast || entries.get(i + 1).kind() == Kind.HEADER)) {
                int next = isLast ? body.end() : entries.get(i + 1).span().start();
                return text.substring(entry.span().end(), next).isBlank() ? apply(Edit.delete(linesOf(entry))) : this;
            }
        }
        return this;
    }

    /** Adds a table's lines at the end, though a script's lock stays last. */
    public TomlEditor addTable(List<String> lines) {
        int at = entries.stream()
                .filter(entry -> entry.kind() == Kind.HEADER && entry.path().equals(LOCK))
                .map(entry -> linesOf(entry).start())
                .findFirst()
                .orElse(body.end());
        String before = text.substring(body.start(), at);
        // A script's frontmatter is kept short, unless its author spaces it out.
        boolean spaced = !location.isScript() || Lines.withLineFeeds(before).contains("\n\n");
        boolean gap =
                spaced && !before.isBlank() && !Lines.withLineFeeds(before).endsWith("\n\n");
        return insertLines(
                at, gap ? Stream.concat(Stream.of(""), lines.stream()).toList() : lines);
    }

    private boolean isBraced(Entry entry) {
        return entry.kind() != Kind.HEADER && text.charAt(entry.value().start()) == '{';
    }

    /** A header takes the blank line above it along. */
    private Span linesOf(Entry entry) {
        int start = Lines.startOfLine(text, entry.span().start());
        int above = start > body.start()
                ? Lines.startOfLine(text, start - source.lineEnd().length())
                : start;
        boolean gap =
                entry.kind() == Kind.HEADER && text.substring(above, start).isBlank();
        return new Span(
                gap ? above : start, Lines.startOfNextLine(text, entry.span().end()));
    }

    private Span withComma(Span entry) {
        String after = text.substring(entry.end()).stripLeading();
        if (after.startsWith(",")) {
            return new Span(
                    entry.start(),
                    text.length() - after.substring(1).stripLeading().length());
        }
        String before = text.substring(0, entry.start()).stripTrailing();
        return new Span(before.length() - (before.endsWith(",") ? 1 : 0), entry.end());
    }

    private TomlEditor insertLines(int at, List<String> lines) {
        String end = source.lineEnd();
        String start = at > 0 && !Lines.isLineEnd(text.charAt(at - 1)) ? end : "";
        return apply(Edit.insert(at, start + String.join(end, lines) + end));
    }

    private TomlEditor apply(Edit edit) {
        return new TomlEditor(location, source.withText(Edit.apply(text, List.of(edit))));
    }

    private static String dotted(List<String> keys) {
        return keys.stream()
                .map(key -> key.matches("[\\w-]+") ? key : Toml.quote(key))
                .collect(Collectors.joining("."));
    }
}
