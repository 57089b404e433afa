package deltalang.dependents;

import deltalang.problem.Code;

/** Problems with what {@code impact --dependents} is given. */
public enum DependentCode implements Code {
    NOT_A_DEPENDENT(
            "{0} {1}", "Name another package, a script, a Maven project, a jar, or a folder of class files or jars."),
    DEPENDENT_DOES_NOT_COMPILE(
            "{0} does not compile against this code as it is now",
            "Bring it to this version first, or name its jar instead.");

    private final String message;
    private final String hint;

    DependentCode(String message, String hint) {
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
