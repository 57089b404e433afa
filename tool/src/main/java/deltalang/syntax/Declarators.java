package deltalang.syntax;

import deltalang.text.Edit;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Fields that share one declaration, as in {@code int a, b;}. */
public final class Declarators {
    private Declarators() {}

    /** The edits that give each a declaration of its own, which is no change to any of them. */
    public static List<Edit> separation(Tokens tokens, Member.Fields fields, String lineEnd) {
        String text = tokens.source();
        int start = tokens.start(fields.range().from());
        String margin = text.substring(Lines.startOfLine(text, start), start);
        String gap = margin.isBlank() ? lineEnd + margin : " ";
        String shared =
                tokens.oneLine(new Range(fields.range().from(), fields.type().to())) + " ";
        List<Edit> edits = new ArrayList<>();
        for (Range declarator :
                fields.declarators().subList(1, fields.declarators().size())) {
            int name = tokens.start(declarator.from());
            int space = text.substring(0, name).stripTrailing().length();
            edits.add(new Edit(tokens.span(declarator.from() - 1), ";"));
            // What starts a line may follow a comment that runs to the end of the one before.
            boolean staysBelow = tokens.startsLine(declarator.from()) && !margin.isBlank();
            edits.add(staysBelow ? Edit.insert(name, shared) : new Edit(new Span(space, name), gap + shared));
        }
        return edits;
    }
}
