package deltalang.dependents;

import deltalang.refactor.Site;
import java.util.List;

/**
 * What a statement would mean for code that uses the package.
 *
 * @param path from the package's root, as its sites' files are
 * @param compiled whether only its class files were seen. Then a site is automatic if it keeps running as it is.
 */
public record Dependent(String path, boolean compiled, List<Site> sites) {}
