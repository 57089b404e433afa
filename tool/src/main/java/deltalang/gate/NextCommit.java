package deltalang.gate;

import deltalang.compiler.Program;
import deltalang.git.Revision;
import deltalang.history.Pending;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.project.ProjectFile;
import deltalang.syntax.CodeFile;
import deltalang.tracking.IncrementalCheck;
import deltalang.tracking.Tracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks what is staged, which is what the next commit will hold. */
public final class NextCommit {
    private NextCommit() {}

    /** The problems with its reasons and, given the working folder's program, with its code. */
    public static List<Problem> check(Tracker working, Optional<Supplier<Program>> program) {
        Project project = working.project();
        try (Revision revision = Revision.staged(project)) {
            // A history that is kept out of git is checked where it is. So is one that is all staged, by its index.
            Optional<Project> staged = revision.project()
                    .filter(copy ->
                            revision.hadManifest() && !Said.recordNames(copy).isEmpty())
                    .filter(copy -> project.files().stream().allMatch(file -> revision.covers(file.path())))
                    .filter(copy -> !isSame(copy, project));
            List<Problem> problems =
                    new ArrayList<>(staged.map(Tracker::new).orElse(working).enforce());
            if (staged.isPresent() && problems.stream().anyMatch(Problem::isError)) {
                List<Problem> forgotten = unstagedRecords(staged.get(), project);
                // The changes that those would explain are not worth listing.
                return forgotten.isEmpty() ? problems : forgotten;
            }
            if (program.isPresent()) {
                Program whole = program.get().get();
                problems.addAll(IncrementalCheck.run(
                        project,
                        staged.map(copy -> withCode(whole, copy, project)).orElse(whole)));
            }
            return problems;
        }
    }

    private static List<Problem> unstagedRecords(Project staged, Project working) {
        Set<String> present = Set.copyOf(Said.recordNames(staged));
        return Said.recordNames(working).stream()
                .filter(name -> !present.contains(name))
                .map(name -> Problem.error(GateCode.UNSTAGED_RECORD).at(Place.ofFile(Said.pathOf(working, name))))
                .toList();
    }

    /** Generated and ignored code is never staged, and is needed all the same. */
    private static Program withCode(Program program, Project staged, Project working) {
        Set<String> replaced = Stream.concat(working.files().stream(), staged.allFiles().stream())
                .map(ProjectFile::path)
                .collect(Collectors.toSet());
        List<CodeFile> files = new ArrayList<>(staged.code(true));
        program.files().stream().filter(file -> !replaced.contains(file.path())).forEach(files::add);
        return program.withFiles(files);
    }

    private static boolean isSame(Project staged, Project working) {
        List<String> paths = pathsOf(working);
        try {
            for (String path : paths) {
                Path copy = staged.root().resolve(path);
                if (!Files.exists(copy) || Files.mismatch(copy, working.root().resolve(path)) >= 0) {
                    return false;
                }
            }
            return paths.equals(pathsOf(staged));
        } catch (IOException _) {
            return false;
        }
    }

    private static List<String> pathsOf(Project project) {
        List<String> paths = new ArrayList<>(List.of(project.location().fileName()));
        project.files().forEach(file -> paths.add(file.path()));
        Said.recordNames(project).forEach(name -> paths.add(Said.pathOf(project, name)));
        if (Files.exists(project.historyDirectory().resolve(Pending.FILE_NAME))) {
            paths.add(Said.pathOf(project, Pending.FILE_NAME));
        }
        return paths;
    }
}
