package deltalang.assist;

import deltalang.compiler.LibraryTypes;
import deltalang.refactor.ImportEdits;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.TopLevel;
import deltalang.text.Edit;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** The types and top-level functions that a file can name, each with the import that it would need. */
final class Importable {
    /** Each costs the reading of its class file. */
    private static final int MOST_TYPES = 60;

    private static final int FAR = 5;

    private final Resolved code;
    private final SourceFile file;
    private final Outline asTyped;
    private final String typed;
    private final String home;
    private final List<LibraryTypes.Type> libraries;
    private final Map<String, ElementKind> ownTypes = new HashMap<>();

    /** The {@code file} has the caret in it, and the edits are for the text {@code asTyped}. */
    Importable(Resolved code, List<LibraryTypes.Type> libraries, SourceFile file, Outline asTyped, String typed) {
        this.code = code;
        this.libraries = libraries;
        this.file = file;
        this.asTyped = asTyped;
        this.typed = typed;
        this.home = file.outline().packageName();
    }

    List<Suggestion> types() {
        Map<String, List<LibraryTypes.Type>> byName = allTypes()
                .filter(type -> Suggestion.matches(typed, type.name()))
                .collect(Collectors.groupingBy(LibraryTypes.Type::name));
        return byName.values().stream()
                .flatMap(List::stream)
                .filter(type -> !typed.isEmpty() || reach(type) <= 1)
                .sorted(Comparator.<LibraryTypes.Type, Boolean>comparing(
                                type -> !type.name().equals(typed))
                        .thenComparing(type -> !type.name().startsWith(typed))
                        .thenComparingInt(this::reach)
                        .thenComparingInt(type -> type.name().length()))
                .limit(MOST_TYPES)
                .flatMap(type -> suggest(type, byName.getOrDefault(type.name(), List.of())).stream())
                .toList();
    }

    /** A name that is in reach already keeps its meaning: a rival is imported only if that hides nothing in use. */
    private Optional<Suggestion> suggest(LibraryTypes.Type type, List<LibraryTypes.Type> namesakes) {
        return visible(type).map(kind -> {
            int reach = reach(type);
            boolean rivalled = namesakes.stream()
                    .anyMatch(other -> !other.qualified().equals(type.qualified())
                            && reach(other) <= reach
                            && reach(other) < FAR
                            && visible(other).isPresent());
            if (reach < FAR && !rivalled) {
                return Suggestion.of(type.name(), kind, type.qualified(), reach <= 1 ? 2 : 3);
            }
            boolean taken = asTyped.imports().stream()
                            .anyMatch(each -> each.simpleName().equals(type.name()))
                    || (rivalled && file.tokens().texts(file.tokens().all()).contains(type.name()));
            return new Suggestion(
                    type.name(),
                    kind,
                    type.qualified(),
                    taken ? type.qualified() : type.name(),
                    reach,
                    taken ? null : addImport(type.qualified()));
        });
    }

    /** The order in which Java looks for a simple name. From {@link #FAR} on, it would not find the type. */
    private int reach(LibraryTypes.Type type) {
        int reach = type.packageName().equals(home) ? 1 : type.packageName().equals("java.lang") ? 2 : FAR;
        for (Outline.Import imported : asTyped.imports()) {
            if (imported.isModule()) {
                reach = Math.min(reach, imported.name().equals(type.module()) ? 3 : FAR);
            } else if (imported.name().endsWith(type.name()) && imported.name().equals(type.qualified())) {
                return 0;
            } else if (imported.onDemand() && imported.container().equals(type.packageName())) {
                reach = Math.min(reach, 2);
            }
        }
        boolean hasBase = code.edition().atLeast(25) && (!file.isJava() || asTyped.hasTopLevelCode());
        reach = Math.min(reach, hasBase && type.module().equals("java.base") ? 3 : FAR);
        return reach < FAR || type.module().isEmpty() ? reach : type.module().equals("java.base") ? FAR + 1 : FAR + 2;
    }

    /** Empty if it is not public, or not in this edition. */
    private Optional<ElementKind> visible(LibraryTypes.Type type) {
        if (type.origin() == null && type.module().isEmpty()) {
            return Optional.ofNullable(ownTypes.get(type.qualified()));
        }
        return Optional.ofNullable(code.elements().getTypeElement(type.qualified()))
                .filter(element -> element.getModifiers().contains(Modifier.PUBLIC))
                .map(Element::getKind);
    }

