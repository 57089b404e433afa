package deltalang.changes;

import deltalang.changes.Causes.NewName;
import deltalang.changes.Expansion.Helper;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Whether an extraction, an inlining or a merge is all that happened to a caller's body. Each writes the call out and
 * compares that with the other version, allowing only for the glue that such a change needs.
 */
final class RestructuredCaller {
    private static final Set<String> PUNCTUATION = Set.of("(", ")", "{", "}", ";", ",", ".", "final", "this", "return");

    /** What carries a jump or several results out of an extracted function. */
    private static final Set<String> JUMP_GLUE =
            Set.of(("if else switch case default break continue yield new null true false"
                            + " ! == != -> : ? instanceof 0 1 2 3 4 - isPresent isEmpty get of ofNullable empty orElseThrow")
                    .split(" "));

    /** The changes that the differences were put down to. */
    final Set<Pair> used = new LinkedHashSet<>();

    private final Causes causes;
    private final Pair caller;

    RestructuredCaller(Causes causes, Pair caller) {
        this.causes = causes;
        this.caller = caller;
    }

    /** The old body must all be there in order, and whatever else is there must be glue around a call. */
    boolean extracted(Collection<Helper> helpers, Set<String> newNames) {
        Expansion expansion = new Expansion(caller.now(), helpers);
        List<String> written = expansion.ofBody();
        List<String> expanded = essentials(written, false);
        List<String> old = essentials(caller.old().code(caller.old().body()), true);
        if (expansion.used.isEmpty()) {
            return false;
        }
        boolean jumps = expansion.used.stream()
                .anyMatch(helper -> helper.jumps()
                        || newNames.contains(
                                helper.pair().now().signature().result().replaceFirst("<.*", "")));
        if (jumps) {
            old.removeIf(token -> token.equals("break") || token.equals("continue"));
        }
        // Glue can look like the old code's next token, so every way of lining the two up is followed at once.
        BitSet reached = new BitSet();
        reached.set(0);
        boolean nearCall = false;
        for (String token : expanded) {
            if (token.equals(Expansion.OPEN) || token.equals(Expansion.CLOSE)) {
                nearCall = token.equals(Expansion.OPEN) || jumps;
                continue;
            }
            BitSet next = nearCall && isGlue(token, jumps, newNames) ? (BitSet) reached.clone() : new BitSet();
            reached.stream()
                    .filter(at -> at < old.size() && old.get(at).equals(token))
                    .forEach(at -> next.set(at + 1));
            reached = next;
        }
        expansion.used.forEach(helper -> used.add(helper.pair()));
        return reached.get(old.size())
                && assignments(written)
                        .followExtractionFrom(
                                assignments(caller.old().code(caller.old().body())));
    }

    private static boolean isGlue(String token, boolean jumps, Set<String> newNames) {
        String name = token.endsWith("(") ? token.substring(0, token.length() - 1) : token;
        if (jumps && (JUMP_GLUE.contains(name) || newNames.contains(name))) {
            return true;
        }
        return isDeclaring(token);
    }

    /** What a declaration or an assignment of a variable is made of. */
    private static boolean isDeclaring(String token) {
        return (Terms.isName(token) && !token.endsWith("("))
                || Set.of("= < > [ ] ? boolean byte short char int long float double extends super".split(" "))
                        .contains(token);
    }

