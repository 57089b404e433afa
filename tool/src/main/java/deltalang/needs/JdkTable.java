package deltalang.needs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What the JDK needs, as {@code jdk.txt} beside this class has it. That file says how it is read. */
final class JdkTable {
    /** Stands for the name that a call's first argument gives. */
    static final String FIRST_ARGUMENT = "#";

    /**
     * A class of the JDK.
     *
     * @param name within its package, dotted
     * @param plain whether it is an exception or an enum, which needs nothing whatever its package does
     */
    record JdkClass(String packageName, String name, boolean plain) {
        String qualified() {
            return packageName + "." + name;
        }
    }

    /** The members of a class that a pattern such as {@code now()}, {@code get*} or {@code new(File,*)} stands for. */
    record Row(String owner, String written, Pattern members, List<Need> needs) {}

    /** By package, by package and all below it ({@code .**}), and by class. */
    static final Map<String, List<Need>> DEFAULTS = new LinkedHashMap<>();

    static final Map<String, List<Row>> ROWS = new LinkedHashMap<>();

    static {
        try (InputStream in = Objects.requireNonNull(JdkTable.class.getResourceAsStream("jdk.txt"))) {
            String packageName = "";
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (!line.isBlank() && !line.stripLeading().startsWith("//")) {
                    packageName = read(line, packageName);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JdkTable() {}

    /** Returns the package that later lines are in. */
    private static String read(String line, String packageName) {
        int sign = line.lastIndexOf(" = ");
        List<Need> needs = Need.parseAll(List.of(line.substring(sign + 3).split(", ", -1)));
        List<String> words = List.of(line.substring(0, sign).strip().split(" ", -1));
        if (!line.startsWith(" ")) {
            words.forEach(each -> DEFAULTS.put(each, needs));
            return words.getLast().replace(".**", "");
        }
        int colon = words.indexOf(":");
        for (String type : colon < 0 ? words : words.subList(0, colon)) {
            String owner = packageName + "." + type;
            if (colon < 0) {
                DEFAULTS.put(owner, needs);
                continue;
            }
            for (String member : words.subList(colon + 1, words.size())) {
                String whole = member.contains("(") ? member : member + "(*)";
                Pattern pattern =
                        Pattern.compile(whole.replaceAll("[()\\[\\]]", "\\\\$0").replace("*", "[^()]*"));
                ROWS.computeIfAbsent(owner, _ -> new ArrayList<>()).add(new Row(owner, member, pattern, needs));
            }
        }
        return packageName;
    }

    /**
     * Of a method, or of a constructor, whose name is {@code new}.
     *
     * @param receiver the class that it is called on, which may say more than the one that declares it
     * @param parameters the simple names of their erased types
     */
    static List<Need> ofMethod(JdkClass owner, JdkClass receiver, String name, List<String> parameters) {
        String member = name + "(" + String.join(",", parameters) + ")";
        boolean everyObjects =
                Set.of("toString()", "hashCode()", "equals(Object)").contains(member);
        if (owner.packageName().startsWith("java.util.concurrent") && isTimed(name, parameters) && !owner.plain()) {
            return List.of(new Need(Need.Kind.CLOCK, "", false));
        }
        if (member.equals("printStackTrace()")) {
            return List.of(new Need(Need.Kind.CONSOLE, "", false));
        }
        return row(receiver, member)
                .or(() -> row(owner, member))
                .or(() -> everyObjects
                        ? Optional.of(List.of())
                        : Optional.ofNullable(DEFAULTS.get(receiver.qualified()))
                                .filter(needs -> !needs.isEmpty()))
                .orElseGet(() -> ofClass(owner));
    }

    private static boolean isTimed(String name, List<String> parameters) {
        return parameters.contains("TimeUnit") && !name.equals("new") && !name.endsWith("KeepAliveTime");
    }

    /** A static field needs only what a row says of it. */
    static List<Need> ofField(JdkClass owner, String name) {
        return ROWS.getOrDefault(owner.qualified(), List.of()).stream()
                .filter(row -> row.written().equals(name))
                .findFirst()
                .map(Row::needs)
                .orElse(List.of());
    }

    private static Optional<List<Need>> row(JdkClass owner, String member) {
        return ROWS.getOrDefault(owner.qualified(), List.of()).stream()
                .filter(row -> row.members().matcher(member).matches())
                .findFirst()
                .map(Row::needs);
    }

    private static List<Need> ofClass(JdkClass type) {
        List<Need> own = DEFAULTS.get(type.qualified());
        return own != null
                ? own
                : type.plain() ? List.of() : ofPackage(type.packageName()).orElse(List.of(Need.REFLECTION));
    }

    static Optional<List<Need>> ofPackage(String name) {
        List<Need> needs = DEFAULTS.get(name);
        for (String outer = name;
                needs == null && !outer.isEmpty();
                outer = outer.substring(0, Math.max(0, outer.lastIndexOf('.')))) {
            needs = DEFAULTS.get(outer + ".**");
        }
        return Optional.ofNullable(needs);
    }
}
