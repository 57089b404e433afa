package deltalang.setup;

import deltalang.deps.Declarations;
import deltalang.project.Dependency.Library;
import deltalang.project.Manifest;
import deltalang.project.Toml;
import deltalang.syntax.Edition;
import deltalang.text.Source;
import java.util.List;

/** Writes a new {@code delta.toml} from top to bottom. Empty lists and tables are left out. */
final class ManifestText {
    private final StringBuilder text = new StringBuilder();
    private String header = "";

    ManifestText(Edition edition) {
        text("edition", edition.toString());
    }

    ManifestText table(String name) {
        header = "\n[" + name + "]\n";
        return this;
    }

    ManifestText text(String key, String value) {
        return line(key, Toml.quote(value));
    }

    ManifestText list(String key, List<String> values) {
        if (values.size() > 3) {
            return line(
                    key,
                    "[\n    "
                            + String.join(
                                    ",\n    ", values.stream().map(Toml::quote).toList()) + ",\n]");
        }
        return values.isEmpty() ? this : line(key, Toml.list(values));
    }

    ManifestText libraries(String table, List<Library> libraries) {
        table(table);
        libraries.forEach(library -> line(library.name(), Declarations.value(library)));
        return this;
    }

    Source source() {
        return new Source(Manifest.FILE_NAME, text.toString());
    }

    private ManifestText line(String key, String value) {
        text.append(header)
                .append(key.matches("[\\w-]+") ? key : Toml.quote(key))
                .append(" = ")
                .append(value)
                .append('\n');
        header = "";
        return this;
    }
}
