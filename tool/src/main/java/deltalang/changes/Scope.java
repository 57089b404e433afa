package deltalang.changes;

import deltalang.units.UnitId;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What simple names mean in one version of one file, as far as its imports, the code itself and the JDK can tell. */
final class Scope {
    private static final String STATIC = "static ";
    private static final String MODULE = "module ";

    private final Versions.Side side;
    private final String packageName;
    private final List<String> imports;

    Scope(Versions.Side side, String packageName, Head head, boolean importsJavaBase) {
        this.side = side;
        this.packageName = packageName;
        this.imports = new ArrayList<>(head.imports());
        if (importsJavaBase) {
            imports.add(MODULE + "java.base");
        }
    }

    /** The qualified names that it can stand for, by Java's order of precedence. Empty if none is known. */
    Set<String> meanings(String name) {
        Set<String> found = new TreeSet<>();
        imports.stream()
                .filter(each ->
                        !each.startsWith(MODULE) && Head.simpleName(each).equals(name))
                .forEach(each -> found.add(Head.container(each) + "." + name));
        if (found.isEmpty() && declares(packageName, name)) {
            found.add(packageName + "." + name);
        }
        if (found.isEmpty()) {
            Stream.concat(Stream.of("java.lang.*"), imports.stream().filter(each -> each.endsWith("*")))
                    .filter(each -> declares(Head.container(each), name) || jdkHas(each, name))
                    .forEach(each -> found.add(Head.container(each) + "." + name));
        }
        if (found.isEmpty() && Character.isUpperCase(name.codePointAt(0))) {
            imports.stream()
                    .filter(each -> each.startsWith(MODULE))
                    .flatMap(each -> ModuleLayer.boot().findModule(each.substring(MODULE.length())).stream())
                    .flatMap(module -> module.getDescriptor().exports().stream())
                    .filter(export -> !export.isQualified())
                    .map(ModuleDescriptor.Exports::source)
                    .filter(exported -> jdkClass(exported + "." + name).isPresent())
                    .forEach(exported -> found.add(exported + "." + name));
        }
        return found;
    }

    /** The on-demand imports from libraries, whose contents are not known. */
    Set<String> unknownContainers(boolean statics) {
        Set<String> unknown = new TreeSet<>();
        for (String each : imports) {
            String container = Head.container(each);
            boolean known = container.matches("(java|jdk)\\..*")
                    || side.packages().contains(container)
                    || side.names().named(Head.simpleName(container)).stream()
                            .anyMatch(id -> id.qualifiedName().equals(container));
            if (each.endsWith("*") && !known && (!statics || each.startsWith(STATIC))) {
                unknown.add(container);
            }
        }
        return unknown;
    }

    private boolean declares(String container, String name) {
        return side.names().named(name).stream()
                .filter(id -> !id.isPath())
                .map(UnitId::container)
                .anyMatch(container::equals);
    }

    private static boolean jdkHas(String onDemand, String name) {
        String container = Head.container(onDemand);
        if (!onDemand.startsWith(STATIC)) {
            return Character.isUpperCase(name.codePointAt(0))
                    && jdkClass(container + "." + name).isPresent();
        }
        return jdkClass(container).stream()
                .flatMap(type ->
                        Stream.<Member>concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getFields())))
                .anyMatch(member -> member.getName().equals(name) && Modifier.isStatic(member.getModifiers()));
    }

    private static Optional<Class<?>> jdkClass(String name) {
        try {
            Class<?> type = Class.forName(name, false, ClassLoader.getPlatformClassLoader());
            return Modifier.isPublic(type.getModifiers()) ? Optional.of(type) : Optional.empty();
        } catch (ClassNotFoundException | LinkageError notThere) {
            return Optional.empty();
        }
    }
}
