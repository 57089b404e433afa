package deltalang.page;

import static deltalang.text.Words.count;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.page.Timeline.Edit;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The history as one page that needs no other file: its timeline, its busiest functions, and each unit's story. */
public final class HistoryPage {
    private static final int BUSIEST = 15;
    private static final int MOST_OPEN_STATEMENTS = 8;
    private static final int MOST_OPEN_DIFFS = 3;

    private final Html html = new Html();
    private final Function<ChangeRecord, List<String>> releases;
    private final Predicate<Reason> wanted;
    private final Map<String, List<Statement>> statements = new HashMap<>();
    private final List<Edit> edits;

    /**
     * Prepares a page of those entries that {@code shown} accepts, and of them only the reasons that are {@code wanted}.
     *
     * @param releases the versions that were released at a record
     */
    public HistoryPage(
            History history,
            Function<ChangeRecord, List<String>> releases,
            BiPredicate<ChangeRecord, Entry> shown,
            Predicate<Reason> wanted) {
        this.releases = releases;
        this.wanted = wanted;
        this.edits = Timeline.of(history).stream()
                .filter(edit ->
                        shown.test(edit.record(), edit.entry()) && !about(edit).isEmpty())
                .toList();
    }

    public String render(String title) {
        List<List<Edit>> byRecord = groups(edit -> edit.record().id()).reversed();
        List<List<Edit>> byUnit = groups(Edit::unit);
        Frame.open(html, title);
        html.add(
                "<p class=quiet>{} · {} · {}</p></header><main>",
                count(byRecord.size(), "record"),
                count(byUnit.size(), "unit"),
                count(
                        edits.stream()
                                .map(edit -> edit.record().author())
                                .distinct()
                                .count(),
                        "author"));
        busiest(byUnit);
        html.add("<h2 id=timeline>Timeline</h2><div class=timeline>\n");
        byRecord.forEach(this::record);
        html.add("</div><h2 id=units>Units</h2>\n");
        byUnit.stream()
                .sorted(Comparator.comparing(story -> name(story.getLast())))
                .collect(groupingBy(story -> story.getLast().entry().file(), TreeMap::new, toList()))
                .forEach(this::file);
        Frame.close(html);
        return html.toString();
    }

    private List<List<Edit>> groups(Function<Edit, ?> key) {
        return List.copyOf(edits.stream()
                .collect(groupingBy(key, LinkedHashMap::new, toList()))
                .values());
    }

    /** Being added is not a change, and neither is following another unit's change. */
    private static long changes(List<Edit> story) {
        return story.stream()
                .filter(edit ->
                        edit.before() != null && !edit.entry().subjectOf().isEmpty())
                .count();
    }

    private void busiest(List<List<Edit>> byUnit) {
        List<List<Edit>> top = byUnit.stream()
                .filter(story -> story.getLast().entry().id().kind() == Kind.FUNCTION
                        && story.getLast().after() != null
                        && changes(story) > 0)
                .sorted(Comparator.comparingLong(story -> -changes(story)))
                .limit(BUSIEST)
                .toList();
        html.add("<h2 id=busiest>Functions that change most</h2>");
        if (top.isEmpty()) {
            html.add("<p class=quiet>No function has changed since it was added.</p>\n");
            return;
        }
        html.add("<table><tr><th>Function<th colspan=2>Changes<th>Last\n");
        for (List<Edit> story : top) {
            Edit last = story.getLast();
            html.add(
                    "<tr><td><a href='#u{}'><code>{}</code></a><td class=number>{}"
                            + "<td><meter value='{}' max='{}'></meter><td class=quiet>{}\n",
                    last.unit(),
                    name(last),
                    changes(story),
                    changes(story),
                    changes(top.getFirst()),
                    day(last));
        }
        html.add("</table>\n");
    }

