package deltalang.support;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.JShellException;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.VarSnippet;

/** What has been typed at the prompt so far, and the answers to more. */
final class Session {
    private static final String HELP = """
            Type expressions, statements, functions, classes or imports. Tab completes, and the arrows recall.
            Ctrl-C stops what is running, and Ctrl-D leaves.
              /vars  /methods  /types  /imports    list what has been declared
              /exit                                leave""";

    private final JShell shell;
    private final boolean colour;
    private final boolean interactive;
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;

    Session(JShell shell, boolean interactive, boolean colour) {
        this.shell = shell;
        this.interactive = interactive;
        this.colour = colour;
    }

    /** Whether more lines are needed before this can be run. */
    boolean isIncomplete(String text) {
        for (String rest = text; !rest.isBlank() && !isCommand(text); ) {
            SourceCodeAnalysis.CompletionInfo info = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            switch (info.completeness()) {
                case DEFINITELY_INCOMPLETE, CONSIDERED_INCOMPLETE -> {
                    return true;
                }
                case COMPLETE, COMPLETE_WITH_SEMI -> rest = info.remaining();
                case EMPTY, UNKNOWN -> rest = "";
            }
        }
        return false;
    }

    /** Returns false once the user has asked to leave. */
    boolean enter(String text) {
        if (isCommand(text)) {
            return command(text.strip());
        }
        for (String rest = text; !rest.isBlank(); ) {
            SourceCodeAnalysis.CompletionInfo info = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            if (info.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
                break;
            }
            boolean complete =
                    info.completeness().isComplete() && info.completeness() != SourceCodeAnalysis.Completeness.UNKNOWN;
            shell.eval(complete ? info.source() : rest).stream()
                    .filter(event -> event.causeSnippet() == null)
                    .forEach(this::answer);
            rest = complete ? info.remaining() : "";
        }
        out.flush();
        return true;
    }

    private static boolean isCommand(String text) {
        return text.strip().matches("/[a-z?].*|exit|quit");
    }

    private boolean command(String word) {
        Stream<String> lines = switch (word) {
            case "/vars" ->
                shell.variables().map(each -> each.typeName() + " " + each.name() + " = " + shell.varValue(each));
            case "/methods" -> shell.methods().map(each -> each.name() + each.signature());
            case "/types" -> shell.types().map(DeclarationSnippet::name);
            case "/imports" -> shell.imports().map(Snippet::source);
            case "/exit", "/quit", "exit", "quit" -> null;
            default -> HELP.lines();
        };
        if (lines != null) {
            lines.forEach(out::println);
        }
        return lines != null;
    }

    private void answer(SnippetEvent event) {
        Snippet snippet = event.snippet();
        if (event.status() == Snippet.Status.REJECTED) {
            shell.diagnostics(snippet).filter(Diag::isError).forEach(error -> complain(error, snippet.source()));
        } else if (event.exception() != null) {
            complain(event.exception());
        } else if (snippet instanceof VarSnippet variable
                && snippet.subKind() != Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND) {
            if (interactive) {
                out.println(paint("2", variable.name() + " = " + event.value()));
            }
        } else if (event.value() != null && !event.value().isEmpty()) {
            String name = interactive && snippet instanceof VarSnippet kept ? paint("2", kept.name() + " = ") : "";
            out.println(name + event.value());
        } else if (snippet instanceof DeclarationSnippet declared) {
            List<String> missing = shell.unresolvedDependencies(declared).toList();
            if (!missing.isEmpty()) {
                err.println(declared.name() + " can be used once this is declared: " + String.join(", ", missing));
            }
        }
    }

    private void complain(Diag error, String source) {
        List<String> message = error.getMessage(Locale.ROOT)
                .lines()
                .filter(line -> !line.strip().startsWith("location:"))
                .toList();
        err.println(paint("31", "error") + ": " + String.join("\n", message));
        int at = Math.clamp(error.getStartPosition(), 0, source.length());
        int start = source.lastIndexOf('\n', at - 1) + 1;
        String line = source.substring(start).lines().findFirst().orElse("");
        int width = Math.clamp(error.getEndPosition() - at, 1, Math.max(1, start + line.length() - at));
        err.println("  " + line + "\n  " + " ".repeat(at - start) + paint("31", "^".repeat(width)));
    }

    private void complain(JShellException failure) {
        if (failure instanceof UnresolvedReferenceException unresolved) {
            DeclarationSnippet snippet = unresolved.getSnippet();
            err.println(paint("31", "error") + ": " + snippet.name() + " needs what is not declared yet: "
                    + String.join(", ", shell.unresolvedDependencies(snippet).toList()));
        }
        String lead = "";
        for (Throwable cause = failure; cause instanceof EvalException thrown; cause = cause.getCause()) {
            List<String> lines = new ArrayList<>();
            lines.add(lead
                    + paint("31", thrown.getExceptionClassName())
                    + (thrown.getMessage() == null ? "" : ": " + thrown.getMessage()));
            Stream.of(thrown.getStackTrace())
                    .takeWhile(frame -> !String.valueOf(frame.getFileName()).startsWith("#"))
                    .limit(20)
                    .forEach(frame -> lines.add("    at " + frame));
            err.println(String.join("\n", lines));
            lead = "caused by ";
        }
    }

    private String paint(String code, String text) {
        return colour ? "\033[" + code + "m" + text + "\033[0m" : text;
    }
}
