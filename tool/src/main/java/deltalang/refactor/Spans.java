package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import deltalang.compiler.Compilation;
import deltalang.syntax.Lowered;
import deltalang.syntax.SourceMap;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Finds the user's text for javac's trees, whose public positions say only where each starts and ends. */
final class Spans {
    private record Unit(Lowered lowered, Tokens tokens) {}

    private final Compilation compilation;
    private final Trees trees;
    private final SourcePositions positions;
    private final IdentityHashMap<CompilationUnitTree, Optional<Unit>> units = new IdentityHashMap<>();

    Spans(Compilation compilation, Trees trees) {
        this.compilation = compilation;
        this.trees = trees;
        this.positions = trees.getSourcePositions();
    }

    boolean isUsers(CompilationUnitTree tree) {
        return find(tree).isPresent();
    }

    Lowered lowered(TreePath path) {
        return unit(path).lowered();
    }

    boolean isWritten(TreePath path) {
        if (!isUsers(path.getCompilationUnit())) {
            return false;
        }
        SourceMap map = lowered(path).map();
        Tree tree = path.getLeaf();
        if (tree instanceof MethodTree || tree instanceof VariableTree || tree instanceof ClassTree) {
            int token = nameToken(path);
            if (token >= 0) {
                int at = unit(path).tokens().start(token);
                return !map.isGenerated(at) && !map.isRepeated(at);
            }
        }
        int start = start(path, tree);
        int end = end(path, tree);
        return start >= 0 && end > start && !map.isGenerated(start) && !map.isGenerated(end - 1);
    }

    Span of(TreePath path) {
        SourceMap map = lowered(path).map();
        int start = Math.max(0, start(path, path.getLeaf()));
        int end = end(path, path.getLeaf());
        Span empty = Span.at(map.toSource(start));
        return end <= start ? empty : map.toSource(new Span(start, end)).orElse(empty);
    }

    @Nullable
    Span name(TreePath path) {
        int token = isUsers(path.getCompilationUnit()) ? nameToken(path) : -1;
        if (token < 0) {
            return null;
        }
        Span span = unit(path).tokens().span(token);
        SourceMap map = lowered(path).map();
        return map.isGenerated(span.start()) ? null : map.toSource(span).orElse(null);
    }

    private int nameToken(TreePath path) {
        Tokens tokens = unit(path).tokens();
        return switch (path.getLeaf()) {
            case IdentifierTree _, MemberSelectTree _ -> lastName(path, path.getLeaf());
            case MemberReferenceTree reference -> {
                int end = end(path, reference);
                yield end < 0 ? -1 : tokens.indexAt(end) - 1;
            }
            case TypeParameterTree parameter ->
                forwards(path, parameter.getName().toString(), 0, _ -> true);
            case ClassTree type -> typeName(path, type);
            case MethodTree method -> methodName(path, method);
            case VariableTree variable -> variableName(path, variable);
            default -> -1;
        };
    }

    private int lastName(TreePath path, Tree tree) {
        Tokens tokens = unit(path).tokens();
        if (tree instanceof IdentifierTree identifier) {
            int start = start(path, tree);
            int token = tokens.indexAt(start);
            boolean there = start >= 0 && tokens.start(token) == start;
            boolean implicitSuper = end(path, tree) < 0 && identifier.getName().contentEquals("super");
            return there
                            && !implicitSuper
                            && tokens.is(token, identifier.getName().toString())
                    ? token
                    : -1;
        }
        if (tree instanceof MemberSelectTree select) {
            int end = end(path, tree);
            int before = end < 0 ? lastName(path, select.getExpression()) : -1;
            int token = end >= 0 ? tokens.indexAt(end) - 1 : before < 0 ? -1 : before + 2;
            return tokens.is(token, select.getIdentifier().toString()) ? token : -1;
        }
        return -1;
    }

