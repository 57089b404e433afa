package deltalang.refactor;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.syntax.Outline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The imports of one file: what its simple names mean, and what a plan adds to them. */
public final class Imports {
    private final Resolved code;
    private final @Nullable SourceFile file;
    private final Set<String> added = new TreeSet<>();
    private final Map<String, TypeElement> addedTypes = new HashMap<>();
    private String packageName;

    Imports(Resolved code, @Nullable SourceFile file, String packageName) {
        this.code = code;
        this.file = file;
        this.packageName = packageName;
    }

    /** Says that the file is going to another package, before names are asked for. */
    public void movesTo(String newPackage) {
        packageName = newPackage;
    }

    /** Adds an import as it is written between the keyword and the semicolon: {@code static a.B.c}. */
    public void add(String imported) {
        added.add(imported);
    }

    Set<String> added() {
        return added;
    }

    /** The shortest way to write a type at a place, or at the top of the file if there is none. */
    public String name(TypeElement type, @Nullable TreePath at) {
        String simple = type.getSimpleName().toString();
        Element meant = lookUp(simple, at);
        if (type.equals(meant) || type.getNestingKind() == NestingKind.LOCAL) {
            return simple;
        }
        if (type.getEnclosingElement() instanceof TypeElement outer) {
            return code.isHolder(outer) ? simple : name(outer, at) + "." + simple;
        }
        String qualified = type.getQualifiedName().toString();
        if (meant != null || qualified.equals(simple)) {
            return qualified;
        }
        addedTypes.put(simple, type);
        added.add(qualified);
        return simple;
    }

    /** The type or type parameter that a simple name means at a place. */
    public @Nullable Element lookUp(String simple, @Nullable TreePath at) {
        for (TreePath path = at; path != null; path = path.getParentPath()) {
            Element found = declaredAt(path, simple);
            if (found != null) {
                return found;
            }
        }
        if (addedTypes.containsKey(simple)) {
            return addedTypes.get(simple);
        }
        List<Outline.Import> written = file == null ? List.of() : file.outline().imports();
        for (Outline.Import single : written) {
            TypeElement type =
                    !single.isModule() && single.simpleName().equals(simple) ? in(single.container(), simple) : null;
            if (type != null) {
                return type;
            }
        }
        List<String> containers = new ArrayList<>(List.of(packageName));
        written.stream().filter(Outline.Import::onDemand).forEach(all -> containers.add(all.container()));
        containers.add("java.lang");
        written.stream().filter(Outline.Import::isModule).forEach(module -> containers.addAll(exports(module.name())));
        if (file != null
                && code.edition().atLeast(25)
                && (!file.isJava() || file.outline().hasTopLevelCode())) {
            containers.addAll(exports("java.base"));
        }
        for (String container : containers) {
            TypeElement type = in(container, simple);
            if (type != null
                    && (container.equals(packageName) || type.getModifiers().contains(Modifier.PUBLIC))) {
                return type;
            }
        }
        return null;
    }

    List<String> exports(String moduleName) {
        ModuleElement module = code.elements().getModuleElement(moduleName);
        return module == null
                ? List.of()
                : ElementFilter.exportsIn(module.getDirectives()).stream()
                        .filter(export -> export.getTargetModules() == null)
                        .map(export -> export.getPackage().getQualifiedName().toString())
                        .toList();
    }

    private @Nullable TypeElement in(String container, String simple) {
        return code.elements().getTypeElement(container.isEmpty() ? simple : container + "." + simple);
    }

    private @Nullable Element declaredAt(TreePath path, String simple) {
        List<Element> candidates = new ArrayList<>();
        if (path.getLeaf() instanceof BlockTree block) {
            for (TreePath statement : Nodes.children(path, block.getStatements())) {
                if (statement.getLeaf() instanceof ClassTree && code.element(statement) instanceof Element local) {
                    candidates.add(local);
                }
            }
        } else if ((path.getLeaf() instanceof ClassTree || path.getLeaf() instanceof MethodTree)
                && code.element(path) instanceof Parameterizable generic) {
            candidates.addAll(generic.getTypeParameters());
            if (generic instanceof TypeElement type) {
                for (TypeElement owner : Families.withSupertypes(type)) {
                    ElementFilter.typesIn(owner.getEnclosedElements()).stream()
                            .filter(member ->
                                    owner.equals(type) || !member.getModifiers().contains(Modifier.PRIVATE))
                            .forEach(candidates::add);
                }
            }
        }
        return candidates.stream()
                .filter(each -> each.getSimpleName().contentEquals(simple))
                .findFirst()
                .orElse(null);
    }
}
