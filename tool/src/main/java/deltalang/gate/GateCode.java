package deltalang.gate;

import deltalang.problem.Code;

/** What git shows to be wrong with a history that looks sound by itself. */
public enum GateCode implements Code {
    REMOVED_RECORD(
            "this record is in {0}, and is gone now",
            "Restore it with `git checkout {0} -- FILE`. If this branch is only behind, use `--since {0}...`."),
    ALTERED_RELEASE(
            "this release is in {0}, and is gone or differs now",
            "Restore it with `git checkout {0} -- FILE`. If this branch is only behind, use `--since {0}...`."),
    RESTARTED_HISTORY(
            "this record starts the history again, so it explains nothing that differs from {0}",
            "Delete it, and give the changes their reasons with `delta record -m`."),
    UNSTAGED_RECORD("this record is not part of the commit", "Stage it with `git add`, and commit again."),
    HOOK_SKIPS_COMPILING(
            "the code does not compile under Delta now, so the hook checks only the reasons",
            "Run `delta hook` again once `delta check` passes.");

    private final String message;
    private final String hint;

    GateCode(String message, String hint) {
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
