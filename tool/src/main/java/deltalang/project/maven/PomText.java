package deltalang.project.maven;

import deltalang.project.Dependency.Library;
import deltalang.project.Location;
import deltalang.project.TextFiles;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Edits a POM that Maven has accepted, and leaves its comments and layout as they are. An edit gives a new text. */
public final class PomText {
    /**
     * An element.
     *
     * @param content between its tags; empty and at the end of {@code whole} for {@code <name/>}
     */
    public record Node(String name, Span whole, Span content, List<Node> children) {
        /** The elements at a path such as {@code build/plugins/plugin}. */
        public List<Node> all(String path) {
            List<Node> found = List.of(this);
            for (String step : path.split("/", -1)) {
                found = found.stream()
                        .flatMap(node -> node.children.stream())
                        .filter(child -> child.name.equals(step))
                        .toList();
            }
            return found;
        }

        public Optional<Node> first(String path) {
            return all(path).stream().findFirst();
        }
    }

    private record Open(String name, int start, int content, List<Node> children) {}

    private static final Pattern MARKUP = Pattern.compile(
            "<!--.*?-->|<!\\[CDATA\\[(?<data>.*?)]]>|<[?!][^>]*>"
                    + "|<(?<closes>/?)(?<name>[^\\s/>]+)(?:[^>\"'/]++|\"[^\"]*+\"|'[^']*+')*+(?<empty>/?)>",
            Pattern.DOTALL);
    private static final Pattern ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.-]*)");

    private final Source source;
    private final Node root;

    public PomText(Source source) {
        this.source = source;
        this.root = parse(source.text());
    }

    /** The POM at a path from the root, decoded as it declares. */
    public static PomText read(Location location, String path) {
        byte[] bytes = TextFiles.bytes(location.root().resolve(path), path);
        Matcher declared =
                ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1));
        Charset charset =
                declared.find() ? Charset.forName(declared.group(1), StandardCharsets.UTF_8) : StandardCharsets.UTF_8;
        return new PomText(TextFiles.decode(path, bytes, charset));
    }

    public Source source() {
        return source;
    }

    /** The {@code <project>}. */
    public Node root() {
        return root;
    }

    /** An element's text, without comments and the white space around it. */
    public String text(Node node) {
        return MARKUP.matcher(node.content().of(source.text()))
                .replaceAll(markup -> Matcher.quoteReplacement(
                        escape(Optional.ofNullable(markup.group("data")).orElse(""))))
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&apos;", "'")
                .replace("&amp;", "&")
                .strip();
    }

    /** The text of the element at a path below another; empty if there is none. */
    public String text(Node parent, String path) {
        return parent.first(path).map(this::text).orElse("");
    }

    /** Gives each of these elements the text. */
    public PomText set(List<Node> nodes, String value) {
        List<Edit> edits = new ArrayList<>();
        for (Node node : nodes) {
            String old = escape(text(node));
            // Comments are blanked, so that the text is not found in one of them.
            String visible = Pattern.compile("<!--.*?-->", Pattern.DOTALL)
                    .matcher(node.content().of(source.text()))
                    .replaceAll(comment -> " ".repeat(comment.group().length()));
            int at = old.isEmpty() ? -1 : visible.indexOf(old);
            int start = node.content().start() + at;
            edits.add(
                    at < 0
                            ? new Edit(node.whole(), element(node.name(), value))
                            : new Edit(new Span(start, start + old.length()), escape(value)));
        }
        return with(edits);
    }

    /**
     * Adds lines of XML as the last children of the element at a path below {@code parent}, making what is missing of
     * the path. Each tab that a line starts with is one level of indentation.
     */
    public PomText add(Node parent, String path, List<String> lines) {
        if (!path.isEmpty()) {
            String[] steps = path.split("/", 2);
            String rest = steps.length == 1 ? "" : steps[1];
            Optional<Node> child = parent.first(steps[0]);
            if (child.isPresent()) {
                return add(child.get(), rest, lines);
            }

            List<String> wrapped = lines;
            for (String name : List.of(path.split("/", -1)).reversed()) {
                wrapped = around(name, wrapped);
            }
            return add(parent, "", wrapped);
        }

        String text = source.text();
        String outer = indentOf(parent).orElse("");
        String inner = parent.children().stream()
                .flatMap(child -> indentOf(child).stream())
                .findFirst()
                .orElse(outer + step());
        StringBuilder added = new StringBuilder();
        for (String line : lines) {
            String bare = line.stripLeading();
            added.append(source.lineEnd())
                    .append(inner)
                    .append(step().repeat(line.length() - bare.length()))
                    .append(bare);
        }

        String closing = source.lineEnd() + outer;
        if (parent.content().end() == parent.whole().end()) {
            return with(List.of(new Edit(
                    parent.whole(), "<" + parent.name() + ">" + added + closing + "</" + parent.name() + ">")));
        }

        String content = parent.content().of(text);
        int at = parent.content().start() + content.stripTrailing().length();
        boolean closesAlone = Lines.startOfLine(text, parent.content().end()) > at;
        return with(List.of(Edit.insert(at, added + (closesAlone ? "" : closing))));
    }

    /** Sets a property of the project's own, or adds it. */
    public PomText withProperty(String name, String value) {
        List<Node> present = root.all("properties/" + name);
        return present.isEmpty() ? add(root, "properties", List.of(element(name, value))) : set(present, value);
    }

    public PomText withDependency(Library library) {
        List<String> lines = new ArrayList<>(coordinates(library));
        if (!library.scope().equals("compile")) {
            lines.add(element("scope", library.scope()));
        }
        return add(root, "dependencies", around("dependency", lines));
    }

    /** The lines that name a library. */
    public static List<String> coordinates(Library library) {
        return Stream.of(
                        element("groupId", library.group()),
                        element("artifactId", library.artifact()),
                        element("version", library.version()),
                        element("classifier", library.classifier()))
                .filter(line -> !line.contains("></"))
                .toList();
    }

    public static String element(String name, String value) {
        return "<" + name + ">" + escape(value) + "</" + name + ">";
    }

    /** The lines as the children of a new element. */
    public static List<String> around(String name, List<String> lines) {
        List<String> all = new ArrayList<>(List.of("<" + name + ">"));
        lines.forEach(line -> all.add("\t" + line));
        all.add("</" + name + ">");
        return all;
    }

    private static String escape(String value) {
        return value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private String step() {
        return root.children().stream()
                .flatMap(child -> indentOf(child).stream())
                .filter(indent -> !indent.isEmpty())
                .findFirst()
                .orElse("  ");
    }

    /** Empty if something stands before it on its line. */
    private Optional<String> indentOf(Node node) {
        int start = node.whole().start();
        return Optional.of(source.text().substring(Lines.startOfLine(source.text(), start), start))
                .filter(String::isBlank);
    }

    private PomText with(List<Edit> edits) {
        return new PomText(source.withText(Edit.apply(source.text(), edits)));
    }

    private static Node parse(String text) {
        List<Node> top = new ArrayList<>();
        Deque<Open> open = new ArrayDeque<>(List.of(new Open("", 0, 0, top)));
        for (Matcher tag = MARKUP.matcher(text); tag.find(); ) {
            String name = tag.group("name");
            if (name == null) {
                continue;
            }

            if (!tag.group("empty").isEmpty()) {
                Span whole = new Span(tag.start(), tag.end());
                open.getFirst().children().add(new Node(name, whole, Span.at(tag.end()), List.of()));
            } else if (tag.group("closes").isEmpty()) {
                open.push(new Open(name, tag.start(), tag.end(), new ArrayList<>()));
            } else if (open.size() > 1) {
                Open done = open.pop();
                open.getFirst()
                        .children()
                        .add(new Node(
                                done.name(),
                                new Span(done.start(), tag.end()),
                                new Span(done.content(), tag.start()),
                                List.copyOf(done.children())));
            }
        }
        return top.getFirst();
    }
}
