package delta.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import delta.DataException;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** The work of {@code delta migrate}, in a JVM with the program's classes. No file changes unless all of them can. */
public final class MigrateMain {
    private static final long REDRAW_NANOS = 100_000_000;
    private static final String CLEAR_LINE = "\r\033[K";

    private final Class<?> type;
    private final List<String> flags;
    private final List<Migration> migrations = new CopyOnWriteArrayList<>();
    private final List<DataException> problems = new ArrayList<>();
    private long drawnAt = System.nanoTime() - REDRAW_NANOS;
    private boolean drawn;

    private MigrateMain(Class<?> type, List<String> flags) {
        this.type = type;
        this.flags = flags;
    }

    /** Takes the class, the stamp of data that has none, the flags with commas between them, and the files. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Class<?> type = Class.forName(arguments[0], false, MigrateMain.class.getClassLoader());
        MigrateMain main = new MigrateMain(type, Arrays.asList(arguments[2].split(",", -1)));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> main.migrations.forEach(Migration::drop)));
        main.migrate(arguments[1], Arrays.asList(arguments).subList(3, arguments.length));
        main.report();
        System.exit(main.problems.isEmpty() ? 0 : 1);
    }

    private interface Work {
        void run() throws IOException;
    }

    private void migrate(String assumed, List<String> files) {
        Set<Path> seen = new HashSet<>();
        for (String name : files) {
            Migration migration = new Migration(Paths.get(name));
            attempt(migration, () -> {
                if (seen.add(migration.file.toRealPath())) {
                    migrations.add(migration);
                    Reader reader = new Reader(type, assumed.isEmpty() ? null : assumed);
                    boolean trial = flags.contains("dry-run") || !problems.isEmpty();
                    migration.stage(reader, type.getSimpleName(), trial, share -> draw(name, share));
                }
            });
        }
        migrations.forEach(migration -> attempt(migration, migration::requireUnchanged));
        for (int i = 0; i < migrations.size() && problems.isEmpty(); i++) {
            attempt(migrations.get(i), migrations.get(i)::commit);
        }
        migrations.forEach(Migration::drop);
        System.err.print(drawn ? CLEAR_LINE : "");
    }

    private void attempt(Migration migration, Work work) {
        try {
            work.run();
        } catch (DataException e) {
            problems.add(e);
        } catch (Fault fault) {
            problems.add(fault.in(migration.file, 0, 0, ""));
        } catch (IOException | OutOfMemoryError e) {
            String cause =
                    e instanceof IOException ? Staged.cause((IOException) e) : "a record is too large for memory";
            problems.add(
                    new Fault(Fault.Code.DATA_FILE_FAILED, "cannot migrate it: " + cause).in(migration.file, 0, 0, ""));
        }
    }

    private void draw(String name, double share) {
        if (flags.contains("progress") && System.nanoTime() - drawnAt >= REDRAW_NANOS) {
            drawnAt = System.nanoTime();
            drawn = true;
            System.err.print(
                    CLEAR_LINE + "\033[?7lMigrating " + Fault.plain(name) + "  " + (int) (share * 100) + "%\033[?7h");
            System.err.flush();
        }
    }

    private void report() throws IOException {
        if (flags.contains("json")) {
            json();
            return;
        }
        problems.forEach(problem -> System.err.println(problem.getMessage()));
        for (int i = 0; i < migrations.size() && problems.isEmpty(); i++) {
            Migration each = migrations.get(i);
            String all = each.records + (each.records == 1 ? " record" : " records");
            String verb = flags.contains("dry-run") ? "would migrate " : "migrated ";
            String result = each.migrated == 0
                    ? "up to date (" + all + ")"
                    : verb + (each.migrated == each.records ? "" : each.migrated + " of ") + all;
            System.out.println(Fault.plain(each.file + ": " + result));
        }
    }

    private void json() throws IOException {
        JsonGenerator out = Sink.indented(Source.JSON.createGenerator(System.out));
        out.writeStartObject();
        out.writeArrayFieldStart("files");
        for (int i = 0; i < migrations.size() && problems.isEmpty(); i++) {
            Migration each = migrations.get(i);
            out.writeStartObject();
            out.writeStringField("file", each.file.toString());
            out.writeNumberField("records", each.records);
            out.writeNumberField("migrated", each.migrated);
            out.writeBooleanField("written", each.migrated > 0 && !flags.contains("dry-run"));
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeArrayFieldStart("problems");
        for (DataException problem : problems) {
            out.writeStartObject();
            out.writeStringField("code", problem.code());
            out.writeStringField("severity", "error");
            out.writeStringField("message", problem.problem());
            out.writeStringField("file", problem.file());
            out.writeNumberField("line", problem.line());
            out.writeNumberField("column", problem.column());
            out.writeStringField("hint", problem.hint());
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
        out.writeRaw('\n');
        out.flush();
    }
}
