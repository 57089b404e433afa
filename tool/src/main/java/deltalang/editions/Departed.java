package deltalang.editions;

import deltalang.compiler.Program;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the libraries that keep the packages which left the JDK with Java 11. */
public final class Departed {
    /** A library as {@code group:artifact:version}, and the files that need it. */
    public record Need(String coordinates, List<CodeFile> files) {}

    /**
     * A library for a package.
     *
     * @param types the library is needed only where one of these is named; if there are none, wherever the package is
     * @param proof a class that shows that some library on the class path does the job already
     */
    private record Row(String javaPackage, List<String> types, String proof, String coordinates) {}

    private static final List<Row> ROWS = List.of(
            new Row("javax.xml.bind", List.of(), "javax.xml.bind.JAXB", "javax.xml.bind:jaxb-api:2.3.1"),
            new Row(
                    "javax.xml.bind",
                    List.of("JAXB", "JAXBContext"),
                    "com.sun.xml.bind.v2.ContextFactory",
                    "org.glassfish.jaxb:jaxb-runtime:2.3.9"),
            new Row("javax.xml.ws", List.of(), "javax.xml.ws.Service", "javax.xml.ws:jaxws-api:2.3.1"),
            new Row(
                    "javax.xml.ws",
                    List.of("Endpoint", "Service"),
                    "com.sun.xml.ws.spi.ProviderImpl",
                    "com.sun.xml.ws:jaxws-rt:2.3.7"),
            new Row("javax.jws", List.of(), "javax.jws.WebService", "javax.jws:javax.jws-api:1.1"),
            new Row(
                    "javax.xml.soap",
                    List.of(),
                    "com.sun.xml.messaging.saaj.soap.SAAJMetaFactoryImpl",
                    "com.sun.xml.messaging.saaj:saaj-impl:1.5.3"),
            new Row(
                    "javax.activation",
                    List.of(),
                    "com.sun.activation.registries.MimeTypeFile",
                    "com.sun.activation:javax.activation:1.2.0"),
            new Row(
                    "javax.annotation",
                    List.of("Generated", "PostConstruct", "PreDestroy", "Resource", "Resources"),
                    "javax.annotation.PostConstruct",
                    "javax.annotation:javax.annotation-api:1.3.2"),
            new Row(
                    "javax.transaction",
                    List.of(
                            "InvalidTransactionException",
                            "TransactionRequiredException",
                            "TransactionRolledbackException"),
                    "javax.transaction.TransactionRequiredException",
                    "javax.transaction:javax.transaction-api:1.3"));

    private Departed() {}

    /** What the old code needs under {@code setting}, and does not have on its class path. */
    public static List<Need> of(Program old, Program setting) {
        if (old.edition() != Edition.E8) {
            return List.of();
        }

        List<Need> needs = new ArrayList<>();
        List<CodeFile> files = old.files().stream()
                .filter(file -> file.source().text().contains("javax"))
                .toList();
        List<Set<String>> names = files.stream().map(Departed::namesIn).toList();
        try (Platform platform = new Platform(setting)) {
            for (Row row : ROWS) {
                List<CodeFile> users = new ArrayList<>();
                for (int i = 0; i < files.size(); i++) {
                    if (uses(names.get(i), row)) {
                        users.add(files.get(i));
                    }
                }
                if (!users.isEmpty() && platform.type(row.proof()) == null) {
                    needs.add(new Need(row.coordinates(), users));
                }
            }
        }
        return needs;
    }

    private static boolean uses(Set<String> names, Row row) {
        String prefix = row.javaPackage() + ".";
        return row.types().isEmpty()
                ? names.contains(row.javaPackage())
                : row.types().stream()
                        .anyMatch(type -> names.contains(prefix + type)
                                || (names.contains(prefix + "*") && names.contains(type)));
    }

    /** Each word, and each beginning of a dotted name that starts with {@code javax}. */
    private static Set<String> namesIn(CodeFile file) {
        Tokens tokens = Outline.of(file).tokens();
        Set<String> names = new HashSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            String name = tokens.isWord(i) ? tokens.text(i) : "";
            names.add(name);
            for (int dot = i + 1; tokens.is(i, "javax") && tokens.is(dot, "."); dot += 2) {
                name += "." + tokens.text(dot + 1);
                names.add(name);
            }
        }
        return names;
    }
}
