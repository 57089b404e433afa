package deltalang.run;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Makes a script of the code after {@code -e}: imports, then functions and types, then statements, then an expression
 * whose value is printed. Each part may be missing. Text is only ever inserted, and none of it holds a line end.
 */
public final class OneLiner {
    private static final String NAME = "-e";
    private static final String HELPER = "deltalang.support.OneLiners";
    private static final Set<String> TYPE_WORDS = Set.of("class", "interface", "enum", "record");
    private static final Set<String> BLOCK_WORDS = Set.of("if", "for", "while", "try", "synchronized", "else", "{");
    private static final Set<String> STATEMENT_WORDS = Set.of("do", "return", "throw", "break", "continue", "assert");
    private static final Set<String> CONTINUING_WORDS = Set.of("else", "catch", "finally");

    private final String code;
    private final boolean lines;
    private final Tokens tokens;

    public OneLiner(String code, boolean lines) {
        this.code = code;
        this.lines = lines;
        this.tokens = Tokens.of(code);
    }

    public Plan plan(Scope scope, Builder builder) {
        List<Path> classPath = new ArrayList<>(scope.classPath());
        classPath.add(Installation.support());
        List<String> options = scope.options().contains("--enable-preview") ? List.of("--enable-preview") : List.of();
        List<Problem> mistakes = List.of();
        // Only javac knows whether the last part has a value, so each reading is tried in turn.
        for (List<Edit> edits : readings(scope)) {
            CodeFile file = new CodeFile(new Source(NAME, Edit.apply(code, edits)), CodeFile.Role.SCRIPT, "");
            try {
                Build build = builder.warning(warnings -> builder.warn(placed(warnings, edits, file)))
                        .build(
                                new Program(List.of(file), Edition.NEWEST, classPath, options, List.of()),
                                List.of(),
                                Builder.Purpose.RUN);
                classPath.addFirst(build.jar());
                String main = build.mainClasses().getLast();
                return new Plan(build, classPath, scope.options(), main.substring(0, main.indexOf(' ')));
            } catch (Refusal refusal) {
                List<Problem> problems = placed(refusal.problems(), edits, file);
                mistakes = mistakes.isEmpty() || blamesReading(mistakes) ? problems : mistakes;
            }
        }
        throw new Refusal(mistakes);
    }

    private static boolean blamesReading(List<Problem> problems) {
        return problems.stream()
                .anyMatch(problem -> problem.message().contains("'void' type not allowed")
                        || problem.message().contains("not a statement"));
    }

    private List<List<Edit>> readings(Scope scope) {
        StringBuilder imports = new StringBuilder();
        scope.imports().forEach(name -> imports.append("import ").append(name).append("; "));
        Edit head = Edit.insert(0, imports.toString());
        int at = 0;
        while (tokens.is(at, "import")) {
            at = endOfPart(at);
        }
        boolean hasMain = false;
        for (int name = declaredName(at); name >= 0; name = declaredName(at)) {
            hasMain |= tokens.is(name, "main");
            at = afterBody(name);
        }
        if (hasMain && at >= tokens.size() && !lines) {
            return List.of(List.of(head));
        }
        String loop = "for (String line : " + HELPER + ".lines()) { lineNumber++; ";
        Edit open = Edit.insert(
                at == 0 ? 0 : tokens.end(at - 1),
                (lines ? " long lineNumber;" : "") + " void main(String[] args) throws Throwable { "
                        + (lines ? loop : ""));
        int last = at;
        while (endOfPart(last) < tokens.size()) {
            last = endOfPart(last);
        }
        boolean closed = tokens.is(tokens.size() - 1, ";");
        int end = tokens.size() == 0 ? 0 : tokens.end(tokens.size() - 1);
        boolean whole = closed || last >= tokens.size() || BLOCK_WORDS.contains(tokens.text(last));
        String close = lines ? " } }" : " }";
        // A statement without braces may lack its semicolon; after a brace, one more might be unreachable.
        boolean needsSemicolon = !closed && !(whole && tokens.is(tokens.size() - 1, "}"));
        List<Edit> asStatement = List.of(head, open, Edit.insert(end, (needsSemicolon ? ";" : "") + close));
        if (last >= tokens.size() || isStatement(last)) {
            return List.of(asStatement);
        }
        List<Edit> asValue = List.of(
                head,
                open,
                Edit.insert(tokens.start(last), HELPER + (lines ? ".showUnlessNull(" : ".show(")),
                Edit.insert(closed ? tokens.start(tokens.size() - 1) : end, closed ? ")" : ");"),
                Edit.insert(end, close));
        return closed || isPrinting(last) ? List.of(asStatement, asValue) : List.of(asValue, asStatement);
    }

