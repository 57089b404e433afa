package deltalang.refactor.rename;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.DocLinks;
import deltalang.refactor.Layout;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.StandIns;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.TopLevel;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.TypeElement;

/**
 * Gives any number of a library's types their new names at once: imports, qualified names, Javadoc and modules.
 *
 * <pre>
 * import javax.servlet.Filter;    =>    import jakarta.servlet.Filter;
 * </pre>
 */
public final class TypeMoves {
    private static final Pattern DOTTED = Pattern.compile(
            "(?<![\\w./])\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+(\\.\\p{javaJavaIdentifierPart}++){1,20}");

    private final Plan plan;
    private final Resolved code;
    private final Map<String, String> moves;
    private final Predicate<String> vanishes;

    /** For each package, the one that most of what leaves it goes to. */
    private final Map<String, String> successors = new HashMap<>();

    private final Set<TypeElement> used = new LinkedHashSet<>();
    private final Map<SourceFile, NavigableMap<Integer, Span>> done = new HashMap<>();

    private TypeMoves(Plan plan, Map<String, String> moves, Predicate<String> vanishes) {
        this.plan = plan;
        this.code = plan.code();
        this.moves = moves;
        this.vanishes = vanishes;
        Map<List<String>, Integer> votes = new HashMap<>();
        new TreeMap<>(moves).forEach((from, to) -> {
            int count = votes.merge(List.of(container(from), container(to)), 1, Integer::sum);
            String best = successors.get(container(from));
            if (best == null || count > votes.getOrDefault(List.of(container(from), best), 0)) {
                successors.put(container(from), container(to));
            }
        });
    }

    /**
     * Plans the edits. The plan must also be given a {@link deltalang.refactor.Linkage} that has the new names.
     *
     * @param moves new qualified names by the old, nested types included
     * @param vanishes whether a package is no more afterwards
     */
    public static void plan(Plan plan, Map<String, String> moves, Predicate<String> vanishes) {
        TypeMoves all = new TypeMoves(plan, moves, vanishes);
        for (SourceFile file : plan.code().files()) {
            if (!StandIns.is(file.path())) {
                file.outline().imports().forEach(imported -> all.inImport(file, imported));
                if (!moves.isEmpty()) {
                    all.inCode(file);
                    file.tokens()
                            .comments(new Span(0, file.text().length()))
                            .forEach(comment -> all.inText(file, comment, Site.Kind.JAVADOC));
                }
            }
        }
        all.followUsed();
    }

    private void inImport(SourceFile file, Outline.Import imported) {
        String container = imported.container();
        String front = moves.get(container + "." + TopLevel.FRONT);
        String to;
        if (imported.isModule()) {
            return;
        } else if (moves.containsKey(imported.name())) {
            to = moves.get(imported.name());
        } else if (moves.containsKey(container)) {
            to = moves.get(container) + "." + imported.simpleName();
        } else if (imported.onDemand() && !imported.isStatic() && vanishes.test(container)) {
            to = successors.containsKey(container) ? successors.get(container) + ".*" : "";
        } else if (front != null && !imported.onDemand() && code.elements().getTypeElement(imported.name()) == null) {
            to = container(front) + "." + imported.simpleName();
        } else {
            return;
        }
        Span whole = file.tokens().span(imported.range());
        boolean ofType = moves.containsKey(imported.name());
        if (to.isEmpty() || imports(file, to) || (ofType && isTaken(file, imported.name(), to))) {
            plan.delete(file, Layout.removal(file.text(), whole));
        } else {
            int first = imported.range().from() + (imported.isStatic() && !ofType ? 2 : 1);
            plan.replace(
                    file, file.tokens().span(new Range(first, imported.range().last())), to);
        }
        plan.site(file, whole, Site.Kind.IMPORT, to.isEmpty() ? "removed" : "becomes " + to);
    }

    private boolean imports(SourceFile file, String name) {
        return !moves.containsKey(name)
                && file.outline().imports().stream()
                        .anyMatch(each -> each.name().equals(name));
    }

    /** Whether another type has the new simple name in the file. With no import, this one is then qualified. */
    private boolean isTaken(SourceFile file, String from, String to) {
        return plan.imports(file).lookUp(simple(to), null) instanceof TypeElement other
                && !other.getQualifiedName().contentEquals(from)
                && simple(newName(other.getQualifiedName().toString())).equals(simple(to));
    }

