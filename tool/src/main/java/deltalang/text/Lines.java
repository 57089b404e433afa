package deltalang.text;

import java.util.Arrays;

/** Converts between offsets and lines, counted from 1. A line ends in LF, CRLF or CR, as in Java. */
public final class Lines {
    private final String text;
    private final int[] starts;

    public Lines(String text) {
        this.text = text;
        int[] found = new int[64];
        int count = 1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                if (count == found.length) {
                    found = Arrays.copyOf(found, count * 2);
                }
                found[count++] = i + 1;
            }
        }
        this.starts = Arrays.copyOf(found, count);
    }

    public int count() {
        return starts.length;
    }

    public int lineOf(int offset) {
        int index = Arrays.binarySearch(starts, offset);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /** The line without its line end. */
    public Span span(int line) {
        int start = starts[line - 1];
        return new Span(start, endOfLine(text, start));
    }

    public static int startOfLine(String text, int offset) {
        int start = offset;
        while (start > 0 && !isLineEnd(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    /** The offset of the line end at or after {@code offset}, or the text's length. */
    public static int endOfLine(String text, int offset) {
        int end = offset;
        while (end < text.length() && !isLineEnd(text.charAt(end))) {
            end++;
        }
        return end;
    }

    public static int startOfNextLine(String text, int offset) {
        int end = endOfLine(text, offset);
        return Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    }

    public static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }

    public static String withLineFeeds(String text) {
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }
}
