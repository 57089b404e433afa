package deltalang.git;

import deltalang.problem.Code;

/** What can go wrong between Delta and git. */
public enum GitCode implements Code {
    NO_REPOSITORY("{0} is not in a git repository", "Run `git init` there first."),
    UNKNOWN_REVISION(
            "git has no revision {0}", "Check the name. A shallow clone, as CI makes, must fetch that revision first."),
    UNREADABLE_REPOSITORY(
            "cannot read the git repository: {0}",
            "Delta reads SHA-1 repositories whose files are all on disk; `git fsck` finds damage."),
    UNREADABLE_REVISION("the project cannot be read as it is in {0}", "Use a revision in which that is mended."),
    UNWRITABLE_HOOK("cannot write the hook {0}: {1}", "Check the folder's permissions, and git's core.hooksPath."),
    NOT_ON_PATH("the hooks call `deltalang`, which is not on the path", "Install it with ./install.sh.");

    private final String message;
    private final String hint;

    GitCode(String message, String hint) {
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
