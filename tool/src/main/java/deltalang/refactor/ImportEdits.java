package deltalang.refactor;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Frontmatter;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Edit;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Brings the imports of a rewritten file up to date: the new ones in their order, and no newly unused one. */
public final class ImportEdits {
    private ImportEdits() {}

    static Traced tidy(Traced traced, CodeFile file, @Nullable SourceFile old, Collection<String> added) {
        Traced result = traced;
        for (String imported : added) {
            Outline outline = Outline.of(file.withText(result.text()));
            if (outline.imports().stream().noneMatch(each -> written(each).equals(imported))) {
                result = result.with(
                        List.of(addition(outline, imported, file.source().lineEnd())));
            }
        }
        if (old == null || (old.outline().imports().isEmpty() && added.isEmpty())) {
            return result;
        }
        Outline outline = Outline.of(file.withText(result.text()));
        List<Span> unused = new ArrayList<>();
        for (Outline.Import each : outline.imports()) {
            if (!each.onDemand()
                    && !each.isModule()
                    && !uses(outline, each.simpleName())
                    && (added.contains(written(each)) || uses(old.outline(), each.simpleName()))) {
                unused.add(outline.tokens().span(each.range()));
            }
        }
        for (Span span : unused.reversed()) {
            result = result.with(List.of(Edit.delete(Layout.removal(result.text(), span))));
        }
        return result;
    }

    private static boolean uses(Outline outline, String name) {
        Tokens tokens = outline.tokens();
        int first = outline.imports().isEmpty()
                ? 0
                : outline.imports().getLast().range().to();
        for (int i = 0; i < tokens.size(); i++) {
            boolean inCode = i >= first || outline.packageLine().contains(i);
            if (inCode && tokens.is(i, name) && !tokens.is(i - 1, ".") && !tokens.is(i - 1, "::")) {
                return true;
            }
        }
        Pattern link = Pattern.compile("@(link|linkplain|see|throws|exception|value)\\s+([^\\s(]*\\([^)]*)?\\b"
                + Pattern.quote(name) + "\\b|\\[" + Pattern.quote(name) + "\\b");
        return link.matcher(tokens.source()).find();
    }

    /** Adds an import in its place. It is given as it is written between the keyword and the semicolon. */
    public static Edit addition(Outline outline, String imported, String lineEnd) {
        Tokens tokens = outline.tokens();
        String line = "import " + imported + ";";
        boolean isStatic = imported.startsWith("static ");
        List<Outline.Import> all = outline.imports();
        List<Outline.Import> alike = all.stream()
                .filter(each -> each.isStatic() == isStatic && !each.isModule())
                .toList();
        if (!alike.isEmpty()) {
            // Beside the import that shares most of its name, so that it lands in that one's group.
            int best = alike.stream()
                    .mapToInt(each -> shared(written(each), imported))
                    .max()
                    .orElse(0);
            List<Outline.Import> near = alike.stream()
                    .filter(each -> shared(written(each), imported) == best)
                    .toList();
            for (Outline.Import each : near) {
                if (written(each).compareTo(imported) > 0) {
                    return Edit.insert(tokens.start(each.range().from()), line + lineEnd);
                }
            }
            return Edit.insert(Extents.of(tokens, near.getLast().range()).end(), lineEnd + line);
        }
        if (!all.isEmpty()) {
            return isStatic
                    ? Edit.insert(tokens.start(all.getFirst().range().from()), line + lineEnd + lineEnd)
                    : Edit.insert(Extents.of(tokens, all.getLast().range()).end(), lineEnd + lineEnd + line);
        }
        if (!outline.packageLine().isEmpty()) {
            return Edit.insert(Extents.of(tokens, outline.packageLine()).end(), lineEnd + lineEnd + line);
        }
        return Edit.insert(startOfCode(outline), line + lineEnd + lineEnd);
    }

    /** After the frontmatter, headers and licence, and before the comments that belong to the first declaration. */
    public static int startOfCode(Outline outline) {
        Tokens tokens = outline.tokens();
        String text = outline.source().text();
        int floor = Frontmatter.find(outline.source())
                .map(front -> front.whole().end())
                .orElse(0);
        int start = tokens.start(0);
        for (Span comment : tokens.commentsBefore(0).reversed()) {
            boolean header = comment.of(text).matches("(?s)///usr/.*|//[A-Z]{3,}\\b.*");
            if (header
                    || comment.start()
                            < Math.max(
                                    floor, Extents.of(tokens, new Range(0, 1)).start())) {
                break;
            }
            start = comment.start();
        }
        return start;
    }

    private static int shared(String one, String other) {
        String[] a = one.split("\\.", -1);
        int differs = Arrays.mismatch(a, other.split("\\.", -1));
        return differs < 0 ? a.length : differs;
    }

    private static String written(Outline.Import imported) {
        return (imported.isStatic() ? "static " : imported.isModule() ? "module " : "") + imported.name();
    }
}
