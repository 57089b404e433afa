package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.UnitName;
import deltalang.units.FileUnits;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import deltalang.units.UnitId;

/** The statement that {@code delta extract FILE:15-25 NAME} stands for. */
public final class Extraction {
    private Extraction() {}

    /** Refuses lines that are not within one function of the file. */
    public static Claim claim(Program program, String path, Claim.LineRange lines, String name) {
        CodeFile code = program.files().stream()
                .filter(file -> file.path().equals(path))
                .findFirst()
                .orElseThrow(
                        () -> Problem.error(RefactorCode.NOT_CODE_FILE, path).refusal());
        SourceFile file = new SourceFile(Outline.of(code), 0);
        boolean there = lines.first() >= 1
                && lines.first() <= lines.last()
                && lines.last() <= file.lines().count();
        FileUnits.Located located = there
                ? Subjects.locatedAt(
                        file,
                        file.tokens()
                                .start(file.tokens()
                                        .indexAt(
                                                file.lines().span(lines.first()).start())))
                : null;
        if (located == null || located.unit().id().kind() == Kind.TYPE) {
            throw Problem.error(RefactorCode.LINES_OUTSIDE_FUNCTION, lines)
                    .at(there ? file.place(file.lines().span(lines.first())) : Place.ofFile(path))
                    .refusal();
        }
        UnitId id = located.unit().id();
        String word = id.isConstructor() ? id.ownerName() : id.name();
        Snapshot rivals = Snapshot.ofCode(program.files().stream()
                .filter(each -> each.equals(code) || Words.occurs(each.source().text(), word))
                .toList());
        UnitName from = new Names(rivals.ids()).shortest(rivals.has(id) ? id : id.withFile(path));
        return new Claim.Extracted(UnitName.Dotted.of(name), from, lines);
    }
}
