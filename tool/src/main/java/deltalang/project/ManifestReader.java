package deltalang.project;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency.Library;
import deltalang.syntax.Edition;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import javax.lang.model.SourceVersion;

/** Gives the keys of a TOML manifest their meaning. */
final class ManifestReader {
    private static final List<String> KEYS = List.of(
            "edition",
            "name",
            "version",
            "package",
            "main",
            "sources",
            "tests",
            "encoding",
            "maven",
            "dependencies",
            "test-dependencies",
            "repositories",
            "java",
            "rules");
    private static final List<String> JAVA_KEYS = List.of("options", "compiler-options", "processors");
    private static final List<String> RULE_KEYS =
            List.of("reasons", "needs", "boxed", "function-per-file", "strict", "reason-pattern");
    private static final List<String> DEPENDENCY_KEYS = List.of("version", "path", "classifier", "exclude", "bom");
    private static final String EXAMPLE = "\"com.google.guava:guava\" = \"33.4.8-jre\"";

    private final Manifest.Draft draft;
    private final boolean script;

    private ManifestReader(Manifest.Draft draft, boolean script) {
        this.draft = draft;
        this.script = script;
    }

    /** Sets in the draft what the document says, and leaves the rest. */
    static void read(Setting document, boolean script, Manifest.Draft draft) {
        ManifestReader reader = new ManifestReader(draft, script);
        for (Setting setting : document.entries()) {
            reader.read(setting);
        }
    }

    private void read(Setting setting) {
        switch (setting.key()) {
            case "edition" -> draft.edition = edition(setting);
            case "name" ->
                draft.name = name(setting.text("name = \"com.acme:calc\""), setting, "name = \"com.acme:calc\"");
            case "version" -> draft.version = version(setting, "version = \"1.2.0\"");
            case "package" -> draft.javaPackage = javaName(setting, "package = \"com.acme.calc\"");
            case "main" -> draft.main = setting.text("main = \"com.acme.calc.Cli\"");
            case "sources" -> inputs(setting, false);
            case "tests" -> inputs(setting, true);
            case "encoding" -> draft.encoding = encoding(setting);
            case "dependencies" -> dependencies(setting, draft.dependencies);
            case "test-dependencies" -> dependencies(setting, draft.testDependencies);
            case "repositories" -> repositories(setting);
            case "java" -> java(setting);
            case "rules" -> draft.rules = rules(setting);
            case "maven" -> {
                if (script) {
                    throw conflict(setting, "a script");
                }
            }
            case "lock" -> {
                if (!script) {
                    throw setting.unknown(KEYS);
                }
                draft.lock = Lock.of(setting);
            }
            default -> throw unknown(setting);
        }
    }

    private static Refusal unknown(Setting setting) {
        String key = setting.key();
        String table = JAVA_KEYS.contains(key) ? "java" : RULE_KEYS.contains(key) ? "rules" : "dependencies";
        if (!table.equals("dependencies") || key.contains(":")) {
            return Problem.error(ProjectCode.KEY_OUTSIDE_TABLE, key, table)
                    .at(setting.place())
                    .refusal();
        }
        return setting.unknown(KEYS);
    }

    /** A key that is written below a table's header belongs to that table, which surprises those new to TOML. */
    private static void refuseTopLevelKey(Setting entry, Setting table) {
        if (KEYS.contains(entry.key())) {
            throw Problem.error(ProjectCode.MISPLACED_KEY, entry.key(), table.key())
                    .at(entry.place())
                    .refusal();
        }
    }

    private static Edition edition(Setting setting) {
        String text = setting.textOrNumber();
        Optional<Edition> edition = Edition.parse(text);
        if (edition.isEmpty()) {
            throw Problem.error(ProjectCode.UNKNOWN_EDITION, text)
                    .at(setting.place())
                    .refusal();
        }
        return edition.get();
    }

