package deltalang.dependents;

/** What becomes of a compiled use that nobody compiles again. */
enum Fate {
    LINKS(true, "it still links"),
    BRIDGED(true, "a bridge in the published jar keeps it running"),
    NO_BRIDGE(false, "no bridge can stand in for it, so it must be compiled again"),
    SAME_DESCRIPTOR(false, "it would still link, and pass its arguments in the old order"),
    OVERRIDE(false, "no bridge can reach an old override, so it must be compiled again"),
    TYPE(false, "a class file knows a type by its name, so it must be compiled again"),
    BARRED(false, "the JVM would no longer allow it");

    final boolean keepsRunning;
    final String note;

    Fate(boolean keepsRunning, String note) {
        this.keepsRunning = keepsRunning;
        this.note = note;
    }
}
