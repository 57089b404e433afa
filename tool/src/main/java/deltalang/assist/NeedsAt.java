package deltalang.assist;

import deltalang.syntax.Tokens;

/** Finds a {@code needs} clause from within, in text that may not parse. */
final class NeedsAt {
    private NeedsAt() {}

    /** The word {@code needs} of the function header that this token is in or directly follows, or -1. */
    static int keyword(Tokens tokens, int at) {
        for (int i = at - 1; i >= 0 && !tokens.isAny(i, "{};="); i--) {
            if (tokens.is(i, "needs") && followsParameters(tokens, i)) {
                return i;
            }
        }
        return -1;
    }

    private static boolean followsParameters(Tokens tokens, int at) {
        int i = at - 1;
        while (tokens.isName(i) || tokens.isAny(i, ".,")) {
            i--;
        }
        return tokens.is(at - 1, ")") || (tokens.is(i, "throws") && tokens.is(i - 1, ")"));
    }
}
