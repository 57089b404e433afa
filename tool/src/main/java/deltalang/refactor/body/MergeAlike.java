package deltalang.refactor.body;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.DocLinks;
import deltalang.refactor.DocTags;
import deltalang.refactor.Layout;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Nodes;
import deltalang.refactor.Plan;
import deltalang.refactor.Removal;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.Uses;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * Functions that are alike become the first of them, with their differences as its parameters. A difference that a
 * caller cannot compute is chosen by a flag.
 *
 * <pre>
 * String euros(int n)   { return n + " EUR"; }      String price(int n, String text) { return n + text; }
 * String dollars(int n) { return n + " USD"; }
 * </pre>
 */
final class MergeAlike {
    /** A new parameter, and the difference that it stands for; or the flag, if that is null. */
    private record Added(String type, String name, Likeness.@Nullable Difference difference) {}

    private final Plan plan;
    private final Resolved code;
    private final Facts facts;
    private final List<ExecutableElement> functions;
    private final Likeness likeness;
    private final TreePath kept;
    private final SourceFile file;
    private final String name;
    private final Map<String, Added> added = new LinkedHashMap<>();

    MergeAlike(Plan plan, List<ExecutableElement> functions, Likeness likeness, String name) {
        this.plan = plan;
        this.code = plan.code();
        this.facts = new Facts(code);
        this.functions = functions;
        this.likeness = likeness;
        this.kept = Objects.requireNonNull(code.declaration(functions.getFirst()));
        this.file = code.file(kept);
        this.name = name;
    }

    void rewrite() {
        likeness.differences.forEach(this::abstractOver);
        rewriteHeader();
        documentParameters();
        for (int i = 0; i < functions.size(); i++) {
            for (TreePath use : Uses.of(code, functions.get(i))) {
                redirect(use, i);
            }
            NamesInStrings.warn(plan, functions.get(i));
        }
        for (DocLinks.Link link : DocLinks.of(code, functions.subList(0, 1))) {
            plan.replace(
                    link.file(), new Span(link.member().start(), link.span().end()), name);
        }
        keepComments();
        functions.stream().skip(1).forEach(other -> Removal.delete(plan, other));
    }

    private void abstractOver(Likeness.Difference difference) {
        TreePath place = difference.versions().getFirst();
        if (difference.fixed()) {
            String type = plan.type(difference.type(), kept);
            String key = type + difference.versions().stream().map(code::text).toList();
            plan.replace(
                    place,
                    added.computeIfAbsent(
                                    key, _ -> new Added(type, plan.freshName(nameFor(difference), place), difference))
                            .name());
            return;
        }
        Added flag = added.computeIfAbsent(
                "",
                _ -> new Added(
                        "boolean",
                        plan.freshName(functions.getFirst().getSimpleName().toString(), place),
                        null));
        TreePath other = difference.versions().getLast();
        List<Text.Replacement> renames = new ArrayList<>();
        for (TreePath node : Shape.all(other)) {
            if (node.getLeaf() instanceof IdentifierTree
                    && likeness.counterpart(facts.element(node)) instanceof Element ours) {
                renames.add(new Text.Replacement(code.span(node), Text.naming(ours)));
            }
        }
        if (place.getLeaf() instanceof StatementTree) {
            Blocks blocks = Blocks.of(plan);
            Text theirs = Text.copy(code.file(other), code.span(other), renames).reindented(blocks.indent(other), "");
            Text choice = Text.of(
                    "if (",
                    flag.name(),
                    ") ",
                    blocks.braced(List.of(blocks.atMargin(place)), place),
                    " else ",
                    blocks.braced(List.of(theirs), place));
            blocks.replace(place, List.of(choice), false);
            return;
        }
        Phrase yes = new Phrase(code.copy(place), Precedence.of(place.getLeaf()));
        Phrase no = new Phrase(Text.copy(code.file(other), code.span(other), renames), Precedence.of(other.getLeaf()));
        Text choice =
                Text.of(flag.name(), " ? ", yes.atLeast(Precedence.OR), " : ", no.atLeast(Precedence.CONDITIONAL));
        Blocks.of(plan)
                .put(
                        place,
                        new Phrase(choice, Precedence.CONDITIONAL)
                                .in(code, place)
                                .text());
    }

