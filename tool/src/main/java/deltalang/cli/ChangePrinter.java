package deltalang.cli;

import deltalang.changes.Change;
import deltalang.changes.Pair;
import deltalang.changes.UnitDiff;
import deltalang.syntax.Claim;
import deltalang.syntax.Reason;
import deltalang.text.Span;
import deltalang.units.Unit;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws changes, for {@code status} and {@code diff}. */
final class ChangePrinter {
    private static final int CONTEXT = 2;

    private final PrintWriter out;
    private final Style style;
    private final Set<Pair> drawn = new HashSet<>();

    ChangePrinter(Terminal terminal) {
        this.out = terminal.out();
        this.style = terminal.outStyle();
    }

    static Json json(List<Change> changes, Function<Change, @Nullable Reason> reasons, Gained gained) {
        return new Json()
                .put(
                        "changes",
                        changes.stream()
                                .map(change ->
                                        json(change, reasons.apply(change)).put("gained", gained.by(change)))
                                .toList());
    }

    private static Json json(Change change, @Nullable Reason reason) {
        Unit unit = change.main().latest();
        return new Json()
                .put("statement", change.claim().toString())
                .put("verb", change.claim().verb())
                .put("unit", unit.id().fullName())
                .put("kind", unit.kind().label())
                .put("file", unit.file())
                .put("explained", reason != null)
                .put("reason", reason == null ? null : reason.text())
                .put("wake", wakeSize(change));
    }

    /** The declarations that it forced an edit on. */
    private static long wakeSize(Change change) {
        return change.wake().stream()
                .filter(pair -> pair.kind().isDeclaration() && pair.textDiffers())
                .count();
    }

    void statement(Change change, @Nullable Reason reason) {
        String verb = change.claim().verb();
        String painted = switch (change.claim()) {
            case Claim.Added _ -> style.green(verb);
            case Claim.Removed _ -> style.red(verb);
            case Claim.Changed _, Claim.Deprecated _ -> style.yellow(verb);
            default -> style.cyan(verb);
        };
        long wake = wakeSize(change);
        out.println("  " + painted + Style.plain(change.claim().toString().substring(verb.length()))
                + (reason == null ? "" : style.dim(", " + reason))
                + (wake == 0 ? "" : style.dim("  (" + wake + " more in its wake)")));
    }

    /** The edits in the units that it is about. What is wholly new or gone is shown only if it is one unit. */
    void texts(Change change) {
        List<Pair> shown = change.subjects().stream()
                .filter(pair -> (pair.isKept() || change.subjects().size() <= 2) && drawn.add(pair))
                .toList();
        for (Pair pair : shown) {
            List<UnitDiff.Line> lines = UnitDiff.lines(pair, CONTEXT);
            lines.forEach(line -> out.println(("    " + painted(line)).stripTrailing()));
        }
    }

    private String painted(UnitDiff.Line line) {
        if (line.sign() != '-' && line.sign() != '+') {
            return style.dim(line.toString());
        }
        Function<String, String> colour = line.sign() == '-' ? style::red : style::green;
        StringBuilder text = new StringBuilder(colour.apply(line.sign() + " "));
        int done = 0;
        for (Span word : Stream.concat(
                        line.changed().stream(), Stream.of(Span.at(line.text().length())))
                .toList()) {
            text.append(done < word.start() ? colour.apply(line.text().substring(done, word.start())) : "");
            text.append(word.length() > 0 ? style.reversed(colour.apply(word.of(line.text()))) : "");
            done = word.end();
        }
        return text.toString();
    }
}
