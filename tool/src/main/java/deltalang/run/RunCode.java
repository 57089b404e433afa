package deltalang.run;

import deltalang.problem.Code;

/** Problems with starting and exporting programs. */
public enum RunCode implements Code {
    NO_MAIN("{0} has no `main` to start", "Add `void main() { … }`, or run its tests with `delta test`."),
    SEVERAL_MAINS("there are several `main`s to choose from", "Name one in the manifest, as in `main = \"{0}\"`."),
    UNKNOWN_MAIN("the manifest names `{0}` as `main`, and there is no such class with a `main`", "{1}"),
    INVALID_LIBRARY_OPTION(
            "`{0}` does not name a library", "Write it as GROUP:ARTIFACT:VERSION, as in `org.slf4j:slf4j-api:2.0.17`."),
    INVALID_CACHE_SIZE("DELTA_CACHE_SIZE is `{0}`, which is not a size", "Write it as `500M` or `2G`, or unset it."),
    EXPORT_WOULD_OVERWRITE("{0} is there already, and is not a jar", "Name another file with `-o`."),
    OPTIONS_NOT_EXPORTED("a jar cannot carry these JVM options: {0}", "Start it with `java {0} -jar {1}`."),
    UNMERGED_RESOURCE(
            "several libraries have {0}, and only the first one's is exported",
            "Check that the jar works, or give the program its own copy of that file.");

    private final String message;
    private final String hint;

    RunCode(String message, String hint) {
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
