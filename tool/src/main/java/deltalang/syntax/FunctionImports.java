package deltalang.syntax;

import deltalang.problem.Problem;
import deltalang.syntax.TopLevel.Shared;
import deltalang.text.Spelling;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Makes top-level functions visible in a {@code .delta} file by static imports. Only the names that the file mentions
 * are imported, one by one, so that they outrank on-demand imports as the members of one's own package do.
 */
final class FunctionImports {
    private static final Set<String> OBJECT_METHODS =
            Set.of("clone", "equals", "finalize", "getClass", "hashCode", "notify", "notifyAll", "toString", "wait");

    private final Outline outline;
    private final Tokens tokens;
    private final TopLevel topLevel;
    private final Function<String, Set<String>> libraryFunctions;

    FunctionImports(Outline outline, TopLevel topLevel, Function<String, Set<String>> libraryFunctions) {
        this.outline = outline;
        this.tokens = outline.tokens();
        this.topLevel = topLevel;
        this.libraryFunctions = libraryFunctions;
    }

    /** Turns each {@code import calc.sum;} into a static import, and returns the imports to add beside them. */
    String lower(Rewrite rewrite) {
        Set<String> added = new TreeSet<>();
        Set<String> unbound = mentionedNames();
        for (Outline.Import single : outline.imports()) {
            if (!single.onDemand()
                    && !single.isModule()
                    && (single.isStatic() || lowerSingle(single, rewrite, added))) {
                unbound.remove(single.simpleName());
            }
        }
        String own = topLevel.packageOf(outline);
        Set<String> foreign = new HashSet<>();
        for (String name : unbound) {
            Set<String> holders = holders(own, name);
            holders.forEach(holder -> added.add(own + "." + holder + "." + name));
            if (holders.isEmpty()) {
                foreign.add(name);
            }
        }
        for (Outline.Import all : outline.imports()) {
            if (all.onDemand() && !all.isStatic()) {
                for (String name : foreign) {
                    holders(all.container(), name).forEach(h -> added.add(all.container() + "." + h + "." + name));
                }
            }
        }
        String holder = topLevel.holderOf(outline);
        if (holder != null && outline.file().role() != CodeFile.Role.SCRIPT && !own.isEmpty()) {
            // The file's types are in a compilation unit of their own, and see its private functions too.
            outline.members().stream()
                    .filter(member -> Outline.isTopLevelCode(member) && TopLevel.isStatic(outline, member))
                    .flatMap(member -> TopLevel.nameTokens(member).stream())
                    .map(tokens::text)
                    .forEach(name -> {
                        added.removeIf(other -> isShadowed(other, name));
                        added.add(own + "." + holder + "." + name);
                    });
        }
        qualifyNamesOfObject(added, rewrite);
        return added.stream().map(name -> "import static " + name + "; ").reduce("", String::concat);
    }

    /** A holder inherits {@code notify} and its like from Object, which would hide another file's function of that name. */
    private void qualifyNamesOfObject(Set<String> imported, Rewrite rewrite) {
        for (String function : imported) {
            String name = function.substring(function.lastIndexOf('.') + 1);
            if (!OBJECT_METHODS.contains(name) || outline.file().role() == CodeFile.Role.SCRIPT || declares(name)) {
                continue;
            }
            for (Member member :
                    outline.members().stream().filter(Outline::isTopLevelCode).toList()) {
                for (int i = member.range().from(); i < member.range().to(); i++) {
                    int at = i;
                    if (tokens.is(i, name)
                            && tokens.is(i + 1, "(")
                            && !tokens.is(i - 1, ".")
                            && outline.inner().stream()
                                    .noneMatch(inner -> inner.range().contains(at))) {
                        rewrite.insert(tokens.start(i)).text(function.substring(0, function.length() - name.length()));
                    }
                }
            }
        }
    }

    private boolean declares(String function) {
        return outline.members().stream()
                .anyMatch(member -> member instanceof Member.Function own && tokens.is(own.name(), function));
    }

    /** A private function hides the package's of the same name; a field and a function can share one. */
    private boolean isShadowed(String imported, String name) {
        if (!imported.endsWith("." + name)) {
            return false;
        }
        List<Shared> others = topLevel.sharedIn(topLevel.packageOf(outline)).getOrDefault(name, List.of());
        boolean ownIsFunction = declares(name);
        return others.stream().allMatch(other -> other.isFunction() == ownIsFunction);
    }

    private boolean lowerSingle(Outline.Import single, Rewrite rewrite, Set<String> added) {
        String container = single.container();
        String name = single.simpleName();
        Set<String> holders = holders(container, name);
        boolean isType = topLevel.hasType(container, name);
        if (holders.isEmpty()) {
            if (!isType && Character.isLowerCase(name.isEmpty() ? 'A' : name.charAt(0))) {
                requireNoFunctions(single);
            }
            return false;
        }
        holders.forEach(holder -> added.add(container + "." + holder + "." + name));
        if (!isType) {
            // Rewritten in place too, so that a rename of the function finds this use of it.
            int last = Grammar.afterDottedName(tokens, single.range().from() + 1) - 1;
            rewrite.insert(tokens.start(single.range().from() + 1)).text("static ");
            rewrite.insert(tokens.start(last)).text(holders.iterator().next() + ".");
        }
        return true;
    }

    private void requireNoFunctions(Outline.Import single) {
        Set<String> known = new TreeSet<>(topLevel.sharedIn(single.container()).keySet());
        known.addAll(libraryFunctions.apply(single.container()));
        if (known.isEmpty()) {
            return;
        }
        String hint = known.contains(single.simpleName())
                ? "Mark " + single.simpleName() + " as public."
                : Spelling.nearest(single.simpleName(), known)
                        .map(near -> "Did you mean " + near + "?")
                        .orElse("Check the name, and that the function is public.");
        throw Problem.error(SyntaxCode.UNKNOWN_FUNCTION, single.container(), single.simpleName(), hint)
                .at(outline.place(single.range()))
                .refusal();
    }

    private Set<String> holders(String packageName, String name) {
        Set<String> holders = new TreeSet<>();
        boolean samePackage = packageName.equals(topLevel.packageOf(outline));
        for (Shared shared : topLevel.sharedIn(packageName).getOrDefault(name, List.of())) {
            if (shared.isPublic() || samePackage) {
                holders.add(shared.holder());
            }
        }
        if (holders.isEmpty() && libraryFunctions.apply(packageName).contains(name)) {
            holders.add(TopLevel.FRONT);
        }
        return packageName.isEmpty() ? Set.of() : holders;
    }

    private Set<String> mentionedNames() {
        Set<String> names = new HashSet<>();
        int first = outline.imports().isEmpty()
                ? 0
                : outline.imports().getLast().range().to();
        for (int i = first; i < tokens.size(); i++) {
            if (tokens.isWord(i) && !tokens.is(i - 1, ".") && !tokens.is(i - 1, "::")) {
                names.add(tokens.text(i));
            }
        }
        return names;
    }
}
