package deltalang.needs;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A need as it is inferred.
 *
 * @param alias another need that allows it: the library that it comes through, or the write that a read is part of
 */
record Fact(Need need, @Nullable Need alias) {
    /** Of code that does not compile, and so may do anything. */
    static final Fact UNKNOWN = new Fact(Need.REFLECTION, Need.REFLECTION);

    static Fact of(Need need) {
        return new Fact(need, null);
    }

    boolean isPartOfWrite() {
        return alias != null && alias.kind() == Need.Kind.WRITES;
    }

    boolean isAllowedBy(Need listed) {
        return listed.allows(need) || (alias != null && listed.allows(alias));
    }

    boolean isAllowedBy(List<Need> clause) {
        return clause.stream().anyMatch(this::isAllowedBy);
    }

    /** Whether it gives a reason to list that need. A computed name may be the listed one. */
    boolean mayUse(Need listed) {
        return isAllowedBy(listed) || need.allows(listed);
    }
}
