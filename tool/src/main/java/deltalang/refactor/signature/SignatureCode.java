package deltalang.refactor.signature;

import deltalang.problem.Code;

/** Why a signature cannot be changed as a statement says. */
public enum SignatureCode implements Code {
    DETAIL_DOES_NOT_FIT(
            "`{0}` does not apply to {1}", "Parameters and results belong to functions, and components to records."),
    NO_SUCH_PARAMETER("{0} has no parameter {1}", "{2}"),
    PARAMETER_NAME_TAKEN("{0} would have two parameters named {1}", "Choose another name."),
    PARAMETER_NAMED_TWICE("({0}) names a parameter twice", "Name each one once, in the new order."),
    OPTIONAL_NOT_LAST(
            "the optional {0} would stand before {1}, which is not optional",
            "Only the last parameters can be optional. Place it with `after`, or reorder them."),
    VARIABLE_ARGUMENTS(
            "{0} takes any number of arguments, so it must stay last, with no default or `via`",
            "Put the other parameters before it, or retype it to an array first."),
    NO_VALUE_FOR_CALLERS(
            "the statement does not say what to pass for {0}",
            "Write `added {1} {0} = VALUE`, or make the change by hand."),
    PARAMETER_IN_USE("{0} is still used here", "Take this use out first."),
    VALUE_DOES_NOT_FIT("this {0} cannot become {1} with its value kept", "Say how to convert it, with `via`."),
    VALUE_WOULD_DIFFER(
            "this counts on the type {0}, and would not do the same with {1}",
            "Change this place by hand first, or say how to convert with `via`."),
    NO_RESULT_TO_CONVERT(
            "this returns {0}, and nothing says how that becomes {1}",
            "Change the function by hand, and give this statement to `delta record`."),
    CAST_KEEPS_OLD_TYPE(
            "this is cast back to {0}, so that it does what it did",
            "Remove the cast where it should work with any {1}."),
    READS_CONVERTED_VALUE("{0} now holds `{1}`", "Check that this code expects the converted value."),
    BOX_NAME_TAKEN("there is a type {0} already, and it is not a plain record of these values", "Choose another name."),
    USES_ITS_OBJECT(
            "{0} uses its object here, which a static method does not have",
            "Pass the object in: `made static, added {1} = this first`."),
    OBJECT_MUST_COME_FIRST(
            "{0} cannot take its object in this way",
            "On an instance method with a body, write `made static, added TYPE NAME = this first`."),
    OTHER_LOCK(
            "{0} is synchronized, and would take another lock",
            "Make it take its lock with a synchronized block first."),
    SHARING_CHANGES(
            "{0} can change, and would be shared by other objects than now",
            "That changes what the program does, so make this change by hand."),
    INITIALISATION_CHANGES(
            "whether {0} is a constant decides whether reading it initialises its class",
            "That changes what the program does, so make this change by hand."),
    READ_BEFORE_SET(
            "code runs before {0} is set, and would see another value if it read the field",
            "That may change what the program does, so make this change by hand."),
    CANNOT_THROW("this overrides {0}, which cannot throw {1}", "Catch the exception here first."),
    ONLY_IN_DELTA(
            "`{0}` cannot be written in a .java file", "Rename the file to .delta: every Java file is a Delta file."),
    NOT_IMPLEMENTED_YET("this class does not implement {0} yet", "Write the method, and apply the statement again.");

    private final String message;
    private final String hint;

    SignatureCode(String message, String hint) {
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