    static Charset encoding(Setting setting) {
        String name = setting.text("encoding = \"UTF-8\"");
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw Problem.error(ProjectCode.UNKNOWN_ENCODING, name)
                    .at(setting.place())
                    .refusal();
        }
    }

    private static String name(String text, Setting setting, String example) {
        Library library = Library.parse(text, null);
        if (library == null || !library.name().equals(text)) {
            throw invalid(text, "group:artifact", example, setting);
        }
        return text;
    }

    private static String version(Setting setting, String example) {
        String text = setting.text(example);
        if (!Library.isVersion(text)) {
            throw setting.wrong("a Maven version", example);
        }
        return text;
    }

    private static String javaName(Setting setting, String example) {
        String text = setting.text(example);
        if (!SourceVersion.isName(text)) {
            throw setting.wrong("the name of a Java package", example);
        }
        return text;
    }

    private void inputs(Setting setting, boolean test) {
        for (String pattern : setting.texts(test ? "test" : "src")) {
            // Git keeps no empty folder, so a clone may lack the usual ones.
            boolean optional = !script && (test || pattern.equals("src"));
            Glob.check(pattern, setting.place());
            // Where Maven and Gradle keep resources, a .java file is a template or a sample.
            boolean resources = pattern.contains("/resources") && pattern.matches("(.*/)?src/[^/]+/resources/?");
            Input.Kind kind = resources ? Input.Kind.RESOURCES : Input.Kind.SOURCES;
            draft.inputs.add(new Input(pattern, kind, test, "", List.of(), optional ? null : setting.place()));
        }
    }

    private static void dependencies(Setting table, List<Dependency> into) {
        for (Setting entry : table.entries()) {
            refuseTopLevelKey(entry, table);
            into.add(dependency(entry));
        }
    }

    private static Dependency dependency(Setting entry) {
        if (!(entry.value() instanceof Setting.Table)) {
            return new Library(name(entry.key(), entry, EXAMPLE), version(entry, EXAMPLE), entry.place());
        }
        Setting path = entry.get("path");
        String name = path == null ? name(entry.key(), entry, EXAMPLE) : entry.key();
        entry.allowOnly(DEPENDENCY_KEYS);
        if (path != null) {
            for (Setting other : entry.entries()) {
                if (!other.key().equals("path")) {
                    throw conflict(other, "`path`");
                }
            }
            return new Dependency.Local(name, path.text("path = \"../util\""), entry.place());
        }
        String version = "";
        String classifier = "";
        boolean bom = false;
        List<String> exclusions = new ArrayList<>();
        for (Setting detail : entry.entries()) {
            switch (detail.key()) {
                case "version" -> version = version(detail, "version = \"2.0\"");
                case "bom" -> bom = detail.flag();
                case "classifier" -> {
                    classifier = detail.text("classifier = \"all\"");
                    if (!Library.isId(classifier)) {
                        throw detail.wrong("a Maven classifier", "classifier = \"all\"");
                    }
                }
                default -> {
                    for (String excluded : detail.texts("commons-logging:commons-logging")) {
                        if (Library.parse(excluded.replace('*', 'x'), null) == null
                                || excluded.indexOf(':') != excluded.lastIndexOf(':')) {
                            throw invalid(excluded, "group:artifact", "exclude = [\"org.slf4j:*\"]", detail);
                        }
                        exclusions.add(excluded);
                    }
                }
            }
        }
        if (bom && version.isEmpty()) {
            throw entry.wrong("given a version, as it is a BOM", "{ version = \"2.0\", bom = true }");
        }
        String scope = bom ? "import" : "compile";
        return new Library(
                name, version, classifier, bom ? "pom" : "jar", scope, List.copyOf(exclusions), entry.place());
    }

    private void repositories(Setting table) {
        for (Setting entry : table.entries()) {
            refuseTopLevelKey(entry, table);
            draft.repositories.add(new Repository(entry.key(), entry.text("team = \"../repo\"")));
        }
    }

    private void java(Setting table) {
        for (Setting entry : table.entries()) {
            refuseTopLevelKey(entry, table);
            switch (entry.key()) {
                case "options" -> draft.options.addAll(entry.texts("-Xmx2g"));
                case "compiler-options" -> draft.compilerOptions.addAll(entry.texts("-Xlint:all"));
                case "processors" -> {
                    String example = "org.projectlombok:lombok:1.18.42";
                    for (String text : entry.texts(example)) {
                        Library library = Library.parse(text, entry.place());
                        if (library == null) {
                            throw invalid(text, "group:artifact:version", example, entry);
                        }
                        draft.processors.add(library);
                    }
                }
                default -> throw entry.unknown(JAVA_KEYS);
            }
        }
    }

    private static Rules rules(Setting table) {
        for (Setting entry : table.entries()) {
            refuseTopLevelKey(entry, table);
        }
        table.allowOnly(RULE_KEYS);
        Setting strict = table.get("strict");
        Rules.Level usual = strict != null && strict.flag() ? Rules.Level.DENY : Rules.Level.ALLOW;
        Setting pattern = table.get("reason-pattern");
        return new Rules(
                level(table, "reasons", Rules.Level.DENY),
                level(table, "needs", usual),
                level(table, "boxed", usual),
                level(table, "function-per-file", usual),
                pattern == null ? Optional.empty() : Optional.of(pattern(pattern)));
    }

    private static Rules.Level level(Setting table, String rule, Rules.Level otherwise) {
        Setting setting = table.get(rule);
        if (setting == null) {
            return otherwise;
        }
        for (Rules.Level level : Rules.Level.values()) {
            if (setting.value() instanceof Setting.Text(String text)
                    && text.equals(level.name().toLowerCase(Locale.ROOT))) {
                return level;
            }
        }
        throw setting.wrong("\"allow\", \"warn\" or \"deny\"", rule + " = \"warn\"");
    }

    private static Pattern pattern(Setting setting) {
        String text = setting.text("reason-pattern = 'PROJ-\\d+'");
        try {
            return Pattern.compile(text);
        } catch (PatternSyntaxException e) {
            throw Problem.error(ProjectCode.INVALID_PATTERN, text, "regular expression", e.getDescription())
                    .at(setting.place())
                    .refusal();
        }
    }

    private static Refusal invalid(String text, String form, String example, Setting setting) {
        return Problem.error(ProjectCode.INVALID_COORDINATES, text, form, example)
                .at(setting.place())
                .refusal();
    }

    private static Refusal conflict(Setting setting, String other) {
        return Problem.error(ProjectCode.CONFLICTING_KEYS, setting.key(), other)
                .at(setting.place())
                .refusal();
    }
}
