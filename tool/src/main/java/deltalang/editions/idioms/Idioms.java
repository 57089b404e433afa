package deltalang.editions.idioms;

import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import deltalang.compiler.Program;
import deltalang.refactor.Audit;
import deltalang.refactor.Engine;
import deltalang.refactor.Nodes;
import deltalang.refactor.Outcome;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Adopts all the idioms that a program's edition allows. Where the compiled result shows that a name in a function
 * would mean something else, the last resort is to leave that function as it is.
 */
public final class Idioms {
    private record Kind(int since, String note, Function<Plan, Idiom> create) {}

    /** An idiom in a function, field or initialiser. */
    private record Use(Kind kind, SourceFile file, Span member) {}

    /** Those that can go wrong come first, and are the first to be given up. */
    private static final List<Kind> KINDS = List.of(
            new Kind(16, "a pattern instead of a cast", PatternInstanceof::new),
            new Kind(8, "the diamond", Diamond::new),
            new Kind(14, "a switch expression", SwitchExpression::new),
            new Kind(8, "a factory instead of a deprecated constructor", Factories::new),
            new Kind(8, "the replacement of a deprecated call", Replacements::new),
            new Kind(15, "a text block", TextBlock::new),
            new Kind(22, "an unused name becomes _", UnusedName::new));

    private final Predicate<String> editable;
    private final Set<Use> givenUp = new HashSet<>();

    private Idioms(Predicate<String> editable) {
        this.editable = editable;
    }

    /** Rewrites the files whose paths are {@code editable}. */
    public static Outcome adopt(Program program, Predicate<String> editable) {
        return Engine.run(program, List.of(new Engine.Step(new Idioms(editable)::plan, Set.of(), false)));
    }

    private void plan(Plan plan) {
        Resolved code = plan.code();
        code.analyzeAll();
        Map<Kind, Idiom> idioms = new LinkedHashMap<>();
        KINDS.stream()
                .filter(kind -> code.edition().atLeast(kind.since()))
                .forEach(kind -> idioms.put(kind, kind.create().apply(plan)));

        List<Use> adopted = new ArrayList<>();
        for (SourceFile file : code.files()) {
            if (editable.test(file.path())) {
                adopt(plan, file, idioms, adopted);
            }
        }
        plan.audit(trial -> giveUp(trial, adopted));
    }

    private void adopt(Plan plan, SourceFile file, Map<Kind, Idiom> idioms, List<Use> adopted) {
        Resolved code = plan.code();
        List<Use> barred =
                givenUp.stream().filter(use -> use.file().equals(file)).toList();
        // The default of an optional parameter is compiled once for each overload.
        Set<Span> seen = new HashSet<>();
        code.scan(file, path -> {
            if (!canStart(path.getLeaf()) || !code.isWritten(path)) {
                return;
            }

            // A processor such as Lombok puts trees of its own at the place of its annotation.
            Span span = code.span(path);
            if (!(path.getLeaf() instanceof VariableTree) && file.text().startsWith("@", span.start())) {
                return;
            }
            idioms.forEach((kind, idiom) -> {
                if (!seen.contains(span)
                        && barred.stream()
                                .noneMatch(use ->
                                        use.kind().equals(kind) && use.member().contains(span))
                        && idiom.adopt(path)) {
                    seen.add(span);
                    adopted.add(new Use(kind, file, code.span(Nodes.outermostMember(path))));
                    plan.site(file, span, Site.Kind.USE, kind.note());
                }
            });
        });
    }

    private static boolean canStart(Tree tree) {
        return switch (tree.getKind()) {
            case INSTANCE_OF, NEW_CLASS, SWITCH, METHOD_INVOCATION, PLUS, VARIABLE -> true;
            default -> false;
        };
    }

    /** In each member that has a fault, one kind of idiom at a time. */
    private boolean giveUp(Audit.Trial trial, List<Use> adopted) {
        int known = givenUp.size();
        for (Audit.Fault fault : trial.faults()) {
            adopted.stream()
                    .filter(use -> use.file().equals(fault.file())
                            && use.member().contains(fault.span().start()))
                    .min(Comparator.comparing(use -> KINDS.indexOf(use.kind())))
                    .ifPresent(givenUp::add);
        }
        return givenUp.size() > known;
    }
}
