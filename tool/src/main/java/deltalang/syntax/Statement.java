package deltalang.syntax;

import deltalang.text.Source;
import org.jspecify.annotations.Nullable;

/** A claim and its reason. Outside source files the reason may be left for {@code -m} or the open task to give. */
public record Statement(Claim claim, @Nullable Reason reason) {
    /** Reads one statement from the command line, or refuses. */
    public static Statement parse(String text) {
        return parse(new Source(StatementParser.COMMAND_LINE, text));
    }

    /** Reads a text that is one statement, or refuses. */
    public static Statement parse(Source source) {
        return new StatementParser(source, Tokens.of(source.text()), 0).wholeStatement();
    }

    public Statement orReason(@Nullable Reason fallback) {
        return reason == null ? new Statement(claim, fallback) : this;
    }

    @Override
    public String toString() {
        return reason == null ? claim.toString() : claim + ", " + reason;
    }
}
