package deltalang.refactor;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.problem.Severity;
import deltalang.syntax.CodeFile;
import deltalang.syntax.UnitName;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What a refactoring means to do. It collects edits and findings; the {@link Engine} renders and verifies them. */
public final class Plan {
    /** Among edits of the very same span, a later layer goes around an earlier one, as a later edit does. */
    enum Layer {
        REPLACE,
        WRAP,
        TAKE
    }

    record Step(int id, Layer layer, Span span, Text text) {}

    record Created(CodeFile file, Text text) {}

    record Noted(
            SourceFile file,
            Span span,
            Site.Kind kind,
            String note,
            @Nullable Problem obstacle) {}

    private final Resolved code;
    final Map<SourceFile, List<Step>> steps = new LinkedHashMap<>();
    final List<Created> created = new ArrayList<>();
    final Map<SourceFile, CodeFile> moved = new LinkedHashMap<>();
    final Set<SourceFile> deleted = new LinkedHashSet<>();
    final Map<String, Imports> imports = new LinkedHashMap<>();
    final List<Noted> sites = new ArrayList<>();
    final List<Problem> warnings = new ArrayList<>();
    final Set<Element> rebound = new HashSet<>();
    final Set<Integer> reboundAt = new HashSet<>();
    final Set<String> watched = new TreeSet<>();
    final Set<String> vacated = new HashSet<>();
    final Set<SourceFile> rechecked = new HashSet<>();
    final Set<String> freeOverrides = new HashSet<>();
    final Map<String, String> renamed = new LinkedHashMap<>();

    final List<Engine.Step> next = new ArrayList<>();

    @Nullable
    Element followed;

    @Nullable
    Linkage linkage;

    @Nullable
    Program setting;

    @Nullable
    Audit audit;

    private final Map<Class<?>, Object> shared = new HashMap<>();
    private int count;

    public Plan(Resolved code) {
        this.code = code;
    }

    public Resolved code() {
        return code;
    }

    /** Replaces a span with a string or a {@link Text}. Edits inside the span survive only in copies of their text. */
    public void replace(SourceFile file, Span span, Object text) {
        var _ = add(file, Layer.REPLACE, span, Text.from(text));
    }

    public void replace(TreePath path, Object text) {
        replace(code.file(path), code.span(path), text);
    }

    /** Insertions at one offset keep their order. */
    public void insert(SourceFile file, int offset, Object text) {
        replace(file, Span.at(offset), text);
    }

    public void delete(SourceFile file, Span span) {
        replace(file, span, "");
    }

    /** Respells a name, which must still mean, or declare, the same thing. */
    public void rename(SourceFile file, Span name, String to) {
        replace(file, name, new Text.Respelt(to, file, name));
    }

    /** Puts text around whatever becomes of the span. */
    public void wrap(SourceFile file, Span span, Object before, Object after) {
        var _ = add(file, Layer.WRAP, span, Text.of(before, Text.copy(file, span), after));
    }

    public void wrap(TreePath path, Object before, Object after) {
        wrap(code.file(path), code.span(path), before, after);
    }

    /** Leaves {@code instead} at the span, and returns whatever becomes of the span, to be put somewhere else. */
    public Text take(SourceFile file, Span span, Object instead) {
        return new Text.Copy(file, span, List.of(), add(file, Layer.TAKE, span, Text.from(instead)));
    }

    public Text take(TreePath path, Object instead) {
        return take(code.file(path), code.span(path), instead);
    }

    /** A new file with the role, encoding and line ends of another. {@code impliedPackage} is as in {@link CodeFile}. */
    public void create(String path, SourceFile like, String impliedPackage, Object text) {
        Source source = new Source(path, like.source().lineEnd(), like.source().encoding());
        CodeFile.Role role = like.code().role() == CodeFile.Role.SCRIPT
                ? CodeFile.Role.SOURCE
                : like.code().role();
        created.add(new Created(new CodeFile(source, role, impliedPackage), Text.from(text)));
    }

    public void move(SourceFile file, String path, String impliedPackage) {
        Source source = new Source(path, file.text(), file.source().encoding());
        moved.put(file, new CodeFile(source, file.code().role(), impliedPackage));
    }

    public void delete(SourceFile file) {
        deleted.add(file);
    }

    /** The imports of a file. Those that the plan leaves unused are dropped without being asked. */
    public Imports imports(SourceFile file) {
        return imports.computeIfAbsent(file.path(), _ -> new Imports(code, file, code.packageOf(file)));
    }

    /** The imports of a file that this plan creates. */
    public Imports imports(String newPath, String packageName) {
        return imports.computeIfAbsent(newPath, _ -> new Imports(code, null, packageName));
    }

