package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.text.Source;
import deltalang.text.Span;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** Reads TOML that is all or part of a file, with places in that file. */
public final class Toml {
    static final int LARGEST = 1 << 20;

    private Toml() {}

    static Setting parse(Source source, Span body) {
        String text = body.of(source.text());
        if (text.length() > LARGEST / 3 && text.getBytes(StandardCharsets.UTF_8).length > LARGEST) {
            throw Problem.error(ProjectCode.MANIFEST_TOO_LARGE)
                    .at(Place.ofLine(source.path(), 1))
                    .refusal();
        }
        Setting.Table plain = PlainToml.parse(source, body);
        return new Setting(
                "lock", plain != null ? plain : FullToml.parse(source, body), Place.ofLine(source.path(), 1));
    }

    /** The text as a TOML string. */
    public static String quote(String text) {
        StringBuilder result = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                result.append('\\').append(c);
            } else if (Character.isISOControl(c)) {
                result.append("\\u%04x".formatted((int) c));
            } else {
                result.append(c);
            }
        }
        return result.append('"').toString();
    }

    /** The texts as a TOML array. */
    public static String list(List<String> texts) {
        return texts.stream().map(Toml::quote).collect(Collectors.joining(", ", "[", "]"));
    }
}
