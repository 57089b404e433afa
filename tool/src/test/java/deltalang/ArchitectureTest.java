package deltalang;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import deltalang.fixtures.Checkout;
import deltalang.problem.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to what ARCHITECTURE.md says, reading the order of the packages from its table. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("deltalang");

    private static List<String> packages() throws IOException {
        return Pattern.compile("(?m)^\\| `([a-z]+)` \\|")
                .matcher(Files.readString(Checkout.ROOT.resolve("ARCHITECTURE.md")))
                .results()
                .map(row -> row.group(1))
                .toList();
    }

    private static String packageOf(JavaClass type) {
        return type.getPackageName().startsWith("deltalang.")
                ? type.getPackageName().split("\\.", -1)[1]
                : "";
    }

    @Test
    void everyPackageIsInTheTableAndUsesOnlyThoseAboveIt() throws IOException {
        List<String> order = packages();
        Set<String> found = new TreeSet<>();
        Set<String> upward = new TreeSet<>();
        for (JavaClass type : CLASSES) {
            found.add(packageOf(type));
            type.getDirectDependenciesFromSelf().stream()
                    .filter(use -> order.indexOf(packageOf(use.getTargetClass())) > order.indexOf(packageOf(type)))
                    .forEach(use -> upward.add(
                            type.getName() + " -> " + use.getTargetClass().getName()));
        }
        assertEquals(new TreeSet<>(order), found);
        assertEquals(Set.of(), upward);
    }

    @Test
    void theCoreTouchesNoFileClockOrConsole() throws IOException {
        List<String> order = packages();
        String[] core = order.subList(0, order.indexOf("store")).stream()
                .filter(name -> !name.equals("compiler"))
                .map(name -> "deltalang." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAnyPackage(core)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.nio\\.file\\.Files|java\\.io\\.File\\w*|java\\.time\\.Clock|java\\.lang\\.ProcessBuilder")
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "getenv", String.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .check(CLASSES);
    }

    @Test
    void onlyThePublicApiOfJavacIsUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.tools..")
                .check(CLASSES);
    }

    @Test
    void everyCodeIsUniqueAndHasANextStep() {
        Set<String> ids = new HashSet<>();
        List<String> repeated = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (type.isEnum() && type.isAssignableTo(Code.class)) {
                for (Object constant : type.reflect().getEnumConstants()) {
                    Code code = (Code) constant;
                    assertTrue(!code.message().isBlank() && !code.hint().isBlank(), code.id());
                    repeated.addAll(ids.add(code.id()) ? List.of() : List.of(code.id()));
                }
            }
        }
        assertTrue(ids.size() > 50);
        assertEquals(List.of(), repeated);
    }
}
