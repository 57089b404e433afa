package deltalang.run;

import deltalang.text.Hashes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Writes the shell file with which the launcher repeats a run without Delta: a test of every input, then the plan.
 * {@code launcher/warm.sh} defines the tests. The context that it opens with names the build of Delta, so no other
 * version ever acts on it.
 */
public final class WarmEntry {
    static final String HEADER = "# delta run 1 ";

    /** Up to here, the shell reads files itself in less time than it takes to start a process. */
    private static final int MOST_BYTES_READ_BY_SHELL = 3000;

    private static final int MOST_BYTES = 64 << 20;
    private static final int FILES_A_COMMAND = 1000;

    private final Plan plan;
    private final Inputs inputs;
    private final List<String> tests = new ArrayList<>();

    public WarmEntry(Plan plan, Inputs inputs, String context) {
        this.plan = plan;
        this.inputs = inputs;
        tests.add("[ \"$delta_context\" = " + Shell.quote(context) + " ]");
        if (inputs.start != null) {
            tests.add("[ \"$delta_start\" -ef " + Shell.quote(inputs.start) + " ]");
        }
    }

    /** Writes nothing if an input has changed since {@code readFrom}, as the build may hold the older text. */
    public void write(Path entry, Map<String, String> environment, String warnings, long readFrom) throws IOException {
        for (String name : inputs.variables) {
            if (!name.matches("[A-Za-z_]\\w*")) {
                return;
            }
            String value = environment.containsKey(name) ? "set" + environment.get(name) : "";
            tests.add("[ \"${" + name + "+set}${" + name + "-}\" = " + Shell.quote(value) + " ]");
        }
        if (!warnings.isEmpty()) {
            // They name files as seen from here.
            tests.add("[ . -ef " + Shell.quote(Path.of("").toAbsolutePath()) + " ]");
        }
        tests.add("delta_is_sealed " + Shell.quote(plan.build().jar()));
        testLibraries();
        testNames();
        if (testContents() && isUnchangedSince(readFrom)) {
            tests.add(plan.forLauncher(warnings));
            String text = HEADER + plan.build().folder().getFileName() + "\n" + String.join(" &&\n", tests) + "\n";
            Sealed.write(entry, text.getBytes(StandardCharsets.UTF_8));
        }
    }

    /**
     * The JVM holds its archive to each jar's date too. A date can be put back, but no write leaves a file's change
     * time as it was, and that is quicker to test than its content.
     */
    private void testLibraries() throws IOException {
        List<Path> uncompared = new ArrayList<>();
        FileTime latest = FileTime.fromMillis(0);
        for (Path jar : plan.libraries()) {
            tests.add("delta_same_time " + Shell.words(List.of(jar, stamp(Files.getLastModifiedTime(jar)))));
            if (!inputs.files.contains(jar)
                    && !Sealed.isIntact(jar)
                    && Files.getAttribute(jar, "unix:ctime") instanceof FileTime changed) {
                uncompared.add(jar);
                latest = changed.compareTo(latest) > 0 ? changed : latest;
            }
        }
        if (!uncompared.isEmpty()) {
            tests.add("delta_unwritten_since " + Shell.quote(stamp(latest)) + " " + Shell.words(uncompared));
        }
    }

    private Path stamp(FileTime date) throws IOException {
        Path stamp = plan.build().folder().resolve("date-" + date.to(TimeUnit.NANOSECONDS));
        return Files.setLastModifiedTime(Files.write(stamp, new byte[0]), date);
    }

    private void testNames() {
        for (Path path : inputs.absent) {
            tests.add("[ ! -e " + Shell.quote(path) + " ]");
        }
        for (Map.Entry<Path, List<Path>> folder : inputs.folders.entrySet()) {
            int plain = 0;
            int hidden = 0;
            for (Path child : folder.getValue()) {
                String name = String.valueOf(child.getFileName());
                plain += name.startsWith(".") ? 0 : 1;
                hidden += name.startsWith(".") && !name.startsWith("..") ? 1 : 0;
                if (!inputs.files.contains(child)) {
                    String test = Files.isDirectory(child) ? "-d" : Files.isRegularFile(child) ? "-f" : "-h";
                    tests.add("[ " + test + " " + Shell.quote(child) + " ]");
                }
            }
            tests.add("delta_same_names " + Shell.quote(folder.getKey()) + " " + plain + " " + hidden);
        }
    }

    private boolean testContents() throws IOException {
        List<Path> files = List.copyOf(inputs.files);
        long total = 0;
        for (Path file : files) {
            if (!Files.isRegularFile(file)) {
                return false;
            }
            total += Files.size(file);
        }
        if (total > MOST_BYTES) {
            return false;
        }
        if (total > MOST_BYTES_READ_BY_SHELL || !testTexts(files)) {
            for (int from = 0; from < files.size(); from += FILES_A_COMMAND) {
                testCopies(files.subList(from, Math.min(files.size(), from + FILES_A_COMMAND)));
            }
        }
        return true;
    }

    /** Adds nothing, and returns false, unless the shell can hold all of the files as text. */
    private boolean testTexts(List<Path> files) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path file : files) {
            byte[] bytes = Files.readAllBytes(file);
            String text = new String(bytes, StandardCharsets.UTF_8);
            if (text.indexOf(0) >= 0 || !Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)) {
                return false;
            }
            texts.add("delta_same_text " + Shell.words(List.of(file, text)));
        }
        tests.addAll(texts);
        return true;
    }

    private void testCopies(List<Path> files) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (Path file : files) {
            if (files.size() > 1) {
                String heading = (joined.size() == 0 ? "" : "\n") + "==> " + file + " <==\n";
                joined.writeBytes(heading.getBytes(StandardCharsets.UTF_8));
            }
            joined.writeBytes(Files.readAllBytes(file));
        }
        byte[] bytes = joined.toByteArray();
        Path copy = plan.build().folder().resolve("inputs-" + Hashes.of(bytes).substring(0, 32));
        Sealed.write(copy, bytes);
        tests.add((files.size() > 1 ? "delta_same_files " : "cmp -s ") + Shell.quote(copy) + " " + Shell.words(files));
    }

    private boolean isUnchangedSince(long millis) throws IOException {
        List<Path> all = new ArrayList<>(inputs.files);
        all.addAll(inputs.folders.keySet());
        for (Path path : all) {
            if (Inputs.changedAt(path) >= millis) {
                return false;
            }
        }
        return true;
    }
}
