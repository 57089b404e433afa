package deltalang.refactor.body;

import com.sun.source.tree.ConstantCaseLabelTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Imports;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.syntax.Outline;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Says what must go before a simple name that is taken out of one file, for it to mean the same somewhere else. It adds
 * imports where those will do, in the manner of the file that the name comes from.
 *
 * @param at the new place; null for the top of a file
 * @param path of the file that it goes to
 */
public record Qualifiers(
        Resolved code,
        SourceFile from,
        Imports imports,
        @Nullable TreePath at,
        String path,
        String packageName) {
    /** With its dot; empty if the name can stay as it is. */
    public String of(TypeElement type) {
        String simple = type.getSimpleName().toString();
        String qualified = type.getQualifiedName().toString();
        boolean imported = from.outline().imports().stream()
                .anyMatch(each -> !each.isStatic() && each.name().equals(qualified));
        if (type.getNestingKind() == NestingKind.LOCAL || (!imported && isInEveryNewFile(type))) {
            return "";
        }
        if (imported && type.getNestingKind().isNested() && imports.lookUp(simple, at) == null) {
            imports.add(qualified);
            return "";
        }
        String name = imports.name(type, at);
        return name.substring(0, name.length() - simple.length());
    }

    /** The same for the name of a field or a function at {@code use}. */
    public String of(TreePath use, Element member) {
        if (!(member.getEnclosingElement() instanceof TypeElement owner)
                || !Shape.isStatic(member)
                || (Shape.parent(use) instanceof ConstantCaseLabelTree && member.getKind() == ElementKind.ENUM_CONSTANT)
                || (at != null && Members.implicitReceiver(code, at, member) != null)) {
            return "";
        }
        if (code.isHolder(owner) || code.isFront(owner)) {
            String home = code.elements().getPackageOf(owner).getQualifiedName().toString();
            if (!home.equals(packageName)
                    && !path.endsWith(".java")
                    && !from.path().equals(path)) {
                imports.add(home + "." + member.getSimpleName());
            }
            return "";
        }
        if (Members.implicitReceiver(code, use, member) != null) {
            return imports.name(owner, at) + ".";
        }
        String imported = from.outline().imports().stream()
                .filter(each -> each.isStatic() && each.simpleName().contentEquals(member.getSimpleName()))
                .map(Outline.Import::name)
                .findFirst()
                .orElse(owner.getQualifiedName() + "." + member.getSimpleName());
        SourceFile there = code.file(path);
        boolean known = there != null
                && there.outline().imports().stream()
                        .anyMatch(each ->
                                each.name().equals(imported) || each.name().equals(owner.getQualifiedName() + ".*"));
        if (!known
                && there != null
                && !there.equals(from)
                && there.mentions(member.getSimpleName().toString())) {
            return imports.name(owner, at) + ".";
        }
        if (!known && !from.equals(there)) {
            imports.add("static " + imported);
        }
        return "";
    }

    private boolean isInEveryNewFile(TypeElement type) {
        return code.file(path) == null
                && !path.endsWith(".java")
                && code.edition().atLeast(25)
                && type.getNestingKind() == NestingKind.TOP_LEVEL
                && code.elements().getModuleOf(type) instanceof ModuleElement module
                && module.getQualifiedName().contentEquals("java.base");
    }
}
