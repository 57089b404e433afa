package delta;

/** Verifies the variables and properties that the {@code needs} clause of {@code main} requires. Delta adds the call. */
public final class Required {
    private Required() {}

    /**
     * Ends the program, naming all that is missing, if it is being started from the calling class.
     *
     * @param place where {@code main} is
     * @param needs pairs of {@code env} or {@code property} and a name
     */
    public static void verify(String place, String... needs) {
        StringBuilder missing = new StringBuilder();
        StringBuilder remedies = new StringBuilder();
        for (int i = 0; i < needs.length; i += 2) {
            boolean variable = needs[i].equals("env");
            String name = needs[i + 1];
            if (name.isEmpty() || (variable ? System.getenv(name) : System.getProperty(name)) == null) {
                missing.append(missing.length() == 0 ? "" : ", ")
                        .append(needs[i])
                        .append("(\"")
                        .append(name)
                        .append("\")");
                remedies.append(variable ? " " : " -D").append(name).append("=...");
            }
        }
        if (missing.length() > 0 && isStarting(new Throwable().getStackTrace())) {
            System.err.println(plain(place + ": error[missing-need]: main requires what is not set: " + missing));
            System.err.println(plain("  hint: Set" + remedies
                    + (remedies.indexOf(" -D") < 0 ? "" : " (a property goes under [java] options)")
                    + ", or make it optional with a `?` in the clause."));
            System.exit(1);
        }
    }

    /** A test that calls another function of the class starts the class too, and requires nothing. */
    private static boolean isStarting(StackTraceElement[] stack) {
        for (int i = 2; i < stack.length; i++) {
            if (!stack[i].getClassName().endsWith("$$Start")) {
                return false;
            }
        }
        return true;
    }

    private static String plain(String text) {
        return text.replaceAll("[\\p{Cntrl}\\x80-\\x9f]", "?");
    }
}
