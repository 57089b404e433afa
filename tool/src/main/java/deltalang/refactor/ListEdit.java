package deltalang.refactor;

import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Rewrites a list between commas, such as arguments or parameters, in its own layout and with its comments. */
public final class ListEdit {
    /** An item of the new list. It takes along the comments of the old item {@code from}, unless that is -1. */
    public record Item(int from, Text text) {}

    /** What surrounds an old item: white space, comments before it, comments before its comma, and those after. */
    private record Frame(String space, String lead, String post, String trail) {}

    private ListEdit() {}

    /** {@code brackets} spans the whole list with its two brackets. */
    public static void replace(Plan plan, SourceFile file, Span brackets, List<Span> old, List<Item> items) {
        String text = file.text();
        Tokens tokens = file.tokens();
        List<Frame> frames = new ArrayList<>();
        int done = brackets.start() + 1;
        for (Span item : old) {
            String before = text.substring(done, item.start());
            String lead = before.stripLeading();
            int next = tokens.indexAt(item.end());
            boolean last = frames.size() == old.size() - 1;
            int comma = last ? item.end() : tokens.start(next);
            done = last ? comma : comma + 1;
            int trailStart = done;
            int following = last ? brackets.end() - 1 : tokens.start(next + 1);
            int lineEnd = Lines.endOfLine(text, done);
            for (Span comment : tokens.comments(new Span(done, following))) {
                done = last || (comment.start() < lineEnd && following > lineEnd) ? comment.end() : done;
            }
            frames.add(new Frame(
                    before.substring(0, before.length() - lead.length()),
                    lead,
                    text.substring(item.end(), comma),
                    text.substring(trailStart, done)));
        }
        String tail = text.substring(done, brackets.end());
        List<Object> parts = new ArrayList<>(List.of(text.substring(brackets.start(), brackets.start() + 1)));
        String margin = old.isEmpty() ? "" : Layout.indentAt(file, old.getLast().start());
        boolean commented = false;
        for (int i = 0; i < items.size(); i++) {
            Item item = items.get(i);
            Frame frame = item.from() < 0 ? new Frame("", "", "", "") : frames.get(item.from());
            String space = space(frames, i);
            boolean last = i == items.size() - 1;
            // A block comment after the last item stays before its new comma.
            boolean inline = !frame.trail().contains("//") && item.from() == frames.size() - 1;
            parts.addAll(List.of(
                    commented && !space.contains("\n") ? "\n" + margin : space,
                    frame.lead(),
                    item.text(),
                    frame.post()));
            parts.add(last ? frame.trail() : inline ? frame.trail() + "," : "," + frame.trail());
            commented = frame.trail().contains("//");
        }
        parts.add(
                commented && !tail.contains("\n")
                        ? "\n" + margin + tail
                        : items.isEmpty() && !old.isEmpty() ? tail.strip() : tail);
        plan.replace(file, brackets, Text.of(parts.toArray()));
    }

    /** A new position gets a line of its own only where every item has one. */
    private static String space(List<Frame> frames, int position) {
        if (position < frames.size()) {
            return frames.get(position).space();
        }
        boolean tall = frames.size() > 1
                && frames.stream().skip(1).allMatch(frame -> frame.space().contains("\n"));
        return position == 0 ? "" : tall ? frames.getLast().space() : " ";
    }
}
