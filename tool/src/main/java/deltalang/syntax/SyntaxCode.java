package deltalang.syntax;

import deltalang.problem.Code;

/** What can be wrong with Delta's additions to Java. */
public enum SyntaxCode implements Code {
    INDENTED_FENCE(
            "a frontmatter fence must start its line, and this one is indented",
            "Remove what stands before the dashes."),
    FENCE_LENGTH("a frontmatter fence has 3 to 255 dashes, and this one has {0}", "Write the fence as ---."),
    UNEQUAL_FENCES(
            "the frontmatter opens with {0} dashes on line {1} and closes with {2}",
            "Give both fences the same length."),
    TEXT_AFTER_FENCE("there is text after the closing fence of the frontmatter", "Move it to a line of its own."),
    UNCLOSED_FRONTMATTER("this frontmatter has no closing fence", "Add a line that holds only {0} after the manifest."),
    SECOND_FRONTMATTER("this is a second block of frontmatter", "Move its keys into the first block."),
    UNKNOWN_FENCE_WORD(
            "only the word `delta` may follow the opening fence, and this is `{0}`",
            "Write the fence as --- or --- delta."),
    BACKTICK_FENCE("frontmatter is fenced with dashes, not backticks", "Replace both fences with ---."),
    LATE_FRONTMATTER(
            "frontmatter must come before all code",
            "Move it to the top: only a shebang and comments may stand before it."),
    FRONTMATTER_IN_SOURCE(
            "frontmatter is not allowed in a source file of a package, or in one of a script's sources",
            "Move its keys to delta.toml, or to the frontmatter of the script."),
    FRONTMATTER_IN_JAVA(
            "a .java file cannot have frontmatter", "Rename it to end in .delta, or use JBang's comment headers."),
    TOO_DEEP("the code is nested more than 1,000 levels deep", "Move some of the inner levels into functions."),
    UNMATCHED_BRACE("this brace closes nothing", "Remove it, or add the opening brace that is missing above."),
    BAD_STATEMENT("expected {0} in this statement, but found {1}", "A statement reads like this: {2}"),
    MISPLACED_STATEMENT(
            "a statement cannot stand here, or its verb is misspelt",
            "Put it where a function could stand, and start it with a verb such as added, changed or renamed."),
    DELTA_IN_JAVA("a .java file cannot have {0}", "Rename the file to end in .delta{1}."),
    MISSING_REASON("this statement has no reason", "End it with: , reason \"why this changed\""),
    BLANK_REASON("the reason is blank", "Say why the change was made, or link to where that is said."),
    LONG_REASON("the reason is longer than 64 KiB", "Shorten it, or link to the full text."),
    BAD_ESCAPE("this text holds an escape that Java does not have", "Write a backslash as \\\\."),
    UNKNOWN_NEED("`{0}` is not a need", "{1}"),
    BAD_DEFAULT(
            "parameter {0} follows one with a default, so it needs a default too",
            "Give it one, or move the optional parameters to the end."),
    VARIABLE_DEFAULT(
            "a function with the variable-arity parameter {0} cannot have defaults",
            "Remove the defaults, or make {0} an array."),
    BAD_UPCOMING(
            "an upcoming method without a body must be one to override, in an interface or an abstract class",
            "Remove the word `upcoming`, or give the method a body."),
    SPLIT_OVERLOADS(
            "{0} is also declared at the top level of {1}, in the same package",
            "Keep all the overloads of one name in one file, or make one of them private."),
    RESERVED_FUNCTIONS(
            "package {0} has top-level functions, so its name Functions is taken by their front for Java",
            "Rename this type."),
    UNKNOWN_FUNCTION("package {0} has no public function or type named {1}", "{2}");

    private final String message;
    private final String hint;

    SyntaxCode(String message, String hint) {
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
