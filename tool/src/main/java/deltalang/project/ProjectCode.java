package deltalang.project;

import deltalang.problem.Code;

/** What can be wrong with a manifest, or with the files that it names. */
public enum ProjectCode implements Code {
    NO_PACKAGE(
            "there is no delta.toml in {0} or above it",
            "Run `delta init` to adopt this folder, `delta new NAME` to start a package, or name a script with -C."),
    NO_SUCH_PATH("{0} does not exist", "Check the spelling, or make it with `delta new`."),
    UNREADABLE_FILE("cannot read {0}: {1}", "Check that it is a file and that you may read it."),
    FILE_TOO_LARGE(
            "{0} is larger than 16 MiB, the limit for a source file", "Split it, or move its data to a resource."),
    MANIFEST_TOO_LARGE(
            "the manifest is larger than 1 MiB, which is the limit", "Move what is not a setting out of it."),
    MANIFEST_TOO_DEEP("the manifest nests brackets more than {0} levels deep", "No setting needs more than three."),
    TOO_MANY_FILES(
            "the package has more than 200,000 files, which is the limit",
            "Narrow `sources` and `tests` in the manifest, or split the package."),
    WRONG_ENCODING("line {0} is not valid {1}", "Save the file as UTF-8{2}."),
    UNMARKED_UTF_16("line 1 holds zero bytes, as UTF-16 without a byte-order mark does", "Save the file as UTF-8{0}."),
    INVALID_TOML(
            "the manifest is not valid TOML: {0}",
            "Write one `key = \"value\"` on a line, with quotes around text and around keys that hold dots or colons."),
    UNKNOWN_KEY("unknown key `{0}`", "The keys that can stand here are {1}."),
    MISSPELT_KEY("unknown key `{0}`", "Did you mean `{1}`?"),
    MISPLACED_KEY("`{0}` does not belong under [{1}]", "Move it above the first line in square brackets."),
    KEY_OUTSIDE_TABLE("`{0}` belongs under [{1}]", "Put a line `[{1}]` above it."),
    WRONG_VALUE("`{0}` must be {1}", "Write it as in `{2}`."),
    MISSING_EDITION("{0} names no edition", "Run `delta fix{1}`, which adds `edition = \"{2}\"`."),
    UNKNOWN_EDITION(
            "there is no edition {0}", "The editions are 8, 11, 17, 21 and 25; a later one needs a newer Delta."),
    UNKNOWN_ENCODING("there is no encoding called {0}", "Use a name such as UTF-8, ISO-8859-1 or windows-1252."),
    INVALID_COORDINATES("`{0}` is not of the form {1}", "Write it as in `{2}`."),
    CONFLICTING_KEYS("`{0}` cannot be used together with {1}", "Remove one of them."),
    INVALID_PATTERN("`{0}` is not a valid {1}: {2}", "Mend the pattern."),
    MISSING_SOURCE(
            "the manifest names {0}, which does not exist", "Paths are relative to the real file that names them."),
    IGNORED_HEADER(
            "Delta does not act on the header //{0}{1}", "The script runs without it; remove it to silence this."),
    INVALID_HEADER("//{0} cannot take `{1}`", "Write it as in `//{0} {2}`."),
    UNSET_PROPERTY("the property {0} has no value", "Give it a default, as in `${{0}:1.0}`."),
    NEWER_LOCK("the lock has format {0}, and this Delta reads format 1", "Install a newer Delta.");

    private final String message;
    private final String hint;

    ProjectCode(String message, String hint) {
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
