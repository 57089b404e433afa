package deltalang.text;

/** Shows control and direction characters escaped, so that users' text cannot steer what displays it. */
public final class Visible {
    private Visible() {}

    public static String of(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            append(result, text.charAt(i));
        }
        return result.toString();
    }

    public static void append(StringBuilder out, char c) {
        boolean steers = Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        if (!steers || c == '\t') {
            out.append(c);
        } else if (c == '\n') {
            out.append("\\n");
        } else {
            out.append("\\u%04x".formatted((int) c));
        }
    }
}
