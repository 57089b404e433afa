package deltalang.needs;

import deltalang.problem.Code;

/** What can be wrong with a {@code needs} clause, and with the use of what is {@code upcoming}. */
public enum NeedsCode implements Code {
    UNLISTED_NEED(
            "{0} needs {1}, which its clause does not list",
            "Take the call out, or add {1} to the clause: `delta needs --write` does that."),
    UNUSED_NEED("{0} lists {1}, and does not need it", "Take it out of the clause."),
    OVERRIDE_NEEDS_MORE(
            "{0} needs {1}, which is more than the clause of {2} allows",
            "An override may need no more than that clause: `needs {3}`. Take the call out, or widen the clause."),
    UNDECLARED_LIBRARY("{0} is not one of the libraries here", "{1}"),
    UNKNOWN_STATE("there is no top-level or static field {0}", "{1}"),
    NOTHING_AND_MORE("`nothing` stands beside other needs in the clause of {0}", "Take `nothing` out."),
    CALLS_UPCOMING(
            "{0} is upcoming, and only upcoming code and its implementations may call it",
            "Wait until it is required, or mark the caller `upcoming` too."),
    LACKS_UPCOMING(
            "{0} does not implement the upcoming method {1}",
            "Implement it now: once it is required, this will not compile."),
    NO_PLACE_FOR_CLAUSE(
            "{0} cannot have a `needs` clause", "Name a function of a .delta file that has a parameter list.");

    private final String message;
    private final String hint;

    NeedsCode(String message, String hint) {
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
