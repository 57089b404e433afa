package deltalang.history;

import deltalang.problem.Code;

/** What can be wrong with a history, or with a question put to it. */
public enum HistoryCode implements Code {
    DAMAGED_RECORD(
            "this record was edited or cut short: {0}",
            "Restore the file from version control or a backup. Failing that, delete it and run `delta record -m` to"
                    + " explain its changes again."),
    NEWER_FORMAT("this file is in format {0}, which is newer than this Delta knows", "Install a newer Delta."),
    DAMAGED_PENDING(
            "this note of what `delta apply` wrote was edited",
            "Remove the line. Delta then checks its statement against the code."),
    SECOND_TASK("a task is already open above this one", "Remove one of the two `begin` lines."),
    UNKNOWN_POINT(
            "the history has no record or release {0}", "`delta log` lists the records with their ids and versions."),
    AMBIGUOUS_POINT("several records have an id that starts with {0}", "Give more of the id."),
    NOT_AT_POINT("{0} was not there at {1}", "`delta log {0}` lists the records in which it changed."),
    CANNOT_REVERT("record {0} cannot be reverted: {1}", "{2}"),
    NO_STORED_TEXT("the history has no text for {0}: {1}", "Version control may still have it.");

    private final String message;
    private final String hint;

    HistoryCode(String message, String hint) {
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
