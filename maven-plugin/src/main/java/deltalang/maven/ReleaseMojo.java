package deltalang.maven;

import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Records the version as released. It runs after the upload, so one that fails records nothing. */
@Mojo(name = "release", defaultPhase = LifecyclePhase.DEPLOY, threadSafe = true)
public final class ReleaseMojo extends JarMojo {
    @Override
    List<String> arguments() throws MojoFailureException {
        return into("--release");
    }
}
