package deltalang.sweep;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import deltalang.compiler.Program;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.units.FileUnits;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Makes up the statements that a person could ask for, from the text of one file and with no help from the engine. */
final class Proposals {
    static final List<String> KINDS = List.of(
            "extract",
            "inline",
            "replace",
            "move",
            "merge",
            "rename",
            "add",
            "reorder",
            "box",
            "result",
            "drop",
            "relabel",
            "retype",
            "modifier",
            "package");

    private final Program program;
    private final CodeFile file;
    private final Random random;
    private final Tokens tokens;
    private final List<FileUnits.Located> units;
    private final List<Method> functions = new ArrayList<>();
    private final String fresh;

    Proposals(Program program, CodeFile file, Random random, int serial) {
        this.program = program;
        this.file = file;
        this.random = random;
        this.fresh = "swept" + serial;
        Outline outline = Outline.of(file);
        this.tokens = outline.tokens();
        this.units = FileUnits.of(outline);
        for (FileUnits.Located unit : units) {
            if (unit.member() instanceof Member.Function function
                    && tokens.is(function.body().from(), "{")
                    && !tokens.texts(function.modifiers().range()).contains("Override")
                    && !tokens.text(function.name()).matches("(read|write)(Object|Resolve|Replace)|main")) {
                functions.add(
                        new Method(unit.unit().id().fullName(), unit.unit().id(), function, tokens));
            }
        }
    }

    /** One of this kind, if the file offers any. */
    Optional<String> propose(String kind) throws IOException {
        String capital = "S" + fresh.substring(1);
        List<String> all = switch (kind) {
            case "extract" -> extractions();
            case "inline" ->
                functions.stream()
                        .filter(each -> each.isFixed() && !callsOwnName(each))
                        .map(each -> "inlined " + each.name())
                        .toList();
            case "replace" ->
                functions.stream().flatMap(each -> replacement(each).stream()).toList();
            case "move" -> moves();
            case "merge" -> merges();
            case "rename" ->
                Stream.concat(
                                functions.stream()
                                        .filter(each -> !each.member().isConstructor())
                                        .map(each -> "renamed " + each.name() + " to " + fresh),
                                units.stream()
                                        .map(unit -> unit.unit().id())
                                        .filter(id -> id.kind() == Kind.TYPE
                                                || (id.kind() == Kind.FIELD
                                                        && !id.name().equals("serialVersionUID")))
                                        .map(id -> "renamed " + id.fullName() + " to "
                                                + (id.kind() == Kind.TYPE ? capital : fresh)))
                        .toList();
            case "package" -> packageRenames();
            case "add", "reorder", "box", "result", "drop", "relabel", "retype", "modifier" -> {
                Details details = new Details(program, file, random, fresh);
                yield functions.stream()
                        .filter(each -> !kind.equals("drop") || !hasShorterOverload(each))
                        .flatMap(each -> details.of(kind, each).map(detail -> "changed " + each.name() + ", " + detail))
                        .toList();
            }
            default -> throw new IllegalArgumentException("no such kind: " + kind + "; there are " + KINDS);
        };
        return all.isEmpty() ? Optional.empty() : Optional.of(all.get(random.nextInt(all.size())));
    }

    /** Not the library's outermost package, whose name its tests hold in strings. */
    private List<String> packageRenames() {
        String name = Outline.of(file).declaredPackage();
        return name.matches("org\\.apache\\.commons\\.\\w+\\..+")
                ? List.of("renamed " + name + " to " + name.replaceFirst("\\w+$", fresh))
                : List.of();
    }

    private boolean hasShorterOverload(Method function) {
        return functions.stream()
                .anyMatch(other -> other.id().name().equals(function.id().name())
                        && other.parameters().size() == function.parameters().size() - 1);
    }

    private boolean callsOwnName(Method function) {
        return tokens.texts(function.member().body()).contains(function.id().name())
                && units.stream()
                                .filter(unit -> unit.unit()
                                        .id()
                                        .name()
                                        .equals(function.id().name()))
                                .count()
                        == 1;
    }