    private void inCode(SourceFile file) {
        if (file.isModuleInfo()) {
            int start = file.outline().imports().isEmpty()
                    ? 0
                    : file.outline().imports().getLast().range().to();
            inText(file, new Span(file.tokens().start(start), file.text().length()), Site.Kind.USE);
        }
        code.scan(file, path -> {
            if ((path.getLeaf() instanceof IdentifierTree || path.getLeaf() instanceof MemberSelectTree)
                    && code.element(path) instanceof TypeElement type
                    && moves.get(type.getQualifiedName().toString()) instanceof String to
                    && code.nameSpan(path) instanceof Span name) {
                used.add(type);
                if (Site.Kind.of(path) != Site.Kind.IMPORT && !isDone(file, name)) {
                    inName(file, path, name, type, to);
                }
            }
        });
    }

    private void inName(SourceFile file, TreePath path, Span name, TypeElement type, String to) {
        String from = type.getQualifiedName().toString();
        boolean leaves = !newName(container(from)).equals(container(to));
        boolean edited = !simple(from).equals(simple(to));
        markDone(file, name);
        if (edited) {
            plan.rename(file, name, simple(to));
        }
        if (leaves && path.getLeaf() instanceof MemberSelectTree select) {
            Span qualifier = code.span(path, select.getExpression());
            markDone(file, qualifier);
            plan.replace(file, qualifier, container(to));
            edited = true;
        } else if (leaves
                && file.outline().imports().stream()
                        .noneMatch(each -> each.name().equals(from))) {
            boolean onDemand = imports(file, container(from) + ".*")
                    && container(to).equals(successors.get(container(from)))
                    && vanishes.test(container(from));
            if (!onDemand
                    && !isTaken(file, from, to)
                    && !List.of("java.lang", code.packageOf(file)).contains(container(to))) {
                plan.imports(file).add(to);
                edited = true;
            }
        }
        if (edited) {
            plan.site(path, Site.Kind.USE, "becomes " + to);
        }
    }

    /** Qualified names where javac gives no trees. */
    private void inText(SourceFile file, Span span, Site.Kind kind) {
        Matcher dotted = DOTTED.matcher(file.text()).region(span.start(), span.end());
        while (dotted.find()) {
            String name = dotted.group();
            while (name.contains(".") && !moves.containsKey(name)) {
                name = container(name);
            }
            Span at = new Span(dotted.start(), dotted.start() + name.length());
            if (moves.get(name) instanceof String to && !isDone(file, at)) {
                markDone(file, at);
                Rename.respell(plan, file, at, kind, to);
            }
        }
    }

    /** Links by a simple name that changes, and the strings and resources that may name what moved. */
    private void followUsed() {
        Set<String> packages = new TreeSet<>();
        moves.forEach((from, to) -> {
            for (DocLinks.Link link : simple(from).equals(simple(to))
                    ? List.<DocLinks.Link>of()
                    : DocLinks.mentioning(code, simple(from))) {
                DocLinks.typeNames(plan, link).forEach((span, named) -> {
                    if (named.getQualifiedName().contentEquals(from) && !isDone(link.file(), span)) {
                        markDone(link.file(), span);
                        Rename.respell(plan, link.file(), span, Site.Kind.JAVADOC, simple(to));
                    }
                });
            }
            if (!container(from).equals(container(to)) && !moves.containsKey(container(from))) {
                packages.add(container(from));
            }
        });
        for (TypeElement type : used) {
            String from = type.getQualifiedName().toString();
            plan.renames(from, newName(from));
            if (!packages.contains(container(from)) && !moves.containsKey(container(from))) {
                NamesInStrings.warn(plan, type);
            }
        }
        packages.stream()
                .filter(name -> packages.stream().noneMatch(other -> name.startsWith(other + ".")))
                .forEach(name -> NamesInStrings.warnOfPackage(plan, name));
    }

    private boolean isDone(SourceFile file, Span span) {
        return done.get(file) instanceof NavigableMap<Integer, Span> spans
                && spans.floorEntry(span.start()) instanceof Map.Entry<Integer, Span> near
                && near.getValue().contains(span.start());
    }

    private void markDone(SourceFile file, Span span) {
        done.computeIfAbsent(file, _ -> new TreeMap<>()).put(span.start(), span);
    }

    private String newName(String name) {
        return moves.getOrDefault(name, name);
    }

    private static String container(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private static String simple(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
