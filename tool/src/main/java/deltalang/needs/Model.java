package deltalang.needs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import deltalang.compiler.Compilation;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.syntax.Lowered;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** An attributed program: its classes and functions, and the way from javac's view of them to the user's. */
final class Model {
    final Trees trees;
    final Elements elements;
    final Types types;
    final Libraries libraries;
    final Hierarchy hierarchy;

    /** In the order of the source. */
    final Map<ExecutableElement, Declared> functions = new LinkedHashMap<>();

    /** For the overloads that stand for optional parameters, the function that they call. */
    final Map<ExecutableElement, Declared> overloads = new HashMap<>();

    /** For the methods of a front, the function that they call. */
    final Map<ExecutableElement, ExecutableElement> forwarded = new HashMap<>();

    final Map<TypeElement, Site> classes = new LinkedHashMap<>();

    private final Compilation compilation;
    private final Set<Element> holders = new HashSet<>();
    private final Set<Element> fronts = new HashSet<>();
    private final Map<CompilationUnitTree, NavigableMap<Integer, Member.Function>> syntax = new HashMap<>();
    private final Map<Source, Lines> lines = new HashMap<>();

    Model(Compilation compilation, JavacTask task, Program program) {
        this.compilation = compilation;
        this.trees = Trees.instance(task);
        this.elements = task.getElements();
        this.types = task.getTypes();
        this.libraries = new Libraries(elements, types, program);
        this.hierarchy = new Hierarchy(elements, types);
    }

    /** Notes the classes that Delta or javac put around top-level code, and the fronts. */
    void enter(CompilationUnitTree unit) {
        Lowered lowered = compilation.loweredOf(unit);
        for (Tree declared : unit.getTypeDecls()) {
            if (declared instanceof ClassTree
                    && trees.getElement(new TreePath(new TreePath(unit), declared)) instanceof TypeElement type) {
                if (lowered == null && type.getSimpleName().toString().matches("Functions(\\$.*)?")) {
                    fronts.add(type);
                } else if (lowered != null
                        && (lowered.holder() != null
                                || (lowered.source().isJava()
                                        && lowered.outline().hasTopLevelCode()))) {
                    holders.add(type);
                }
            }
        }
    }

    /** Finds what the user wrote for a method. Each must be passed in the order of the source. */
    @Nullable
    Declared declare(CompilationUnitTree unit, MethodTree tree, ExecutableElement element) {
        Lowered lowered = compilation.loweredOf(unit);
        SourcePositions positions = trees.getSourcePositions();
        if (lowered == null || positions.getEndPosition(unit, tree) < 0) {
            return null;
        }
        Outline file = lowered.outline();
        int start = lowered.map().toSource((int) positions.getStartPosition(unit, tree));
        var nearest = syntax.computeIfAbsent(unit, _ -> byStart(file)).floorEntry(start);
        if (nearest == null
                || start >= file.tokens().end(nearest.getValue().range().last())) {
            return null;
        }
        Member.Function function = nearest.getValue();
        if (function.parentheses().isEmpty()
                || function.parameters().size() == tree.getParameters().size()) {
            Declared declared = Declared.of(element, file, function);
            functions.put(element, declared);
            return declared;
        }
        for (Element sibling : Hierarchy.around(element).getEnclosedElements()) {
            if (sibling instanceof ExecutableElement other
                    && functions.get(other) instanceof Declared whole
                    && whole.syntax().name() == function.name()) {
                overloads.put(element, whole);
            }
        }
        return null;
    }

    private static NavigableMap<Integer, Member.Function> byStart(Outline file) {
        NavigableMap<Integer, Member.Function> found = new TreeMap<>();
        for (Member member : file.everyMember()) {
            if (member instanceof Member.Function function) {
                found.put(file.tokens().start(function.range().from()), function);
            }
        }
        return found;
    }

    boolean isHolder(Element type) {
        return holders.contains(type);
    }

    boolean isFront(Element type) {
        return fronts.contains(type);
    }

    /** Whether a field is shared by all who run: a static one, or one at the top level of a script. */
    boolean isShared(Element variable) {
        return variable.getKind().isField()
                && (variable.getModifiers().contains(Modifier.STATIC) || isHolder(Hierarchy.around(variable)));
    }

