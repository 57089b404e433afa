package deltalang.publish;

import deltalang.evolve.Versioning;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A library's name and version. */
public record Coordinates(String name, String version) {
    /** Empty unless it has both, and a version whose steps can be told. */
    static Optional<Coordinates> of(Manifest manifest) {
        return manifest.name()
                .flatMap(name -> manifest.version()
                        .filter(Versioning::isNumbered)
                        .map(version -> new Coordinates(name, version)));
    }

    static Coordinates required(Project project) {
        Manifest manifest = project.manifest();
        Place place = Place.ofFile(project.location().fileName());
        String name = manifest.name()
                .orElseThrow(() -> Problem.error(PublishCode.UNNAMED_LIBRARY, "name", "name = \"com.acme:calc\"")
                        .at(place)
                        .refusal());
        String version = manifest.version()
                .orElseThrow(() -> Problem.error(PublishCode.UNNAMED_LIBRARY, "version", "version = \"1.0.0\"")
                        .at(place)
                        .refusal());
        return new Coordinates(name, version).checked(project);
    }

    Coordinates checked(Project project) {
        if (!Versioning.isNumbered(version)) {
            throw Problem.error(PublishCode.UNNUMBERED_VERSION, version)
                    .at(place(project))
                    .refusal();
        }
        return this;
    }

    /** Where the manifest gives the version; null if a POM does. */
    @Nullable
    Place place(Project project) {
        Source source = project.manifestSource();
        Matcher line = Pattern.compile("(?m)^\\s*version\\s*=\\s*[\"'](" + Pattern.quote(version) + ")")
                .matcher(source.text());
        return line.find() ? Place.of(source, new Span(line.start(1), line.end(1))) : null;
    }

    String group() {
        return name.substring(0, name.indexOf(':'));
    }

    String artifact() {
        return name.substring(name.indexOf(':') + 1);
    }

    boolean isSnapshot() {
        return Versioning.isSnapshot(version);
    }

    Coordinates at(String other) {
        return new Coordinates(name, other);
    }

    /** In a repository, the folder of all its versions. */
    String home() {
        return group().replace('.', '/') + "/" + artifact() + "/";
    }

    /** In a repository, the release's file with this ending. */
    String path(String ending) {
        return home() + version + "/" + artifact() + "-" + version + ending;
    }

    @Override
    public String toString() {
        return name + ":" + version;
    }
}
