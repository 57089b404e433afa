package deltalang.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import deltalang.evolve.Release;
import deltalang.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.stream.Stream;
import org.apache.maven.artifact.repository.metadata.Metadata;
import org.apache.maven.artifact.repository.metadata.Snapshot;
import org.apache.maven.artifact.repository.metadata.SnapshotVersion;
import org.apache.maven.artifact.repository.metadata.io.xpp3.MetadataXpp3Reader;
import org.apache.maven.artifact.repository.metadata.io.xpp3.MetadataXpp3Writer;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/** A library's {@code maven-metadata.xml} files in one repository, and the files that a new version adds there. */
final class Catalogue {
    private static final String FILE = "maven-metadata.xml";
    private static final List<String> CHECKSUMS = List.of("SHA-1", "MD5", "SHA-256", "SHA-512");
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd.HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Shelf shelf;
    private final Coordinates library;

    Catalogue(Shelf shelf, Coordinates library) {
        this.shelf = shelf;
        this.library = library;
    }

    /** The listed versions, lowest first. */
    List<String> versions() {
        return read(library.home() + FILE).getVersioning().getVersions().stream()
                .distinct()
                .sorted(Release.ORDER)
                .toList();
    }

    /**
     * Whether the version is there, rather than absent or left half done by a try with these very files.
     *
     * @param artifacts by their endings
     * @param recorded whether the history has the release, so that some publish of it came to its end
     */
    boolean has(SequencedMap<String, byte[]> artifacts, boolean recorded) {
        boolean listed = versions().stream().anyMatch(each -> Release.ORDER.compare(each, library.version()) == 0);
        Optional<byte[]> pom = shelf.get(library.path(".pom"));
        if (pom.isEmpty() || (listed && recorded)) {
            return listed;
        }
        boolean same = artifacts.entrySet().stream()
                .allMatch(each ->
                        Arrays.equals(shelf.get(library.path(each.getKey())).orElse(null), each.getValue()));
        if (!same || !listed) {
            return !same;
        }
        SequencedMap<String, byte[]> last = new LinkedHashMap<>();
        add(last, library.home() + FILE, shelf.get(library.home() + FILE).orElseThrow());
        // The list's own checksums are the very last uploads.
        return last.entrySet().stream()
                .allMatch(each -> Arrays.equals(shelf.get(each.getKey()).orElse(null), each.getValue()));
    }

    boolean hasAny() {
        return shelf.get(library.isSnapshot() ? library.home() + library.version() + "/" + FILE : library.path(".pom"))
                .isPresent();
    }

    /** All that goes to the repository, by path. The POM and then the lists come last: those make a version show. */
    SequencedMap<String, byte[]> files(SequencedMap<String, byte[]> artifacts, Instant now) {
        SequencedMap<String, byte[]> files = new LinkedHashMap<>();
        String stamp = STAMP.format(now);
        if (library.isSnapshot()) {
            snapshot(artifacts, stamp, files);
        } else {
            artifacts.forEach((ending, bytes) -> add(files, library.path(ending), bytes));
        }
        Metadata list = read(library.home() + FILE);
        List<String> versions = Stream.concat(list.getVersioning().getVersions().stream(), Stream.of(library.version()))
                .distinct()
                .sorted(Release.ORDER)
                .toList();
        list.getVersioning().setVersions(versions);
        list.getVersioning().setLatest(versions.getLast());
        versions.stream().filter(each -> !library.at(each).isSnapshot()).forEach(list.getVersioning()::setRelease);
        add(files, library.home() + FILE, written(list, stamp));
        return files;
    }

    /** Each build of a snapshot has a name of its own, so the one before stays whole until the list names the next. */
    private void snapshot(SequencedMap<String, byte[]> artifacts, String stamp, SequencedMap<String, byte[]> files) {
        String folder = library.home() + library.version() + "/";
        Metadata builds = read(folder + FILE);
        Snapshot earlier = builds.getVersioning().getSnapshot();
        Snapshot build = new Snapshot();
        build.setTimestamp(stamp);
        build.setBuildNumber(earlier == null ? 1 : earlier.getBuildNumber() + 1);
        String unique = library.version().replaceFirst("SNAPSHOT$", stamp + "-" + build.getBuildNumber());
        builds.setModelVersion("1.1.0");
        builds.setVersion(library.version());
        builds.getVersioning().setSnapshot(build);
        builds.getVersioning().getSnapshotVersions().clear();
        artifacts.forEach((ending, bytes) -> {
            add(files, folder + library.artifact() + "-" + unique + ending, bytes);
            SnapshotVersion file = new SnapshotVersion();
            file.setClassifier(ending.startsWith("-") ? ending.substring(1, ending.indexOf('.')) : "");
            file.setExtension(ending.substring(ending.indexOf('.') + 1));
            file.setVersion(unique);
            file.setUpdated(stamp.replace(".", ""));
            builds.getVersioning().addSnapshotVersion(file);
        });
        add(files, folder + FILE, written(builds, stamp));
    }

    private static void add(Map<String, byte[]> files, String path, byte[] bytes) {
        files.put(path, bytes);
        for (String algorithm : CHECKSUMS) {
            try {
                String sum = HexFormat.of()
                        .formatHex(MessageDigest.getInstance(algorithm).digest(bytes));
                files.put(path + "." + algorithm.replace("-", "").toLowerCase(Locale.ROOT), sum.getBytes(UTF_8));
            } catch (NoSuchAlgorithmException e) {
                throw new AssertionError("every JDK has " + algorithm, e);
            }
        }
    }

    private Metadata read(String path) {
        try {
            Optional<byte[]> bytes = shelf.get(path);
            Metadata metadata = bytes.isEmpty()
                    ? new Metadata()
                    : new MetadataXpp3Reader().read(new ByteArrayInputStream(bytes.get()), false);
            if (metadata.getVersioning() == null) {
                metadata.setVersioning(new org.apache.maven.artifact.repository.metadata.Versioning());
            }
            return metadata;
        } catch (IOException | XmlPullParserException e) {
            throw Problem.error(PublishCode.DAMAGED_METADATA, path, String.valueOf(e.getMessage()))
                    .refusal();
        }
    }

    private byte[] written(Metadata metadata, String stamp) {
        metadata.setGroupId(library.group());
        metadata.setArtifactId(library.artifact());
        metadata.setModelEncoding("UTF-8");
        metadata.getVersioning().setLastUpdated(stamp.replace(".", ""));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new MetadataXpp3Writer().write(bytes, metadata);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
