package deltalang.units;

import deltalang.problem.Code;

/** What can be wrong with the name of a unit. */
public enum UnitCode implements Code {
    UNKNOWN_UNIT("there is no unit named {0}", "{1}"),
    AMBIGUOUS_UNIT("{0} could mean any of these units", "Write one of these names.");

    private final String message;
    private final String hint;

    UnitCode(String message, String hint) {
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
