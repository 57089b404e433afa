package deltalang.cli;

import deltalang.changes.Change;
import deltalang.changes.Review;
import deltalang.compiler.Program;
import deltalang.deps.Dependencies;
import deltalang.problem.Refusal;
import deltalang.project.Host;
import deltalang.project.Manifest;
import deltalang.project.Project;
import deltalang.run.Installation;
import deltalang.syntax.Edition;
import deltalang.tracking.GainedNeeds;
import deltalang.units.UnitId;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The functions that gained a need, for {@code status} and {@code diff}. */
record Gained(Map<UnitId, List<String>> needs) {
    static Gained in(Review review, Invocation invocation) {
        return new Gained(GainedNeeds.in(review, () -> setting(invocation)));
    }

    /** The libraries that are on disk already. Nothing is fetched or built, and what is missing is done without. */
    private static Program setting(Invocation invocation) {
        Program program = new Program(List.of(), Edition.NEWEST);
        try {
            Host host = invocation.host();
            Project project = Project.at(
                    invocation.location(null), new Host(host.environment(), host.cache(), true, Host.Downloads.UNSEEN));
            Program own = Dependencies.of(project, true)
                    .program((dependency, _) -> dependency.root().resolve(Manifest.FILE_NAME + ".unbuilt"));
            program = new Program(List.of(), Edition.NEWEST, own.classPath(), List.of(), List.of(), own.libraryNames());
        } catch (Refusal _) {
            // The JDK alone then says what is needed.
        }
        return program.withClassPath(
                Stream.concat(program.classPath().stream().filter(Files::exists), Stream.of(Installation.runtime()))
                        .toList());
    }

    List<String> by(Change change) {
        return change.subjects().stream()
                .map(pair -> needs.getOrDefault(pair.id(), List.of()))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    void print(Terminal terminal) {
        needs.entrySet().stream()
                .map(each -> Style.plain(each.getKey().path()) + " now needs "
                        + terminal.outStyle().yellow(String.join(", ", each.getValue())))
                .sorted()
                .forEach(terminal.out()::println);
    }
}
