package deltalang.rules;

import deltalang.problem.Code;

/** How code can fall short of the rules in its manifest. */
public enum RuleCode implements Code {
    RULE_NEEDS(
            "{0} has no `needs` clause, which the rule `needs` asks for",
            "`delta needs --write` or `delta fix` writes it."),
    RULE_BOXED("{0} {1}, which the rule `boxed` does not allow", "`delta fix` wraps that in a record."),
    RULE_FUNCTION_PER_FILE(
            "{0} shares its file with {1}, which the rule `function-per-file` does not allow",
            "`delta split` or `delta fix` gives it a file of its own.");

    private final String message;
    private final String hint;

    RuleCode(String message, String hint) {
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
