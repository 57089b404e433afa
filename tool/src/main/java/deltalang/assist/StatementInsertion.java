package deltalang.assist;

import deltalang.changes.Change;
import deltalang.refactor.ImportEdits;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.units.Extents;
import deltalang.units.FileUnits;
import deltalang.units.Unit;
import java.util.Optional;

/** Writes an inferred statement above the declaration that it is about. */
public final class StatementInsertion {
    private StatementInsertion() {}

    /**
     * Empty where the statement cannot stand beside the code: in a {@code .java} file, or for what is gone. Its reason
     * is left blank, which is an error until a person fills it in.
     */
    public static Optional<Edit> above(Outline file, Change change) {
        Unit unit = change.main().latest();
        if (file.source().isJava() || change.main().isRemoved() || !unit.kind().isDeclaration()) {
            return Optional.empty();
        }
        String text = file.source().text();
        for (FileUnits.Located located : FileUnits.of(file)) {
            if (located.unit().id().equals(unit.id().withFile("")) && located.member() instanceof Member member) {
                int start = member.range().from() == 0
                        ? ImportEdits.startOfCode(file)
                        : Extents.of(file.tokens(), member.range()).start();
                String lead = text.substring(Lines.startOfLine(text, start), start);
                String gap = lead.isBlank() ? file.source().lineEnd() + lead : "; ";
                return Optional.of(Edit.insert(start, change.claim() + ", reason \"\"" + gap));
            }
        }
        return Optional.empty();
    }
}