    private String nameFor(Likeness.Difference difference) {
        TreePath place = difference.versions().getFirst();
        if (Operands.parameterName(facts, place) instanceof String parameter) {
            return parameter;
        }
        if (Shape.parent(place) instanceof VariableTree variable) {
            return "initial" + Operands.capitalised(variable.getName().toString());
        }
        if (Facts.isString(difference.type())) {
            return "text";
        }
        return switch (Shape.parent(place).getKind()) {
            case MULTIPLY, MULTIPLY_ASSIGNMENT -> "factor";
            case DIVIDE, DIVIDE_ASSIGNMENT, REMAINDER -> "divisor";
            case LESS_THAN, LESS_THAN_EQUAL, GREATER_THAN, GREATER_THAN_EQUAL -> "limit";
            default -> Operands.lowered(Facts.name(difference.type()).replaceFirst(".*\\.", ""));
        };
    }

    private void rewriteHeader() {
        ExecutableElement first = functions.getFirst();
        Member.Function member = (Member.Function) Objects.requireNonNull(code.member(first));
        Tokens tokens = file.tokens();
        plan.rename(file, tokens.span(member.name()), name);
        plan.site(kept, Site.Kind.DECLARATION, "becomes " + name);
        boolean allFinal = !member.parameters().isEmpty()
                && member.parameters().stream()
                        .allMatch(each -> tokens.texts(each.range()).contains("final"));
        List<String> parameters = added.values().stream()
                .map(each -> (allFinal ? "final " : "") + each.type() + " " + each.name())
                .toList();
        extend(
                file,
                tokens.span(member.parentheses()),
                parameters,
                !member.parameters().isEmpty());
        String access = Merge.access(functions);
        if (!access.equals(Merge.access(List.of(first)))) {
            Members.rewriteModifiers(plan, file, member.modifiers(), access, Set.of());
        }
        List<String> thrown = functions.stream()
                .flatMap(function -> function.getThrownTypes().stream())
                .filter(type -> first.getThrownTypes().stream()
                        .noneMatch(known -> facts.types().isSubtype(type, known)))
                .map(type -> plan.type(type, kept))
                .distinct()
                .toList();
        if (!thrown.isEmpty()) {
            boolean none = member.thrown().isEmpty();
            plan.insert(
                    file,
                    tokens.end((none ? member.parentheses() : member.thrown()).last()),
                    (none ? " throws " : ", ") + String.join(", ", thrown));
        }
    }

    /** Only where the Javadoc has tags, each on a line of its own. */
    private void documentParameters() {
        List<DocTags.Tag> tags = DocTags.of(code, kept);
        DocTags.Tag last = tags.stream()
                .filter(tag -> tag.name().equals("@param"))
                .reduce((_, later) -> later)
                .orElse(null);
        if (tags.isEmpty()) {
            return;
        }
        int first = tags.getFirst().span().start();
        String margin = file.text().substring(Lines.startOfLine(file.text(), first), first);
        for (Added each : margin.contains("/**") ? List.<Added>of() : added.values()) {
            String tag = DocTags.ofParameter(each.name());
            if (last == null) {
                plan.insert(file, first, tag + "\n" + margin);
            } else {
                plan.insert(file, last.span().end(), "\n" + margin + tag);
            }
        }
    }

    /** Variable arguments have to stay last. */
    private void extend(SourceFile in, Span parentheses, List<?> items, boolean hasOthers) {
        Tokens tokens = in.tokens();
        String comma = hasOthers && !items.isEmpty() ? ", " : "";
        if (functions.getFirst().isVarArgs()) {
            plan.insert(in, parentheses.start() + 1, Text.of(Text.join(", ", items), comma));
        } else {
            plan.insert(in, tokens.end(tokens.indexAt(parentheses.end()) - 2), Text.of(comma, Text.join(", ", items)));
        }
    }

