package deltalang.setup;

import deltalang.problem.Code;

/** What can stop {@code new}, {@code init} and {@code fix}. */
public enum SetupCode implements Code {
    ALREADY_EXISTS("{0} already exists", "Choose another name; `delta init` adopts a folder that has code in it."),
    ALREADY_A_PACKAGE("{0} is already a package", "`delta status` shows what has changed in it."),
    UNRECORDED_SCRIPT("{0} has changes that are not recorded", "Seal them first, with `delta -C {0} record`."),
    INIT_NEEDS_REASON("the manifest wants every reason to match {0}", "Give one that does, with -m."),
    HISTORY_NOT_STARTED(
            "delta.toml is written, and the code is not recorded yet",
            "Mend the above, or narrow `sources` and `tests`, and run `delta record -m REASON`."),
    CANNOT_GROW("{0} does not compile as a package", "Mend these lines in the script or its sources, and try again."),
    GRADLE_NOT_READ(
            "Delta does not run Gradle, so it found only the dependencies that are written out in full",
            "Reasons and history work at once. For `check`, `run` and `apply`, add the rest with `delta add`.");

    private final String message;
    private final String hint;

    SetupCode(String message, String hint) {
        this.message = message;
        this.hint = hint;
    }

    @Override
    public String message() {
        return message;
    }

    @Override
    public String hint() {
        return hint;
    }
}
