package deltalang.tracking;

import deltalang.history.ChangeRecord;
import deltalang.history.Entry;
import deltalang.history.Lineage;
import deltalang.history.RecordWriter;
import deltalang.store.Transaction;
import deltalang.syntax.UnitName;
import deltalang.units.Unit;
import java.util.List;
import java.util.Optional;

/** Drops a unit's texts from every record, under every name that it had. Ids do not change: they cover no text. */
public final class Redaction {
    private Redaction() {}

    /** Returns how many records were rewritten. Its caller holds the project's lock. */
    public static int of(Tracker tracker, UnitName name) {
        Transaction transaction = new Transaction(tracker.project().location().file());
        for (Lineage.Step step : new Past(tracker).of(name, false)) {
            ChangeRecord record = step.record();
            // Code that was extracted or merged took its secret from the units that it came from.
            List<Entry> entries = record.entries().stream()
                    .map(entry ->
                            (step.own().contains(entry) || step.inherited().contains(entry))
                                            && entry.text().get() != null
                                    ? entry.withText(Unit.Text.NONE)
                                    : entry)
                    .toList();
            if (!entries.equals(record.entries())) {
                byte[] bytes = RecordWriter.bytes(record.withEntries(entries));
                HistoryFolder folder = tracker.folder();
                transaction.add(new Transaction.Write(
                        folder.file(record.fileName()),
                        Optional.of(folder.bytes(record.fileName())),
                        Optional.of(bytes),
                        null));
            }
        }
        transaction.commit();
        return transaction.writes().size();
    }
}
