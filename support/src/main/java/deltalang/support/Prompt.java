package deltalang.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The REPL at a terminal: line editing, history and completion. */
record Prompt(JShell shell, Session session, Path history) {
    /** A line whose word, for completion, is the name that the cursor is at the end of. */
    private record Line(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }

    void run() throws IOException {
        try (Terminal terminal =
                TerminalBuilder.builder().system(true).dumb(true).build()) {
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(terminal)
                    .parser(this::parse)
                    .completer((_, line, candidates) -> complete(line, candidates))
                    .variable(LineReader.HISTORY_FILE, history)
                    .variable(LineReader.SECONDARY_PROMPT_PATTERN, "  ...> ")
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .option(LineReader.Option.INSERT_TAB, true)
                    .build();
            terminal.handle(Terminal.Signal.INT, _ -> shell.stop());
            System.out.println(
                    "Delta on Java " + Runtime.version().feature() + ". /help says more, and Ctrl-D leaves.");
            boolean goesOn = true;
            while (goesOn) {
                try {
                    goesOn = session.enter(reader.readLine("delta> "));
                } catch (UserInterruptException e) {
                    // Ctrl-C drops the line that is being typed.
                } catch (EndOfFileException e) {
                    goesOn = false;
                }
            }
        }
    }

    private ParsedLine parse(String line, int cursor, Parser.ParseContext context) {
        if (context == Parser.ParseContext.ACCEPT_LINE && session.isIncomplete(line)) {
            throw new EOFError(-1, cursor, "more is needed");
        }
        int start = cursor;
        while (start > 0 && Character.isJavaIdentifierPart(line.charAt(start - 1))) {
            start--;
        }
        return new Line(line, cursor, line.substring(start, cursor));
    }

    private void complete(ParsedLine line, List<Candidate> candidates) {
        shell.sourceCodeAnalysis().completionSuggestions(line.line(), line.cursor(), new int[1]).stream()
                .map(SourceCodeAnalysis.Suggestion::continuation)
                .distinct()
                .forEach(text -> candidates.add(new Candidate(text, text, null, null, null, null, false)));
    }
}
