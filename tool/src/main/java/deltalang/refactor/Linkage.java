package deltalang.refactor;

import deltalang.compiler.Program;
import java.util.function.UnaryOperator;

/**
 * Other libraries for the same code. Each name that meant something of a library must mean its counterpart there.
 *
 * @param setting the class path and options afterwards; its files play no part
 * @param newName gives each type's qualified name afterwards
 * @param complete whether every file is verified, and not only those that are edited or watched
 */
public record Linkage(Program setting, UnaryOperator<String> newName, boolean complete) {}
