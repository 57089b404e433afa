package deltalang.workspace;

import deltalang.assist.Mended;
import deltalang.compiler.Program;
import deltalang.history.Pending;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.syntax.CodeFile;
import java.util.List;
import java.util.Optional;

/**
 * A project at one moment.
 *
 * @param typed the code as it is, which Delta's own syntax may reject
 * @param obstacles why the manifest, the files or the libraries could not be had. Something else stands in for them.
 */
public record Version(Project project, Program typed, Mended mended, List<Problem> obstacles) {
    public Optional<CodeFile> file(String path) {
        return typed.files().stream().filter(file -> file.path().equals(path)).findFirst();
    }

    public String pendingPath() {
        return project.location().relative(project.historyDirectory().resolve(Pending.FILE_NAME));
    }

    /** In characters. */
    long size() {
        return typed.files().stream()
                .mapToLong(file -> file.source().text().length())
                .sum();
    }
}
