package deltalang.refactor.body;

import deltalang.problem.Code;

/** Why code cannot be moved. */
public enum BodyCode implements Code {
    NO_ROOM_FOR_STATEMENT(
            "this needs a statement before it, and Java allows none here",
            "Move the expression into a function of its own, and apply the change again."),
    FUNCTION_MADE_FOR_ROOM(
            "this needs statements, and Java allows none here, so it is now the function {0}",
            "Give it a better name with `delta rename`, or run `delta undo`."),
    LINES_MISSING("the statement does not say which lines to extract", "Add them, as in `{0}, lines 15-25`."),
    LINES_OUTSIDE("lines {0} are not in the body of {1}", "Its body is on lines {2}."),
    LINES_EMPTY("lines {0} hold no statement", "Choose lines that hold whole statements."),
    LINES_CUT_STATEMENT(
            "lines {0} cut through this statement", "Choose whole statements of one block; this one is on lines {1}."),
    EXTRACTS_CONSTRUCTOR_CALL("a call of another constructor cannot leave its constructor", "Leave this line out."),
    WRITE_WOULD_BE_LOST(
            "this value of {0} is read after a failure or a finally block, which a function could not hand it back through",
            "Extract the whole try statement, or only lines that do not assign {0}."),
    FINAL_FIELD_SEEN_EARLY(
            "this may read the final field {0}, which would be assigned only when the new function returns",
            "Leave the assignment of {0} out of the lines."),
    LOCAL_TYPE_CROSSES(
            "the type {0} is local to this function, and would be needed on both sides of the call",
            "Declare it as a member of the class, or choose lines that hold all its uses."),
    FUNCTION_EXISTS("{0} is there already", "Choose another name."),
    NO_BODY_TO_INLINE(
            "{0} has no body or value that can stand for its uses",
            "Name a function with a body, a constructor that only calls another, or a final field with a fixed value."),
    CALLS_ARE_DISPATCHED(
            "{0} overrides or is overridden by {1}, so a call may run either",
            "Move the work into a function that is not overridden, and change that one."),
    CALLS_ITSELF("{0} calls itself, so it cannot be written out", "Turn the recursion into a loop first."),
    SUPER_OUT_OF_REACH(
            "the code uses {0}, which cannot be reached from here",
            "Keep a method for this use, or change it by hand."),
    INITIALISATION_MOVES(
            "this would change when {0} is initialised, and its initialisers have effects",
            "Move those effects into a function that is called, and apply the change again."),
    USE_CANNOT_BE_REPLACED(
            "this use of {0} is not one that an expression can stand for",
            "Change it by hand, and apply the change again."),
    REPLACEMENT_IS_WRONG(
            "`{0}` cannot replace {1}: {2}",
            "Write an expression over its parameters and `this`, as it would be inside it."),
    ALREADY_DEPRECATED("{0} is deprecated already", "Add `replaced by` to rewrite its uses."),
    CANNOT_MOVE("{0} cannot move, since it is {1}", "Move a top-level function, a static member or a type."),
    BAD_DESTINATION("{0} cannot go to {1}, which is {2}", "Name another package or type."),
    MERGE_NEEDS_NEIGHBOURS(
            "{0} and {1} are not members of one type, or functions of one package", "Move one to the other first."),
    CANNOT_MERGE("{0} is named twice, is a constructor or has no body", "Name different functions that have bodies."),
    NOTHING_TO_MERGE(
            "{0} and {1} are neither alike nor always called in a row",
            "Make them differ only in expressions, or call one straight after the other everywhere."),
    ARGUMENT_NEEDS_EARLIER_CALL(
            "this argument would be evaluated before {0} has run, and may depend on it",
            "Put the value into a variable above both calls, if that is what you mean."),
    NO_LONGER_PRIVATE(
            "{0} is no longer private, since the inlined code uses it from another class",
            "If it should stay private, run `delta undo`."),
    FUNCTION_STAYS(
            "{0} does not get the file that it should, since {1}",
            "Change that, with a reason, and run this command again."),
    NEEDS_A_PACKAGE(
            "{0} works on a package's files, and this is a script",
            "Grow the script into a package with `delta init --from`.");

    private final String message;
    private final String hint;

    BodyCode(String message, String hint) {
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
