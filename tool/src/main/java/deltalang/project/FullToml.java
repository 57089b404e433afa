package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads any TOML, with tomlj. */
final class FullToml {
    private final Source source;
    private final Lines lines;
    private final int linesBefore;

    private FullToml(Source source, Span body) {
        this.source = source;
        this.lines = new Lines(source.text());
        this.linesBefore = lines.lineOf(body.start()) - 1;
    }

    static Setting.Table parse(Source source, Span body) {
        TomlLayout.checkDepth(source, body);
        return new FullToml(source, body).read(body.of(source.text()));
    }

    private Setting.Table read(String text) {
        TomlParseResult result = org.tomlj.Toml.parse(Lines.withLineFeeds(text));
        if (result.hasErrors()) {
            TomlParseError error = result.errors().getFirst();
            throw Problem.error(ProjectCode.INVALID_TOML, String.valueOf(error.getMessage()))
                    .at(place(error.position(), ""))
                    .refusal();
        }
        return table(result);
    }

    private Setting.Table table(TomlTable table) {
        List<Setting> entries = new ArrayList<>();
        for (String key : table.keySet()) {
            List<String> path = List.of(key);
            entries.add(new Setting(
                    key, value(Objects.requireNonNull(table.get(path))), place(table.inputPositionOf(path), key)));
        }
        return new Setting.Table(entries);
    }

    private Setting.Value value(Object value) {
        if (value instanceof TomlArray array) {
            List<Setting.Value> items = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                items.add(value(array.get(i)));
            }
            return new Setting.Array(items);
        }
        return switch (value) {
            case String text -> new Setting.Text(text);
            case Long number -> new Setting.Whole(number);
            case Boolean on -> new Setting.Flag(on);
            case TomlTable table -> table(table);
            default -> new Setting.Other(value.toString());
        };
    }

    private Place place(@Nullable TomlPosition position, String key) {
        int line = Math.min(lines.count(), linesBefore + (position == null ? 1 : position.line()));
        String text = lines.span(line).of(source.text());
        int column = Math.min(text.length(), position == null ? 0 : position.column() - 1);
        int found = text.indexOf(key, column);
        return new Place(source.path(), line, Math.max(found, column) + 1, found < 0 ? 0 : key.length(), text);
    }
}
