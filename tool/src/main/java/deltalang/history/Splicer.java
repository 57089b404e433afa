package deltalang.history;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Declarators;
import deltalang.syntax.Frontmatter;
import deltalang.syntax.Member;
import deltalang.syntax.MemberParser;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.Comments;
import deltalang.units.Extents;
import deltalang.units.FileUnits;
import deltalang.units.FileUnits.Located;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts stored texts into one file and takes units out of it, leaving the rest of the file as it is. */
final class Splicer {
    private final CodeFile file;
    private final Outline outline;
    private final Tokens tokens;
    private final String text;
    private final List<Located> units;

    Splicer(CodeFile file) {
        this.file = file;
        this.outline = Outline.of(file);
        this.tokens = outline.tokens();
        this.text = file.source().text();
        this.units = FileUnits.of(outline);
    }

    CodeFile file() {
        return file;
    }

    boolean isEmpty() {
        return outline.members().isEmpty();
    }

    Optional<Member> find(UnitId id) {
        return units.stream()
                .filter(each -> each.unit().id().equals(id.withFile("")))
                .flatMap(each -> Optional.ofNullable(each.member()).stream())
                .findFirst();
    }

    Splicer edited(List<Edit> edits) {
        return edits.isEmpty() ? this : new Splicer(file.withText(Edit.apply(text, edits)));
    }

    /** With a declaration of its own for a field, and so for those that it shared one with. */
    Splicer withAlone(UnitId field) {
        return find(field).orElse(null) instanceof Member.Fields fields
                ? edited(Declarators.separation(tokens, fields, file.source().lineEnd()))
                : this;
    }

    /** With the lines that it had to itself, and the blank one above them. */
    Edit removal(Member member) {
        Span extent = Extents.of(tokens, member.range());
        int start = extent.start();
        while (start > 0 && Character.isWhitespace(text.charAt(start - 1))) {
            start--;
        }
        int end = extent.end();
        boolean opensBlock = start == 0 || text.charAt(start - 1) == '{';
        if (opensBlock && !tokens.is(member.range().to(), "}") && member.range().to() < tokens.size()) {
            // The next member takes its place.
            while (Character.isWhitespace(text.charAt(end))) {
                end++;
            }
            return Edit.delete(new Span(extent.start(), end));
        }
        return Edit.delete(new Span(start, end));
    }

    List<Edit> replacement(Member member, String stored) {
        Span extent = Extents.of(tokens, member.range());
        String margin = marginAt(extent.start());
        if (!(member instanceof Member.Type type)) {
            return List.of(new Edit(extent, indented(stored, margin)));
        }
        Tokens own = Tokens.of(stored);
        int close = MemberParser.first(own).range().last();
        int lastOwn = (type.members().isEmpty()
                        ? type.body().last()
                        : type.members().getFirst().range().from())
                - 1;
        List<Edit> edits = new ArrayList<>();
        String header = indented(stored.substring(0, own.end(close - 1)), margin);
        List<Span> loose = looseComments(type, lastOwn);
        List<String> looseWords = loose.stream()
                .flatMap(span -> Comments.words(span.of(text)).stream())
                .toList();
        int afterHeader = own.end(close - 1);
        int brace = own.start(close);
        Span oldLoose = new Span(afterHeader, brace);
        if (!looseWords.equals(Comments.words(own, oldLoose))) {
            loose.forEach(span -> edits.add(Edit.delete(withLeadingSpace(span))));
            String restored = oldLoose.of(stored).stripTrailing();
            header += restored.isEmpty() ? "" : indented(restored + "\n", margin);
        }
        edits.add(new Edit(new Span(extent.start(), tokens.end(lastOwn)), header));
        return edits;
    }

    private List<Span> looseComments(Member.Type type, int lastOwn) {
        List<Span> taken = type.members().stream()
                .map(member -> Extents.of(tokens, member.range()))
                .toList();
        int from = tokens.end(lastOwn);
        int to = tokens.start(type.body().last());
        return tokens.comments(new Span(from, to)).stream()
                .filter(comment -> taken.stream().noneMatch(extent -> extent.contains(comment)))
                .toList();
    }

    private Span withLeadingSpace(Span span) {
        return new Span(text.substring(0, span.start()).stripTrailing().length(), span.end());
    }

