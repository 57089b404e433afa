package deltalang.run;

import deltalang.project.Dependency;
import deltalang.project.Project;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Blanks the tests in a script, so that a plain run neither fetches nor loads JUnit. */
final class ScriptTests {
    private static final Pattern MARKS_A_TEST = Pattern.compile("@(org\\.junit\\.[\\w.]+|(Parameterized|Repeated)?Test"
            + "|Test(Factory|Template)|(Before|After)(Each|All|Class)?|Nested|TempDir|RegisterExtension)(\\(.*)?");
    private static final Pattern TEST_LIBRARY =
            Pattern.compile("(org\\.(junit|assertj|mockito|hamcrest|opentest4j)|com\\.google\\.common\\.truth)\\..*");

    private final Outline outline;
    private final Tokens tokens;
    private final List<Range> dropped = new ArrayList<>();

    private ScriptTests(Outline outline) {
        this.outline = outline;
        this.tokens = outline.tokens();
    }

    /** Empty if the project is no script with tests, or if its program depends on JUnit by name. */
    static Optional<Project> without(Project project) {
        Source source = project.manifestSource();
        if (project.script().isEmpty() || !source.text().contains("org.junit.")) {
            return Optional.empty();
        }
        for (Dependency dependency : project.manifest().dependencies()) {
            if (dependency.name().contains("junit")) {
                return Optional.empty();
            }
        }
        ScriptTests tests = new ScriptTests(Outline.of(new CodeFile(source, CodeFile.Role.SCRIPT, "")));
        tests.dropTests(tests.outline.members());
        tests.dropImports();
        String text = source.text();
        for (Range range : tests.dropped) {
            text = Outline.blank(text, tests.tokens.span(range));
        }
        return tests.dropped.isEmpty() ? Optional.empty() : Optional.of(project.withManifest(source.withText(text)));
    }

    private void dropTests(List<Member> members) {
        for (Member member : members) {
            List<Range> annotations = switch (member) {
                case Member.Function function -> function.modifiers().annotations();
                case Member.Fields fields -> fields.modifiers().annotations();
                case Member.Type type -> type.modifiers().annotations();
                default -> List.of();
            };
            if (annotations.stream().anyMatch(this::marksATest)) {
                dropped.add(member.range());
            } else if (member instanceof Member.Type type) {
                dropTests(type.members());
            }
        }
    }

    private boolean marksATest(Range annotation) {
        List<String> words = tokens.texts(annotation);
        String name = words.get(1);
        boolean someoneElses = outline.imports().stream()
                        .anyMatch(each ->
                                each.simpleName().equals(name) && !each.name().startsWith("org.junit."))
                || outline.everyMember().stream()
                        .anyMatch(member -> member instanceof Member.Type type && tokens.is(type.name(), name));
        return !someoneElses && MARKS_A_TEST.matcher(String.join("", words)).matches();
    }

    private void dropImports() {
        List<Range> imports = new ArrayList<>();
        for (Outline.Import each : outline.imports()) {
            boolean named = !each.onDemand() && !each.isModule();
            if (TEST_LIBRARY.matcher(each.name()).matches() ? !named || !isUsed(each) : named && !isUsed(each)) {
                imports.add(each.range());
            }
        }
        dropped.addAll(imports);
    }

    private boolean isUsed(Outline.Import each) {
        for (int i = 0; i < tokens.size(); i++) {
            int token = i;
            if (tokens.is(i, each.simpleName())
                    && !each.range().contains(i)
                    && dropped.stream().noneMatch(range -> range.contains(token))) {
                return true;
            }
        }
        return false;
    }
}
