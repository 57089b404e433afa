package deltalang.cli;

import deltalang.changes.Change;
import deltalang.syntax.Claim;
import deltalang.text.Words;
import deltalang.units.UnitId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A file's changes in brief: first what a user of the code must know, then the edits that leave signatures alone. */
final class ReleaseNotes {
    static final List<String> VERBS =
            List.of("added", "extracted", "merged", "renamed", "moved", "deprecated", "inlined", "removed", "changed");

    private static final int WIDTH = 110;

    private final Terminal terminal;

    ReleaseNotes(Terminal terminal) {
        this.terminal = terminal;
    }

    void print(List<Change> changes) {
        ChangePrinter printer = new ChangePrinter(terminal);
        changes.stream()
                .filter(change -> !isEdit(change))
                .sorted(Comparator.comparingInt(
                        change -> VERBS.indexOf(change.claim().verb())))
                .forEach(change -> printer.statement(change, change.statement().reason()));
        Map<Boolean, List<Change>> edits = changes.stream()
                .filter(ReleaseNotes::isEdit)
                .collect(Collectors.partitioningBy(change -> change.main().differsInCommentsOnly()));
        printNames(edits.getOrDefault(false, List.of()));
        int worded = edits.getOrDefault(true, List.of()).size();
        if (worded > 0) {
            terminal.out()
                    .println("  "
                            + terminal.outStyle().dim("changed only the comments of " + Words.count(worded, "unit")));
        }
    }

    /** Overloads count as one name, and a type is named only before the first of its members. */
    private void printNames(List<Change> edits) {
        StringBuilder line = new StringBuilder();
        String owner = "";
        String lead = "  " + terminal.outStyle().yellow("changed") + " ";
        for (UnitId id : edits.stream()
                .map(change -> change.main().id().withParameters(""))
                .distinct()
                .toList()) {
            String name =
                    id.owner().equals(owner) || id.owner().isEmpty() ? id.name() : id.ownerName() + "." + id.name();
            owner = id.owner();
            if (!line.isEmpty() && line.length() + name.length() > WIDTH) {
                terminal.out().println(lead + Style.plain(line + ","));
                line.setLength(0);
                lead = "    ";
            }
            line.append(line.isEmpty() ? "" : ", ").append(name);
        }
        if (!line.isEmpty()) {
            terminal.out().println(lead + Style.plain(line.toString()));
        }
    }

    private static boolean isEdit(Change change) {
        return change.claim() instanceof Claim.Changed changed
                && changed.details().isEmpty()
                && change.main().kind().isDeclaration();
    }
}