    /** A function that only hands on to another is replaced by that call. */
    private Optional<String> replacement(Method function) {
        Range body = function.member().body();
        List<String> words = tokens.texts(body);
        if (!words.get(1).equals("return")
                || Collections.frequency(words, ";") != 1
                || !words.get(3).equals("(")
                || !tokens.isName(body.from() + 2)) {
            return Optional.empty();
        }
        String verb = function.isFixed() && random.nextBoolean() ? "removed " : "deprecated ";
        return Optional.of(verb + function.name() + ", replaced by "
                + tokens.oneLine(new Range(body.from() + 2, body.last() - 1)));
    }

    private List<String> moves() {
        String folder = file.path().substring(0, file.path().lastIndexOf('/') + 1);
        List<String> neighbours = program.files().stream()
                .filter(other -> other.path().matches(Pattern.quote(folder) + "\\w+\\.java") && !other.equals(file))
                .filter(other -> other.source()
                        .text()
                        .contains("class " + other.source().fileName().replace(".java", "")))
                .map(other -> other.path().replaceAll("^src/|\\.java$", "").replace('/', '.'))
                .toList();
        List<String> all = new ArrayList<>();
        for (FileUnits.Located unit : neighbours.isEmpty() ? List.<FileUnits.Located>of() : units) {
            UnitId id = unit.unit().id();
            String neighbour = neighbours.get(random.nextInt(neighbours.size()));
            switch (unit.member()) {
                case Member.Function function
                when function.modifiers().has("static") -> all.add("moved " + id.fullName() + " to " + neighbour);
                case Member.Fields fields
                when fields.modifiers().has("static") && !id.name().equals("serialVersionUID") ->
                    all.add("moved " + id.fullName() + " to " + neighbour);
                case Member.Type type
                when id.owner().isEmpty() || type.modifiers().has("static") ->
                    all.add("moved " + id.fullName() + " to " + id.packageName() + "." + fresh);
                case null, default -> {}
            }
        }
        return all;
    }

    /** Pairs that read the same but for their literals and constants. */
    private List<String> merges() {
        Map<String, Method> shapes = new HashMap<>();
        List<String> all = new ArrayList<>();
        for (Method function : functions) {
            String shape = function.id().owner()
                    + function.has("static")
                    + function.id().parameters()
                    + tokens.texts(function.member().result())
                    + tokens.texts(function.member().body()).stream()
                            .map(word -> word.replaceAll("^(\".*|\\d+|true|false|[A-Z_]{2,})$", "#"))
                            .toList();
            Method twin = function.member().isConstructor() ? null : shapes.putIfAbsent(shape, function);
            if (twin != null) {
                all.add("merged " + twin.name() + ", " + function.name() + " into " + fresh);
            }
        }
        return all;
    }

    /** A run of statements in each block, where they have their lines to themselves. */
    private List<String> extractions() throws IOException {
        String text = file.source().text();
        JavaFileObject source = SimpleJavaFileObject.forSource(URI.create("memory:///" + file.path()), text);
        JavacTask task =
                (JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, null, null, null, null, List.of(source));
        CompilationUnitTree root = task.parse().iterator().next();
        SourcePositions positions = Trees.instance(task).getSourcePositions();
        Lines lines = new Lines(text);
        List<String> all = new ArrayList<>();
        new TreeScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void unused) {
                List<? extends StatementTree> statements = tree instanceof BlockTree block
                        ? block.getStatements()
                        : tree instanceof CaseTree branch && branch.getStatements() != null
                                ? branch.getStatements()
                                : List.of();
                if (!statements.isEmpty()) {
                    int first = random.nextInt(statements.size());
                    int start = (int) positions.getStartPosition(root, statements.get(first));
                    int end = (int) positions.getEndPosition(
                            root, statements.get(first + random.nextInt(statements.size() - first)));
                    boolean whole = tokens.startsLine(tokens.indexAt(start)) && tokens.startsLine(tokens.indexAt(end));
                    for (FileUnits.Located unit : units) {
                        if (whole
                                && unit.member() instanceof Member.Function function
                                && tokens.span(function.body()).contains(start)
                                && !text.substring(start).matches("(?s)(this|super)\\(.*")) {
                            all.add("extracted " + fresh + " from "
                                    + unit.unit().id().fullName() + ", lines " + lines.lineOf(start) + "-"
                                    + lines.lineOf(end - 1));
                        }
                    }
                }
                return super.scan(tree, null);
            }
        }.scan(root, null);
        return all;
    }
}
