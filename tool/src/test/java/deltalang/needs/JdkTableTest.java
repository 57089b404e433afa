package deltalang.needs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.AccessFlag;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the table of what the JDK needs against the JDK that runs the tests: its packages, its API and its bytecode. */
@SuppressWarnings("BadInstanceof")
class JdkTableTest {
    private static final int DEEPEST = 3;
    private static final Set<Need.Kind> OUTSIDE = EnumSet.range(Need.Kind.FILES, Need.Kind.RANDOM);
    private static final Set<String> PACKAGES = new TreeSet<>();

    /** Those of the exported packages, by internal name. */
    private static final Map<String, ClassModel> CLASSES = new TreeMap<>();

    @BeforeAll
    static void readTheJdk() throws IOException {
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            for (ModuleDescriptor.Exports exported : module.descriptor().exports()) {
                if (!exported.isQualified()) {
                    PACKAGES.add(exported.source());
                    read(FileSystems.getFileSystem(URI.create("jrt:/"))
                            .getPath(
                                    "/modules",
                                    module.descriptor().name(),
                                    exported.source().replace('.', '/')));
                }
            }
        }
    }

    private static void read(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                ClassModel model = ClassFile.of().parse(file);
                CLASSES.put(model.thisClass().asInternalName(), model);
            }
        }
    }

    @Test
    void everyExportedPackageIsInTheTable() {
        assertEquals(
                List.of(),
                PACKAGES.stream()
                        .filter(name -> JdkTable.ofPackage(name).isEmpty())
                        .toList());
    }

    @Test
    void everyRowNamesSomethingReal() {
        Map<String, ClassModel> byName = new HashMap<>();
        CLASSES.values().forEach(model -> byName.put(jdkClass(model).qualified(), model));
        List<String> unreal = new ArrayList<>();
        for (String name : JdkTable.DEFAULTS.keySet()) {
            boolean below = name.endsWith(".**")
                    && PACKAGES.stream().anyMatch(each -> (each + ".").startsWith(name.replace("**", "")));
            unreal.addAll(below || PACKAGES.contains(name) || byName.containsKey(name) ? List.of() : List.of(name));
        }
        JdkTable.ROWS.forEach((owner, rows) -> rows.stream()
                .filter(row -> !(byName.get(owner) instanceof ClassModel model && has(model, row)))
                .forEach(row -> unreal.add(owner + " " + row.written())));
        assertEquals(List.of(), unreal);
    }

    private static boolean has(ClassModel model, JdkTable.Row row) {
        return model.fields().stream().anyMatch(field -> field.fieldName().equalsString(row.written()))
                || model.methods().stream()
                        .anyMatch(method ->
                                row.members().matcher(signature(method)).matches())
                || parents(model).anyMatch(parent -> has(parent, row));
    }

    @Test
    void nothingThatReachesOutsideInItsBytecodeIsSaidToNeedNothing() throws IOException {
        Set<String> found = new TreeSet<>();
        api().filter(method -> needs(method).isEmpty())
                .forEach(method -> reach(method, 0, new HashSet<>())
                        .ifPresent(source -> found.add(name(method) + " -> " + source)));
        assertOnlyExcused(found, "reached.txt");
    }

    @Test
    void nothingThatIsGivenAPlaceOutsideIsSaidToNeedNothing() throws IOException {
        Set<String> places =
                Set.of("File", "Path", "URL", "Socket", "SocketAddress", "FileDescriptor", "ProcessBuilder");
        Set<String> found = api().filter(method ->
                        needs(method).isEmpty() && parameters(method).stream().anyMatch(places::contains))
                .map(JdkTableTest::name)
                .collect(Collectors.toCollection(TreeSet::new));
        assertOnlyExcused(found, "given.txt");
    }

    /** Each line of the file is a pattern for findings that are no need, under a comment that says why. */
    private static void assertOnlyExcused(Set<String> found, String file) throws IOException {
        try (InputStream in = Objects.requireNonNull(JdkTableTest.class.getResourceAsStream(file))) {
            for (String excuse : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                assertTrue(
                        excuse.isBlank()
                                || excuse.startsWith("#")
                                || found.removeIf(Pattern.compile(excuse).asPredicate()),
                        excuse);
            }
        }
        assertEquals("", String.join("\n", found));
    }

    /** Follows calls through what is not API, up to a member that the table gives a need. */
    private static Optional<String> reach(MethodModel method, int depth, Set<MethodModel> seen) {
        for (CodeElement element : method.code().map(CodeModel::elementList).orElse(List.of())) {
            if (element instanceof FieldInstruction field
                    && field.opcode() == Opcode.GETSTATIC
                    && CLASSES.get(field.owner().asInternalName()) instanceof ClassModel owner
                    && isOutside(JdkTable.ofField(jdkClass(owner), field.name().stringValue()))) {
                return Optional.of(jdkClass(owner).name() + "." + field.name());
            }
            if (element instanceof InvokeInstruction call
                    && CLASSES.get(call.owner().asInternalName()) instanceof ClassModel owner) {
                MethodModel target = owner.methods().stream()
                        .filter(each -> each.methodName()
                                        .equalsString(call.name().stringValue())
                                && each.methodType().equalsString(call.type().stringValue()))
                        .findFirst()
                        .orElse(null);
                if (target != null && isApi(target) && isOutside(needs(target))) {
                    return Optional.of(name(target));
                }
                Optional<String> deeper = target == null || isApi(target) || depth == DEEPEST || !seen.add(target)
                        ? Optional.empty()
                        : reach(target, depth + 1, seen);
                if (deeper.isPresent()) {
                    return deeper;
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isOutside(List<Need> needs) {
        return needs.stream().anyMatch(need -> OUTSIDE.contains(need.kind()) || need.kind() == Need.Kind.ENV);
    }

    private static Stream<MethodModel> api() {
        return CLASSES.values().stream()
                .flatMap(model -> model.methods().stream())
                .filter(JdkTableTest::isApi);
    }

    private static boolean isApi(MethodModel method) {
        return method.parent().orElseThrow().flags().has(AccessFlag.PUBLIC)
                && (method.flags().has(AccessFlag.PUBLIC) || method.flags().has(AccessFlag.PROTECTED))
                && !method.flags().has(AccessFlag.SYNTHETIC);
    }

    private static List<Need> needs(MethodModel method) {
        JdkTable.JdkClass owner = jdkClass(method.parent().orElseThrow());
        return JdkTable.ofMethod(owner, owner, simpleName(method), parameters(method));
    }

    private static JdkTable.JdkClass jdkClass(ClassModel model) {
        ClassDesc type = model.thisClass().asSymbol();
        return new JdkTable.JdkClass(type.packageName(), type.displayName().replace('$', '.'), isPlain(model));
    }

    private static boolean isPlain(ClassModel model) {
        return model.thisClass().asInternalName().matches("java/lang/(Throwable|Enum)")
                || parents(model).anyMatch(JdkTableTest::isPlain);
    }

    private static Stream<ClassModel> parents(ClassModel model) {
        return Stream.concat(model.superclass().stream(), model.interfaces().stream())
                .flatMap(entry -> Stream.ofNullable(CLASSES.get(entry.asInternalName())));
    }

    private static String simpleName(MethodModel method) {
        return method.methodName().stringValue().replace("<init>", "new");
    }

    private static List<String> parameters(MethodModel method) {
        return method.methodTypeSymbol().parameterList().stream()
                .map(type -> type.displayName().replaceFirst(".*\\$", ""))
                .toList();
    }

    private static String signature(MethodModel method) {
        return simpleName(method) + "(" + String.join(",", parameters(method)) + ")";
    }

    private static String name(MethodModel method) {
        return jdkClass(method.parent().orElseThrow()).qualified() + "." + signature(method);
    }
}
