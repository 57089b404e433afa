package deltalang.compiler;

import deltalang.problem.Code;

/** What javac finds. Its own words are the first argument. */
public enum CompilerCode implements Code {
    JAVA_SYNTAX("{0}", "Mend the marked place, or a bracket, quote or semicolon that is missing before it."),
    JAVA_ERROR("{0}", "Mend the marked code, and run the command again."),
    JAVA_WARNING("{0}", "Mend the marked code, or silence the warning with @SuppressWarnings."),
    UNKNOWN_NAME("{0}", "{1}"),
    NEEDS_NEWER_EDITION("{0}", "This code is edition {1}. Raise `edition` in its manifest, or use an older form."),
    BAD_COMPILER_OPTION("javac rejects its options: {0}", "Mend `compiler-options` under [java] in the manifest."),
    PROCESSOR_FAILED(
            "an annotation processor{1} failed: {0}",
            "It runs on JDK {2}, so it may need a newer version: in the POM, or in `processors` under [java]."),
    TOO_COMPLEX("the code is nested too deeply for javac", "Split its longest expression or chain into parts.");

    private final String message;
    private final String hint;

    CompilerCode(String message, String hint) {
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
