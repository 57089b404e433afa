package deltalang.data;

import deltalang.history.Entry;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one statement says of one type and its parts, in whichever way it was written.
 *
 * @param newName the type's own, if the statement renames it
 * @param replacement what takes the place of a constant that it removes or deprecates
 * @param reverts whether {@code delta revert} wrote it
 */
record Said(
        List<Detail> details,
        @Nullable String newName,
        @Nullable Replacement replacement,
        boolean reverts) {
    record Replacement(String constant, String by) {}

    static List<Said> about(Entry entry, Moment moment, Declared before, Declared after) {
        List<Said> all = new ArrayList<>();
        List<String> names =
                new ArrayList<>(List.of(entry.was().name(), entry.id().name()));
        for (int index : Stream.concat(entry.subjectOf().stream(), entry.wakeOf().stream())
                .sorted()
                .distinct()
                .toList()) {
            Statement statement = moment.statement().apply(index);
            if (statement.claim().subject() instanceof UnitName.Dotted subject) {
                Said said = of(statement, subject, entry.subjectOf().contains(index), names, before, after);
                if (said.newName() != null) {
                    names.add(said.newName());
                }
                all.add(said);
            }
        }
        return all;
    }

    private static Said of(
            Statement statement,
            UnitName.Dotted subject,
            boolean isSubject,
            List<String> names,
            Declared before,
            Declared after) {
        String name = subject.simpleName();
        List<String> parts = subject.parts();
        boolean inType = parts.size() > 1 && names.contains(parts.get(parts.size() - 2));
        boolean isType = isSubject && names.contains(name) && !inType;
        boolean isPart = !isType && (isSubject || (inType && subject.parameters() == null));
        Reason reason = statement.reason();
        boolean reverts = reason != null && reason.text().matches("(?s)reverts \\p{XDigit}{12}: .*");
        List<Detail> details = switch (statement.claim()) {
            case Claim.Changed changed
            when isType || isSubject || (inType && name.equals(UnitId.CONSTRUCTOR)) -> changed.details();
            // An accessor that implements a renamed method takes its component along.
            case Claim.Renamed renamed
            when isPart || (!isType && lost(before, after, name) && lost(after, before, renamed.to())) ->
                List.of(new Detail.Renamed(name, renamed.to()));
            case Claim.Added _ when isPart -> List.of(new Detail.Added(false, null, name, null, false, null));
            case Claim.Removed _ when isPart -> List.of(new Detail.Removed(name));
            default -> List.of();
        };
        String by = switch (statement.claim()) {
            case Claim.Removed removed -> removed.replacement();
            case Claim.Deprecated deprecated -> deprecated.replacement();
            default -> null;
        };
        return new Said(
                details,
                isType && statement.claim() instanceof Claim.Renamed renamed ? lastWord(renamed.to()) : null,
                isPart && by != null && by.matches("[\\p{javaJavaIdentifierPart}.\\s]+")
                        ? new Replacement(name, lastWord(by))
                        : null,
                reverts);
    }

    private static boolean lost(Declared had, Declared lacks, String part) {
        return had.part(part) != null && lacks.part(part) == null;
    }

    private static String lastWord(String dotted) {
        return dotted.substring(dotted.lastIndexOf('.') + 1).strip();
    }

    /** Whether it gives old data a value or a conversion of its own. */
    boolean hasExpression() {
        return details.stream()
                .anyMatch(detail -> (detail instanceof Detail.Added added && added.value() != null && !added.optional())
                        || (detail instanceof Detail.Retyped retyped && retyped.via() != null));
    }
}
