package deltalang.rewrite;

import deltalang.problem.Code;

/** What can keep a rewrite from being written, or taken back. */
public enum RewriteCode implements Code {
    GENERATED_FILE(
            "the change reaches {0}, which a build generates",
            "Change what it is generated from, and build again first."),
    NOTHING_TO_UNDO(
            "there is no rewrite to take back",
            "`delta undo` reverses `delta apply` and its like. To take a record back, use `delta revert`."),
    EDITED_SINCE(
            "this file has changed since `{0}` was applied",
            "Undoing would lose that edit, so nothing was written. Take the edit back first, or apply the opposite statement."),
    DAMAGED_UNDO(
            "what was kept of the last rewrite is damaged",
            "Delete {0}, and take the change back with version control."),
    NEWER_UNDO_FORMAT("the last rewrite was made by a newer Delta", "Undo it with that version.");

    private final String message;
    private final String hint;

    RewriteCode(String message, String hint) {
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
