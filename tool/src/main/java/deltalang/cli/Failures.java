package deltalang.cli;

import deltalang.problem.Problem;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Tells a fault of the machine, such as a full disk, from a bug in Delta. */
final class Failures {
    private static final String CHECK_PATH = "Check the path, and try again.";
    private static final String MOVE_IT = "Move it out of the way, and try again.";

    private Failures() {}

    static Problem explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return Problem.error(CliCode.OUT_OF_MEMORY);
            }
            if (cause instanceof InvalidPathException invalid) {
                return fileProblem("not a possible path: " + invalid.getInput(), CHECK_PATH);
            }
            if (cause instanceof IOException io) {
                return explainInputOutput(io);
            }
        }
        return Problem.error(CliCode.INTERNAL_ERROR, failure);
    }

    private static Problem explainInputOutput(IOException failure) {
        String what = failure.getMessage() == null ? "input or output failed" : failure.getMessage();
        return switch (failure) {
            case AccessDeniedException _ ->
                fileProblem("permission denied: " + what, "Check who owns it and its folder, and their modes.");
            case NoSuchFileException _ -> fileProblem("no such file or folder: " + what, CHECK_PATH);
            case NotDirectoryException _ -> fileProblem("not a folder: " + what, CHECK_PATH);
            case FileAlreadyExistsException _ -> fileProblem("already there: " + what, MOVE_IT);
            case DirectoryNotEmptyException _ -> fileProblem("a folder that is not empty: " + what, MOVE_IT);
            case FileSystemLoopException _ -> fileProblem("links form a loop: " + what, "Remove one of the links.");
            default ->
                fileProblem(
                        what,
                        what.contains("No space left") || what.contains("quota")
                                ? "Free some space (`delta cache clean` may help), and try again."
                                : "Mend that, and try again.");
        };
    }

    private static Problem fileProblem(String message, String hint) {
        return Problem.error(CliCode.FILE_SYSTEM_ERROR, message, hint);
    }
}