    private int typeName(TreePath path, ClassTree type) {
        Tokens tokens = unit(path).tokens();
        return forwards(
                path,
                type.getSimpleName().toString(),
                end(path, type.getModifiers()),
                i -> Set.of("class", "interface", "enum", "record").contains(tokens.text(i - 1)));
    }

    private int methodName(TreePath path, MethodTree method) {
        Tokens tokens = unit(path).tokens();
        String name = method.getName().contentEquals("<init>")
                ? ((ClassTree) path.getParentPath().getLeaf()).getSimpleName().toString()
                : method.getName().toString();
        return forwards(
                path, name, end(path, method.getModifiers()), i -> tokens.isAny(i + 1, "({") && !tokens.is(i - 1, "@"));
    }

    private int variableName(TreePath path, VariableTree variable) {
        Tokens tokens = unit(path).tokens();
        String name = variable.getName().toString();
        TreePath parent = path.getParentPath();
        if (parent.getLeaf().getKind() == Tree.Kind.RECORD
                && !variable.getModifiers().getFlags().contains(Modifier.STATIC)) {
            return componentName(parent, name);
        }
        if (parent.getLeaf().getKind() == Tree.Kind.ENUM
                && trees.getElement(path) instanceof VariableElement element
                && element.getKind() == ElementKind.ENUM_CONSTANT) {
            return forwards(path, name, 0, i -> !tokens.isAny(i - 1, "@.(="));
        }
        int value = variable.getInitializer() == null ? -1 : start(path, variable.getInitializer());
        int limit = value >= 0 ? value : end(path, variable);
        int first = tokens.indexAt(start(path, variable));
        for (int i = limit < 0 ? -1 : tokens.indexAt(limit) - 1; i >= first; i--) {
            if (tokens.is(i, name)) {
                return i;
            }
        }
        // A lambda's parameter with no type has no end either.
        return parent.getLeaf() instanceof LambdaExpressionTree && tokens.is(first, name) ? first : -1;
    }

    private int componentName(TreePath record, String name) {
        Tokens tokens = unit(record).tokens();
        int open = nameToken(record);
        while (open >= 0 && open < tokens.size() && !tokens.is(open, "(")) {
            open++;
        }
        for (int i = open + 1; open >= 0 && i < tokens.partner(open); i = tokens.skip(i)) {
            if (tokens.is(i, name) && tokens.isAny(i + 1, ",)") && !tokens.isAny(i - 1, "<,")) {
                return i;
            }
        }
        return -1;
    }

    private int forwards(TreePath path, String name, int from, IntPredicate fits) {
        Tokens tokens = unit(path).tokens();
        int end = name.isEmpty() ? -1 : end(path, path.getLeaf());
        for (int i = tokens.indexAt(Math.max(from, start(path, path.getLeaf())));
                i < tokens.size() && tokens.start(i) < end;
                i++) {
            if (tokens.is(i, name) && fits.test(i)) {
                return i;
            }
        }
        return -1;
    }

    private int start(TreePath path, Tree tree) {
        return (int) positions.getStartPosition(path.getCompilationUnit(), tree);
    }

    private int end(TreePath path, Tree tree) {
        return (int) positions.getEndPosition(path.getCompilationUnit(), tree);
    }

    private Unit unit(TreePath path) {
        return find(path.getCompilationUnit()).orElseThrow();
    }

    private Optional<Unit> find(CompilationUnitTree tree) {
        return units.computeIfAbsent(
                tree, _ -> Optional.ofNullable(compilation.loweredOf(tree)).map(Spans::lexed));
    }

    /** A Java file that lowering added nothing to has its own tokens, even if bodies were blanked. */
    private static Unit lexed(Lowered lowered) {
        Tokens own = lowered.outline().tokens();
        return new Unit(
                lowered,
                (lowered.source().isJava()
                                && lowered.text().length() == own.source().length())
                        ? own
                        : Tokens.of(lowered.text()));
    }
}
