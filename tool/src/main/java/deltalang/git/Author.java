package deltalang.git;

import deltalang.project.GitConfig;
import deltalang.project.GitFolder;
import deltalang.project.Project;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Who is making a change. */
public final class Author {
    private Author() {}

    /** {@code Name <address>} as git has them, or else the user's name. It is one line. */
    public static String of(Project project) {
        Map<String, String> environment = project.host().environment();
        GitConfig config = new GitConfig(GitFolder.around(project.root()).orElse(null), project.host());
        String name = setting(environment.get("GIT_AUTHOR_NAME"), config, "name")
                .orElse(environment.getOrDefault("USER", System.getProperty("user.name")));
        Optional<String> address = setting(environment.get("GIT_AUTHOR_EMAIL"), config, "email");
        String author = address.isPresent() ? name + " <" + address.get() + ">" : name;
        return author.replace('\n', ' ').replace('\r', ' ');
    }

    private static Optional<String> setting(@Nullable String variable, GitConfig config, String key) {
        if (variable != null && !variable.isBlank()) {
            return Optional.of(variable.strip());
        }
        Optional<String> authors = config.get("author", key);
        return authors.isPresent() ? authors : config.get("user", key);
    }
}
