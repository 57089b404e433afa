package deltalang.syntax;

import deltalang.problem.Problem;
import java.util.Optional;

/** Recognises Delta's own syntax in a place that does not allow it, where javac would only miss a semicolon. */
public final class StrayDelta {
    private static final int REACH = 60;

    private StrayDelta() {}

    /** The cause of a syntax error at this token, if it is one of those. */
    public static Optional<Problem> near(Outline file, int token) {
        Tokens tokens = file.tokens();
        int first = token;
        while (first > 0 && first > token - REACH && !tokens.isAny(first - 1, ";{}")) {
            first--;
        }
        boolean java = file.source().isJava();
        for (int i = first; i < token + REACH && i < tokens.size() && !tokens.isAny(i, ";{}"); i++) {
            int at = i;
            if (tokens.is(i - 1, ",")
                    && StatementParser.startsReason(tokens, i)
                    && file.statements().stream()
                            .noneMatch(stated -> stated.range().contains(at))) {
                Problem problem = java
                        ? Problem.error(
                                SyntaxCode.DELTA_IN_JAVA, "statements", ", or put the statement in changes/pending")
                        : Problem.error(SyntaxCode.MISPLACED_STATEMENT);
                return Optional.of(problem.at(file.place(new Range(first, i + 2))));
            }
            if (java && tokens.is(i, "needs") && tokens.isWord(i + 1) && i == token) {
                return Optional.of(Problem.error(SyntaxCode.DELTA_IN_JAVA, "a needs clause", "")
                        .at(file.place(i)));
            }
        }
        return Optional.empty();
    }
}
