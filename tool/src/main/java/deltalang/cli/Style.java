package deltalang.cli;

import deltalang.text.Visible;

/** Colour, where it is wanted. Every method also makes its text safe to show. */
public record Style(boolean colour) {
    public static String plain(String text) {
        return Visible.of(text);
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
