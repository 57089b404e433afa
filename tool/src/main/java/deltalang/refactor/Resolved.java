package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import deltalang.compiler.Compilation;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Lowered;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * A program as javac understands it, with every tree tied to the user's text. A small program is analysed whole. In a
 * large one a file is attributed when its trees are first asked for.
 */
public final class Resolved implements AutoCloseable {
    private static final List<String> OPTIONS = List.of("-XDshould-stop.ifError=FLOW", "-XDallowStringFolding=false");

    private final Program program;
    private final Compilation compilation;
    private final Trees trees;
    private final JavacTask task;
    private final Map<String, SourceFile> files = new LinkedHashMap<>();
    private final NavigableMap<Integer, SourceFile> byOrigin = new TreeMap<>();
    private final Map<String, List<CompilationUnitTree>> roots = new HashMap<>();
    private final Set<String> attributed = new HashSet<>();
    private final Spans spans;
    private final Declarations declarations;
    private final boolean strict;
    private boolean whole;

    private Resolved(Program program, Compilation compilation, boolean strict) {
        this.program = program;
        this.compilation = compilation;
        this.strict = strict;
        this.task = compilation.run(same -> same);
        this.trees = Trees.instance(task);
        this.spans = new Spans(compilation, trees);
        this.declarations = new Declarations(this);
        Map<String, Outline> outlines = new HashMap<>();
        compilation.units().forEach(unit -> outlines.put(unit.source().path(), unit.outline()));
        int base = 0;
        for (CodeFile code : program.files()) {
            Outline known = outlines.get(code.path());
            SourceFile file = new SourceFile(known == null ? Outline.of(code) : known, base);
            files.put(code.path(), file);
            byOrigin.put(base, file);
            base += code.source().text().length() + 1;
        }
    }

    /** Refuses code that does not compile, now or when the faulty file is first looked at. */
    public static Resolved of(Program program) {
        return open(program, Focus.lazy(program), true);
    }

    /** Unless it is {@code strict}, errors are left for {@link #errors} to tell. */
    static Resolved open(Program program, Focus focus, boolean strict) {
        Compilation compilation = Compilation.open(program, focus::isRoot, OPTIONS, focus::trim);
        boolean opened = false;
        try {
            Resolved resolved = new Resolved(program, compilation, strict);
            resolved.load(focus);
            opened = true;
            return resolved;
        } finally {
            if (!opened) {
                compilation.close();
            }
        }
    }

    private void load(Focus focus) {
        if (files.values().stream().allMatch(file -> file.isModuleInfo() || !focus.isRoot(file.path()))) {
            return;
        }
        for (CompilationUnitTree unit : compilation.run(JavacTask::parse)) {
            Lowered lowered = compilation.loweredOf(unit);
            if (lowered != null) {
                roots.computeIfAbsent(lowered.source().path(), _ -> new ArrayList<>(1))
                        .add(unit);
            }
        }
        requireNoErrors();
        if (focus.analyzesAll()) {
            var _ = compilation.run(JavacTask::analyze);
            attributed.addAll(roots.keySet());
            whole = files.keySet().stream().allMatch(focus::isRoot);
        } else {
            // Asking for any element is the public way to have the roots entered.
            var _ = compilation.run(_ -> Optional.ofNullable(elements().getTypeElement("java.lang.Object")));
        }
        requireNoErrors();
    }

    /** Attributes every file at once, which is cheaper than asking for each in turn. */
    public void analyzeAll() {
        if (attributed.addAll(roots.keySet())) {
            var _ = compilation.run(JavacTask::analyze);
            requireNoErrors();
        }
    }

    public Program program() {
        return program;
    }

    public Edition edition() {
        return program.edition();
    }

    public Trees trees() {
        return trees;
    }

    public Elements elements() {
        return task.getElements();
    }

    public Types types() {
        return task.getTypes();
    }

    public Collection<SourceFile> files() {
        return files.values();
    }

    public @Nullable SourceFile file(String path) {
        return files.get(path);
    }

    public List<SourceFile> mentioning(String word) {
        return files.values().stream().filter(file -> file.mentions(word)).toList();
    }

    /** The attributed compilation units of a file: two if it has both functions and types, none for a module's. */
    public List<TreePath> roots(SourceFile file) {
        List<TreePath> paths = roots.getOrDefault(file.path(), List.of()).stream()
                .map(TreePath::new)
                .toList();
        if (attributed.add(file.path())) {
            for (TreePath root : paths) {
                for (Tree declared : root.getCompilationUnit().getTypeDecls()) {
                    if (declared instanceof ClassTree type) {
                        // javac attributes a class when it is asked for an element that it does not have.
                        TreePath inside = new TreePath(new TreePath(root, type), type.getModifiers());
                        var _ = compilation.run(_ -> Optional.ofNullable(trees.getElement(inside)));
                    }
                }
            }
            requireNoErrors();
        }
        return paths;
    }

