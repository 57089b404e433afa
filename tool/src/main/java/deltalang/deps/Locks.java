package deltalang.deps;

import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.project.Lock;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.text.Hashes;
import deltalang.text.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Holds resolved jars to a project's lock. */
final class Locks {
    private Locks() {}

    static Optional<Lock> of(Project project) {
        Path file = project.root().resolve(Lock.FILE_NAME);
        if (project.script().isPresent() || !Files.exists(file)) {
            return project.manifest().lock();
        }
        return Optional.of(Lock.parse(source(project)));
    }

    /** A package's {@code delta.lock}, which must be there. */
    static Source source(Project project) {
        byte[] bytes = TextFiles.bytes(project.root().resolve(Lock.FILE_NAME), Lock.FILE_NAME);
        return TextFiles.decodeUnicode(Lock.FILE_NAME, bytes);
    }

    static void verify(Lock lock, List<Node> jars) {
        Map<String, Lock.Pin> pins = new HashMap<>();
        for (Lock.Pin pin : lock.pins()) {
            pins.put(pin.coordinates(), pin);
        }
        List<Problem> problems = new ArrayList<>();
        List<String> unpinned = new ArrayList<>();
        for (Node jar : jars) {
            String coordinates = jar.library().coordinates();
            Lock.Pin pin = pins.get(coordinates);
            Path file = jar.file();
            if (pin == null) {
                unpinned.add(coordinates);
            } else if (file != null && !pin.sha256().equalsIgnoreCase(hash(file))) {
                problems.add(Problem.error(DependencyCode.LOCK_MISMATCH, coordinates, file)
                        .at(pin.place())
                        .withDetails(List.of("its SHA-256 is " + hash(file))));
            }
        }
        if (!unpinned.isEmpty()) {
            problems.add(Problem.error(DependencyCode.STALE_LOCK, unpinned.getFirst())
                    .at(lock.place())
                    .withDetails(unpinned.stream()
                            .skip(1)
                            .limit(10)
                            .map(other -> "nor " + other)
                            .toList()));
        }
        Refusal.ifAnyError(problems);
    }

    static String hash(Path file) {
        MessageDigest digest = Hashes.digest();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw TextFiles.unreadable(file.toString(), e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
