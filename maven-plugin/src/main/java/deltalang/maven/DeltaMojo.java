package deltalang.maven;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Runs one of Delta's commands in a module's folder, with the settings that this build has. */
abstract class DeltaMojo extends AbstractMojo {
    private static final int REFUSED = 1;

    /** Does nothing. */
    @Parameter(property = "delta.skip", defaultValue = "false")
    private boolean skip;

    /** The JDK 25 or newer that Delta runs on. By default it finds one, and Maven's own may be older. */
    @Parameter(property = "delta.javaHome")
    private @Nullable File javaHome;

    @Parameter(defaultValue = "${project.basedir}", readonly = true)
    private File module;

    @Parameter(defaultValue = "${plugin.pluginArtifact.file}", readonly = true)
    private File pluginJar;

    @Parameter(defaultValue = "${session.request.localRepositoryPath}", readonly = true)
    private File localRepository;

    @Parameter(defaultValue = "${session.request.userSettingsFile}", readonly = true)
    private @Nullable File settings;

    @Parameter(defaultValue = "${session.offline}", readonly = true)
    private boolean offline;

    /** Delta's arguments, or none if there is nothing to do for this module. */
    abstract List<String> arguments() throws MojoFailureException;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        List<String> arguments = skip ? new ArrayList<>() : arguments();
        if (arguments.isEmpty()) {
            getLog().info("Skipped");
            return;
        }
        try {
            run(arguments);
        } catch (IOException e) {
            throw new MojoExecutionException("Delta could not be started: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("Interrupted", e);
        }
    }

    private void run(List<String> arguments)
            throws IOException, InterruptedException, MojoExecutionException, MojoFailureException {
        Path launcher =
                CarriedDelta.unpack(pluginJar.toPath(), localRepository.toPath().resolve(".cache/deltalang"));
        ProcessBuilder builder =
                new ProcessBuilder("sh", launcher.toString()).directory(module).redirectErrorStream(true);
        builder.command().addAll(arguments);
        configure(builder.environment());
        Process process = builder.start();
        process.getOutputStream().close();
        List<String> said = new ArrayList<>();
        try (BufferedReader in =
                new BufferedReader(new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
            in.lines().forEach(said::add);
        }
        int status = process.waitFor();
        if (status == 0) {
            boolean warns = said.stream().anyMatch(line -> line.contains("warning["));
            said.forEach(warns ? getLog()::warn : getLog()::info);
            return;
        }
        String message = "delta " + arguments.get(0) + " in " + module + ":\n" + String.join("\n", said) + "\n";
        if (status == REFUSED) {
            throw new MojoFailureException(message);
        }
        throw new MojoExecutionException(message);
    }

    private void configure(Map<String, String> environment) {
        environment.putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
        if (javaHome != null) {
            environment.put("DELTA_JAVA_HOME", javaHome.getPath());
        }
        if (settings != null && settings.isFile()) {
            environment.put("DELTA_MAVEN_SETTINGS", settings.getAbsolutePath());
        }
        if (offline) {
            environment.put("DELTA_OFFLINE", "1");
        }
        environment.put("MAVEN_HOME", System.getProperty("maven.home", ""));
        // That variable has no way to quote a space.
        if (!localRepository.getAbsolutePath().matches("(?s).*\\s.*")) {
            environment.put("MAVEN_OPTS", "-Dmaven.repo.local=" + localRepository.getAbsolutePath());
        }
    }
}
