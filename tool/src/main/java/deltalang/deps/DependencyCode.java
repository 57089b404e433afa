package deltalang.deps;

import deltalang.problem.Code;

/** What can be wrong with a project's dependencies. */
public enum DependencyCode implements Code {
    MISSING_VERSION("{0} has no version, and no BOM gives it one", "Write its version, or run `delta add {0}`."),
    NO_STABLE_VERSION("{0} has no stable version", "Name the version that you want, as in `delta add {0}:{1}`."),
    MISSING_PACKAGE(
            "there is no delta.toml in {0}", "A path dependency names a package's folder, relative to the manifest."),
    DEPENDENCY_CYCLE(
            "packages depend on each other in a circle: {0}", "Move what they share into a package of its own."),
    SPLIT_PACKAGE(
            "this package and that of {1} both have top-level functions in the Java package {0}",
            "Give this one a Java package of its own, as in `package = \"com.acme.util\"`, and import from that."),
    DAMAGED_JAR("{0} is not a jar: {1}", "Delete it, and it will be fetched again."),
    LOCK_MISMATCH(
            "{0} is not the file that the lock pins",
            "Delete {1} if it is damaged; if the new file is right, run `delta lock`."),
    STALE_LOCK("the lock does not pin {0}", "The dependencies have changed: run `delta lock`."),
    REPINNED("{0} has other content than when it was last locked", "Make sure that you trust the new file."),
    NOT_A_DEPENDENCY("{0} is not among the dependencies", "`delta tree` lists them{1}"),
    AMBIGUOUS_DEPENDENCY("{0} could be any of {1}", "Name it with its group."),
    DECLARED_ELSEWHERE("{0} is named by one of the script's sources", "Remove it there."),
    NOT_A_JAR("{0} is neither a jar nor a BOM", "A manifest can depend only on those."),
    DEPENDENCIES_IN_POM("this package takes its dependencies from {0}", "Edit the POM; Delta will see the change."),
    NOT_IN_JBANG_HEADERS("JBang's headers cannot express {0}", "Use a .delta script, or `delta init --from` this one.");

    private final String message;
    private final String hint;

    DependencyCode(String message, String hint) {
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
