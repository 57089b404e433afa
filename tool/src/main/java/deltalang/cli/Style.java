package deltalang.cli;

/** Colour, where it is wanted. Every method also makes its text safe to show. */
public record Style(boolean colour) {
    /** Shows control and direction characters escaped, so that users' text cannot steer the terminal. */
    public static String plain(String text) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean steers = Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            if (!steers || c == '\t') {
                result.append(c);
            } else if (c == '\n') {
                result.append("\\n");
            } else {
                result.append("\\u%04x".formatted((int) c));
            }
        }
        return result.toString();
    }

    public String bold(String text) {
        return paint("1", text);
    }

    public String dim(String text) {
        return paint("2", text);
    }

    public String red(String text) {
        return paint("31", text);
    }

    public String green(String text) {
        return paint("32", text);
    }

    public String yellow(String text) {
        return paint("33", text);
    }

    public String cyan(String text) {
        return paint("36", text);
    }

    /** Swaps the colours of a text that is already painted. */
    public String reversed(String painted) {
        return colour ? "\033[7m" + painted : painted;
    }

    private String paint(String code, String text) {
        return colour ? "\033[" + code + "m" + plain(text) + "\033[0m" : plain(text);
    }
}
