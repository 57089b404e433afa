package deltalang.text;

/** The little grammar that messages share. */
public final class Words {
    private Words() {}

    /** As in {@code 1 file} and {@code 2 files}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
