package deltalang.publish;

import deltalang.problem.Code;

/** What can stand in the way of building or publishing a library. */
public enum PublishCode implements Code {
    UNNAMED_LIBRARY("a library needs a {0} to be published", "Add to the manifest: {1}"),
    UNNUMBERED_VERSION(
            "{0} is no version that can be released",
            "Use numbers with dots, and letters only after them: 1.2.0, 2.0.0-rc1, 1.3.0-SNAPSHOT."),
    UNRECORDED_CHANGES(
            "the code has changes that are not recorded, and a release is a point in the history",
            "Record them with `delta record -m \"why\"`."),
    VERSION_STEP_TOO_SMALL(
            "{0} is too small a step from {1} for a change of level {2}", "Make the version {3} or higher."),
    VERSION_EXISTS("{0} is already {1}", "A release never changes. Make the version {2} or higher."),
    VERSION_GOES_BACK(
            "{0} is lower than {1}, which this code comes after",
            "Use a version above {1}. To mend an older release, branch from where that was published."),
    BROKEN_RELEASE_CHAIN(
            "the history lacks a release that {0} follows, or has another of that version",
            "Restore the .release files in the history folder from version control."),
    UNRELEASED_PATH_DEPENDENCY("a POM can only name the path dependency {0} by a release, and {1}", "{2}"),
    MAVEN_BUILDS_THIS(
            "this project is built by Maven, whose plugins decide what its jar holds",
            "Add Delta's Maven plugin and use `mvn package` or `mvn deploy`; or run `delta build --into JAR` on the jar"
                    + " that Maven built."),
    UNUSABLE_JAR("{0} cannot be used: {1}", "{2}"),
    DAMAGED_METADATA(
            "the repository's {0} cannot be read: {1}",
            "Mend it or delete it. Writing a new one would drop the versions that it lists."),
    RENAMED_AND_CHANGED(
            "old callers will run a new body: the record of `{0}` also changed the function",
            "If it is another function, say so before you release: delete that record, and record `removed` and `added`."),
    NEEDS_NOT_CARRIED(
            "the jar does not carry its needs, since Delta cannot compile its code: {0}",
            "`delta check` shows why. Until then its users see only that they call this library.");

    private final String message;
    private final String hint;

    PublishCode(String message, String hint) {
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
