package deltalang.maven;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Fails the build while a change has no reason, or a statement is not true. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class CheckMojo extends DeltaMojo {
    /** A git revision. Every difference from it must be explained by statements that were added since. */
    @Parameter(property = "delta.since")
    private @Nullable String since;

    @Override
    List<String> arguments() {
        List<String> arguments = new ArrayList<>(Arrays.asList("check", "--reasons"));
        if (since != null) {
            arguments.add("--since=" + since);
        }
        return arguments;
    }
}
