package deltalang.refactor.body.move;

import com.sun.source.util.TreePath;
import deltalang.problem.Refusal;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Subjects;
import deltalang.refactor.body.BodyCode;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.UnitName;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Where a declaration is going.
 *
 * @param type the class that will hold it; null at the top level, and for a class that is yet to be made
 * @param newClass the simple name of such a class, or empty
 * @param file null if the file is new
 */
record Home(
        String packageName,
        @Nullable TypeElement type,
        String newClass,
        String path,
        String impliedPackage,
        @Nullable SourceFile file) {
    /** A dotted name means a type if there is one or if it is capitalised, and else a package. */
    static Home of(Resolved code, Element subject, TreePath declaration, Claim.Moved claim) {
        SourceFile from = code.file(declaration);
        UnitName.Dotted name = UnitName.Dotted.of(claim.to());
        boolean capital = Character.isUpperCase(name.simpleName().charAt(0));
        if (capital && Subjects.exists(code, name)) {
            if (!(Subjects.resolve(code, name) instanceof TypeElement type)
                    || !(code.declaration(type) instanceof TreePath path)) {
                throw bad(code, subject, claim, "no type");
            }
            if (type.equals(subject.getEnclosingElement()) || Shape.isWithin(path, declaration.getLeaf())) {
                throw bad(
                        code,
                        subject,
                        claim,
                        type.equals(subject.getEnclosingElement()) ? "where it is" : "itself or a part of it");
            }
            return new Home(
                    code.packageOf(code.file(path)), type, "", code.file(path).path(), "", code.file(path));
        }
        String packageName = !capital
                ? claim.to()
                : name.parts().size() == 1
                        ? code.packageOf(from)
                        : String.join(".", name.parts().subList(0, name.parts().size() - 1));
        if (!SourceVersion.isName(claim.to()) || (capital && code.elements().getTypeElement(claim.to()) != null)) {
            throw bad(code, subject, claim, "no package or type of this code");
        }
        if (from.code().role() == CodeFile.Role.SCRIPT) {
            if (!capital || name.parts().size() > 1) {
                throw bad(code, subject, claim, "outside the script");
            }
            return new Home(packageName, null, name.simpleName(), from.path(), "", from);
        }
        boolean isType = subject instanceof TypeElement;
        boolean atTop = !(subject.getEnclosingElement() instanceof TypeElement owner) || code.isHolder(owner);
        if (!capital && atTop && packageName.equals(code.packageOf(from))) {
            throw bad(code, subject, claim, "where it is");
        }
        if (!capital && !isType && from.isJava()) {
            throw bad(code, subject, claim, "a package, and Java has no functions outside types");
        }
        Folder folder = Folder.of(code, from, packageName);
        String path = folder.path()
                + (capital ? name.simpleName() : subject.getSimpleName())
                + (from.isJava() ? ".java" : ".delta");
        SourceFile shared = capital || isType ? null : sharedFile(code, subject, folder, packageName, path);
        return new Home(
                packageName,
                null,
                capital ? name.simpleName() : "",
                shared == null ? path : shared.path(),
                folder.impliedPackage(),
                shared);
    }

    /** Overloads share a file, and a folder that was joined stays so. */
    private static @Nullable SourceFile sharedFile(
            Resolved code, Element function, Folder folder, String packageName, String own) {
        List<SourceFile> there = code.files().stream()
                .filter(file -> !file.isJava() && code.packageOf(file).equals(packageName))
                .toList();
        return Stream.concat(
                        there.stream()
                                .filter(file -> file.outline().members().stream()
                                        .anyMatch(member -> member instanceof Member.Function other
                                                && file.tokens()
                                                        .is(
                                                                other.name(),
                                                                function.getSimpleName()
                                                                        .toString()))),
                        there.stream()
                                .filter(file -> file.path().equals(own)
                                        || file.path().equals(folder.path() + Regrouping.JOINED)))
                .findFirst()
                .orElse(null);
    }

    private static Refusal bad(Resolved code, Element subject, Claim.Moved claim, String what) {
        return Members.refusal(code, subject, BodyCode.BAD_DESTINATION, claim.subject(), claim.to(), what);
    }

    boolean isInClass() {
        return type != null || !newClass.isEmpty();
    }

    /** The qualified name of the class, or of the package. */
    String qualified() {
        return type != null
                ? type.getQualifiedName().toString()
                : newClass.isEmpty() ? packageName : qualify(packageName, newClass);
    }

    static String qualify(String container, CharSequence name) {
        return container.isEmpty() ? name.toString() : container + "." + name;
    }
}
