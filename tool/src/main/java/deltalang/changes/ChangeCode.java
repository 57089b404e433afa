package deltalang.changes;

import deltalang.problem.Code;

/** The ways in which code and statements can disagree. */
public enum ChangeCode implements Code {
    UNEXPLAINED_CHANGE(
            "{0} {1} without a reason; the statement for it is: {2}",
            "Put the statement {3}, or give every edit one reason with `delta begin \"why\"` or `delta record -m \"why\"`."),
    FALSE_STATEMENT("this statement is not true: {0}", "{1}"),
    INCOMPLETE_STATEMENT("this statement does not say all that changed in the signature of {0}", "Write: {1}");

    private final String message;
    private final String hint;

    ChangeCode(String message, String hint) {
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