    private void redirect(TreePath use, int which) {
        SourceFile in = code.file(use);
        TreePath call = Nodes.callOf(use);
        Span written = Objects.requireNonNull(code.nameSpan(use));
        if (call == null) {
            if (which == 0 && Uses.imported(code, use).size() <= 1) {
                plan.replace(in, written, name);
            }
            return;
        }
        plan.replace(in, written, new Text.Reference(name, functions.getFirst()));
        List<Text> arguments = new ArrayList<>();
        if (which > 0) {
            likeness.presets.forEach(preset -> arguments.add(value(preset, which, call)));
        }
        for (Added parameter : added.values()) {
            Likeness.Difference difference = parameter.difference();
            arguments.add(
                    likeness.recursions.contains(use.getLeaf())
                            ? Text.of(parameter.name())
                            : difference == null
                                    ? Text.of(String.valueOf(which == 0))
                                    : value(difference, which, call));
        }
        Tokens tokens = in.tokens();
        int close = tokens.indexAt(code.span(call).end()) - 1;
        extend(
                in,
                new Span(tokens.start(tokens.partner(close)), tokens.end(close)),
                arguments,
                !Nodes.arguments(call).isEmpty());
        plan.site(use, Site.Kind.CALL, "calls " + name);
    }

    private Text value(Likeness.Difference difference, int which, TreePath call) {
        TreePath version = difference.versions().get(which);
        SourceFile from = code.file(version);
        SourceFile to = code.file(call);
        Qualifiers qualifiers = new Qualifiers(code, from, plan.imports(to), call, to.path(), code.packageOf(to));
        List<Text.Replacement> local = new ArrayList<>();
        for (TreePath node : Shape.all(version)) {
            if (node.getLeaf() instanceof IdentifierTree
                    && code.isWritten(node)
                    && facts.element(node) instanceof Element used
                    && !Shape.isLocal(used)
                    && !(used instanceof PackageElement)) {
                String qualifier = used instanceof TypeElement type ? qualifiers.of(type) : qualifiers.of(node, used);
                local.add(new Text.Replacement(code.span(node), Text.of(qualifier, Text.naming(used))));
            }
        }
        // The first function's own version has been replaced, so its text is taken as it was.
        Span span = code.span(version);
        Text text = local.isEmpty() ? Text.of(span.of(from.text())) : original(from, span, local);
        TypeMirror type = difference.type();
        boolean narrows = type.getKind().isPrimitive()
                && facts.type(version).getKind().isPrimitive()
                && !facts.types().isSubtype(facts.type(version), type);
        return narrows
                ? new Phrase(text, Precedence.of(version.getLeaf()))
                        .as(plan, type, version, call)
                        .text()
                : text;
    }

    private static Text original(SourceFile from, Span span, List<Text.Replacement> replacements) {
        List<Object> parts = new ArrayList<>();
        int done = span.start();
        for (Text.Replacement each : replacements) {
            parts.add(from.text().substring(done, each.span().start()));
            parts.add(each.text());
            done = each.span().end();
        }
        parts.add(from.text().substring(done, span.end()));
        return Text.of(parts.toArray());
    }

    /** What only the other functions said goes above the one that stays. */
    private void keepComments() {
        Span extent = Layout.extent(code, kept);
        Set<String> said = new HashSet<>(prose(kept));
        String indent = Layout.indentAt(file, extent.start());
        for (ExecutableElement other : functions.subList(1, functions.size())) {
            for (String line : prose(Objects.requireNonNull(code.declaration(other)))) {
                if (said.add(line)) {
                    plan.insert(file, extent.start(), "// " + other.getSimpleName() + ": " + line + "\n" + indent);
                }
            }
        }
    }

    private List<String> prose(TreePath declaration) {
        SourceFile from = code.file(declaration);
        return from.tokens().comments(Layout.extent(code, declaration)).stream()
                .flatMap(comment -> Merge.prose(comment.of(from.text())).stream())
                .toList();
    }
}
