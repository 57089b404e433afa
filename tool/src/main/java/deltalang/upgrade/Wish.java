package deltalang.upgrade;

/**
 * An upgrade as it is asked for.
 *
 * @param name of a dependency: {@code group:artifact}, or its artifact alone
 * @param toName the coordinates that it is to have; empty if they stay
 * @param version empty for the newest stable one
 * @param allowsNeeds whether replacements may bring needs, and clauses may grow to list them
 */
public record Wish(String name, String toName, String version, Told told, boolean allowsNeeds) {}
