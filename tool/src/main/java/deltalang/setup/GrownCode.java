package deltalang.setup;

import deltalang.project.HeaderEditor;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.syntax.CodeFile;
import deltalang.syntax.CodeFile.Role;
import deltalang.syntax.Frontmatter;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** A script's code and that of its sources, as the files of a package. */
final class GrownCode {
    private static final String TEST_ANNOTATION =
            "(.*\\.)?(Test|ParameterizedTest|RepeatedTest|TestFactory|(Before|After)(Each|All))";

    private final String javaPackage;
    private final boolean hasDelta;
    private final Set<String> taken = new HashSet<>();
    private final List<CodeFile> files = new ArrayList<>();

    GrownCode(Project script) {
        List<Outline> outlines = script.code(true).stream()
                .sorted((a, b) -> a.role().compareTo(b.role()))
                .map(Outline::of)
                .toList();
        String declared = outlines.getFirst().declaredPackage();
        hasDelta = !declared.isEmpty()
                || outlines.stream().anyMatch(file -> !file.source().isJava());
        javaPackage = declared.isEmpty() ? script.manifest().javaPackage() : declared;
        outlines.forEach(outline -> files.add(placed(outline)));
    }

    /** The manifest's {@code package}, if it must say one. */
    Optional<String> javaPackage() {
        return Optional.of(javaPackage).filter(name -> !name.equals(Manifest.DEFAULT_PACKAGE));
    }

    /**
     * The forms that the package could take, the best first. In each, the script's own file comes first. Tests that
     * use something private stay beside it, and a script that needs its instance stays a class.
     */
    List<List<CodeFile>> forms() {
        CodeFile script = files.getFirst();
        if (script.source().isJava()) {
            return List.of(files);
        }
        CodeFile plain = Instance.dropped(script);
        return Stream.of(withTestsApart(plain), with(plain), with(Instance.declared(script)))
                .distinct()
                .toList();
    }

    private List<CodeFile> with(CodeFile script) {
        List<CodeFile> result = new ArrayList<>(files);
        result.set(0, script);
        return result;
    }

    /** With the script's tests in a file of their own under {@code test/}. */
    private List<CodeFile> withTestsApart(CodeFile script) {
        Outline outline = Outline.of(script);
        Tokens tokens = outline.tokens();
        String text = script.source().text();
        List<Span> tests = outline.members().stream()
                .filter(member -> isTest(member, tokens))
                .map(member -> wholeLines(text, Extents.of(tokens, member.range())))
                .toList();
        if (tests.isEmpty()) {
            return with(script);
        }
        List<Edit> cuts = new ArrayList<>(tests.stream().map(Edit::delete).toList());
        StringBuilder moved = new StringBuilder();
        if (!outline.packageLine().isEmpty()) {
            moved.append(wholeLines(text, tokens.span(outline.packageLine())).of(text));
        }
        for (Outline.Import imported : outline.imports()) {
            Span line = wholeLines(text, tokens.span(imported.range()));
            moved.append(line.of(text));
            if (imported.name().startsWith("org.junit.")) {
                cuts.add(Edit.delete(line));
            }
        }
        tests.forEach(test -> moved.append(test.of(text)));
        String end = script.source().lineEnd();
        String path = script.path().replaceFirst("^src/(.*)\\.delta$", "test/$1_test.delta");
        List<CodeFile> result = with(script.withText(Edit.apply(text, cuts).strip() + end));
        Source source =
                new Source(path, moved.toString().strip() + end, script.source().encoding());
        result.add(new CodeFile(source, Role.TEST, javaPackage));
        return result;
    }

    private static boolean isTest(Member member, Tokens tokens) {
        return switch (member) {
            case Member.Function function ->
                function.modifiers().annotations().stream()
                        .map(annotation -> String.join("", tokens.texts(annotation)))
                        .anyMatch(annotation ->
                                annotation.replaceAll("(?s)^@|\\(.*", "").matches(TEST_ANNOTATION));
            case Member.Type type -> type.members().stream().anyMatch(inner -> isTest(inner, tokens));
            default -> false;
        };
    }

    /** With the rest of its last line and the blank lines below, where nothing else stands there. */
    private static Span wholeLines(String text, Span span) {
        int end = span.end();
        while (end < text.length()
                && text.substring(end, Lines.endOfLine(text, end)).isBlank()) {
            end = Lines.startOfNextLine(text, end);
        }
        return new Span(span.start(), end);
    }

    private CodeFile placed(Outline outline) {
        Source source = outline.source();
        boolean java = source.isJava();
        boolean bare = outline.packageLine().isEmpty();
        String folder = bare ? "" : outline.declaredPackage().replace('.', '/') + "/";
        if (java && bare && hasDelta && !outline.hasTopLevelCode()) {
            // Beside a script it shared the script's package; in a package it must say so.
            Tokens tokens = outline.tokens();
            int at = !outline.imports().isEmpty() || outline.members().isEmpty()
                    ? tokens.start(0)
                    : Extents.of(tokens, outline.members().getFirst().range()).start();
            String line = "package " + javaPackage + ";" + source.lineEnd().repeat(2);
            source = source.withText(Edit.apply(source.text(), List.of(Edit.insert(at, line))));
            folder = javaPackage.replace('.', '/') + "/";
        }
        String text = java ? HeaderEditor.withoutHeaders(source).text() : withoutFrontmatter(source);
        String extension = java ? ".java" : ".delta";
        String path = "src/" + folder + stem(outline);
        String unique = path;
        for (int n = 2; !taken.add(unique + extension); n++) {
            unique = path + n;
        }
        return new CodeFile(
                new Source(unique + extension, text, source.encoding()), Role.SOURCE, java ? "" : javaPackage);
    }

    /** A script's name is free, but a Java file in a package is named after its class. */
    private static String stem(Outline outline) {
        String stem = outline.source().fileName().replaceFirst("\\.(delta|java)$", "");
        if (!outline.source().isJava()) {
            return stem;
        }
        if (outline.hasTopLevelCode()) {
            return SourceVersion.isName(stem) && !stem.contains(".") ? stem : "Main";
        }
        return outline.members().stream()
                .flatMap(member ->
                        member instanceof Member.Type type && type.modifiers().has("public")
                                ? Stream.of(outline.tokens().text(type.name()))
                                : Stream.empty())
                .findFirst()
                .orElse(stem);
    }

    private static String withoutFrontmatter(Source source) {
        String text = source.text();
        Span gone = Frontmatter.find(source).map(Frontmatter::whole).orElse(Span.at(text.length()));
        String rest = text.substring(Frontmatter.afterShebang(text), gone.start()) + text.substring(gone.end());
        return rest.replaceFirst("^\\R+", "");
    }
}
