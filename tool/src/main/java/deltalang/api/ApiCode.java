package deltalang.api;

import deltalang.problem.Code;

/** What can go wrong in reading an API. */
public enum ApiCode implements Code {
    DAMAGED_CLASS(
            "the class file {0} cannot be read: {1}",
            "Build or fetch its jar again. If it is for a newer Java, run Delta on that JDK.");

    private final String message;
    private final String hint;

    ApiCode(String message, String hint) {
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
