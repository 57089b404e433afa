package deltalang.page;

import deltalang.text.Visible;

/** Markup under construction. Templates are the program's own, and every value that fills one is escaped. */
final class Html {
    private final StringBuilder out = new StringBuilder();

    /** Each {@code {}} of the template takes the next value, as text. */
    Html add(String template, Object... values) {
        int done = 0;
        for (Object value : values) {
            int slot = template.indexOf("{}", done);
            out.append(template, done, slot);
            escape(String.valueOf(value));
            done = slot + 2;
        }
        out.append(template, done, template.length());
        return this;
    }

    private void escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                case '\'' -> out.append("&#39;");
                case '\n' -> out.append(c);
                default -> Visible.append(out, c);
            }
        }
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
