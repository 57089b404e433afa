package deltalang.editions;

import deltalang.problem.Code;

/** What stands between code and a newer edition, and what a person should know about the move. */
public enum EditionCode implements Code {
    EDITION_GOES_BACK(
            "{0} is edition {1}, and `delta fix` does not go back to {2}",
            "`delta undo` takes the last upgrade back. Otherwise lower the edition by hand, and mend what `delta check` finds."),
    NO_SUCH_MODULE("this build has no module {0}", "Its modules are: {1}."),
    EDITION_SET_ELSEWHERE(
            "{0} sets the Java version, and outranks the edition", "Remove it there, and run `delta fix` again."),
    OTHER_MODULE_AFFECTED(
            "{0} must be renamed, and the module {1} may use it",
            "Upgrade both modules in one command, or rename it first with `delta rename`. Nothing was written."),
    BREAKS_IN_EDITION(
            "under edition {1} this would not compile: {0}",
            "Rewrite it in a way that both editions accept, and run `delta fix` again. Nothing was written."),
    MEANS_OTHER_IN_EDITION(
            "this means {0}, and under edition {2} it would mean {1}",
            "Make the choice plain, with a variable or a cast, and run `delta fix` again. Nothing was written."),
    API_REMOVED("{0} is not in edition {1}", "{2} Nothing was written."),
    API_NOT_IN_JDK(
            "{0} is in edition {1}, but not in the JDK {2} that runs the program",
            "{3} If this code only runs on an older JDK, mark it @SuppressWarnings(\"removal\")."),
    JDK_INTERNAL("{0} is internal to the JDK, and out of reach since Java 9", "{1} Nothing was written."),
    RESERVED_IN_LIBRARY(
            "edition {1} reserves the word {0}, and this one is not declared in this code",
            "Move the library to a version that has another name for it. Nothing was written."),
    TWO_REVERSED(
            "{0} is both a List and a Deque, so since Java 21 it inherits two reversed() methods",
            "Declare `reversed()` in it, returning {0}, as LinkedList does. Nothing was written."),
    BECAME_OVERRIDE(
            "{0} overrides {1} in edition {2}, and did not before",
            "The JDK and libraries may now call it. If it keeps that method's contract, mark it @Override; if not, `delta rename` it."),
    CONSTANT_RENAMED(
            "the constant {0} is now {1}, and so are its name() and its toString()",
            "Stored data and text that hold the old name must follow."),
    RENAME_SHOWS(
            "{0} had to become {1}, and the new name shows {2}",
            "Whatever relies on the old name outside this code must follow. `delta rename` gives it a better one."),
    STRICTER_BASE64(
            "java.util.Base64 gives the same bytes for valid input, and treats other input differently",
            "It skips foreign characters and throws IllegalArgumentException on a bad ending. Check that if the input may be damaged."),
    DEFAULT_CHARSET(
            "this uses the default charset, which is UTF-8 since JDK 18 and no longer the system's",
            "Name a charset. Charset.forName(System.getProperty(\"native.encoding\")) is the system's."),
    LOCALE_DATA(
            "this uses locale data, which is CLDR's since JDK 9, and has a narrow space before AM and PM since JDK 20",
            "Text that is stored or parsed should use a pattern of digits only, or an ISO format."),
    CLOSED_INTERNALS(
            "the JDK's internals are closed to this since JDK 16",
            "Nothing changes for your own classes and libraries'. For a class of the JDK, add --add-opens to the JVM's options."),
    NO_SECURITY_MANAGER(
            "there is no security manager since JDK 24",
            "Setting one throws, and nothing is checked any more. Confine the process instead."),
    RUNTIME_DIFFERS("{0}", "{1}"),
    SERIAL_VERSION_MOVES(
            "{0} has no serialVersionUID, and the one that is computed for it changes with edition 11",
            "If objects of it are stored, declare the value that the JDK's `serialver` prints for the old class.");

    private final String message;
    private final String hint;

    EditionCode(String message, String hint) {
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
