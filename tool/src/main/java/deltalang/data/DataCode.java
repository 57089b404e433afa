package deltalang.data;

import deltalang.problem.Code;

/** Problems with stored data. Those that a program meets as it runs are worded by its own copy of the runtime. */
public enum DataCode implements Code {
    UNREPLAYABLE_CHANGE("stored data could not follow: {0}", "Choose what old data gets, and write: {1}"),
    UNREPLAYABLE_EXPRESSION(
            "stored data could not follow: {0}",
            "Mend the expression. It can use the components of {1}, and any type or static function."),
    SOME_DATA_UNREADABLE("some stored data may not follow: {0}", "{1}"),
    RENAME_WAS_INFERRED(
            "stored data will follow a rename that Delta inferred: {0}",
            "If the new name stands for something else, revert this record, and say what was removed and what added."),
    NOT_A_STORED_TYPE("{0} is neither a record nor a sealed interface", "Name the record that the file holds."),
    TYPE_NOT_AT_POINT("{0} was not there yet at {1}", "Name a later point; `delta log {0}` lists its records."),
    UNRECORDED_SHAPE(
            "the changes to {0} are not recorded yet",
            "Record them before you change it again, or the migrated files will have a shape that no history knows."),
    MALFORMED_DATA,
    UNSTAMPED_DATA,
    UNKNOWN_SHAPE,
    UNACCOUNTED_FIELD,
    MISSING_VALUE,
    DUPLICATE_KEY,
    UNFIT_VALUE,
    REPLAY_FAILED,
    UNSTORABLE_TYPE,
    DATA_FILE_FAILED;

    private final String message;
    private final String hint;

    DataCode() {
        this("{0}", "{1}");
    }

    DataCode(String message, String hint) {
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
