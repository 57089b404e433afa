package deltalang.refactor;

import deltalang.problem.Code;

/** Why the engine refuses, whatever the statement. */
public enum RefactorCode implements Code {
    WRITTEN_BY_HAND(
            "`{0}` describes an edit that a person makes",
            "Make the edit yourself, and give this statement to `delta record`."),
    NOT_CODE("{0} is no function, field or type", "Name a declaration, such as Cart.total."),
    NOT_A_FUNCTION("{0} is not a function that is written in this code", "Name a function, method or constructor."),
    WOULD_NOT_COMPILE(
            "after the change this would not compile: {0}",
            "Change this place by hand first, or say more in the statement. Nothing was written."),
    NAME_REBINDS(
            "this means {0}, and after the change it would mean {1}",
            "Choose another name, or rename what is in the way first. Nothing was written."),
    OVERRIDE_APPEARS(
            "after the change {0} would override {1}", "Choose another name or signature. Nothing was written."),
    OVERRIDE_VANISHES(
            "after the change {0} would no longer override {1}",
            "Calls would reach another method, so make this change by hand. Nothing was written."),
    FILE_IN_THE_WAY("{0} is there already", "Choose another name, or move that file away first."),
    EDITS_COLLIDE(
            "two parts of the change rewrite this place in different ways",
            "Split the expression here into separate statements, and apply the change again.");

    private final String message;
    private final String hint;

    RefactorCode(String message, String hint) {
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
