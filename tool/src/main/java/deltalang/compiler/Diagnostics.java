package deltalang.compiler;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.syntax.Edition;
import deltalang.syntax.Lowered;
import deltalang.syntax.StrayDelta;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import deltalang.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** Turns javac's diagnostics into problems at the user's own places, with no word of generated code. */
final class Diagnostics implements DiagnosticListener<JavaFileObject> {
    private static final Pattern SYNTAX =
            Pattern.compile("compiler\\.err\\.(expected|illegal\\.(start|char|esc)|unclosed"
                    + "|premature\\.eof|not\\.stmt|invalid\\.meth\\.decl|class\\.method\\.or|statement\\.not).*");

    /**
     * javac goes on to compile every file that it had to read, and its API has no way to stop it. As the last root,
     * this one is compiled after the others and before those, and its error is the signal to stop.
     */
    static final JavaSource END_OF_ROOTS = JavaSource.generated("$End.java", "class $End { int stop = true; }");

    static final class RootsDone extends RuntimeException {
        private static final long serialVersionUID = 1;

        RootsDone() {
            super(null, null, false, false);
        }
    }

    private final Edition edition;
    private final Collection<String> holders;
    private final List<Diagnostic<? extends JavaFileObject>> reported = new ArrayList<>();

    Diagnostics(Edition edition, Collection<String> holders) {
        this.edition = edition;
        this.holders = holders;
    }

    @Override
    public void report(Diagnostic<? extends JavaFileObject> diagnostic) {
        if (END_OF_ROOTS.equals(diagnostic.getSource())) {
            throw new RootsDone();
        }
        boolean note = diagnostic.getKind() == Diagnostic.Kind.NOTE || diagnostic.getKind() == Diagnostic.Kind.OTHER;
        // This one is about an annotation in a library's class file, which the user can neither mend nor silence.
        if (!note && !String.valueOf(diagnostic.getCode()).startsWith("compiler.warn.unknown.enum.constant")) {
            reported.add(diagnostic);
        }
    }

    /** What is wrong in a generated front follows from a mistake elsewhere, and is shown only if there is none. */
    List<Problem> problems() {
        Set<Problem> problems = new LinkedHashSet<>();
        List<Problem> inFronts = new ArrayList<>();
        for (Diagnostic<? extends JavaFileObject> diagnostic : reported) {
            boolean inFront = diagnostic.getSource() instanceof JavaSource source && source.lowered() == null;
            (inFront ? inFronts : problems).add(problem(diagnostic));
        }
        if (problems.stream().noneMatch(Problem::isError)) {
            inFronts.stream().filter(Problem::isError).forEach(problems::add);
        }
        return List.copyOf(problems);
    }

    private Problem problem(Diagnostic<? extends JavaFileObject> diagnostic) {
        Lowered unit = diagnostic.getSource() instanceof JavaSource source ? source.lowered() : null;
        List<String> lines = withoutHolders(diagnostic.getMessage(Locale.ROOT))
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        String message = lines.isEmpty() ? "javac gave no message" : lines.getFirst();
        List<String> details =
                lines.stream().skip(1).map(line -> line.replaceFirst("^  ", "")).toList();
        String code = String.valueOf(diagnostic.getCode());
        Problem problem;
        if (diagnostic.getKind() != Diagnostic.Kind.ERROR) {
            problem = Problem.error(CompilerCode.JAVA_WARNING, message).as(Severity.WARNING);
        } else if (code.contains("not.supported.in.source") || code.endsWith("record.cant.declare")) {
            problem = Problem.error(CompilerCode.NEEDS_NEWER_EDITION, message.replace("-source", "edition"), edition);
            details = List.of();
        } else if (code.startsWith("compiler.err.cant.resolve") || code.equals("compiler.err.doesnt.exist")) {
            String symbol = details.isEmpty() ? "" : details.getFirst().replaceFirst("^\\s*symbol:\\s*", "");
            String named =
                    message.equals("cannot find symbol") && !symbol.isEmpty() ? "cannot find " + symbol : message;
            problem = Problem.error(CompilerCode.UNKNOWN_NAME, named, nameHint(unit, diagnostic, code));
            details = details.stream().skip(named.equals(message) ? 0 : 1).toList();
        } else {
            boolean syntax = SYNTAX.matcher(code).matches();
            Optional<Problem> stray = syntax && unit != null
                    ? StrayDelta.near(unit.outline(), markedToken(unit, diagnostic))
                    : Optional.empty();
            if (stray.isPresent()) {
                return stray.get();
            }
            problem = Problem.error(syntax ? CompilerCode.JAVA_SYNTAX : CompilerCode.JAVA_ERROR, message);
        }
        return problem.at(place(unit, diagnostic)).withDetails(details);
    }

    private String nameHint(@Nullable Lowered unit, Diagnostic<?> diagnostic, String code) {
        String older =
                edition == Edition.NEWEST ? "" : " If it is newer than edition " + edition + ", raise `edition`.";
        if (unit == null || code.endsWith("doesnt.exist")) {
            return "Check the spelling, and that its library is under [dependencies] in the manifest." + older;
        }
        Tokens tokens = unit.outline().tokens();
        int at = markedToken(unit, diagnostic);
        String name = tokens.text(at);
        Set<String> others = new TreeSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.isName(i) && !tokens.is(i, name) && name.length() > 2) {
                others.add(tokens.text(i));
            }
        }
        return Spelling.nearest(name, others)
                        .map(near -> "Did you mean " + near + "?")
                        .orElse("Check the spelling, and that it is declared or imported.")
                + older;
    }

    /** javac points at the dot of a qualified name, where a person looks for the name after it. */
    private static int markedToken(Lowered unit, Diagnostic<?> diagnostic) {
        Tokens tokens = unit.outline().tokens();
        int at = tokens.indexAt(unit.map().toSource((int) diagnostic.getPosition()));
        return tokens.is(at, ".") && tokens.isWord(at + 1) ? at + 1 : at;
    }

    private static @Nullable Place place(@Nullable Lowered unit, Diagnostic<? extends JavaFileObject> diagnostic) {
        if (unit == null) {
            JavaFileObject file = diagnostic.getSource();
            boolean unnamed = file == null || file instanceof JavaSource;
            return unnamed
                    ? null
                    : Place.ofLine(
                            file.getName().replaceFirst("^/", ""), Math.max(0, (int) diagnostic.getLineNumber()));
        }
        if (diagnostic.getPosition() < 0) {
            return Place.ofFile(unit.source().path());
        }
        int offset = unit.map().toSource((int) diagnostic.getPosition());
        Tokens tokens = unit.outline().tokens();
        boolean atToken = tokens.start(tokens.indexAt(offset)) == offset;
        return Place.of(unit.source(), atToken ? tokens.span(markedToken(unit, diagnostic)) : Span.at(offset));
    }

    private String withoutHolders(String message) {
        String text = message;
        for (String holder : holders) {
            if (text.contains(holder)) {
                String name = "(?:[\\w.]+\\.)?" + Pattern.quote(holder);
                text = text.replaceAll("(?m)^\\s*location: class " + name + "$", "")
                        .replaceAll(" (?:in|of) (?:class )?" + name + "(?![\\w.$])", "")
                        .replaceAll("(?<![\\w.$])" + name + "\\.(?=\\p{javaJavaIdentifierStart})", "");
            }
        }
        return text;
    }
}
