package deltalang.syntax;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A text as Java reads it: an escape may stand for any character, even a quote or the end of a comment. */
final class UnicodeEscapes {
    final String translated;
    private final int @Nullable [] rawOffsets;

    private UnicodeEscapes(String translated, int @Nullable [] rawOffsets) {
        this.translated = translated;
        this.rawOffsets = rawOffsets;
    }

    static UnicodeEscapes translate(String raw) {
        if (!raw.contains("\\u")) {
            return new UnicodeEscapes(raw, null);
        }
        StringBuilder result = new StringBuilder(raw.length());
        int[] offsets = new int[raw.length() + 1];
        boolean escaped = false;
        for (int i = 0; i < raw.length(); ) {
            offsets[result.length()] = i;
            char c = raw.charAt(i);
            int end = c == '\\' && !escaped ? endOfEscape(raw, i) : -1;
            if (end < 0) {
                escaped = c == '\\' && !escaped;
                result.append(c);
                i++;
            } else {
                result.append((char) HexFormat.fromHexDigits(raw, end - 4, end));
                i = end;
            }
        }
        offsets[result.length()] = raw.length();
        return new UnicodeEscapes(result.toString(), offsets);
    }

    int rawOffset(int offset) {
        return rawOffsets == null ? offset : rawOffsets[offset];
    }

    private static int endOfEscape(String raw, int backslash) {
        int digits = backslash + 1;
        while (digits < raw.length() && raw.charAt(digits) == 'u') {
            digits++;
        }
        if (digits == backslash + 1 || digits + 4 > raw.length()) {
            return -1;
        }
        for (int i = digits; i < digits + 4; i++) {
            if (!HexFormat.isHexDigit(raw.charAt(i))) {
                return -1;
            }
        }
        return digits + 4;
    }
}