    /** Visits every tree of a file, parents first, generated and implicit ones too. */
    public void scan(SourceFile file, Consumer<TreePath> visitor) {
        roots(file).forEach(root -> scan(root, visitor));
    }

    /** Visits a tree and all that is in it, parents first. */
    public static void scan(TreePath top, Consumer<TreePath> visitor) {
        visitor.accept(top);
        new TreePathScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                if (tree != null) {
                    visitor.accept(new TreePath(getCurrentPath(), tree));
                }
                return super.scan(tree, null);
            }
        }.scan(top, null);
    }

    /** The file that a tree is in, which must be one of the user's. */
    public SourceFile file(TreePath path) {
        return Objects.requireNonNull(files.get(spans.lowered(path).source().path()));
    }

    /** Whether the user wrote this tree, rather than javac or Delta's lowering. */
    public boolean isWritten(TreePath path) {
        return spans.isWritten(path);
    }

    /** The user's text for a tree. For an implicit one it is the empty span where it would be. */
    public Span span(TreePath path) {
        return spans.of(path);
    }

    public Span span(TreePath parent, Tree child) {
        return spans.of(new TreePath(parent, child));
    }

    /** The name in a declaration, identifier, member select or method reference; null if none is written. */
    public @Nullable Span nameSpan(TreePath path) {
        return spans.name(path);
    }

    public String text(TreePath path) {
        return span(path).of(file(path).text());
    }

    /** A tree's text as it will be, with the edits inside it. */
    public Text copy(TreePath path) {
        return Text.copy(file(path), span(path));
    }

    public Place place(TreePath path) {
        Span name = nameSpan(path);
        return file(path).place(name == null ? span(path) : name);
    }

    /** What a tree declares or names. For {@code new} with a body it is the superclass's constructor. */
    public @Nullable Element element(TreePath path) {
        return declarations.element(path);
    }

    public TypeMirror type(TreePath path) {
        TypeMirror type = trees.getTypeMirror(path);
        return type == null ? types().getNoType(TypeKind.NONE) : type;
    }

    /**
     * The element that the user declared, for one that stands for it: a front's forwarder, the overload for an optional
     * parameter, or a record component's field, implicit accessor or compact parameter. Any other element is itself.
     */
    public Element declared(Element element) {
        return declarations.declared(element);
    }

    /** The attributed declaration; null for a library's element or an implicit one. A component's is its field. */
    public @Nullable TreePath declaration(Element element) {
        TreePath path = declarations.path(declared(element));
        if (path != null) {
            var _ = roots(file(path));
        }
        return path;
    }

    /** The token ranges of a function, field or type; null for what is local to a body of a {@code .java} file. */
    public @Nullable Member member(Element element) {
        TreePath path = declarations.path(declared(element));
        Span name = path == null ? null : nameSpan(path);
        if (path == null || name == null) {
            return null;
        }
        int token = file(path).tokens().indexAt(name.start());
        for (Member member : file(path).outline().everyMember()) {
            boolean found = switch (member) {
                case Member.Function function -> function.name() == token;
                case Member.Type type -> type.name() == token;
                case Member.Fields fields -> fields.declarators().stream().anyMatch(each -> each.from() == token);
                default -> false;
            };
            if (found) {
                return member;
            }
        }
        return null;
    }

    /** Whether this is a class that the user cannot name: the one around a file's top-level functions. */
    public boolean isHolder(Element element) {
        return declarations.isHolder(element);
    }

    /** Whether this is a package's generated {@code Functions} class. */
    public boolean isFront(Element element) {
        return declarations.isFront(element);
    }

    /** The package that a file's classes are compiled into. */
    public String packageOf(SourceFile file) {
        return compilation.units().stream()
                .filter(unit -> unit.source().path().equals(file.path()))
                .map(Lowered::packageName)
                .findFirst()
                .orElse("");
    }

    Outline outline(CodeFile file) {
        return Objects.requireNonNull(files.get(file.path())).outline();
    }

    Declarations declarations() {
        return declarations;
    }

    Spans spans() {
        return spans;
    }

    List<CompilationUnitTree> parsed(SourceFile file) {
        return roots.getOrDefault(file.path(), List.of());
    }

    SourceFile fileAt(int origin) {
        return Objects.requireNonNull(byOrigin.floorEntry(origin)).getValue();
    }

    /** Whether every file was attributed and flow-checked at once. */
    public boolean isWhole() {
        return whole;
    }

    List<Problem> errors() {
        return allErrors().stream()
                .filter(error -> !StandIns.holds(error.place()))
                .toList();
    }

    /** Those in stand-ins too. */
    public List<Problem> allErrors() {
        return compilation.problems().stream().filter(Problem::isError).toList();
    }

    private void requireNoErrors() {
        if (strict) {
            Refusal.ifAnyError(errors());
        }
    }

    @Override
    public void close() {
        compilation.close();
    }
}
