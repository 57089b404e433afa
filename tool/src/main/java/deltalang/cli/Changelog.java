package deltalang.cli;

import static java.util.stream.Collectors.joining;

import deltalang.evolve.Release;
import deltalang.evolve.Step;
import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.history.History;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Claim;
import deltalang.syntax.Reason;
import deltalang.syntax.UnitName;
import deltalang.tracking.Releases;
import deltalang.units.Kind;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Release notes from the reasons: a section for each release, newest first, after what is not released yet. */
final class Changelog {
    private static final Map<Level, String> HEADINGS = new EnumMap<>(Map.of(
            Level.BREAKING, "Needs your attention",
            Level.POINT, "Changed, and `delta upgrade` follows",
            Level.ADDITION, "Added",
            Level.NONE, "Other changes"));

    private static final Pattern VERSION = Pattern.compile("(?m)^\\s*version\\s*=.*");

    /** One reason, with what was done for it. */
    private record Note(Reason reason, Level level, List<Claim> claims) {}

    private record Section(String title, @Nullable Release release, String date, List<Note> notes) {}

    private final List<Section> sections = new ArrayList<>();

    /** {@code items} are newest first, and may be a part of the history. */
    Changelog(History history, List<Releases.Filed> releases, List<RecordPrinter.Item> all) {
        List<RecordPrinter.Item> items =
                all.stream().map(item -> withoutVersion(history, item)).toList();
        boolean several =
                releases.stream().map(Releases.Filed::library).distinct().count() > 1;
        History released = history.upTo(releases.stream()
                .flatMap(each -> each.release().records().stream())
                .toList());
        Section unreleased = section("Unreleased", null, history.without(released), items);
        if (!unreleased.notes().isEmpty()) {
            sections.add(unreleased);
        }
        for (Releases.Filed filed : releases.reversed()) {
            Release release = filed.release();
            History before = history.upTo(releases.stream()
                    .filter(each -> each.library().equals(filed.library())
                            && each.release().version().equals(release.follows()))
                    .flatMap(each -> each.release().records().stream())
                    .toList());
            String title = (several ? filed.library() + " " : "") + release.version();
            sections.add(section(title, release, history.upTo(release.records()).without(before), items));
        }
    }

    /** That the manifest got a new version is no news. */
    private static RecordPrinter.Item withoutVersion(History history, RecordPrinter.Item item) {
        List<UnitName> silent = item.record().entries().stream()
                .filter(entry -> entry.id().kind() == Kind.MANIFEST && onlySetsVersion(history, entry))
                .<UnitName>map(entry -> new UnitName.Files(entry.id().name()))
                .toList();
        return new RecordPrinter.Item(
                item.record(),
                item.lines().stream()
                        .filter(line ->
                                !silent.contains(line.statement().claim().subject()))
                        .toList());
    }

    private static boolean onlySetsVersion(History history, Entry entry) {
        String before = history.records().stream()
                .flatMap(each -> each.entries().stream())
                .filter(each -> each.id().equals(entry.was())
                        && each.storesText()
                        && entry.before().contains(each.after()))
                .map(each -> String.valueOf(each.text().get()))
                .findFirst()
                .orElse("");
        return VERSION.matcher(before)
                .replaceFirst("")
                .equals(VERSION.matcher(String.valueOf(entry.text().get())).replaceFirst(""));
    }

    private static Section section(
            String title, @Nullable Release release, List<ChangeRecord> records, List<RecordPrinter.Item> items) {
        Set<String> ids = records.stream().map(ChangeRecord::id).collect(Collectors.toSet());
        Map<Reason, List<Claim>> claims = new LinkedHashMap<>();
        for (RecordPrinter.Item item : items.reversed()) {
            for (RecordPrinter.Line line :
                    ids.contains(item.record().id()) ? item.lines() : List.<RecordPrinter.Line>of()) {
                claims.computeIfAbsent(line.reason(), _ -> new ArrayList<>())
                        .add(line.statement().claim());
            }
        }
        List<Note> notes = new ArrayList<>();
        claims.forEach((reason, all) -> {
            List<Step> steps = release == null
                    ? List.of()
                    : release.steps().stream()
                            .filter(step -> reason.equals(step.statement().reason()))
                            .toList();
            Level level = steps.stream()
                    .map(Step::level)
                    .max(Comparator.naturalOrder())
                    .orElse(Level.NONE);
            // Of a release, users are told only what they can see.
            List<Claim> shown = release != null
                    ? steps.stream().map(step -> step.statement().claim()).toList()
                    : all.stream()
                            .filter(claim -> claim.subject() instanceof UnitName.Dotted)
                            .toList();
            notes.add(new Note(reason, level, shown));
        });
        String date = records.stream()
                .map(record -> record.time().substring(0, 10))
                .max(Comparator.naturalOrder())
                .orElse("");
        return new Section(title, release, release == null ? "" : date, notes);
    }

    void print(PrintWriter out, int most) {
        out.println("# Changelog");
        for (Section section : sections) {
            out.println(
                    "\n## " + escaped(section.title()) + (section.date().isEmpty() ? "" : " (" + section.date() + ")"));
            boolean graded = section.notes().stream().anyMatch(note -> note.level() != Level.NONE);
            if (section.release() instanceof Release release && release.follows() != null) {
                out.println("\nLevel `" + release.level().label() + "` since " + escaped(release.follows()) + ".");
            }
            for (Level level : List.of(Level.values()).reversed()) {
                List<Note> notes = section.notes().stream()
                        .filter(note -> note.level() == level)
                        .toList();
                if (!notes.isEmpty()) {
                    out.println(graded ? "\n### " + HEADINGS.get(level) + "\n" : "");
                    notes.forEach(note -> print(out, note, most));
                }
            }
        }
    }

    private static void print(PrintWriter out, Note note, int most) {
        out.println("- "
                + note.reason()
                        .text()
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty())
                        .map(Changelog::escaped)
                        .collect(joining(" ")));
        for (Claim claim : note.claims().stream().limit(most).toList()) {
            String text = Style.plain(claim.toString());
            String fence = "`";
            while (text.contains(fence)) {
                fence += "`";
            }
            out.println("  - " + fence + text + fence);
        }
        if (note.claims().size() > most) {
            out.println("  - and " + (note.claims().size() - most) + " more");
        }
    }

    /** So that Markdown shows it as it was typed. A bare link stays one. */
    private static String escaped(String text) {
        return Arrays.stream(Style.plain(text).split(" ", -1))
                .map(word -> word.matches("https?://[\\w./?=&#%~:+@-]+")
                        ? word
                        : word.replaceAll(
                                "[\\\\`*\\[\\]<>~|]|&(?=#?\\w+;)|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])", "\\\\$0"))
                .collect(joining(" "))
                .replaceFirst("^(\\d+(?=[.)] )|)([#+=-]|(?<=\\d)[.)])", "$1\\\\$2");
    }

    Json json() {
        return new Json().put("releases", sections.stream().map(Changelog::json).toList());
    }

    private static Json json(Section section) {
        Release release = section.release();
        List<Json> notes = section.notes().stream()
                .map(note -> new Json()
                        .put("reason", note.reason().text())
                        .put("kind", note.reason().kind())
                        .put("level", release == null ? null : note.level().label())
                        .put("statements", note.claims()))
                .toList();
        return new Json()
                .put("version", release == null ? null : release.version())
                .put("date", section.date().isEmpty() ? null : section.date())
                .put("level", release == null ? null : release.level().label())
                .put("notes", notes);
    }
}
