package deltalang.store;

import deltalang.problem.Code;

/** What can go wrong while files are written. */
public enum StoreCode implements Code {
    EDITED_MEANWHILE("{0} changed while Delta was working, so nothing was written", "Run the command again."),
    UNENCODABLE_TEXT(
            "the new text of {0} has a character that {1} cannot hold",
            "Write it as a \\u escape, or convert the file to UTF-8."),
    READ_ONLY_FILE("{0} is read-only, so nothing was written", "Make it writable, and run the command again."),
    DAMAGED_JOURNAL(
            "an interrupted write left {0}, which this version of Delta cannot read",
            "Use the Delta that wrote it, or compare the .delta-tmp files with their neighbours and remove them."),
    EDITED_AFTER_INTERRUPTION(
            "{0} was edited after a write to it was interrupted, so it was left as it is",
            "All other files were finished. What Delta would have written is in {1}: merge it and remove it.");

    private final String message;
    private final String hint;

    StoreCode(String message, String hint) {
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
