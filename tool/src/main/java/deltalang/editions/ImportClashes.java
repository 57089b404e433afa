package deltalang.editions;

import com.sun.source.tree.IdentifierTree;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.syntax.Outline;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.QualifiedNameable;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Imports by name each type that came in on demand, and has a new namesake in the JDK.
 *
 * <pre>
 * import model.*;      =>    import model.*;
 *                            import model.Record;
 * </pre>
 */
final class ImportClashes {
    private ImportClashes() {}

    static void plan(Plan plan, Platform platform) {
        Resolved code = plan.code();
        for (SourceFile file : code.files()) {
            List<Outline.Import> imports = file.outline().imports();
            Set<String> containers = new HashSet<>(Set.of("java.lang"));
            imports.stream().filter(Outline.Import::onDemand).forEach(each -> containers.add(each.container()));
            if (containers.size() == 1) {
                continue;
            }

            Set<TypeElement> seen = new HashSet<>();
            String own = code.packageOf(file);
            code.scan(file, path -> {
                if (path.getLeaf() instanceof IdentifierTree
                        && code.element(path) instanceof TypeElement type
                        && code.nameSpan(path) != null
                        && seen.add(type)
                        && type.getEnclosingElement() instanceof QualifiedNameable home
                        && containers.contains(home.getQualifiedName().toString())
                        && !home.getQualifiedName().contentEquals(own)
                        && imports.stream()
                                .noneMatch(each -> type.getSimpleName().contentEquals(each.simpleName()))
                        && containers.stream().anyMatch(container -> gains(code, platform, container, type))) {
                    plan.imports(file).add(type.getQualifiedName().toString());
                    plan.site(path, Site.Kind.IMPORT, "imported by name, since the JDK has one too now");
                }
            });
        }
    }

    private static boolean gains(Resolved code, Platform platform, String container, TypeElement namesake) {
        String name = container + "." + namesake.getSimpleName();
        return Platform.isJdkName(name)
                && isPublic(platform.type(name))
                && !isPublic(code.elements().getTypeElement(name));
    }

    private static boolean isPublic(@Nullable TypeElement type) {
        return type != null && type.getModifiers().contains(Modifier.PUBLIC);
    }
}