    private boolean isStatement(int at) {
        String word = tokens.text(at);
        if (BLOCK_WORDS.contains(word) || STATEMENT_WORDS.contains(word) || declaredName(at) >= 0) {
            return true;
        }
        for (int i = at; i < tokens.size(); i = tokens.skip(i)) {
            if (tokens.is(i, "=")) {
                // A declaration has a type before its name.
                return i > at + 1 && tokens.isName(i - 1) && (tokens.isWord(i - 2) || tokens.isAny(i - 2, ">]"));
            }
        }
        return false;
    }

    /** {@code printf} has a value, and nobody wants it. */
    private boolean isPrinting(int at) {
        return code.substring(tokens.start(at)).matches("(?s)(System\\.(out|err)\\.|IO\\.print).*");
    }

    /** The index after the statement or declaration that starts here. */
    private int endOfPart(int start) {
        int name = declaredName(start);
        if (name >= 0) {
            return afterBody(name);
        }
        boolean endsAtBrace = BLOCK_WORDS.contains(tokens.text(start)) || tokens.is(start, "switch");
        for (int i = start; i < tokens.size(); i = tokens.skip(i)) {
            int next = tokens.skip(i);
            boolean block = tokens.is(i, "{") && endsAtBrace && !tokens.isAny(next, ".;,)") && !tokens.is(next, "+");
            boolean loopsOn = tokens.is(start, "do") && tokens.is(next, "while");
            if ((tokens.is(i, ";") || block) && !CONTINUING_WORDS.contains(tokens.text(next)) && !loopsOn) {
                return next;
            }
        }
        return Math.max(start, tokens.size());
    }

    /** The name of the function or type that is declared here, or -1. */
    private int declaredName(int start) {
        for (int i = start; i < tokens.size(); i++) {
            String word = tokens.text(i);
            if (TYPE_WORDS.contains(word) && tokens.isName(i + 1) && !tokens.is(i - 1, ".")) {
                return i + 1;
            }
            if (tokens.is(i + 1, "(") && tokens.isName(i)) {
                int after = tokens.skip(i + 1);
                boolean typed = i > start && (tokens.isWord(i - 1) || tokens.isAny(i - 1, ">]"));
                boolean body = tokens.is(after, "{") || tokens.is(after, "throws") || tokens.is(after, "needs");
                return typed && body ? i : -1;
            }
            boolean inSignature = tokens.isWord(i) || tokens.isAny(i, "<>[].,?&@");
            if (!inSignature || word.equals("new") || BLOCK_WORDS.contains(word) || STATEMENT_WORDS.contains(word)) {
                return -1;
            }
        }
        return -1;
    }

    private int afterBody(int name) {
        int i = name;
        while (i < tokens.size() && !tokens.is(i, "{")) {
            i = tokens.skip(i);
        }
        int after = i < tokens.size() ? tokens.skip(i) : i;
        return tokens.is(after, ";") ? after + 1 : after;
    }

    /** Moves problems from the made-up script to the user's own text. */
    private List<Problem> placed(List<Problem> problems, List<Edit> edits, CodeFile file) {
        List<Problem> moved = new ArrayList<>();
        for (Problem problem : problems) {
            Place place = problem.place();
            if (place == null || place.line() == 0) {
                moved.add(problem);
                continue;
            }
            int offset = new Lines(file.source().text()).span(place.line()).start() + place.column() - 1;
            for (Edit edit : Edit.sorted(edits)) {
                int start = edit.span().start();
                offset = offset <= start
                        ? offset
                        : Math.max(start, offset - edit.replacement().length());
            }
            moved.add(problem.at(Place.of(new Source(NAME, code), new Span(offset, offset + place.length()))));
        }
        return moved;
    }
}
