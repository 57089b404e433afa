package deltalang.changes;

import deltalang.changes.Causes.NewSignature;
import deltalang.syntax.Detail;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Takes out of a caller's new code what a careful person adds to keep its behaviour when a signature changes:
 * temporaries for arguments, a removed argument kept for its effect, and the conversion of a result.
 */
final class Scaffolding {
    /** The changes that something was taken out for. */
    final Set<Pair> used = new LinkedHashSet<>();

    private final Shape old;
    private final List<NewSignature> called = new ArrayList<>();
    private final List<List<String>> arguments = new ArrayList<>();
    private final List<List<String>> removedArguments = new ArrayList<>();

    Scaffolding(Causes causes, Shape old) {
        this.old = old;
        Tokens tokens = old.tokens();
        for (int i = 0; i < tokens.size(); i++) {
            int open = Grammar.afterAngles(tokens, i + 1);
            if (!tokens.isName(i) || !tokens.is(open, "(")) {
                continue;
            }
            for (NewSignature signature : causes.signaturesOf(tokens.text(i))) {
                called.add(signature);
                List<Range> passed = Grammar.arguments(tokens, open);
                for (int k = 0; k < passed.size(); k++) {
                    arguments.add(old.code(passed.get(k)));
                    if (signature.change().continuationOf(k) < 0) {
                        removedArguments.add(old.code(passed.get(k)));
                    }
                }
            }
        }
    }

    List<String> removedFrom(List<String> code) {
        List<String> result = new ArrayList<>(code);
        for (NewSignature signature : new LinkedHashSet<>(called)) {
            unconvert(result, signature);
        }
        while (!called.isEmpty() && foldOneStatement(result)) {
            called.forEach(signature -> used.add(signature.pair()));
        }
        return result;
    }

    private boolean foldOneStatement(List<String> code) {
        Tokens tokens = Terms.joined(code);
        for (int i = 1; i < tokens.size() && tokens.size() == code.size(); i++) {
            if (!tokens.isAny(i - 1, ";{}:") || !tokens.isWord(i)) {
                continue;
            }
            int end = Grammar.endOfExpression(tokens, Grammar.afterType(tokens, i), tokens.size());
            int name = Grammar.afterType(tokens, tokens.is(i, "final") ? i + 1 : i);
            if (!tokens.is(end, ";")) {
                continue;
            }
            if (tokens.isName(name) && tokens.is(name + 1, "=") && !old.words().contains(tokens.text(name))) {
                List<String> value = List.copyOf(code.subList(name + 2, end));
                int use = code.lastIndexOf(tokens.text(name));
                boolean once = use > end && code.subList(end, use).stream().noneMatch(tokens.text(name)::equals);
                if (once ? isArgumentOrOperand(value) : use == name && removedArguments.contains(value)) {
                    if (once) {
                        code.remove(use);
                        code.addAll(use, value);
                    }
                    code.subList(i, end + 1).clear();
                    return true;
                }
            } else if (removedArguments.remove(code.subList(i, end))) {
                code.subList(i, end + 1).clear();
                return true;
            }
        }
        return false;
    }

    private boolean isArgumentOrOperand(List<String> value) {
        return arguments.contains(value) || Terms.holdsRun(old.code(), value);
    }

    /** Strips a stated {@code via}, or a cast back to the old result type, from around each call. */
    private void unconvert(List<String> code, NewSignature signature) {
        String oldResult = signature.change().before.result();
        if (oldResult.equals(signature.change().after.result())) {
            return;
        }
        List<String> template = Terms.of("(" + oldResult + ") result");
        for (Detail detail : signature.stated()) {
            if (detail instanceof Detail.Returns returns && returns.via() != null) {
                template = Terms.of(returns.via());
            }
        }
        int hole = template.indexOf("result");
        for (int name = 0; hole >= 0 && name < code.size(); name++) {
            Tokens tokens = code.get(name).equals(signature.pair().id().name()) ? Terms.joined(code) : null;
            if (tokens == null || !tokens.is(name + 1, "(")) {
                continue;
            }
            int start = name;
            while (tokens.is(start - 1, ".") && start > 1) {
                start = tokens.is(start - 2, ")") ? tokens.partner(start - 2) - 1 : start - 2;
                start -= tokens.is(start - 1, "new") ? 1 : 0;
            }
            int end = tokens.skip(name + 1);
            List<String> after = template.subList(hole + 1, template.size());
            if (start >= hole
                    && end + after.size() <= code.size()
                    && code.subList(start - hole, start).equals(template.subList(0, hole))
                    && code.subList(end, end + after.size()).equals(after)) {
                code.subList(end, end + after.size()).clear();
                code.subList(start - hole, start).clear();
                used.add(signature.pair());
            }
        }
    }
}
