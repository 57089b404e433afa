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
    OVERRIDES_LIBRARY(
            "{0} overrides {1}, which is not in this code",
            "A library calls it by that signature. Add a method of your own, and let this one call it."),
    FOUND_BY_NAME("{1} finds {0} by its name and signature", "Leave it as it is, and let it call a new function."),
    ALREADY_SO(
            "{0} is {1} already",
            "There is nothing to apply. If you made the change by hand, give the statement to `delta record`."),
    UNKNOWN_TYPE_IN_STATEMENT(
            "the statement names the type {0}, which is not known here",
            "Check its spelling and its type arguments, or write it with its package."),
    STILL_USED("{0} is still used here", "Remove this use first, or say what takes its place with `replaced by`."),
    NOT_REMOVABLE(
            "{0} cannot be removed by itself",
            "To remove a record's component, write `changed RECORD, removed COMPONENT`."),
    INITIALIZER_HAS_EFFECTS(
            "the initialiser of {0} does something that would be lost", "Move what it does to another place first."),
    NAME_IN_STRING(
            "this may name {0}, and is left as it is", "If it is read by reflection or by a tool, change it by hand."),
    NULL_IS_MET_LATER(
            "this reference became a lambda, so if {0} is null it now throws when it is called",
            "If the code counts on the earlier exception, put Objects.requireNonNull({0}) before it."),
    NOT_CODE_FILE("{0} is not among the code of this package or script", "Name one of its .delta or .java files."),
    LINES_OUTSIDE_FUNCTION(
            "lines {0} do not start inside a function",
            "Give the first and the last line of whole statements in one function."),
    GONE_FROM_LIBRARY(
            "{0} is not in the new version",
            "Say what takes its place in a file for `--with`, or pass `--partial` and change this by hand."),
    BREAKS_WITH_LIBRARY(
            "with the new version this does not compile: {0}",
            "Say what changed in a file for `--with`, or pass `--partial` and change this by hand."),
    REBINDS_WITH_LIBRARY(
            "this means {0}, and with the new version it would silently mean {1}",
            "If that is right, say so in a file for `--with`; or pass `--partial` and check this by hand."),
    OVERRIDES_WITH_LIBRARY(
            "with the new version {0} would {1} overriding {2}",
            "Rename or remove this method first, or pass `--partial` and change it by hand."),
    REORDERED_IN_LIBRARY(
            "{0} took ({1}) and now takes ({2})",
            "If they have changed places, say `changed ..., reordered ({2})` in a file for `--with`; or pass `--partial`."),
    RETYPED_IN_LIBRARY(
            "{0} gave {1} and now gives {2}, so this may come to another result",
            "Say how to convert it in a file for `--with`, as in `returns T via EXPRESSION`, or pass `--partial`."),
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