    /** A type as it is written at a place, imported if need be. See {@link TypeText#denotable}. */
    public String type(TypeMirror type, TreePath at) {
        return TypeText.of(type, imports(code.file(at)), at);
    }

    /** A place that the plan rewrites, for {@code impact} to list. */
    public void site(TreePath path, Site.Kind kind, String note) {
        site(code.file(path), where(path), kind, note);
    }

    public void site(SourceFile file, Span span, Site.Kind kind, String note) {
        sites.add(new Noted(file, span, kind, note, null));
    }

    /** A place that needs a person. {@code impact} lists it and {@code apply} refuses; planning goes on. */
    public void manual(TreePath path, Site.Kind kind, Problem why) {
        manual(code.file(path), where(path), kind, why);
    }

    public void manual(SourceFile file, Span span, Site.Kind kind, Problem why) {
        sites.add(new Noted(file, span, kind, why.message(), why.place() == null ? why.at(file.place(span)) : why));
    }

    public void warn(Problem warning) {
        warnings.add(warning.as(Severity.WARNING));
    }

    /** The names that meant this element may come to mean another, as a local does that becomes a parameter. */
    public void rebinds(Element element) {
        rebound.add(code.declared(element));
    }

    /** This one name, or this {@code new}, may come to mean something else. */
    public void rebinds(TreePath use) {
        reboundAt.add(Bindings.origin(code, use));
    }

    /** Methods of this name may start or stop overriding. */
    public void changesOverridesOf(String name) {
        freeOverrides.add(name);
    }

    /** Has files that mention the name verified although they are not edited. The statement's own names are. */
    public void watch(String name) {
        watched.add(name);
    }

    /** Says that nothing new has this name, so that where it is left as it is, it still means what it did. */
    public void vacates(String name) {
        vacated.add(name);
    }

    /** Has a file verified although it is not edited. */
    public void watch(SourceFile file) {
        rechecked.add(file);
    }

    /** Says that a type or package has another qualified name now, so that the manifest and resources can follow. */
    public void renames(String from, String to) {
        renamed.put(from, to);
    }

    /** What the name means; in the later steps of a change, the declaration that it meant in the first. */
    public Element subject(UnitName name) {
        if (followed == null) {
            followed = Subjects.resolve(code, name);
        }
        return followed;
    }

    /** Settles what an ambiguous name means, unless an earlier step has. */
    public void follow(Element subject) {
        followed = followed == null ? subject : followed;
    }

    /** A name for a new parameter of the lambda that {@code at} is, or becomes. Lambdas beside each other may share it. */
    public String lambdaName(String wanted, TreePath at) {
        return shared(FreshNames.class, FreshNames::new).ofLambda(wanted, at);
    }

    /**
     * Gives the result the edition, libraries and options of this program, whose files are ignored. Any name may then
     * mean something else, so every file is verified.
     */
    public void verifyUnder(Program newSetting) {
        setting = newSetting;
    }

    /** Has each compile of the result shown to the audit. */
    public void audit(Audit newAudit) {
        audit = newAudit;
    }

    /** Has the result compiled, and verified, against other libraries. */
    public void relinks(Linkage other) {
        linkage = other;
        setting = other.setting();
    }

    /** A new file that is the user's no more than what it stands for: see {@link StandIns}. */
    public void standIn(CodeFile file) {
        created.add(new Created(file.withText(""), Text.from(file.source().text())));
    }

    /** Has a step taken straight after this one, on its result. */
    public void then(Engine.Step step) {
        next.add(step);
    }

    /** The one instance that this plan has of a helper with state, such as the names that were given out. */
    public <T> T shared(Class<T> kind, Function<Plan, T> create) {
        Object known = shared.get(kind);
        if (known == null) {
            known = create.apply(this);
            shared.put(kind, known);
        }
        return kind.cast(known);
    }

    /** A name like {@code wanted} that nothing in the function around {@code at} uses, nor an earlier fresh one. */
    public String freshName(String wanted, TreePath at) {
        return shared(FreshNames.class, FreshNames::new).local(wanted, at);
    }

    private Span where(TreePath path) {
        TreePath named =
                path.getLeaf() instanceof MethodInvocationTree call ? new TreePath(path, call.getMethodSelect()) : path;
        Span name = code.nameSpan(named);
        return name == null ? code.span(path) : name;
    }

    private int add(SourceFile file, Layer layer, Span span, Text text) {
        steps.computeIfAbsent(file, _ -> new ArrayList<>()).add(new Step(count, layer, span, text));
        return count++;
    }
}
