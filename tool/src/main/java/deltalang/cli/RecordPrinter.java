package deltalang.cli;

import deltalang.history.ChangeRecord;
import deltalang.history.Lineage;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.tracking.Releases;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws records, newest first, for {@code log} and {@code why}. */
final class RecordPrinter {
    /** A statement, and whether it only had the unit that was asked about in its wake. */
    record Line(Statement statement, boolean wake) {
        Reason reason() {
            return Objects.requireNonNull(statement.reason());
        }
    }

    /** {@code releases} are the versions that were published at the record. */
    record Item(ChangeRecord record, List<Line> lines, List<String> releases) {
        Item(ChangeRecord record, List<Line> lines) {
            this(record, lines, List.of());
        }

        static List<Item> marked(List<Item> items, Releases releases) {
            return items.stream()
                    .map(item -> new Item(item.record, item.lines, releases.at(item.record)))
                    .toList();
        }

        static Item whole(ChangeRecord record) {
            return new Item(
                    record,
                    IntStream.range(0, record.statementTexts().size())
                            .mapToObj(i -> new Line(record.statement(i), false))
                            .toList());
        }

        static Item of(Lineage.Step step) {
            return new Item(
                    step.record(),
                    step.statements().stream()
                            .map(i -> new Line(step.record().statement(i), step.isWake(i)))
                            .toList());
        }

        Item ofKind(Reason.@Nullable Kind kind) {
            return kind == null
                    ? this
                    : new Item(
                            record,
                            lines.stream()
                                    .filter(line -> line.reason().kind() == kind)
                                    .toList());
        }
    }

    private RecordPrinter() {}

    static void json(Terminal terminal, List<Item> items) {
        new Json()
                .put("records", items.stream().map(RecordPrinter::json).toList())
                .print(terminal.out());
    }

    private static Json json(Item item) {
        List<Json> statements = item.lines().stream()
                .map(line -> new Json()
                        .put("statement", line.statement().claim().toString())
                        .put("reason", line.reason().text())
                        .put("kind", line.reason().kind()))
                .toList();
        Json json = new Json()
                .put("id", item.record().shortId())
                .put("time", item.record().time())
                .put("author", item.record().author())
                .put("statements", statements);
        return item.releases().isEmpty() ? json : json.put("releases", item.releases());
    }

    /** Draws at most {@code most} statements under each reason. */
    static void text(Terminal terminal, List<Item> items, int most) {
        PrintWriter out = terminal.out();
        Style style = terminal.outStyle();
        String gap = "";
        for (Item item : items) {
            ChangeRecord record = item.record();
            out.println(gap
                    + style.yellow(record.shortId())
                    + style.dim("  " + record.time().substring(0, 10) + "  " + record.author())
                    + (item.releases().isEmpty()
                            ? ""
                            : style.green("  release " + String.join(", ", item.releases()))));
            gap = "\n";
            Map<Reason, List<Line>> byReason = new LinkedHashMap<>();
            item.lines()
                    .forEach(line -> byReason.computeIfAbsent(line.reason(), _ -> new ArrayList<>())
                            .add(line));
            byReason.forEach((reason, lines) -> {
                out.println("  " + style.bold(reason.text())
                        + (reason.kind() == null ? "" : style.dim("  (" + reason.kind() + ")")));
                lines.stream()
                        .limit(most)
                        .forEach(line -> out.println("    " + (line.wake() ? style.dim("in the wake of: ") : "")
                                + Style.plain(line.statement().claim().toString())));
                if (lines.size() > most) {
                    out.println(style.dim("    ... and " + (lines.size() - most) + " more; --all shows them"));
                }
            });
        }
    }
}
