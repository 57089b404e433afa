package deltalang.project;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency.Library;
import deltalang.syntax.Edition;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.text.Spelling;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads the manifest of a {@code .java} script from its headers, and from those of the sources that it names. */
final class JBangHeaders {
    /** Comments that only look like headers. */
    private static final Set<String> REMARKS = Set.of(
            "TODO", "FIXME", "NOTE", "XXX", "HACK", "BUG", "NOSONAR", "NOPMD", "NOI", "WARNING", "OK", "END", "BEGIN");

    private static final Set<String> UNSUPPORTED = Set.of(
            "CDS", "NOINTEGRATIONS", "JAVAAGENT", "MODULE", "NATIVE_OPTIONS", "KOTLIN", "GROOVY", "DOCS", "Q:CONFIG");
    static final List<String> SUPPORTED = List.of(
            "DEPS",
            "JAVA",
            "SOURCES",
            "FILES",
            "REPOS",
            "JAVA_OPTIONS",
            "RUNTIME_OPTIONS",
            "JAVAC_OPTIONS",
            "COMPILE_OPTIONS",
            "PREVIEW",
            "MAIN",
            "MANIFEST",
            "GAV",
            "DESCRIPTION");
    private static final int MOST_WARNINGS = 100;
    private static final String PREVIEW = "--enable-preview";

    private final Location location;
    private final Manifest.Draft draft;
    private final HeaderProperties properties;
    private final Deque<Source> waiting = new ArrayDeque<>();
    private final Map<String, Integer> codeStarts = new HashMap<>();
    private final Set<String> seen = new HashSet<>();

    private JBangHeaders(Location location, Host host, Manifest.Draft draft) {
        this.location = location;
        this.draft = draft;
        this.properties = new HeaderProperties(host.environment(), draft.variables);
    }

    static void read(Location location, Source script, Host host, Manifest.Draft draft) {
        draft.edition = Edition.E25;
        draft.encoding = encoding(script);
        draft.discoversProcessors = true;
        draft.lock = Lock.inComments(script).orElse(null);
        JBangHeaders reader = new JBangHeaders(location, host, draft);
        reader.seen.add(script.path());
        for (Source source = script; source != null; source = reader.waiting.poll()) {
            for (Header header : Header.of(source)) {
                reader.read(header, source.path().equals(script.path()));
            }
        }
        if (draft.compilerOptions.contains(PREVIEW)) {
            // javac has previews only of its own release, which also holds those that have since become final.
            draft.edition = Edition.E25;
            if (!draft.options.contains(PREVIEW)) {
                draft.options.add(PREVIEW);
            }
        }
    }

    /** What an {@code -encoding} among the compiler's options says. */
    static Charset encoding(Source script) {
        Charset encoding = StandardCharsets.UTF_8;
        for (Header header : script.text().contains("-encoding") ? Header.of(script) : List.<Header>of()) {
            List<Span> words = header.name().endsWith("_OPTIONS") ? header.words() : List.of();
            for (int i = 0; i + 1 < words.size(); i++) {
                if (words.get(i).of(script.text()).equals("-encoding")) {
                    Setting.Text name =
                            new Setting.Text(unquote(words.get(i + 1).of(script.text())));
                    encoding = ManifestReader.encoding(new Setting("encoding", name, header.place()));
                }
            }
        }
        return encoding;
    }

    private void read(Header header, boolean inScript) {
        switch (header.name()) {
            case "DEPS" -> dependencies(header);
            case "SOURCES" -> sources(header);
            case "FILES" -> files(header);
            case "REPOS" -> repositories(header);
            case "JAVA_OPTIONS", "RUNTIME_OPTIONS" -> draft.options.addAll(texts(header, header.words()));
            case "JAVAC_OPTIONS", "COMPILE_OPTIONS" -> compilerOptions(header);
            case "PREVIEW" -> draft.compilerOptions.add(PREVIEW);
            case "MANIFEST" -> {
                for (String entry : texts(header, header.words())) {
                    String[] parts = entry.split("=", 2);
                    draft.jarAttributes.putIfAbsent(parts[0], parts.length == 2 ? parts[1] : "true");
                }
            }
            case "JAVA", "MAIN", "GAV", "DESCRIPTION" -> {
                if (inScript) {
                    describe(header);
                }
            }
            default -> warnIfMeant(header);
        }
    }

    private void describe(Header header) {
        String text = header.name().equals("DESCRIPTION") ? header.text() : properties.fill(header.text(), header);
        switch (header.name()) {
            case "JAVA" -> draft.edition = edition(text, header);
            case "MAIN" -> draft.main = text.isEmpty() ? null : text;
            case "GAV" -> {
                Library library = Library.parse(text, null);
                if (library == null) {
                    throw invalid(header, text, "com.acme:tool:1.0");
                }
                draft.name = library.name();
                draft.version = library.version().isEmpty() ? null : library.version();
            }
            default -> draft.jarAttributes.merge("Description", text, (first, next) -> first + " " + next);
        }
    }

    private static Edition edition(String text, Header header) {
        boolean orLater = text.endsWith("+");
        String version = orLater ? text.substring(0, text.length() - 1) : text;
        Optional<Edition> edition = Editions.covering(version);
        if (edition.isEmpty()) {
            throw Problem.error(ProjectCode.UNKNOWN_EDITION, text)
                    .at(header.place())
                    .refusal();
        }
        return orLater ? Edition.E25 : edition.get();
    }

