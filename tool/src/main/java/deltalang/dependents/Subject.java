package deltalang.dependents;

import com.sun.source.util.TreePath;
import deltalang.refactor.Resolved;
import deltalang.refactor.Subjects;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.UnitName;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.PackageElement;

/** What a statement is about, as the package alone understands it. A dependent may have its own things of that name. */
record Subject(Resolved code, Claim claim) {
    /** None for a package, a file or something new. */
    List<Element> elements() {
        List<UnitName> names = switch (claim) {
            case Claim.Merged merged -> merged.parts();
            case Claim.Added _, Claim.Extracted _ -> List.of();
            default -> List.of(claim.subject());
        };
        return names.stream()
                .filter(this::exists)
                .map(name -> Subjects.resolve(code, name))
                .toList();
    }

    private boolean exists(UnitName name) {
        return name instanceof UnitName.Dotted dotted
                && (!(claim instanceof Claim.Renamed || claim instanceof Claim.Moved) || Subjects.exists(code, dotted));
    }

    /** Whether it is in code that a dependent can have. */
    boolean isShipped() {
        List<Element> elements = elements();
        return elements.isEmpty()
                ? claim instanceof Claim.Renamed || claim instanceof Claim.Moved
                : elements.stream()
                        .allMatch(element -> !(code.declaration(element) instanceof TreePath path)
                                || code.file(path).code().role() == CodeFile.Role.SOURCE);
    }

    Claim inFull() {
        return switch (claim) {
            case Claim.Changed changed -> new Claim.Changed(inFull(claim.subject()), changed.details());
            case Claim.Removed removed -> new Claim.Removed(inFull(claim.subject()), removed.replacement());
            case Claim.Deprecated old -> new Claim.Deprecated(inFull(claim.subject()), old.replacement());
            case Claim.Renamed renamed -> new Claim.Renamed(inFull(claim.subject()), renamed.to());
            case Claim.Moved moved -> new Claim.Moved(inFull(claim.subject()), moved.to());
            case Claim.Inlined _ -> new Claim.Inlined(inFull(claim.subject()));
            case Claim.Merged merged ->
                new Claim.Merged(merged.parts().stream().map(this::inFull).toList(), merged.subject());
            case Claim.Added _, Claim.Extracted _ -> claim;
        };
    }

    private UnitName inFull(UnitName name) {
        if (!(name instanceof UnitName.Dotted dotted) || !exists(name)) {
            return name;
        }
        List<String> parts = new ArrayList<>();
        for (Element each = Subjects.resolve(code, name); each != null; each = each.getEnclosingElement()) {
            if (each instanceof PackageElement home) {
                parts.addAll(
                        0,
                        home.isUnnamed()
                                ? List.of()
                                : UnitName.Dotted.of(home.getQualifiedName().toString())
                                        .parts());
                break;
            }
            if (!code.isHolder(each)) {
                parts.addFirst(
                        each.getKind() == ElementKind.CONSTRUCTOR
                                ? UnitId.CONSTRUCTOR
                                : each.getSimpleName().toString());
            }
        }
        return new UnitName.Dotted(parts, dotted.parameters(), dotted.file());
    }
}