    /** The old body outside the calls must be there in order, the helper must be there, and nothing else may be new. */
    boolean inlined(Collection<Helper> helpers) {
        Expansion expansion = new Expansion(caller.old(), helpers);
        List<String> written = expansion.ofBody();
        List<String> expanded = essentials(written, true);
        List<String> now = essentials(caller.now().code(caller.now().body()), false);
        if (expansion.used.isEmpty()) {
            return false;
        }
        boolean jumps = expansion.used.stream().anyMatch(Helper::jumps);
        List<String> outside = new ArrayList<>();
        boolean nearCall = false;
        for (String token : expanded) {
            if (token.equals(Expansion.OPEN) || token.equals(Expansion.CLOSE)) {
                nearCall = token.equals(Expansion.OPEN);
            } else if (!nearCall) {
                outside.add(token);
            } else if (!isDeclaring(token)
                    && !now.contains(token)
                    && !token.equals("::")
                    && !(jumps && JUMP_GLUE.contains(token))) {
                return false;
            }
        }
        for (String token : new HashSet<>(now)) {
            boolean glue = isDeclaring(token) || token.equals("->") || (jumps && JUMP_GLUE.contains(token));
            if (!glue && Collections.frequency(now, token) > Collections.frequency(expanded, token)) {
                return false;
            }
        }
        expansion.used.forEach(helper -> used.add(helper.pair()));
        return Terms.isSubsequence(outside, now)
                && assignments(caller.now().code(caller.now().body()))
                        .followInliningIn(assignments(written), expansion.used);
    }

    private Assignments assignments(List<String> code) {
        return new Assignments(
                code,
                token -> causes.from(token).isEmpty()
                        ? token
                        : causes.from(token).getFirst().to());
    }

    /** With each run of calls cut down to one mark the two versions must agree, and the arguments must have come along. */
    boolean merged(Pair result, Set<String> partNames) {
        List<String> oldArguments = new ArrayList<>();
        List<String> newArguments = new ArrayList<>();
        // Other functions may have a part's name, and their calls are in both versions.
        Set<String> names = new HashSet<>(partNames);
        names.add(result.id().name());
        Tokens old = Terms.joined(marked(caller.old(), names, oldArguments));
        Tokens now = Terms.joined(marked(caller.now(), names, newArguments));
        Wake wake = new Wake(causes, caller, old, now, Map.of());
        used.add(result);
        boolean same = Terms.isSubsequence(oldArguments.stream().distinct().toList(), newArguments)
                || newArguments.containsAll(oldArguments);
        if (same && wake.matches(old.all(), now.all())) {
            used.addAll(wake.used);
            return true;
        }
        return false;
    }

    private static List<String> marked(Shape shape, Set<String> names, List<String> arguments) {
        String mark = "$call";
        Tokens tokens = shape.tokens();
        List<String> out = new ArrayList<>();
        for (int i = shape.body().from(); i < shape.body().to(); i++) {
            if (!names.contains(tokens.text(i)) || !tokens.is(i + 1, "(")) {
                out.add(shape.code().get(i));
                continue;
            }
            for (Range argument : Grammar.arguments(tokens, i + 1)) {
                shape.code(argument).stream()
                        .filter(token -> !names.contains(token))
                        .forEach(arguments::add);
            }
            i = tokens.partner(i + 1);
            while (out.size() >= 2 && out.getLast().equals(".")) {
                out.subList(out.size() - 2, out.size()).clear();
            }
            if (out.size() >= 2
                    && out.getLast().equals(";")
                    && out.get(out.size() - 2).equals(mark)
                    && tokens.is(i + 1, ";")) {
                out.removeLast();
            } else {
                out.add(mark);
            }
        }
        return out;
    }

    /** The tokens that carry meaning, with calls marked, old names brought up to date and moved names unqualified. */
    private List<String> essentials(List<String> code, boolean isOld) {
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < code.size(); i++) {
            String token = code.get(i);
            List<NewName> names = isOld ? causes.from(token) : causes.to(token);
            if (!names.isEmpty()) {
                token = names.getFirst().to();
                used.add(names.getFirst().pair());
                if (i >= 2 && code.get(i - 1).equals(".") && !kept.isEmpty() && Terms.looksLikeType(kept.getLast())) {
                    kept.removeLast();
                }
            }
            boolean called = Terms.isName(token)
                    && i + 1 < code.size()
                    && code.get(i + 1).equals("(");
            if (!PUNCTUATION.contains(token)) {
                kept.add(called ? token + "(" : token);
            }
        }
        return kept;
    }
}