    private void dependencies(Header header) {
        for (String item : texts(header, header.items())) {
            Library library = Library.parse(item.replace("@fatjar", ""), header.place());
            if (library != null) {
                draft.dependencies.add(library);
            } else if (item.endsWith(".java") && !item.contains("://")) {
                addSources(header, item);
            } else {
                throw invalid(header, item, "info.picocli:picocli:4.7.7");
            }
        }
    }

    private void sources(Header header) {
        for (String item : texts(header, header.items())) {
            addSources(header, item);
        }
    }

    private void addSources(Header header, String item) {
        Input input = new Input(path(header, item), Input.Kind.SOURCES, false, "", List.of(), header.place());
        draft.inputs.add(input);
        for (ProjectFile file : new Listing(location, List.of(input), "").files()) {
            if (file.isCode() && seen.add(file.path())) {
                waiting.add(TextFiles.decode(file.path(), TextFiles.bytes(file.file(), file.path()), draft.encoding));
            }
        }
    }

    private void files(Header header) {
        for (String item : texts(header, header.items())) {
            int equals = item.indexOf('=');
            String from = item.substring(equals + 1);
            String target = equals < 0 ? ownName(from) : item.substring(0, equals);
            if (target.startsWith("/") || ("/" + target + "/").contains("/../") || from.isEmpty()) {
                throw invalid(header, item, "name/in/jar.txt=data/file.txt");
            }
            draft.inputs.add(
                    new Input(path(header, from), Input.Kind.RESOURCES, false, target, List.of(), header.place()));
        }
    }

    /** With no target, a file keeps the path that it was named by, unless that leads out of the folder. */
    private static String ownName(String from) {
        String named = Glob.isGlob(from) ? Glob.of(from).folder() : from;
        String name = Location.slashed(Path.of(named).normalize());
        return name.startsWith("..") || name.startsWith("/") ? "" : name;
    }

    /** A header's paths are relative to the file that holds it. */
    private String path(Header header, String item) {
        if (item.contains("://") || item.indexOf('\0') >= 0) {
            throw invalid(header, item, "a/local/File.java");
        }
        Glob.check(item, header.place());
        String holder = header.source().path();
        return item.startsWith("/") ? item : holder.substring(0, holder.lastIndexOf('/') + 1) + item;
    }

    private void repositories(Header header) {
        for (String item : texts(header, header.items())) {
            int equals = item.indexOf('=');
            boolean named = equals > 0 && !item.substring(0, equals).contains("/");
            String address = named ? item.substring(equals + 1) : item;
            if (address.contains("/")) {
                String id = named ? item.substring(0, equals) : address.replaceAll("^.*@|[^A-Za-z0-9.]+", "-");
                draft.repositories.add(new Repository(id, address));
            } else if (!Set.of("central", "mavencentral", "jcenter").contains(address.toLowerCase(Locale.ROOT))) {
                warn(header, " " + address + ": write the repository's URL instead of its nickname");
            }
        }
    }

    /** The edition and the encoding are settings of their own, which javac would refuse to hear twice. */
    private void compilerOptions(Header header) {
        List<String> words = texts(header, header.words());
        int i = 0;
        while (i < words.size()) {
            String[] parts = words.get(i++).split("=", 2);
            switch (parts[0]) {
                case "-source", "--source", "--release", "-target", "--target", "-encoding" -> {
                    String value = parts.length == 2 ? parts[1] : i < words.size() ? words.get(i++) : "";
                    if (parts[0].endsWith("source") || parts[0].endsWith("release")) {
                        draft.edition = edition(value, header);
                    }
                }
                default -> draft.compilerOptions.add(String.join("=", parts));
            }
        }
    }

    /** Among the code, a comment in capitals is just a comment unless JBang knows the word. */
    private void warnIfMeant(Header header) {
        String name = header.name();
        if (UNSUPPORTED.contains(name)) {
            warn(header, "");
        } else if (!REMARKS.contains(name) && !name.contains(":") && isBeforeCode(header)) {
            Optional<String> nearest = Spelling.nearest(name, SUPPORTED);
            warn(header, nearest.isPresent() ? "; did you mean //" + nearest.get() + "?" : "");
        }
    }

    private boolean isBeforeCode(Header header) {
        return header.line().start()
                < codeStarts.computeIfAbsent(
                        header.source().path(), _ -> codeStart(header.source().text()));
    }

    private static int codeStart(String text) {
        for (int at = 0; at < text.length(); at = Lines.startOfNextLine(text, at)) {
            String line = text.substring(at, Lines.endOfLine(text, at)).strip();
            if (line.contains("{") && !line.startsWith("/") && !line.startsWith("*")) {
                return at;
            }
        }
        return text.length();
    }

    private void warn(Header header, String more) {
        if (draft.warnings.size() < MOST_WARNINGS) {
            draft.warnings.add(Problem.warning(ProjectCode.IGNORED_HEADER, header.name(), more)
                    .at(header.place()));
        }
    }

    private List<String> texts(Header header, List<Span> parts) {
        List<String> texts = new ArrayList<>();
        for (Span part : parts) {
            texts.add(properties.fill(unquote(part.of(header.source().text())), header));
        }
        return texts;
    }

    private static String unquote(String word) {
        for (int open = 0; open < word.length(); open++) {
            char c = word.charAt(open);
            int close = c == '"' || c == '\'' ? word.indexOf(c, open + 1) : -1;
            if (close > 0) {
                return word.substring(0, open) + word.substring(open + 1, close) + unquote(word.substring(close + 1));
            }
        }
        return word;
    }

    private static Refusal invalid(Header header, String text, String example) {
        return Problem.error(ProjectCode.INVALID_HEADER, header.name(), text, example)
                .at(header.place())
                .refusal();
    }
}
