package deltalang.syntax;

import deltalang.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program's top-level functions, fields and types by package, and the class that holds each file's. */
public final class TopLevel {
    /** The class through which Java code, and other Delta packages' code, reaches a package's functions. */
    public static final String FRONT = "Functions";

    private static final String HOLDER_SUFFIX = "_delta";

    /** Java cannot import from the unnamed package, so a script that shares functions is given this one. */
    private static final String SCRIPT_PACKAGE = "app";

    private static final Set<String> JUNIT_INSTANCE_METHODS = Set.of(
            "Test", "ParameterizedTest", "RepeatedTest", "TestFactory", "TestTemplate", "BeforeEach", "AfterEach");

    /** A static function or field that other files can see. */
    public record Shared(String name, boolean isFunction, boolean isPublic, String holder, Outline file) {}

    private final Map<String, String> holders = new HashMap<>();
    private final Map<String, Map<String, List<Shared>>> shared = new HashMap<>();
    private final Set<String> types = new HashSet<>();
    private final String scriptPackage;

    /** Refuses a name that two files of one package both share out. */
    public TopLevel(List<Outline> files) {
        this.scriptPackage = scriptPackage(files);
        for (Outline file : files) {
            typeNames(file).forEach(name -> types.add(packageOf(file) + "." + name));
        }
        Set<String> taken = new HashSet<>();
        types.forEach(type -> taken.add(type.toLowerCase(Locale.ROOT)));
        for (Outline file : files) {
            if (needsHolder(file)) {
                String base = holderName(file, files);
                String name = base;
                // In lower case, since class files may land on a file system that ignores it.
                for (int n = 2; !taken.add((packageOf(file) + "." + name).toLowerCase(Locale.ROOT)); n++) {
                    name = base + n;
                }
                holders.put(file.file().path(), name);
                if (file.file().role() != CodeFile.Role.SCRIPT) {
                    share(file, name);
                }
            }
        }
        files.forEach(this::requireFrontFree);
    }

    public String packageOf(Outline file) {
        return file.packageName().isEmpty() ? scriptPackage : file.packageName();
    }

    public @Nullable String holderOf(Outline file) {
        return holders.get(file.file().path());
    }

    /** The shared functions and fields of a package, by name. */
    public Map<String, List<Shared>> sharedIn(String packageName) {
        return shared.getOrDefault(packageName, Map.of());
    }

    public Set<String> packagesWithFunctions() {
        return shared.keySet();
    }

    boolean hasType(String packageName, String simpleName) {
        return types.contains(packageName + "." + simpleName);
    }

    static List<String> typeNames(Outline file) {
        if (file.file().role() == CodeFile.Role.SCRIPT && file.hasTopLevelCode()) {
            return List.of();
        }
        return file.members().stream()
                .filter(Member.Type.class::isInstance)
                .map(type -> file.tokens().text(((Member.Type) type).name()))
                .toList();
    }

    /** The names that a top-level function or field declaration declares. */
    static List<Integer> nameTokens(Member member) {
        return switch (member) {
            case Member.Function function -> List.of(function.name());
            case Member.Fields fields ->
                fields.declarators().stream().map(Range::from).toList();
            default -> List.of();
        };
    }

    static Member.Modifiers modifiers(Member code) {
        return code instanceof Member.Function function ? function.modifiers() : ((Member.Fields) code).modifiers();
    }

    /** JUnit runs no static test, so a test at the top level stays an instance method of its holder. */
    static boolean isStatic(Outline file, Member code) {
        Tokens tokens = file.tokens();
        return modifiers(code).annotations().stream()
                .map(annotation -> tokens.text(Grammar.afterDottedName(tokens, annotation.from() + 1) - 1))
                .noneMatch(JUNIT_INSTANCE_METHODS::contains);
    }

    private static String scriptPackage(List<Outline> files) {
        for (Outline script : files) {
            if (script.file().role() == CodeFile.Role.SCRIPT) {
                boolean sharesFunctions = files.stream()
                        .anyMatch(file -> file.file().role() != CodeFile.Role.SCRIPT
                                && file.packageName().isEmpty()
                                && needsHolder(file));
                return script.packageName().isEmpty() && sharesFunctions ? SCRIPT_PACKAGE : script.packageName();
            }
        }
        return "";
    }

    /** javac wraps a compact {@code .java} file itself, provided that the file's name can be a class's. */
    private static boolean needsHolder(Outline file) {
        if (!file.hasTopLevelCode()) {
            return false;
        }
        return !file.source().isJava() || (file.file().role() == CodeFile.Role.SCRIPT && !isClassName(stem(file)));
    }

    private static String holderName(Outline file, List<Outline> files) {
        String stem = stem(file);
        if (file.file().role() == CodeFile.Role.SCRIPT
                && isClassName(stem)
                && !List.of("java", SCRIPT_PACKAGE).contains(stem)
                && files.stream().noneMatch(other -> usesAsTypeOrVariable(other.tokens(), stem))) {
            return stem;
        }
        StringBuilder name = new StringBuilder();
        stem.codePoints().forEach(c -> name.appendCodePoint(Character.isLetterOrDigit(c) ? c : '_'));
        return (name.isEmpty() || Character.isDigit(name.codePointAt(0)) ? "_" : "") + name + HOLDER_SUFFIX;
    }

    private static String stem(Outline file) {
        return file.source().fileName().replaceFirst("\\.(delta|java)$", "");
    }

    private static boolean isClassName(String text) {
        Tokens tokens = Tokens.of(text);
        return tokens.isName(0)
                && tokens.text(0).equals(text)
                && !List.of("_", "var", "yield", "record", "sealed", "permits").contains(text);
    }

    private static boolean usesAsTypeOrVariable(Tokens tokens, String word) {
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.is(i, word) && (tokens.is(i - 1, "new") || tokens.is(i - 1, "@") || !tokens.is(i + 1, "("))) {
                return true;
            }
        }
        return false;
    }

    private void share(Outline file, String holder) {
        Map<String, List<Shared>> byName = shared.computeIfAbsent(packageOf(file), _ -> new HashMap<>());
        for (Member member : file.members()) {
            if (!Outline.isTopLevelCode(member) || modifiers(member).has("private") || !isStatic(file, member)) {
                continue;
            }
            for (int token : nameTokens(member)) {
                String name = file.tokens().text(token);
                boolean isFunction = member instanceof Member.Function;
                List<Shared> others = byName.computeIfAbsent(name, _ -> new ArrayList<>());
                Shared rival = others.stream()
                        .filter(other -> other.isFunction() == isFunction
                                && !other.holder().equals(holder))
                        .findFirst()
                        .orElse(null);
                if (rival == null) {
                    others.add(new Shared(name, isFunction, modifiers(member).has("public"), holder, file));
                } else if (!name.equals("main")) {
                    throw Problem.error(
                                    SyntaxCode.SPLIT_OVERLOADS,
                                    name,
                                    rival.file().file().path())
                            .at(file.place(token))
                            .refusal();
                }
            }
        }
    }

    private void requireFrontFree(Outline file) {
        if (!shared.containsKey(packageOf(file)) || !typeNames(file).contains(FRONT)) {
            return;
        }
        for (Member member : file.members()) {
            if (member instanceof Member.Type type && file.tokens().is(type.name(), FRONT)) {
                throw Problem.error(SyntaxCode.RESERVED_FUNCTIONS, packageOf(file))
                        .at(file.place(type.name()))
                        .refusal();
            }
        }
    }
}
