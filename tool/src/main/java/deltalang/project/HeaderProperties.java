package deltalang.project;

import deltalang.problem.Problem;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fills in {@code ${name}} and {@code ${name:default}} in JBang's headers. */
final class HeaderProperties {
    private final Map<String, String> environment;
    private final Set<String> variablesUsed;

    HeaderProperties(Map<String, String> environment, Set<String> variablesUsed) {
        this.environment = environment;
        this.variablesUsed = variablesUsed;
    }

    String fill(String text, Header header) {
        int open = text.indexOf("${");
        int close = text.indexOf('}', open + 1);
        if (open < 0 || close < 0) {
            return text;
        }
        String inside = text.substring(open + 2, close);
        int colon = inside.indexOf(':');
        String names = colon < 0 ? inside : inside.substring(0, colon);
        String value = null;
        for (String name : names.split(",", -1)) {
            value = value == null ? valueOf(name) : value;
        }
        if (value == null && colon < 0) {
            throw Problem.error(ProjectCode.UNSET_PROPERTY, names)
                    .at(header.place())
                    .refusal();
        }
        return text.substring(0, open)
                + (value == null ? inside.substring(colon + 1) : value)
                + fill(text.substring(close + 1), header);
    }

    private @Nullable String valueOf(String name) {
        if (name.startsWith("env.")) {
            variablesUsed.add(name.substring(4));
            return environment.get(name.substring(4));
        }
        return switch (name) {
            case "os.detected.name" -> system();
            case "os.detected.arch" -> processor();
            case "os.detected.classifier" -> system() + "-" + processor();
            case "os.detected.jfxname" ->
                system().replace("osx", "mac").replace("windows", "win")
                        + (processor().equals("aarch_64") ? "-aarch64" : "");
            // The working directory would make one script mean many things.
            case "", "user.dir" -> null;
            default -> System.getProperty(name);
        };
    }

    private static String system() {
        String name = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        return name.startsWith("mac") ? "osx" : name.startsWith("windows") ? "windows" : name;
    }

    private static String processor() {
        String name = System.getProperty("os.arch");
        return name.equals("amd64") ? "x86_64" : name.equals("aarch64") ? "aarch_64" : name;
    }
}
