package deltalang.page;

import deltalang.changes.UnitDiff;
import deltalang.page.Timeline.Edit;
import deltalang.text.Span;
import deltalang.units.Kind;
import deltalang.units.Unit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Draws what an edit did to a unit's text. */
final class DiffView {
    private static final int CONTEXT = 3;

    private DiffView() {}

    static void draw(Html html, Edit edit) {
        if (Stream.of(edit.before(), edit.after())
                .filter(Objects::nonNull)
                .map(Unit::text)
                .anyMatch(Objects::isNull)) {
            html.add(
                    "<p class=quiet>{}</p>",
                    edit.entry().id().kind() == Kind.FILE
                            ? "Only this file's fingerprint is kept."
                            : "The history does not hold this text.");
            return;
        }
        List<UnitDiff.Line> lines = UnitDiff.lines(edit.before(), edit.after(), CONTEXT);
        if (lines.isEmpty()) {
            return;
        }
        // One element for each run of lines, not for each line, keeps a large history's page light.
        html.add("<pre>");
        char open = 0;
        for (UnitDiff.Line line : lines) {
            if (line.sign() != open) {
                html.add(open == 0 ? "" : "</" + tag(open) + ">").add("<" + tag(line.sign()) + ">");
                open = line.sign();
            }
            draw(html, line);
        }
        html.add("</" + tag(open) + "></pre>");
    }

    private static void draw(Html html, UnitDiff.Line line) {
        html.add("{} ", line.sign() == '.' ? '⋮' : line.sign());
        int done = 0;
        for (Span word : line.changed()) {
            html.add("{}<mark>{}</mark>", line.text().substring(done, word.start()), word.of(line.text()));
            done = word.end();
        }
        html.add("{}\n", line.text().substring(done));
    }

    private static String tag(char sign) {
        return switch (sign) {
            case '-' -> "del";
            case '+' -> "ins";
            default -> "span";
        };
    }
}
