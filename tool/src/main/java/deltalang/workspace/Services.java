package deltalang.workspace;

import deltalang.compiler.Program;
import deltalang.project.Host;
import deltalang.project.Project;
import java.util.function.Function;

/**
 * What a workspace is given by the process around it.
 *
 * @param programs a project's code with its libraries and its tests, as {@code delta check} has it
 * @param onNews is run, on any thread, when work in the background has found something
 */
public record Services(Host host, Function<Project, Program> programs, Runnable onNews) {}
