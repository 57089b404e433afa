package deltalang.project.maven;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Host;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.maven.settings.Mirror;
import org.apache.maven.settings.Profile;
import org.apache.maven.settings.Proxy;
import org.apache.maven.settings.Server;
import org.apache.maven.settings.Settings;
import org.apache.maven.settings.building.DefaultSettingsBuilderFactory;
import org.apache.maven.settings.building.DefaultSettingsBuildingRequest;
import org.apache.maven.settings.building.SettingsBuildingException;
import org.apache.maven.settings.building.SettingsProblem;
import org.apache.maven.settings.crypto.DefaultSettingsDecrypter;
import org.apache.maven.settings.crypto.DefaultSettingsDecryptionRequest;
import org.apache.maven.settings.crypto.SettingsDecryptionResult;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.ConfigurationProperties;
import org.eclipse.aether.RepositorySystemSession.SessionBuilder;
import org.eclipse.aether.repository.Authentication;
import org.eclipse.aether.util.repository.AuthenticationBuilder;
import org.eclipse.aether.util.repository.DefaultAuthenticationSelector;
import org.eclipse.aether.util.repository.DefaultMirrorSelector;
import org.eclipse.aether.util.repository.DefaultProxySelector;
import org.jspecify.annotations.Nullable;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;
import org.sonatype.plexus.components.sec.dispatcher.DefaultSecDispatcher;

/** The user's {@code settings.xml}, over that of the Maven installation that the environment names. */
final class MavenSettings {
    static final String FILE_VARIABLE = "DELTA_MAVEN_SETTINGS";
    private static final String LOCAL_REPOSITORY_OPTION = "-Dmaven.repo.local=";

    private final Host host;
    private final List<Path> files = new ArrayList<>();
    private final Properties properties = new Properties();
    private final Settings settings;

    MavenSettings(Host host) {
        this.host = host;
        properties.putAll(System.getProperties());
        properties.setProperty("user.home", host.home().toString());
        host.environment().forEach((name, value) -> properties.setProperty("env." + name, value));
        String named = host.environment().getOrDefault(FILE_VARIABLE, "");
        files.add(
                named.isEmpty()
                        ? host.home().resolve(".m2/settings.xml")
                        : Path.of(named).toAbsolutePath());
        if (!named.isEmpty() && !Files.isRegularFile(files.getFirst())) {
            throw Problem.error(MavenCode.INVALID_SETTINGS, FILE_VARIABLE + " names " + named + ", which is no file")
                    .refusal();
        }
        DefaultSettingsBuildingRequest request = new DefaultSettingsBuildingRequest()
                .setUserSettingsFile(files.getFirst().toFile())
                .setSystemProperties(properties);
        String installation =
                host.environment().getOrDefault("MAVEN_HOME", host.environment().getOrDefault("M2_HOME", ""));
        if (!installation.isEmpty()) {
            files.add(Path.of(installation, "conf", "settings.xml"));
            request.setGlobalSettingsFile(files.getLast().toFile());
        }
        try {
            settings = files.stream().noneMatch(Files::exists)
                    ? new Settings()
                    : new DefaultSettingsBuilderFactory()
                            .newInstance()
                            .build(request)
                            .getEffectiveSettings();
        } catch (SettingsBuildingException e) {
            SettingsProblem problem = e.getProblems().getLast();
            String file = problem.getSource().isEmpty() ? files.getFirst().toString() : problem.getSource();
            throw Problem.error(MavenCode.INVALID_SETTINGS, Failures.withoutExcerpt(problem.getMessage()))
                    .at(Place.ofLine(file, Math.max(0, problem.getLineNumber())))
                    .refusal();
        }
    }

    List<Path> files() {
        return files;
    }

    /** The system properties, with the environment under {@code env.} as in Maven. */
    Properties properties() {
        return properties;
    }

    Path localRepository() {
        for (String option : host.environment().getOrDefault("MAVEN_OPTS", "").split("\\s+", -1)) {
            if (option.startsWith(LOCAL_REPOSITORY_OPTION)) {
                return Path.of(option.substring(LOCAL_REPOSITORY_OPTION.length()))
                        .toAbsolutePath();
            }
        }
        String named = settings.getLocalRepository();
        return named == null || named.isBlank()
                ? host.home().resolve(".m2/repository")
                : Path.of(named).toAbsolutePath();
    }

    boolean offline() {
        return host.offline() || settings.isOffline();
    }

    List<String> activeProfileIds() {
        return settings.getActiveProfiles();
    }

    List<Profile> activeProfiles() {
        return settings.getProfiles().stream()
                .filter(profile -> activeProfileIds().contains(profile.getId())
                        || (profile.getActivation() != null
                                && profile.getActivation().isActiveByDefault()))
                .toList();
    }

    /** Gives the session the mirrors, proxies and credentials. */
    void configure(SessionBuilder session) {
        DefaultMirrorSelector mirrors = new DefaultMirrorSelector();
        for (Mirror mirror : settings.getMirrors()) {
            mirrors.add(
                    mirror.getId(),
                    mirror.getUrl(),
                    mirror.getLayout(),
                    false,
                    mirror.isBlocked(),
                    mirror.getMirrorOf(),
                    mirror.getMirrorOfLayouts());
        }
        session.setMirrorSelector(mirrors);
        if (settings.getServers().isEmpty() && settings.getProxies().isEmpty()) {
            return;
        }
        String security = host.home().resolve(".m2/settings-security.xml").toString();
        SettingsDecryptionResult clear = new DefaultSettingsDecrypter(
                        new DefaultSecDispatcher(new DefaultPlexusCipher(), Map.of(), security))
                .decrypt(new DefaultSettingsDecryptionRequest(settings));
        DefaultProxySelector proxies = new DefaultProxySelector();
        for (Proxy proxy : clear.getProxies()) {
            if (proxy.isActive()) {
                Authentication login = login(proxy.getUsername(), proxy.getPassword());
                proxies.add(
                        new org.eclipse.aether.repository.Proxy(
                                proxy.getProtocol(), proxy.getHost(), proxy.getPort(), login),
                        proxy.getNonProxyHosts());
            }
        }
        DefaultAuthenticationSelector logins = new DefaultAuthenticationSelector();
        for (Server server : clear.getServers()) {
            logins.add(server.getId(), login(server.getUsername(), server.getPassword()));
            if (server.getConfiguration() instanceof Xpp3Dom configuration) {
                configureServer(session, "." + server.getId(), configuration);
            }
        }
        session.setProxySelector(proxies).setAuthenticationSelector(logins);
    }

    private static void configureServer(SessionBuilder session, String suffix, Xpp3Dom configuration) {
        Map<String, String> headers = new HashMap<>();
        for (Xpp3Dom header : Xml.children(configuration, "httpHeaders")) {
            headers.put(Xml.text(header, "name"), Xml.text(header, "value"));
        }
        session.setConfigProperty(ConfigurationProperties.HTTP_HEADERS + suffix, headers);
        Map.of(
                        "connectTimeout", ConfigurationProperties.CONNECT_TIMEOUT,
                        "requestTimeout", ConfigurationProperties.REQUEST_TIMEOUT)
                .forEach((element, key) -> {
                    if (Xml.text(configuration, element).matches("\\d{1,9}")) {
                        session.setConfigProperty(key + suffix, Xml.text(configuration, element));
                    }
                });
    }

    private static @Nullable Authentication login(@Nullable String user, @Nullable String password) {
        return new AuthenticationBuilder()
                .addUsername(user)
                .addPassword(password)
                .build();
    }
}
