package deltalang.project.maven;

import java.util.List;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Reads a {@code <configuration>}, in which anything may be absent. */
final class Xml {
    private Xml() {}

    /** Empty if there is none, or if it names a property that is not set. */
    static String text(@Nullable Xpp3Dom parent, String name) {
        Xpp3Dom child = parent == null ? null : parent.getChild(name);
        return child == null ? "" : text(child);
    }

    static List<Xpp3Dom> children(@Nullable Xpp3Dom parent, String name) {
        Xpp3Dom child = parent == null ? null : parent.getChild(name);
        return child == null ? List.of() : List.of(child.getChildren());
    }

    static List<String> texts(@Nullable Xpp3Dom parent, String name) {
        return children(parent, name).stream()
                .map(Xml::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static String text(Xpp3Dom element) {
        String value = element.getValue();
        return value == null || value.contains("${") ? "" : value.strip();
    }
}
