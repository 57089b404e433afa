package deltalang.project.maven;

import deltalang.problem.Code;

/** What can go wrong with Maven's files and repositories. */
public enum MavenCode implements Code {
    MISSING_ARTIFACT(
            "cannot find {0}",
            "Check the spelling and the version, or add the repository that has it under [repositories]."),
    OFFLINE_ARTIFACT(
            "{0} is not on this machine, and Delta is offline",
            "Run once without --offline, DELTA_OFFLINE and <offline> in Maven's settings.xml."),
    NO_NETWORK(
            "cannot reach {1} to download {0}: {2}",
            "Check the network, and the mirrors and proxies in ~/.m2/settings.xml."),
    ACCESS_DENIED(
            "{1} refused to give {0} (HTTP {2})",
            "Put the right credentials in ~/.m2/settings.xml, in the <{3}> whose <id> is {4}."),
    SLOW_REPOSITORY(
            "{1} timed out while sending {0}",
            "Try again, or raise <requestTimeout> in the <configuration> of the <server> {2} in ~/.m2/settings.xml."),
    WRONG_CHECKSUM(
            "{0} from {1} does not match its checksum, and was thrown away",
            "Try again; if it stays so, tell whoever keeps that repository."),
    DOWNLOAD_FAILED("the download of {0} from {1} failed: {2}", "Nothing of it was kept; try again."),
    UNRESOLVABLE("cannot resolve {0}: {1}", "Name one version of it in the manifest, or exclude it."),
    INVALID_SETTINGS("Maven's settings are not valid: {0}", "Mend the file, or move it away."),
    INVALID_POM("the POM is not valid: {0}", "Mend it, so that `mvn validate` passes."),
    MISSING_POM("there is no POM at {0}", "Mend the path, which is relative to the file that names it.");

    private final String message;
    private final String hint;

    MavenCode(String message, String hint) {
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
