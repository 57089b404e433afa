package deltalang.tracking;

import deltalang.problem.Code;

/** What can stand in the way of recording, reverting and comparing. */
public enum TrackingCode implements Code {
    REASON_REQUIRED(
            "there is no reason for {0}", "Give it with `-m \"why\"`, or end the statement with: , reason \"why\""),
    REASON_PATTERN(
            "this reason does not match `{0}`, which `reason-pattern` in the manifest asks for: {1}",
            "Name the ticket in the reason."),
    TASK_OPEN(
            "a task is open and has changes of its own: {0}",
            "Run `delta record` to finish it before you begin another."),
    NO_HISTORY("there is no history yet", "Start one with `delta record -m \"why\"`."),
    UNIT_GONE(
            "{0} is not in the code any more",
            "`delta log {0}` lists its records, and `delta show {0}@ID` its text at one."),

    UNKNOWN_VERSION(
            "{0} is no file, folder, release, record or git revision",
            "Name a folder, a source file, a source jar, a version or an id from `delta log`, or a revision."),
    RELEASE_WITHOUT_RECORDS(
            "the history does not have the records of release {0}",
            "Merge the branch that it was made on, or compare source jars with `delta diff`."),
    UNREADABLE_ARCHIVE("{0} cannot be read as a jar: {1}", "Give a jar or zip of source files.");

    private final String message;
    private final String hint;

    TrackingCode(String message, String hint) {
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
