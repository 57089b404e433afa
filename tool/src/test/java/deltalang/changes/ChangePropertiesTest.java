package deltalang.changes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import deltalang.compiler.Javac;
import deltalang.fixtures.RealCode;
import deltalang.history.Baseline;
import deltalang.history.ChangeRecord;
import deltalang.history.Entries;
import deltalang.history.History;
import deltalang.history.RecordReader;
import deltalang.history.RecordWriter;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Reason;
import deltalang.syntax.Statement;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Span;
import deltalang.units.Extents;
import deltalang.units.FileUnits;
import deltalang.units.Fingerprint;
import deltalang.units.Reformatter;
import deltalang.units.Snapshot;
import deltalang.units.Unit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What must hold of any edit, tried on Commons CLI. */
class ChangePropertiesTest {
    private static final List<CodeFile> CODE = RealCode.of(RealCode.COMMONS_CLI).stream()
            .filter(file -> !file.path().endsWith("-info.java"))
            .toList();

    private static <T> T any(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }

    private static List<Change> changes(CodeFile before, String after) {
        return Review.of(Snapshot.ofCode(List.of(before)), Snapshot.ofCode(List.of(before.withText(after))))
                .changes();
    }

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void reformattingIsNeverAChange(@ForAll long seed) {
        Random random = new Random(seed);
        CodeFile file = any(CODE, random);
        assertEquals(
                List.of(),
                changes(file, Reformatter.reformat(file.source().text(), random)).stream()
                        .map(Change::claim)
                        .toList());
    }

    @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
    void anyEditOfATokenOrACommentIsAChange(@ForAll long seed) {
        Random random = new Random(seed);
        CodeFile file = any(CODE, random);
        String text = file.source().text();
        Tokens tokens = Tokens.of(text);
        int token = random.nextInt(tokens.size());
        Edit edit = switch (random.nextInt(4)) {
            case 0 ->
                Edit.insert(
                        any(tokens.comments(new Span(0, text.length())), random).start() + 2, "* word ");
            case 1 -> Edit.delete(tokens.span(token));
            case 2 -> new Edit(tokens.span(token), " other ");
            default -> Edit.insert(tokens.start(token), " other ");
        };
        String edited = Edit.apply(text, List.of(edit));
        // What does not parse is refused before it is compared.
        if (!edited.equals(text)
                && Javac.syntaxErrors(List.of(Outline.of(file.withText(edited))), Edition.E25, false)
                        .isEmpty()) {
            assertFalse(changes(file, edited).isEmpty(), () -> file.path() + " " + edit);
        }
    }

    @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
    void whatIsInferredPassesTheCheck(@ForAll long seed) {
        Snapshot before = Snapshot.ofCode(CODE);
        Snapshot after = Snapshot.ofCode(mutated(CODE, new Random(seed)));
        List<Given> statements = Review.of(before, after).changes().stream()
                .map(change -> new Given(Statement.parse(change.claim().toString()), null))
                .toList();
        Review again = Review.of(before, after, statements, String::equals);
        String said = statements.stream().map(Given::statement).toList().toString();
        assertEquals(List.of(), again.problems(), said);
        assertEquals(List.of(), again.unexplained().stream().map(Change::claim).toList(), said);
    }

    @Property(tries = 10, seed = "4", shrinking = ShrinkingMode.OFF)
    void whatIsRecordedCanBeShownAgain(@ForAll long seed) {
        Random random = new Random(seed);
        List<ChangeRecord> records = new ArrayList<>();
        List<Snapshot> versions = new ArrayList<>();
        List<CodeFile> code = CODE;
        for (int i = 0; i < 4; i++, code = mutated(code, random)) {
            History history = History.of(records);
            Baseline baseline = new Baseline(history);
            Snapshot now = Snapshot.ofCode(code);
            Review review = Review.of(baseline.against(now), now);
            Reason reason = new Reason(null, "a \"reason\"\n\\u0041 " + i);
            List<Statement> statements = review.changes().stream()
                    .map(change -> new Statement(change.claim(), reason))
                    .toList();
            ChangeRecord sealed = RecordWriter.seal(
                    history.heads(), "test", Instant.EPOCH, statements, Entries.of(review, baseline, now));
            records.add(RecordReader.read(sealed.fileName(), RecordWriter.write(sealed)));
            versions.add(now);
            assertEquals(statements, records.getLast().statements());
        }
        for (int i = 0; i < versions.size(); i++) {
            Snapshot shown = new Baseline(History.of(records).upTo(records.get(i))).latest();
            assertEquals(versions.get(i).ids(), shown.ids());
            for (Unit unit : versions.get(i).units()) {
                String text = shown.get(unit.id()).text();
                assertEquals(unit.fingerprint(), Fingerprint.of(unit.kind(), text));
                // Layout is no change, so a text is exact as of the record that last changed it.
                if (records.get(i).entries().stream().anyMatch(e -> e.storesText() && e.id().equals(unit.id()))) {
                    assertEquals(unit.text(), text);
                }
            }
        }
    }

    /** A few edits of every kind, which need not leave code that compiles. */
    private static List<CodeFile> mutated(List<CodeFile> original, Random random) {
        List<CodeFile> code = new ArrayList<>(original);
        for (int count = 1 + random.nextInt(6); count > 0; count--) {
            int index = random.nextInt(code.size());
            Outline outline = Outline.of(code.get(index));
            Tokens tokens = outline.tokens();
            String text = outline.source().text();
            FileUnits.Located unit = any(FileUnits.of(outline), random);
            String fresh = "fresh" + random.nextInt(1000);
            int kind = random.nextInt(6);
            if (kind == 0 && unit.member() != null && !unit.unit().id().name().matches("new|static|this")) {
                String name = "\\b" + unit.unit().id().name() + "\\b";
                code.replaceAll(file -> file.withText(
                        file.source().text().replaceAll(name, unit.unit().id().name() + fresh)));
            } else if (unit.member() instanceof Member.Function function) {
                Span extent = Extents.of(tokens, function.range());
                Edit edit = switch (kind) {
                    case 1 ->
                        Edit.insert(
                                tokens.end(function.parentheses().from()),
                                "long " + fresh + (function.parameters().isEmpty() ? "" : ", "));
                    case 2 -> Edit.insert(tokens.start(function.body().from()), "/* " + fresh + " */");
                    case 3 -> Edit.insert(extent.end(), "\nint " + fresh + "() { return 1; }");
                    default -> Edit.delete(extent);
                };
                code.set(index, code.get(index).withText(Edit.apply(text, List.of(edit))));
                if (kind == 5 && !function.isConstructor()) {
                    int other = random.nextInt(code.size());
                    String target = code.get(other).source().text();
                    code.set(
                            other,
                            code.get(other)
                                    .withText(Edit.apply(
                                            target,
                                            List.of(Edit.insert(target.lastIndexOf('}'), extent.of(text) + "\n")))));
                }
            }
        }
        return code;
    }
}
