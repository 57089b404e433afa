package deltalang.data;

import static java.util.stream.Collectors.joining;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Grammar;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.TopLevel;
import deltalang.text.Edit;
import deltalang.text.Hashes;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.Kind;
import deltalang.units.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression as a source file that stands alone: one class, with copies of the types and functions that it uses as
 * they were when it was recorded. So it keeps its meaning whatever happens to them later.
 *
 * <pre>
 * retyped price to Money via new Money(price)
 *
 * final class Replay_1f3a… {
 *     static record Money(long cents) {}
 *     static class Order { static Money replay$(long price) { return new Money(price); } }
 * }
 * </pre>
 *
 * @param className the binary name of the class with the method
 * @param point the shapes of the copied types
 */
record Frozen(CodeFile file, String className, Map<Ancestry, Version> point) {
    private static final String OUTER = "Replay$$";

    /** With {@code lean}, the libraries' packages are not imported whole, since today's build may lack them. */
    static Frozen of(Expression expression, Past past, boolean lean) {
        return new Writer(expression, past).write(lean);
    }

    private static final class Writer {
        private final Past past;
        private final Excerpt excerpt;
        private final Unit subject;
        private final String packageName;
        private final String method;

        Writer(Expression expression, Past past) {
            this.past = past;
            this.excerpt = new Excerpt(past);
            this.subject = Objects.requireNonNull(past.unitOf(expression.owner()));
            // Nothing can be imported from the unnamed package.
            this.packageName = subject.id().packageName().isEmpty()
                    ? "replay"
                    : subject.id().packageName();
            boolean _ = excerpt.shell(subject);
            String parameters = expression.inputs().stream()
                    .map(input -> spell(input.type()) + " " + input.name())
                    .collect(joining(", "));
            String signature = spell(expression.result()) + " replay$(" + parameters + ")";
            this.method = "static " + expression.typeParameters() + " " + signature + " throws Throwable {\nreturn "
                    + expression.text() + ";\n}";
            excerpt.read(method, subject);
            excerpt.complete();
        }

        private String spell(PartType type) {
            return type.spell(
                    each -> switch (each) {
                        case PartType.Own own
                        when past.unitOf(own.ancestry()) instanceof Unit unit -> {
                            excerpt.take(unit);
                            yield OUTER + "." + unit.id().path();
                        }
                        case PartType.Foreign foreign ->
                            foreign.candidates().size() == 1
                                    ? foreign.candidates().getFirst()
                                    : foreign.spelt();
                        default -> each.name();
                    },
                    ", ");
        }

        Frozen write(boolean lean) {
            String text = "package " + packageName + ";\n" + imports(lean) + "final class " + OUTER + " {\n"
                    + members(null) + "}\n";
            String name = "Replay_" + Hashes.of(text).substring(0, 16);
            Map<Ancestry, Version> point = new LinkedHashMap<>();
            for (Unit unit : excerpt.units) {
                past.stateOf(unit)
                        .filter(state -> state.ancestry().isData())
                        .ifPresent(state -> point.put(state.ancestry(), state.version()));
            }
            return new Frozen(
                    new CodeFile(new Source(name + ".delta", text.replace(OUTER, name)), CodeFile.Role.SOURCE, ""),
                    packageName + "." + name + "$" + subject.id().path().replace('.', '$'),
                    point);
        }

        private String imports(boolean lean) {
            Set<String> lines = new LinkedHashSet<>();
            Set<String> types = new HashSet<>();
            for (String file : excerpt.files) {
                for (Outline.Import each : past.importsOf(file)) {
                    Unit own = past.type(each.container());
                    boolean whole = each.onDemand() || each.isModule();
                    boolean wanted = whole || excerpt.words.contains(each.simpleName());
                    String name = each.name();
                    if (own != null) {
                        wanted &= excerpt.units.contains(own) || excerpt.shells.contains(own);
                        name = packageName + "." + OUTER + "." + own.id().path() + "." + each.simpleName();
                    } else {
                        wanted &= !past.packages.contains(each.container())
                                && !(lean && whole && !name.startsWith("java."));
                    }
                    if (wanted && (whole || each.isStatic() || types.add(each.simpleName()))) {
                        lines.add("import " + (each.isStatic() ? "static " : each.isModule() ? "module " : "") + name
                                + ";\n");
                    }
                }
            }
            return String.join("", lines);
        }

        private String members(@Nullable Unit owner) {
            return Stream.concat(excerpt.units.stream(), excerpt.shells.stream())
                    .filter(unit -> Objects.equals(past.ownerOf(unit), owner))
                    .sorted(Comparator.<Unit, String>comparing(Unit::file)
                            .thenComparingInt(unit -> past.orderAround(unit)
                                    .indexOf(unit.id().name()
                                            + (unit.kind() == Kind.INITIALIZER
                                                    ? unit.id().parameters()
                                                    : "")))
                            .thenComparing(unit -> unit.id().key()))
                    .map(unit -> member(unit) + "\n")
                    .collect(joining());
        }

        private String member(Unit unit) {
            String inside =
                    unit.kind() != Kind.TYPE ? "" : members(unit) + (unit.equals(subject) ? unqualified(method) : "");
            if (excerpt.shells.contains(unit)) {
                Declared declared = Declared.of(past.text(unit));
                boolean isInterface = declared != null && declared.keyword().equals("interface");
                return "static " + (isInterface ? "interface " : "class ")
                        + unit.id().name() + " {\n" + inside + "\n}";
            }
            boolean atTop = unit.id().owner().isEmpty();
            String text =
                    (atTop && !excerpt.hasModifier(unit, "static") ? "static " : "") + unqualified(past.text(unit));
            if (unit.kind() != Kind.TYPE) {
                return text;
            }
            Tokens tokens = Tokens.of(text);
            return text.substring(0, tokens.start(tokens.size() - 1)) + "\n;\n" + inside + "\n}";
        }

        /** With the outer class in the place of the code's own packages, and of their fronts. */
        private String unqualified(String text) {
            Tokens tokens = Tokens.of(text);
            List<Edit> edits = new ArrayList<>();
            for (int i = 0; i < tokens.size(); i++) {
                int end = tokens.isName(i) && !tokens.is(i - 1, ".") ? Grammar.afterDottedName(tokens, i) : i;
                for (int name = i; name < end; name += 2) {
                    String qualifier = name == i ? "" : String.join("", tokens.texts(new Range(i, name - 1)));
                    boolean isFront = tokens.is(name, TopLevel.FRONT)
                            && past.named(TopLevel.FRONT).isEmpty()
                            && (name == i ? !isImported(TopLevel.FRONT) : past.packages.contains(qualifier));
                    if (isFront
                            || (name > i
                                    && past.packages.contains(qualifier)
                                    && past.type(qualifier + "." + tokens.text(name)) != null)) {
                        edits.add(new Edit(new Span(tokens.start(i), tokens.end(isFront ? name : name - 2)), OUTER));
                        break;
                    }
                }
            }
            return Edit.apply(text, edits);
        }

        private boolean isImported(String name) {
            return excerpt.files.stream()
                    .flatMap(file -> past.importsOf(file).stream())
                    .anyMatch(each -> each.simpleName().equals(name) && !past.packages.contains(each.container()));
        }
    }
}
