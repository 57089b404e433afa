package deltalang.maven;

import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Holds the version to the change in the API, and puts the migrations and bridges into the jar. */
@Mojo(name = "migrations", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class MigrationsMojo extends JarMojo {
    @Override
    List<String> arguments() throws MojoFailureException {
        return into();
    }
}
