package deltalang.assist;

import deltalang.problem.Code;

/** What can stand in the way of a request from an editor. */
public enum AssistCode implements Code {
    NOTHING_TO_RENAME(
            "there is nothing here that Delta can rename",
            "Put the cursor on the name of a function, field, variable, type or package that this project declares."),
    EDITOR_LACKS_FILE_EDITS(
            "this change creates, moves or deletes {0}, and the editor has not said that it can do that",
            "Save your files and run `delta apply` with the statement: {1}");

    private final String message;
    private final String hint;

    AssistCode(String message, String hint) {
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
