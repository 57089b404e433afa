package deltalang.refactor.body;

import com.sun.source.util.TreePath;
import deltalang.refactor.Resolved;
import deltalang.syntax.CodeFile;
import java.util.Objects;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;

/** The modifiers of something new that is declared beside a member, for that member alone to use. */
record Neighbour(Resolved code, TreePath member, boolean isStatic) {
    TypeElement owner() {
        return (TypeElement) Objects.requireNonNull(code.element(member.getParentPath()));
    }

    boolean isTopLevel() {
        return code.isHolder(owner());
    }

    String functionModifiers() {
        if (isTopLevel()) {
            return isStatic && isScript() ? "static " : "";
        }
        if (owner().getKind().isInterface() && !code.edition().atLeast(9)) {
            return isStatic ? "static " : "default ";
        }
        return isStatic ? "private static " : "private ";
    }

    String typeAccess() {
        return isTopLevel() || owner().getKind().isInterface() ? "" : "private ";
    }

    /** Whether a class here can, and has to, say that it is static. */
    boolean takesStaticClass() {
        if (isTopLevel()) {
            return isScript();
        }
        return !owner().getKind().isInterface()
                && (code.edition().atLeast(17)
                        || !owner().getNestingKind().isNested()
                        || (Shape.isStatic(owner()) && owner().getNestingKind() == NestingKind.MEMBER));
    }

    private boolean isScript() {
        return code.file(member).isJava() || code.file(member).code().role() == CodeFile.Role.SCRIPT;
    }
}
