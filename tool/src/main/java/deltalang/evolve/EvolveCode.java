package deltalang.evolve;

import deltalang.problem.Code;

/** What can be wrong with stored migrations and releases. */
public enum EvolveCode implements Code {
    MALFORMED_MIGRATIONS(
            "the library's migrations are malformed: {0}",
            "Nothing was taken from them. Fetch the jar again, or tell the library's authors."),
    OVERSIZED_MIGRATIONS(
            "the library's migrations are too large: {0}", "Nothing was taken from them. Tell the library's authors."),
    DAMAGED_RELEASE(
            "this release's file was edited or cut short: {0}",
            "Restore it from version control. Failing that, delete it: `delta publish` then reads the release from the"
                    + " repository.");

    private final String message;
    private final String hint;

    EvolveCode(String message, String hint) {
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
