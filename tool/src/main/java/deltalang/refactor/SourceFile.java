package deltalang.refactor;

import deltalang.problem.Place;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.FileUnits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the user's files in a {@link Resolved} program. All spans that the engine deals in are spans of its text. */
public final class SourceFile {
    private final Outline outline;
    private final int base;
    private @Nullable Lines lines;
    private @Nullable List<FileUnits.Located> units;

    SourceFile(Outline outline, int base) {
        this.outline = outline;
        this.base = base;
    }

    public CodeFile code() {
        return outline.file();
    }

    public Outline outline() {
        return outline;
    }

    public Tokens tokens() {
        return outline.tokens();
    }

    public Source source() {
        return outline.source();
    }

    public String path() {
        return source().path();
    }

    public String text() {
        return source().text();
    }

    public boolean isJava() {
        return source().isJava();
    }

    public boolean isModuleInfo() {
        return source().fileName().equals("module-info.java");
    }

    public Lines lines() {
        if (lines == null) {
            lines = new Lines(text());
        }
        return lines;
    }

    public List<FileUnits.Located> units() {
        if (units == null) {
            units = FileUnits.of(outline);
        }
        return units;
    }

    public Place place(Span span) {
        return Place.of(source(), span);
    }

    /** Whether the word stands anywhere in the file, comments and strings included. */
    public boolean mentions(String word) {
        return Words.occurs(text(), word);
    }

    /** Numbers this file's characters apart from those of the program's other files. */
    int origin(int offset) {
        return base + offset;
    }

    @Override
    public String toString() {
        return path();
    }
}
