package deltalang.workspace;

import deltalang.project.Location;
import deltalang.project.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Where a project is.
 *
 * @param anchor its manifest or its script as the editor names it, which may be through links
 * @param isBareMaven whether it has a POM and no {@code delta.toml}
 */
record Home(Location location, Path anchor, boolean isBareMaven) {
    private static final String ADOPTING = "maven = \"pom.xml\"\n";

    static Home ofPackage(Path folder, boolean isBareMaven) {
        return new Home(Location.ofPackage(real(folder)), folder.resolve(Manifest.FILE_NAME), isBareMaven);
    }

    static Home ofScript(Path file) {
        return new Home(new Location(real(file), true), file, false);
    }

    /** The texts that stand in for files whether or not any is open. */
    Map<String, String> givenTexts() {
        return isBareMaven ? Map.of(Manifest.FILE_NAME, ADOPTING) : Map.of();
    }

    String pathOf(Path file) {
        return file.equals(anchor) ? location.fileName() : shown().relative(file);
    }

    Path fileOf(String path) {
        if (isBareMaven && path.equals(Manifest.FILE_NAME)) {
            return anchor.resolveSibling("pom.xml");
        }
        return path.equals(location.fileName())
                ? anchor
                : shown().root().resolve(path).normalize();
    }

    /** A script's paths start from the real file. */
    private Location shown() {
        return location.isScript() && Files.isSymbolicLink(anchor)
                ? location
                : new Location(anchor, location.isScript());
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            Path parent = path.getParent();
            return parent == null ? path : real(parent).resolve(parent.relativize(path));
        }
    }
}