    /** Fields go after the last field, and the rest at the end. With no {@code owner}, at the top level. */
    Edit insertion(Member.@Nullable Type owner, boolean fields, List<String> stored) {
        List<Member> members = owner == null ? outline.members() : owner.members();
        List<Member> before =
                members.stream().filter(member -> !fields || isOrdered(member)).toList();
        String outer = owner == null ? "" : marginAt(tokens.start(owner.range().from()));
        String margin = owner == null ? "" : outer + "    ";
        if (!members.isEmpty() && tokens.startsLine(members.getFirst().range().from())) {
            margin = marginAt(tokens.start(members.getFirst().range().from()));
        }
        String gap = fields && stored.stream().noneMatch(each -> each.contains("\n")) ? "\n" : "\n\n";
        String block = String.join(gap, stored);
        if (!before.isEmpty()) {
            return Edit.insert(Extents.of(tokens, before.getLast().range()).end(), indented(gap + block, margin));
        }
        if (!members.isEmpty()) {
            int start = Extents.of(tokens, members.getFirst().range()).start();
            return Edit.insert(start, indented(block + "\n\n", margin) + margin);
        }
        int close = owner == null ? text.length() : tokens.start(owner.body().last());
        int from = text.substring(0, close).stripTrailing().length();
        boolean afterBrace = owner != null && from == tokens.end(owner.body().from());
        String lead = from == 0 ? "" : afterBrace ? "\n" : "\n\n";
        return new Edit(
                new Span(from, close),
                indented(lead + block, margin) + file.source().lineEnd() + outer);
    }

    /** Puts the fields and initialisers that {@code order} names in that order, in the places that they have now. */
    List<Edit> reordering(UnitId orderId, List<String> order) {
        List<Located> slots = units.stream()
                .filter(each ->
                        each.member() != null && each.unit().id().owner().equals(orderId.owner()))
                .filter(each -> each.unit().kind() == Kind.FIELD || each.unit().kind() == Kind.INITIALIZER)
                .filter(each -> order.contains(orderName(each)))
                .toList();
        List<Located> wanted = slots.stream()
                .sorted(Comparator.comparingInt(each -> order.indexOf(orderName(each))))
                .toList();
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < slots.size(); i++) {
            Member here = slots.get(i).member();
            Member there = wanted.get(i).member();
            if (here != null && there != null && !here.equals(there) && !isShared(here) && !isShared(there)) {
                edits.add(new Edit(
                        Extents.of(tokens, here.range()),
                        Extents.of(tokens, there.range()).of(text)));
            }
        }
        return edits;
    }

    /** Whether it declares several fields, which have no text of their own to replace. */
    private static boolean isShared(Member member) {
        return member instanceof Member.Fields fields && fields.declarators().size() > 1;
    }

    private static String orderName(Located unit) {
        return unit.unit().id().name() + unit.unit().id().parameters();
    }

    private static boolean isOrdered(Member member) {
        return member instanceof Member.Fields || member instanceof Member.Initializer;
    }

    /** Where only the imports differ, only they are touched. */
    Edit head(String stored) {
        Outline old = Outline.of(new CodeFile(new Source("head.java", stored), CodeFile.Role.SOURCE, ""));
        String now = String.valueOf(units.getFirst().unit().text());
        int firstMember = isEmpty()
                ? text.length()
                : Extents.of(tokens, outline.members().getFirst().range()).start();
        boolean sameComments = Comments.words(old.tokens(), new Span(0, stored.length()))
                .equals(Comments.words(Tokens.of(now), new Span(0, now.length())));
        if (sameComments
                && old.declaredPackage().equals(outline.declaredPackage())
                && !outline.imports().isEmpty()
                && !old.imports().isEmpty()) {
            return new Edit(importBlock(outline), indented(importBlock(old).of(stored), ""));
        }
        int start = Frontmatter.find(file.source())
                .map(block -> block.whole().end())
                .orElse(0);
        String head = sameComments && start > 0
                ? old.imports().stream()
                        .map(each -> old.tokens().span(each.range()).of(stored))
                        .collect(Collectors.joining("\n"))
                : stored.replaceFirst("^//#!(.*\\n?)", start == 0 ? "#!$1" : "");
        return new Edit(
                new Span(start, Math.max(start, firstMember)),
                head.isEmpty() ? "" : indented(head + (isEmpty() ? "\n" : "\n\n"), ""));
    }

    /** Adds the imports of an earlier head that the file lacks, for a head that has changed again since. */
    Edit missingImports(String stored, String replacedBy) {
        List<String> have = Lines.withLineFeeds(text + "\n" + replacedBy)
                .lines()
                .map(String::strip)
                .toList();
        String lines = stored.lines()
                .filter(line -> line.startsWith("import ") && !have.contains(line.strip()))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
        int at = !outline.imports().isEmpty()
                ? importBlock(outline).start()
                : isEmpty()
                        ? text.length()
                        : Extents.of(tokens, outline.members().getFirst().range())
                                .start();
        return Edit.insert(at, indented(lines + (outline.imports().isEmpty() && !lines.isEmpty() ? "\n" : ""), ""));
    }

    private static Span importBlock(Outline file) {
        return file.tokens()
                .span(new Range(
                        file.imports().getFirst().range().from(),
                        file.imports().getLast().range().to()));
    }

    private String marginAt(int offset) {
        String line = text.substring(Lines.startOfLine(text, offset), offset);
        return line.substring(0, line.length() - line.stripLeading().length());
    }

    private String indented(String stored, String margin) {
        return stored.replaceAll("\n(?=[^\n])", "\n" + margin)
                .replace("\n", file.source().lineEnd());
    }
}
