package deltalang.cli;

import deltalang.problem.Code;

/** Problems with the command line itself, and with the machine under it. */
enum CliCode implements Code {
    WRONG_USAGE("{0}", "`{1} --help` shows the usage, with an example."),
    UNKNOWN_COMMAND("`{0}` is not a command", "{1}"),
    UNKNOWN_CODE("`{0}` is not one of Delta's codes", "{1}"),
    FILE_SYSTEM_ERROR("{0}", "{1}"),
    OUT_OF_MEMORY("Delta ran out of memory", "Give it more, as in `DELTA_JAVA_OPTIONS=-Xmx8g`."),
    INTERNAL_ERROR("this is a bug in Delta: {0}", "Please report it, with the command and the trace below.");

    private final String message;
    private final String hint;

    CliCode(String message, String hint) {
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
