package deltalang.upgrade;

import deltalang.problem.Code;

/** What can keep code from following a library to a new version. */
public enum UpgradeCode implements Code {
    MIGRATION_OVERREACHES(
            "the migration in {0} reaches beyond its library: {1}",
            "Nothing was written. Do not trust this jar until its authors have explained it."),
    MALFORMED_REPLACEMENT(
            "what is to be written for {0} is malformed: {1}",
            "Nothing was written. Mend the statement if it is yours, and otherwise tell the library's authors."),
    NOT_OF_THE_LIBRARY(
            "{0} is not in the version of the library that is being left",
            "Name one of its types, members or packages as the old version has it."),
    OLD_VERSION_UNKNOWN(
            "{0} cannot be had, and {1} does not tell what it held",
            "Add a repository that still has the old version, or change the version with `delta add` and mend the code by hand."),
    BROKEN_BEFORE_UPGRADE(
            "the code does not compile with {0}, so what its names mean is not known",
            "Mend the errors above first. If you have raised the version by hand, set it back."),
    REMOVED_BY_LIBRARY(
            "the library removed {0}, and names nothing to take its place",
            "Say `removed ..., replaced by ...` in a file for `--with`, or pass `--partial` and change this by hand."),
    CHANGED_BY_HAND(
            "the library changed {0}, and does not say what its users should write",
            "Give the whole statement in a file for `--with`, or pass `--partial` and change this by hand."),
    NOT_CARRIED_OUT(
            "the change to {0} cannot be carried out for you: {1}",
            "Clear that away and upgrade again, or pass `--partial` and change this by hand."),
    NO_LONGER_BROUGHT_ALONG(
            "{0} is from {1}, which the new version no longer brings along",
            "Depend on it yourself, as with `delta add {1}`, and upgrade again."),
    DEPRECATED_USE_STAYS(
            "this use of the deprecated {0} is left as it is: {1}", "It still works. Replace it by hand when you can."),
    UPGRADE_ADDS_NEED(
            "after the upgrade {0} would need {1}",
            "Read the rewrite with `--dry-run`, and pass `--allow-needs` if you agree to it."),
    UPGRADE_NEEDS_A_PERSON(
            "{0} left for a person, so nothing was written",
            "Settle them in a file for `--with`, or pass `--partial` to write the rest."),
    UPGRADE_UNFINISHED("{0} left for a person, and the rest is written", "Mend each, then run `delta check`."),
    NOT_AN_UPGRADE(
            "{0} is at {1}, which is newer than {2}",
            "Migrations only lead forwards. To go back, use `delta undo`, or `delta add {0}:{2}` and mend the code by hand."),
    VERSION_HELD(
            "{0} would still be at {1}, and not at {2}",
            "`delta tree` shows what asks for that version. Upgrade to it, or change what asks for it."),
    UPGRADES_A_PATH_DEPENDENCY(
            "{0} is a path dependency, which has no version to move",
            "Publish it and depend on a release, or apply its statements here by hand."),
    MANIFEST_LAGS(
            "this asks for {0} {1}, but the build selects {2}, which changed something that this code names",
            "If the code is written for {1}, run `delta upgrade {0}:{2}`; if for {2}, `delta add {0}:{2}`."),
    DEPENDENCY_LAGS(
            "this package was written against {0}, and cannot follow it to {1} by itself",
            "Run `delta upgrade {2}` in its folder, and settle what that lists.");

    private final String message;
    private final String hint;

    UpgradeCode(String message, String hint) {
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
