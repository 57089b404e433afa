package deltalang.refactor.rename;

import deltalang.problem.Code;

/** What can be wrong with a rename. */
public enum RenameCode implements Code {
    NOT_A_NEW_NAME(
            "{0} cannot be the new name",
            "Give a simple name that is no keyword. To change a declaration's package or type, use `moved`."),
    SCRIPT_KEEPS_ITS_NAME(
            "the script keeps its file name, since that is how it is run",
            "Rename it to {0}.java if javac or JBang must compile it."),
    CONSTRUCTOR_RENAMED("a constructor has no name of its own", "Rename its type, {0}.");

    private final String message;
    private final String hint;

    RenameCode(String message, String hint) {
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
