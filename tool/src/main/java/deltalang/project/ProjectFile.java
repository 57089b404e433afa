package deltalang.project;

import deltalang.syntax.CodeFile;
import java.nio.file.Path;

/**
 * A file that belongs to a package or script. Listing it reads none of its content.
 *
 * @param path relative to the root, with forward slashes
 * @param isCode whether it is Delta or Java; any other file is opaque
 * @param folder the source folder that it was found in, relative to the root; empty for the root itself
 * @param impliedPackage as in {@link CodeFile}
 * @param resourceName its name on the class path, or empty if it does not go there
 * @param generated whether a build wrote it
 */
public record ProjectFile(
        String path,
        Path file,
        CodeFile.Role role,
        boolean isCode,
        String folder,
        String impliedPackage,
        String resourceName,
        boolean generated) {
    public boolean isTest() {
        return role == CodeFile.Role.TEST;
    }
}
