package deltalang.project.maven;

import deltalang.problem.Code;

/** What can go wrong between Delta and a repository that it publishes to. */
public enum DeploymentCode implements Code {
    PUBLISHING_OFFLINE(
            "Delta is offline, and the repository is not a folder",
            "Run without --offline, DELTA_OFFLINE and <offline> in Maven's settings.xml."),
    UNUSABLE_REPOSITORY(
            "cannot publish to {0}",
            "Give a folder, a file:, http: or https: URL, or the name of one under [repositories]."),
    PUBLISHING_DENIED(
            "{0} refused to {1} {2} (HTTP {3})",
            "Put the right credentials in ~/.m2/settings.xml, in the <server> whose <id> is {4}. `--to ID::URL` names"
                    + " another."),
    PUBLISHING_FAILED(
            "{0} did not {1} {2}: {3}",
            "The release is not recorded. Run the same command again, and it goes on from where it stopped.");

    private final String message;
    private final String hint;

    DeploymentCode(String message, String hint) {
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