    private void record(List<Edit> ofRecord) {
        ChangeRecord record = ofRecord.getFirst().record();
        html.add(
                "<article id='r{}' class=found><p class=quiet><a href='#r{}'><code>{}</code></a> · "
                        + "<time datetime='{}'>{}</time> · {}",
                record.shortId(),
                record.shortId(),
                record.shortId(),
                record.time(),
                day(ofRecord.getFirst()),
                record.author());
        releases.apply(record).forEach(version -> html.add(" <span class='tag release'>{}</span>", version));
        html.add("</p>");
        reasons(
                ofRecord.stream()
                        .flatMap(edit -> about(edit).stream())
                        .distinct()
                        .sorted(),
                record);
        // A first record holds all the code, which is shown once, under its units.
        if (!record.parents().isEmpty()) {
            html.add(ofRecord.size() <= MOST_OPEN_DIFFS ? "<details open>" : "<details>")
                    .add("<summary>{}</summary>", count(ofRecord.size(), "unit"));
            for (Edit edit : ofRecord) {
                html.add("<p class=unit><a href='#u{}'><code>{}</code></a>", edit.unit(), name(edit));
                html.add(edit.entry().subjectOf().isEmpty() ? " <span class=tag>in the wake</span></p>" : "</p>");
                DiffView.draw(html, edit);
            }
            html.add("</details>");
        }
        html.add("</article>\n");
    }

    private void reasons(Stream<Integer> indices, ChangeRecord record) {
        Map<Reason, List<Statement>> byReason = indices.map(statementsOf(record)::get)
                .collect(groupingBy(HistoryPage::reason, LinkedHashMap::new, toList()));
        byReason.forEach((reason, claims) -> {
            html.add("<p class=reason>{}", reason.text());
            if (reason.kind() != null) {
                html.add(" <span class=tag>{}</span>", reason.kind());
            }
            html.add("</p>");
            boolean many = claims.size() > MOST_OPEN_STATEMENTS;
            if (many) {
                html.add("<details><summary>{}</summary>", count(claims.size(), "statement"));
            }
            html.add("<ul>");
            for (Statement statement : claims) {
                String verb = statement.claim().verb();
                html.add(
                        "<li><code><b class='{}'>{}</b>{}</code>",
                        verb,
                        verb,
                        statement.claim().toString().substring(verb.length()));
            }
            html.add(many ? "</ul></details>" : "</ul>");
        });
    }

    private void file(String path, List<List<Edit>> stories) {
        html.add("<section><h3>{}</h3>\n", path);
        for (List<Edit> story : stories) {
            Edit last = story.getLast();
            html.add(
                    "<details class=found><summary><code>{}</code> <span class=quiet>{}{}{}</span></summary>"
                            + "<div id='u{}' class=story>",
                    name(last),
                    last.entry().id().kind().label(),
                    changes(story) == 0 ? "" : " · " + count(changes(story), "change"),
                    last.after() == null ? " · removed" : "",
                    last.unit());
            for (Edit edit : story.reversed()) {
                html.add(
                        "<p class=quiet><a href='#r{}'>{}</a> · {}{}</p>",
                        edit.record().shortId(),
                        day(edit),
                        edit.record().author(),
                        edit.entry().subjectOf().isEmpty() ? " · in the wake of" : "");
                reasons(about(edit).stream(), edit.record());
                DiffView.draw(html, edit);
            }
            html.add("</div></details>\n");
        }
        html.add("</section>\n");
    }

    /** The places in its record of the statements that explain an edit. */
    private List<Integer> about(Edit edit) {
        List<Integer> indices = new ArrayList<>(edit.entry().subjectOf());
        indices.addAll(edit.entry().wakeOf());
        List<Statement> all = statementsOf(edit.record());
        return indices.stream()
                .distinct()
                .filter(index -> wanted.test(reason(all.get(index))))
                .toList();
    }

    private List<Statement> statementsOf(ChangeRecord record) {
        return statements.computeIfAbsent(record.id(), _ -> record.statements());
    }

    private static Reason reason(Statement statement) {
        return Objects.requireNonNull(statement.reason());
    }

    /** Without its package, which the heading of its file shows. */
    private static String name(Edit edit) {
        UnitId id = edit.entry().id();
        return id.movedTo("", id.owner()).fullName();
    }

    private static String day(Edit edit) {
        return edit.record().time().substring(0, "2000-01-01".length());
    }
}