    private Stream<LibraryTypes.Type> allTypes() {
        List<LibraryTypes.Type> own = new ArrayList<>();
        for (SourceFile other : code.files()) {
            String packageName = other.outline().packageName();
            // A script's types are members of the class around it.
            boolean nested = other.code().role() == CodeFile.Role.SCRIPT
                    && other.outline().hasTopLevelCode();
            for (Member member : nested || !isSeen(other)
                    ? List.<Member>of()
                    : other.outline().members()) {
                if (member instanceof Member.Type type
                        && (packageName.equals(home) || type.modifiers().has("public"))) {
                    own.add(new LibraryTypes.Type(packageName, other.tokens().text(type.name()), "", null));
                    ownTypes.put(own.getLast().qualified(), Declaration.kindOf(other.outline(), type));
                }
            }
        }
        return Stream.concat(own.stream(), libraries.stream());
    }

    private boolean isSeen(SourceFile other) {
        return other.code().role() != CodeFile.Role.TEST || file.code().role() == CodeFile.Role.TEST;
    }

    /** What can follow a package's name and a dot. */
    List<Suggestion> inPackage(String packageName, boolean inImport) {
        List<Suggestion> found = new ArrayList<>();
        String lead = packageName.isEmpty() ? "" : packageName + ".";
        List<LibraryTypes.Type> types = allTypes().toList();
        Stream.concat(
                        types.stream().map(LibraryTypes.Type::packageName),
                        code.files().stream().map(other -> other.outline().packageName()))
                .distinct()
                .filter(name -> name.startsWith(lead) && !name.isEmpty())
                .forEach(name -> found.add(Suggestion.of(
                        name.substring(lead.length()).replaceFirst("\\..*", ""), ElementKind.PACKAGE, "", 1)));
        types.stream()
                .filter(type -> type.packageName().equals(packageName) && Suggestion.matches(typed, type.name()))
                .forEach(type -> visible(type)
                        .ifPresent(kind -> found.add(Suggestion.of(type.name(), kind, type.qualified(), 0))));
        if (inImport && !file.isJava()) {
            topLevel(packageName::equals, (_, each) -> found.add(each));
        }
        return found;
    }

    /** Top-level functions and fields: the package's own, and the public ones of others. */
    List<Suggestion> functions() {
        List<Suggestion> found = new ArrayList<>();
        if (!file.isJava()) {
            topLevel(_ -> true, (packageName, each) -> {
                String qualified = packageName + "." + each.name();
                boolean inReach = packageName.equals(home)
                        || asTyped.imports().stream()
                                .anyMatch(imported -> imported.name().equals(qualified)
                                        || imported.name().equals(packageName + ".*"));
                if (inReach || !typed.isEmpty()) {
                    found.add(
                            inReach
                                    ? each
                                    : new Suggestion(
                                            each.name(),
                                            each.kind(),
                                            each.detail() + " in " + packageName,
                                            each.name(),
                                            FAR,
                                            addImport(qualified)));
                }
            });
        }
        return found;
    }

    private void topLevel(Predicate<String> packages, BiConsumer<String, Suggestion> found) {
        for (SourceFile other : code.files()) {
            String packageName = other.outline().packageName();
            boolean shares = !other.isJava()
                    && other.code().role() != CodeFile.Role.SCRIPT
                    && isSeen(other)
                    && packages.test(packageName);
            for (Member member : shares ? other.outline().members() : List.<Member>of()) {
                for (int name : Outline.isTopLevelCode(member) ? Declaration.names(member) : List.<Integer>of()) {
                    String simple = other.tokens().text(name);
                    UnitId id = new UnitId(Kind.FIELD, packageName, "", simple, "", "");
                    Declaration each = new Declaration(
                            id,
                            Declaration.kindOf(other.outline(), member),
                            other.outline(),
                            name,
                            member.range(),
                            member,
                            List.of());
                    boolean seen = other.equals(file)
                            || each.has("public")
                            || (packageName.equals(home) && !each.has("private"));
                    if (seen && !simple.startsWith("$") && Suggestion.matches(typed, simple)) {
                        found.accept(packageName, Suggestion.of(simple, each.kind(), each.signature(), 1));
                    }
                }
            }
        }
        for (LibraryTypes.Type front : libraries) {
            if (front.name().equals(TopLevel.FRONT) && packages.test(front.packageName())) {
                inFront(front).forEach(each -> found.accept(front.packageName(), each));
            }
        }
    }

    private List<Suggestion> inFront(LibraryTypes.Type front) {
        TypeElement type = code.elements().getTypeElement(front.qualified());
        List<? extends Element> members =
                type != null && Lookup.isLibraryFront(type) ? type.getEnclosedElements() : List.of();

        return members.stream()
                .filter(member -> member.getModifiers().contains(Modifier.PUBLIC)
                        && Suggestion.matches(typed, member.getSimpleName().toString()))
                .map(member -> Suggestion.of(
                        member.getSimpleName().toString(), member.getKind(), Signatures.of(member, member.asType()), 2))
                .toList();
    }

    private Edit addImport(String name) {
        return ImportEdits.addition(asTyped, name, asTyped.source().lineEnd());
    }
}
