package deltalang.problem;

import java.util.Locale;

/**
 * A kind of problem. Each area has one enum of these, which is the only place where its problems are worded. In the
 * templates, {@code {0}} stands for a problem's first argument, and so on.
 */
public interface Code {
    /** The enum constant's name, from which the released code is made: never rename one. */
    String name();

    /** What is wrong: lower case, with no full stop. */
    String message();

    /** The next step, as a sentence. */
    String hint();

    /** The stable code that users see, such as {@code unclosed-frontmatter}. */
    default String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
