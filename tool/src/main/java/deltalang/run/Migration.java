package deltalang.run;

import deltalang.data.DataCode;
import deltalang.data.Evolution;
import deltalang.history.History;
import deltalang.history.HistoryCode;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.syntax.UnitName;
import deltalang.tracking.Releases;
import deltalang.tracking.StoredData;
import deltalang.tracking.Tracker;
import deltalang.units.UnitId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * How {@code delta migrate} is started. It runs as a program does, since the statements' expressions are the program's
 * code, and since a long job needs the JVM's better compiler.
 *
 * @param arguments those that {@code MigrateMain} takes before its flags
 */
public record Migration(Plan plan, List<String> arguments) {
    static final String MAIN = "delta.internal.MigrateMain";

    /** Records die young, so a small nursery holds the memory down whatever the size of the file. */
    private static final List<String> MEMORY = List.of("-XX:+UseSerialGC", "-Xmn16m", "-Xms32m");

    /** Data without a stamp is taken to have the shape of the record or release {@code from}. */
    public static Migration of(Project project, Builder builder, UnitName name, @Nullable String from) {
        Evolution evolution = StoredData.evolution(project);
        UnitId type = evolution.type(name);
        Problem notStored = Problem.error(DataCode.NOT_A_STORED_TYPE, name);
        if (!evolution.isStorable(type)) {
            throw notStored.refusal();
        }
        String assumed = from == null
                ? ""
                : evolution
                        .stampAt(upTo(project, from), type)
                        .orElseThrow(() -> Problem.error(DataCode.TYPE_NOT_AT_POINT, name, from)
                                .refusal());
        Target target = Target.of(project, builder, true);
        String className = Replays.classOf(type, filesIn(target.build())).orElseThrow(notStored::refusal);
        if (evolution.isUnrecorded(type)) {
            builder.warn(List.of(Problem.warning(DataCode.UNRECORDED_SHAPE, name)));
        }
        List<String> options = new ArrayList<>(Target.options(project));
        if (options.stream().noneMatch(option -> option.matches("-Xm.*|.*Use\\w+GC"))
                && !String.join(" ", project.host().environment().values()).matches("(?s).*-XX:\\+Use\\w+GC.*")) {
            options.addAll(0, MEMORY);
        }
        return new Migration(new Plan(target.build(), target.classPath(), options, MAIN), List.of(className, assumed));
    }

    private static History upTo(Project project, String point) {
        return new Releases(project)
                .upTo(new Tracker(project).requireHistory(), point)
                .orElseThrow(
                        () -> Problem.error(HistoryCode.UNKNOWN_POINT, point).refusal());
    }

    private static List<String> filesIn(Build build) {
        try (ZipFile jar = new ZipFile(build.jar().toFile())) {
            return jar.stream()
                    .map(ZipEntry::getName)
                    .filter(path -> !DataRuntime.isPart(path) && !path.contains("Replay_"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
