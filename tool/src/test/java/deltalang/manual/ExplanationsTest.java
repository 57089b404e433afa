package deltalang.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import deltalang.fixtures.Checkout;
import deltalang.problem.Code;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExplanationsTest {
    private static final Pattern PRINTED = Pattern.compile("(?:error|warning)\\[([a-z-]+)]");

    @Test
    void everyCodeIsExplainedAndNoOther() throws IOException {
        Set<String> codes = new TreeSet<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("deltalang")) {
            if (type.isEnum() && type.isAssignableTo(Code.class)) {
                Stream.of(type.reflect().getEnumConstants()).forEach(code -> codes.add(((Code) code).id()));
            }
        }
        // What runs before Delta, or beside a user's program, prints its codes itself.
        for (String place : List.of("launcher", "install.sh", "runtime/src/main", "support/src/main")) {
            try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve(place))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    PRINTED.matcher(Files.readString(file)).results().forEach(match -> codes.add(match.group(1)));
                }
            }
        }
        Set<String> explained = Explanations.all().keySet();
        assertEquals(
                List.of(),
                codes.stream().filter(code -> !explained.contains(code)).toList(),
                "unexplained");
        assertEquals(
                List.of(),
                explained.stream().filter(code -> !codes.contains(code)).toList(),
                "unknown");
    }
}
