package deltalang.run;

import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Dependency;
import deltalang.project.Host;
import deltalang.project.Project;
import deltalang.project.Rules;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Frontmatter;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.syntax.TopLevel;
import deltalang.text.Edit;
import deltalang.text.Source;
import deltalang.text.Span;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What code that is typed after {@code -e} or at the prompt can see.
 *
 * @param imports each without its keyword and its semicolon
 * @param options for the JVM
 */
public record Scope(List<Path> classPath, List<String> imports, List<String> options) {
    private static final String EASY = "static delta.Easy.*";
    public static final Scope EMPTY = new Scope(List.of(Installation.runtime()), List.of(EASY), List.of());

    /** Nothing can be imported from the unnamed package, so its files are given this one. */
    private static final String PACKAGE = "script";

    /** The REPL pays for each import as it starts. */
    private static final int MOST_IMPORTS = 30;

    /** With {@code forData}, what is typed may read stored data, even if the project's own code does not. */
    public static Scope of(Project project, Builder builder, boolean forData) {
        builder.warn(project.manifest().warnings());
        Dependencies dependencies = Dependencies.of(project, project.script().isPresent());
        Program program = builder.program(dependencies);
        List<Outline> files =
                program.files().stream().map(Scope::asSource).map(Outline::of).toList();
        TopLevel topLevel = new TopLevel(files);
        List<CodeFile> code =
                files.stream().map(file -> withoutThis(file, topLevel)).toList();
        Build build = builder.build(
                program.withFiles(code),
                project.resources(false),
                Builder.Purpose.PROMPT,
                Rules.DEFAULT,
                Replays.of(project, dependencies, program, forData));
        List<Path> classPath = new ArrayList<>(List.of(build.jar()));
        classPath.addAll(program.classPath());
        return new Scope(classPath, imports(project, files, topLevel), Target.options(project));
    }

    /** With more libraries, each named as {@code group:artifact:version}. */
    public Scope with(List<String> libraries, Host host) {
        if (libraries.isEmpty()) {
            return this;
        }
        for (String library : libraries) {
            if (Dependency.Library.parse(library, null) == null) {
                throw Problem.error(RunCode.INVALID_LIBRARY_OPTION, library).refusal();
            }
        }
        byte[] header = ("//DEPS " + String.join(" ", libraries) + "\n").getBytes(StandardCharsets.UTF_8);
        Set<Path> all = new LinkedHashSet<>(classPath);
        try {
            Project asking = Project.ofScript(host.cache().resolve("dep.java"), header, host);
            all.addAll(Dependencies.of(asking, false).libraries());
        } catch (Refusal refusal) {
            throw new Refusal(
                    refusal.problems().stream().map(problem -> problem.at(null)).toList());
        }
        return new Scope(List.copyOf(all), imports, options);
    }

    /** A script's functions belong to an instance. As a source file's, they are static and can be imported. */
    private static CodeFile asSource(CodeFile file) {
        String packageName = file.impliedPackage().isEmpty() ? PACKAGE : file.impliedPackage();
        Source source = file.source();
        if (file.role() == CodeFile.Role.SCRIPT) {
            String text = Outline.blank(source.text(), new Span(0, Frontmatter.afterShebang(source.text())));
            text = Outline.blank(
                    text, Frontmatter.find(source).map(Frontmatter::whole).orElse(Span.at(0)));
            source = source.withText(text);
        }
        if (source.isJava() && Outline.of(file).hasTopLevelCode()) {
            source = new Source(source.path().replaceFirst("java$", "delta"), source.text());
        }
        return new CodeFile(source, CodeFile.Role.SOURCE, packageName);
    }

    /** In {@code this.total} and {@code this::sum}, the file's class takes the instance's place. */
    private static CodeFile withoutThis(Outline file, TopLevel topLevel) {
        String holder = topLevel.holderOf(file);
        Tokens tokens = file.tokens();
        List<Edit> edits = new ArrayList<>();
        for (Member member : file.members()) {
            for (int i = member.range().from();
                    Outline.isTopLevelCode(member) && i < member.range().to();
                    i++) {
                int token = i;
                if (holder != null
                        && tokens.is(i, "this")
                        && !tokens.is(i - 1, ".")
                        && (tokens.is(i + 1, ".") || tokens.text(i + 1).startsWith(":"))
                        && file.inner().stream()
                                .noneMatch(inner -> inner.range().contains(token))) {
                    edits.add(new Edit(tokens.span(i), holder));
                }
            }
        }
        return file.file().withText(Edit.apply(file.source().text(), edits));
    }

    private static List<String> imports(Project project, List<Outline> files, TopLevel topLevel) {
        Set<String> imports = new LinkedHashSet<>();
        boolean few = files.stream().filter(Outline::hasTopLevelCode).count() <= MOST_IMPORTS;
        for (Outline file : files) {
            String packageName = topLevel.packageOf(file);
            String holder = topLevel.holderOf(file);
            if (!file.source().fileName().endsWith("-info.java")) {
                imports.add(packageName + ".*");
            }
            if (holder != null) {
                imports.add("static " + packageName + "." + (few ? holder : TopLevel.FRONT) + ".*");
            }
            for (Member member : project.script().isPresent() ? file.members() : List.<Member>of()) {
                if (member instanceof Member.Type type) {
                    // By name, to outrank the JDK's class of that name, as it does in the script.
                    String name = packageName + "." + file.tokens().text(type.name());
                    imports.add(name);
                    if (holder == null && type.keyword().equals("class")) {
                        imports.add("static " + name + ".*");
                    }
                }
            }
        }
        for (Outline file : project.script().isPresent() ? files : List.<Outline>of()) {
            file.imports().stream()
                    .filter(each -> !each.name().startsWith("org.junit."))
                    .forEach(each -> imports.add(
                            (each.isStatic() ? "static " : each.isModule() ? "module " : "") + each.name()));
        }
        return List.copyOf(imports);
    }
}
