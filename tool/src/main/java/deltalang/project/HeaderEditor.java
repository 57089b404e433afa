package deltalang.project;

import deltalang.project.Dependency.Library;
import deltalang.syntax.Edition;
import deltalang.syntax.Frontmatter;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.List;
import java.util.Optional;

/** Edits the headers of a {@code .java} script so that JBang still reads them. */
public final class HeaderEditor {
    private record Item(Header header, Span span) {}

    private HeaderEditor() {}

    /** Changes the library where it stands, or adds a line for it. A BOM goes first, where JBang wants it. */
    public static Source put(Source script, Library library) {
        Optional<Item> present = items(script, library.name()).stream()
                .filter(item -> sameClassifier(item.span.of(script.text()), library))
                .findFirst();
        if (present.isPresent()) {
            return apply(script, new Edit(present.get().span, library.coordinates()));
        }
        List<Header> lines = dependencyLines(script);
        int at = lines.isEmpty()
                ? afterHeaders(script)
                : library.bom()
                        ? lines.getFirst().line().start()
                        : Lines.startOfNextLine(
                                script.text(), lines.getLast().line().end());
        return insert(script, at, List.of("//DEPS " + library.coordinates()));
    }

    public static Source remove(Source script, String name) {
        List<Item> found = items(script, name);
        if (found.isEmpty()) {
            return script;
        }
        Item item = found.getFirst();
        List<Span> all = item.header.items();
        int index = all.indexOf(item.span);
        Span gone;
        if (all.size() == 1) {
            gone = new Span(item.header.line().start(), Lines.startOfNextLine(script.text(), item.span.end()));
        } else if (index == 0) {
            gone = new Span(item.span.start(), all.get(1).start());
        } else {
            gone = new Span(all.get(index - 1).end(), item.span.end());
        }
        return remove(apply(script, Edit.delete(gone)), name);
    }

    /** Gives each {@code //JAVA} line the edition. */
    public static Source withEdition(Source script, Edition edition) {
        List<Edit> edits = Header.of(script).stream()
                .filter(header -> header.name().equals("JAVA"))
                .map(header -> {
                    int start =
                            script.text().indexOf(header.text(), header.value().start());
                    return new Edit(new Span(start, start + header.text().length()), edition.toString());
                })
                .toList();
        return script.withText(Edit.apply(script.text(), edits));
    }

    public static Source withLock(Source script, Lock lock) {
        Source bare = script.withText(script.text().replaceAll("(?m)^" + Lock.COMMENT + ".*\\R?", ""));
        return insert(
                bare,
                afterHeaders(bare),
                lock.lines().stream().map(line -> Lock.COMMENT + line).toList());
    }

    /** The script without its first line for the shell, its lock, and the headers that a manifest takes over. */
    public static Source withoutHeaders(Source script) {
        List<Edit> edits = Header.of(script).stream()
                .filter(header -> JBangHeaders.SUPPORTED.contains(header.name()))
                .filter(header -> !header.name().equals("DESCRIPTION"))
                .map(header -> Edit.delete(new Span(
                        header.line().start(),
                        Lines.startOfNextLine(script.text(), header.line().end()))))
                .toList();
        String text = Edit.apply(script.text(), edits).replaceAll("(?m)^" + Lock.COMMENT + ".*\\R?", "");
        return script.withText(text.substring(afterFirstLine(text)).replaceFirst("^\\R+", ""));
    }

    private static boolean sameClassifier(String item, Library library) {
        Library old = Library.parse(item.replaceAll("\\$\\{[^}]*}|[\"']", "x"), null);
        return old == null || old.classifier().equals(library.classifier());
    }

    private static List<Item> items(Source script, String name) {
        return dependencyLines(script).stream()
                .flatMap(header -> header.items().stream().map(span -> new Item(header, span)))
                .filter(item -> (item.span.of(script.text()).replaceAll("[\"']", "") + ":").startsWith(name + ":"))
                .toList();
    }

    private static List<Header> dependencyLines(Source script) {
        return Header.of(script).stream()
                .filter(header -> header.name().equals("DEPS"))
                .toList();
    }

    private static int afterHeaders(Source script) {
        return Header.of(script).reversed().stream()
                .filter(header -> JBangHeaders.SUPPORTED.contains(header.name()))
                .map(header ->
                        Lines.startOfNextLine(script.text(), header.line().end()))
                .findFirst()
                .orElse(afterFirstLine(script.text()));
    }

    private static int afterFirstLine(String text) {
        boolean forShell = text.substring(0, Lines.endOfLine(text, 0)).matches("//+ ?(usr/)?bin/.*");
        return forShell ? Lines.startOfNextLine(text, 0) : Frontmatter.afterShebang(text);
    }

    private static Source insert(Source script, int at, List<String> lines) {
        String end = script.lineEnd();
        String start = at > 0 && !Lines.isLineEnd(script.text().charAt(at - 1)) ? end : "";
        return apply(script, Edit.insert(at, start + String.join(end, lines) + end));
    }

    private static Source apply(Source script, Edit edit) {
        return script.withText(Edit.apply(script.text(), List.of(edit)));
    }
}
