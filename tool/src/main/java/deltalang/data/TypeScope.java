package deltalang.data;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Grammar;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Source;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells what the names of types mean in one declaration, by Java's rules as far as they need no library.
 *
 * @param present the types by their qualified names
 * @param former the names that types have left, which another branch may still use
 */
record TypeScope(
        UnitId id,
        Declared declared,
        List<Outline.Import> imports,
        Map<String, Ancestry> present,
        Map<String, Ancestry> former) {

    static List<Outline.Import> importsOf(@Nullable String head) {
        return head == null
                ? List.of()
                : Outline.of(new CodeFile(new Source("head.java", head), CodeFile.Role.SOURCE, ""))
                        .imports();
    }

    /** The declared parts, each of a new origin. */
    List<Slot> slots() {
        return declared.parts().stream()
                .map(part -> new Slot(part.name(), type(part.type()), new Origin()))
                .toList();
    }

    PartType type(String text) {
        Tokens tokens = Tokens.of(text);
        return text.isEmpty() ? PartType.none() : type(tokens, tokens.all());
    }

    private PartType type(Tokens tokens, Range range) {
        int start = Grammar.afterAnnotations(tokens, range.from());
        if (tokens.is(start, "?")) {
            return tokens.is(start + 1, "extends") ? type(tokens, new Range(start + 2, range.to())) : type("Object");
        }
        if (tokens.is(range.last(), "...") || tokens.is(range.last(), "]")) {
            int end = range.to() - (tokens.is(range.last(), "]") ? 2 : 1);
            return new PartType.Array(type(tokens, new Range(start, end)));
        }
        int end = Grammar.afterDottedName(tokens, start);
        String spelt = String.join("", tokens.texts(new Range(start, end)));
        List<PartType> arguments = !tokens.is(end, "<")
                ? List.of()
                : Grammar.items(tokens, new Range(end + 1, Grammar.afterAngles(tokens, end) - 1)).stream()
                        .map(item -> type(tokens, item))
                        .toList();
        if (declared.variables().contains(spelt)) {
            return new PartType.Variable(spelt, declared.variables().indexOf(spelt));
        }
        Ancestry own = own(spelt);
        return own != null
                ? new PartType.Own(own, tokens.text(end - 1), arguments)
                : new PartType.Foreign(spelt, imported(spelt), arguments);
    }

    @Nullable
    Ancestry own(String spelt) {
        List<String> nested = new ArrayList<>();
        for (String path = id.path(); !path.isEmpty(); path = path.substring(0, Math.max(0, path.lastIndexOf('.')))) {
            nested.add(inPackage(path + "." + spelt));
        }
        for (String supertype : declared.supertypes().contains(spelt) ? List.<String>of() : declared.supertypes()) {
            State parent = own(supertype) instanceof Ancestry ancestry ? ancestry.latest : null;
            nested.add(parent == null ? "" : parent.id().qualifiedName() + "." + spelt);
        }
        List<String> names =
                Stream.concat(nested.stream(), imported(spelt).stream()).toList();
        for (Map<String, Ancestry> types : List.of(present, former)) {
            for (String name : names) {
                Ancestry found = types.get(name);
                if (found != null && (present.containsKey(name) || found.latest != null)) {
                    return found;
                }
            }
        }
        return null;
    }

    /** The qualified names that it may stand for, the likeliest first. Only a single import leaves just one. */
    private List<String> imported(String spelt) {
        String first = spelt.split("\\.", -1)[0];
        List<String> names = new ArrayList<>(List.of(inPackage(spelt)));
        for (Outline.Import each : imports) {
            if (each.onDemand()) {
                names.add(each.container() + "." + spelt);
            } else if (!each.isModule() && each.simpleName().equals(first)) {
                return List.of(each.container() + "." + spelt);
            }
        }
        names.add(spelt);
        return names;
    }

    private String inPackage(String path) {
        return id.packageName().isEmpty() ? path : id.packageName() + "." + path;
    }
}
