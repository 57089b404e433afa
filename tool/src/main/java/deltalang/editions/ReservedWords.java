package deltalang.editions;

import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.refactor.Dispatch;
import deltalang.refactor.Engine;
import deltalang.refactor.Locals;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Qualifier;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Uses;
import deltalang.refactor.Words;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Claim;
import deltalang.syntax.Edition;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import org.jspecify.annotations.Nullable;

/**
 * Frees the words that newer editions reserve.
 *
 * <pre>
 * class var { int _; }      =>    class VarType { int underscore; }
 * yield(0);                       this.yield(0);
 * </pre>
 */
final class ReservedWords {
    /** The words that cannot name a type, each with the release that said so. */
    private static final Map<String, Integer> RESTRICTED =
            Map.of("var", 10, "yield", 14, "record", 16, "sealed", 17, "permits", 17);

    private final Plan plan;
    private final Resolved code;
    private final Renames renames;
    private final Edition to;
    private final Set<String> words = new HashSet<>();
    private final Set<String> seen = new HashSet<>();

    ReservedWords(Plan plan, Renames renames, Edition to) {
        this.plan = plan;
        this.code = plan.code();
        this.renames = renames;
        this.to = to;
        RESTRICTED.forEach((word, since) -> {
            if (to.atLeast(since) && !code.edition().atLeast(since)) {
                words.add(word);
            }
        });
        if (!code.edition().atLeast(9)) {
            words.add("_");
        }
    }

    static boolean isRestricted(String name) {
        return RESTRICTED.containsKey(name);
    }

    /** A package's name takes its files along, so it changes in steps of its own. */
    static List<Engine.Step> packageSteps(Program program) {
        return program.files().stream()
                .filter(file -> !program.edition().atLeast(9)
                        && Words.occurs(file.source().text(), "_"))
                .map(file -> "." + Outline.of(file).declaredPackage() + ".")
                .filter(name -> name.contains("._."))
                .map(name -> name.substring(1, name.indexOf("._.") + 2))
                .distinct()
                .flatMap(name -> Dispatch.steps(
                        program,
                        new Claim.Renamed(UnitName.parse(name), name.substring(0, name.length() - 1) + "underscore"))
                        .stream())
                .toList();
    }

    void plan() {
        for (SourceFile file : code.files()) {
            if (words.stream().anyMatch(file::mentions)) {
                code.scan(file, this::visit);
            }
        }
    }

    private void visit(TreePath path) {
        Tree tree = path.getLeaf();
        if (labelOf(tree) instanceof Name label && label.contentEquals("_") && words.contains("_")) {
            SourceFile file = code.file(path);
            Tokens tokens = file.tokens();
            int at = tokens.indexAt(code.span(path).start()) + (tree instanceof LabeledStatementTree ? 0 : 1);
            plan.replace(file, tokens.span(at), renames.unused("block"));
            plan.site(path, Site.Kind.USE, "the label is renamed");
            return;
        }

        String name = String.valueOf(nameOf(tree));
        if (!words.contains(name)
                || !(code.element(path) instanceof Element found)
                || !(code.nameSpan(path) instanceof Span span)
                || !seen.add(code.file(path).path() + ":" + span.start())) {
            return;
        }

        Element element = code.declared(found);
        if (name.equals("_") && Shape.isLocal(element)) {
            if (tree instanceof VariableTree) {
                TreePath member = Nodes.outermostMember(path);
                String wanted = Uses.within(code, member, element).isEmpty() ? "ignored" : "value";
                Locals.rename(plan, member, element, plan.freshName(wanted, path));
                plan.site(path, Site.Kind.DECLARATION, "renamed");
            }
        } else if (name.equals("_") || element instanceof TypeElement || element instanceof TypeParameterElement) {
            rename(path, element, name);
        } else if (name.equals("yield") && tree instanceof IdentifierTree && element.getKind() == ElementKind.METHOD) {
            qualify(path, element);
        }
    }

    private void qualify(TreePath call, Element method) {
        SourceFile file = code.file(call);
        String qualifier =
                code.isHolder(Nodes.owner(method)) ? null : Qualifier.of(code, plan.imports(file), call, method);
        if (qualifier == null || words.stream().anyMatch(word -> Words.occurs(qualifier, word))) {
            rename(call, method, "yield");
        } else {
            plan.insert(file, code.span(call).start(), qualifier);
            plan.site(call, Site.Kind.CALL, "qualified, since yield starts a statement");
        }
    }

    private void rename(TreePath path, Element element, String word) {
        if (element.getKind() != ElementKind.PACKAGE && Renames.isOwn(code, element)) {
            renames.rename(element);
        } else {
            plan.manual(path, Site.Kind.of(path), Problem.error(EditionCode.RESERVED_IN_LIBRARY, word, to));
        }
    }

    private static @Nullable Name labelOf(Tree tree) {
        return switch (tree) {
            case LabeledStatementTree labelled -> labelled.getLabel();
            case BreakTree leave -> leave.getLabel();
            case ContinueTree next -> next.getLabel();
            default -> null;
        };
    }

    private static @Nullable Name nameOf(Tree tree) {
        return switch (tree) {
            case IdentifierTree identifier -> identifier.getName();
            case MemberSelectTree select -> select.getIdentifier();
            case MemberReferenceTree reference -> reference.getName();
            case VariableTree variable -> variable.getName();
            case MethodTree method -> method.getName();
            case ClassTree type -> type.getSimpleName();
            case TypeParameterTree parameter -> parameter.getName();
            default -> null;
        };
    }
}