    /** Its own or, for a library's, the one that its class file carries. */
    @Nullable
    List<Need> clause(ExecutableElement function) {
        return functions.get(function) instanceof Declared own
                ? own.clause()
                : libraries.carried(function).clause();
    }

    Carried.Stage stage(ExecutableElement function) {
        if (isFront(Hierarchy.ownerOf(function))) {
            return forwarded.get(function) instanceof ExecutableElement target ? stage(target) : Carried.Stage.PRESENT;
        }
        Declared own = overloads.getOrDefault(function, functions.get(function));
        if (own == null) {
            return libraries.carried(function).stage();
        }
        boolean awaited = own.isBodiless() && own.element().equals(function);
        return !own.isUpcoming() ? Carried.Stage.PRESENT : awaited ? Carried.Stage.AWAITED : Carried.Stage.UPCOMING;
    }

    /** As a person would say it: {@code sum}, {@code Cart.total}, {@code Cart.new}. */
    String name(Element element) {
        if (element instanceof TypeElement type) {
            if (isHolder(type) && classes.get(type) instanceof Site site && lowered(site) instanceof Lowered file) {
                return file.source().fileName();
            }
            return type.getNestingKind() != NestingKind.ANONYMOUS
                    ? type.getSimpleName().toString()
                    : Hierarchy.around(type).getKind().isField() && type.getKind() == ElementKind.ENUM
                            ? name(Hierarchy.around(type))
                            : "an anonymous class";
        }
        Element owner = Hierarchy.around(element);
        String own = element.getKind() == ElementKind.CONSTRUCTOR
                ? "new"
                : element.getSimpleName().toString();
        if (owner instanceof TypeElement type && type.getNestingKind() == NestingKind.ANONYMOUS) {
            return own + " of " + name(owner);
        }
        return isTopLevel(owner) ? own : name(owner) + "." + own;
    }

    private boolean isTopLevel(Element owner) {
        return isHolder(owner) || isFront(owner) || libraries.isTopLevel(owner);
    }

    /** The argument of {@code reads} and {@code writes}. */
    String stateName(Element field) {
        Element owner = Hierarchy.ownerOf(field);
        String shown = isTopLevel(owner) || owner.getSimpleName().isEmpty() ? "" : owner.getSimpleName() + ".";
        StringBuilder before = new StringBuilder();
        for (Element outer = owner.getEnclosingElement(); outer != null; outer = outer.getEnclosingElement()) {
            if (outer instanceof PackageElement in) {
                before.insert(0, in.isUnnamed() ? "" : in.getQualifiedName() + ".");
            } else if (outer instanceof TypeElement && !isHolder(outer)) {
                before.insert(0, outer.getSimpleName() + ".");
            }
        }
        return before + ":" + shown + field.getSimpleName();
    }

    @Nullable
    Lowered lowered(Site site) {
        return compilation.loweredOf(site.unit());
    }

    /** The name in a call or a declaration, or else the first token. Null in generated code. */
    @Nullable
    Place place(Site site) {
        Lowered lowered = lowered(site);
        if (lowered == null) {
            return null;
        }
        Tree tree = site.tree() instanceof MethodInvocationTree call ? call.getMethodSelect() : site.tree();
        long end = trees.getSourcePositions().getEndPosition(site.unit(), tree);
        long offset = tree instanceof MemberSelectTree && end > 0
                ? end - 1
                : trees.getSourcePositions().getStartPosition(site.unit(), tree);
        Tokens tokens = lowered.outline().tokens();
        int token = Math.max(0, tokens.indexAt(lowered.map().toSource((int) Math.max(0, offset)) + 1) - 1);
        if (tree instanceof ClassTree type && !type.getSimpleName().isEmpty()) {
            while (token < tokens.size()
                    && !tokens.is(token, type.getSimpleName().toString())) {
                token = tokens.skip(token);
            }
        }
        Source source = lowered.source();
        Lines known = lines.computeIfAbsent(source, _ -> new Lines(source.text()));
        Span span = tokens.span(token);
        int line = known.lineOf(span.start());
        Span whole = known.span(line);
        int length = Math.min(span.end(), whole.end()) - span.start();
        return new Place(source.path(), line, span.start() - whole.start() + 1, length, whole.of(source.text()));
    }
}
