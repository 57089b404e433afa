package deltalang.maven;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Hands the jar that Maven built to {@code delta build --into}. A module that builds no jar is passed over. */
abstract class JarMojo extends DeltaMojo {
    @Parameter(defaultValue = "${project.artifact.file}", readonly = true)
    private @Nullable File jar;

    @Parameter(defaultValue = "${project.artifact.artifactHandler.extension}", readonly = true)
    private String extension;

    /** Taken from Maven, since the version may come from a property on its command line. */
    @Parameter(defaultValue = "${project.groupId}:${project.artifactId}:${project.version}", readonly = true)
    private String coordinates;

    final List<String> into(String... more) throws MojoFailureException {
        List<String> arguments = new ArrayList<>();
        if (extension.equals("jar")) {
            if (jar == null || !jar.isFile()) {
                throw new MojoFailureException("This build has not made the jar yet: put `package` before this goal.");
            }
            arguments.addAll(Arrays.asList("build", "--into=" + jar.getAbsolutePath(), "--as=" + coordinates));
            arguments.addAll(Arrays.asList(more));
        }
        return arguments;
    }
}
