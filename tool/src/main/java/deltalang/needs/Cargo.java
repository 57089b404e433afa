package deltalang.needs;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** What an analysis leaves in the class files. It is taken before code is generated, which spoils javac's trees. */
public final class Cargo {
    /** Is in a jar whose users are bound by it, through an upcoming method or a clause on one that they can override. */
    public static final String BINDING = "META-INF/delta/binding";

    private static final String BINDING_FORMAT = "delta binding 1\n";

    private final Map<String, Carried> carried = new HashMap<>();
    private final Map<String, Requirement> required = new HashMap<>();
    private boolean binds;

    private Cargo() {}

    /** For a program that is to be run: the check of what its {@code main} requires. */
    public static Cargo ofProgram(Analysis analysis) {
        Cargo cargo = new Cargo();
        for (Declared function : analysis.functions()) {
            // Of two, the JVM starts the one that takes the arguments.
            String path = path(analysis.model, function.owner());
            if (function.isMain()
                    && (!cargo.required.containsKey(path)
                            || !function.element().getParameters().isEmpty())) {
                cargo.required.put(path, Requirement.of(function));
            }
        }
        return cargo;
    }

    /** For a library: the needs, clause and stage of each member that others can reach. */
    public static Cargo ofLibrary(Analysis analysis) {
        Cargo cargo = new Cargo();
        Model model = analysis.model;
        for (TypeElement type : model.classes.keySet()) {
            Map<String, Carried.Entry> entries = new TreeMap<>();
            entries.put(model.libraries.key(type), entry(analysis, analysis.graph.initialiser(type), List.of()));
            for (Element member : type.getEnclosedElements()) {
                if (member.getModifiers().contains(Modifier.PRIVATE)) {
                    continue;
                }
                if (member instanceof ExecutableElement function) {
                    entries.put(model.libraries.key(function), cargo.entry(analysis, function));
                } else if (model.isShared(member)) {
                    List<Need> read = analysis.state.contains(member)
                            ? List.of(new Need(Need.Kind.READS, model.stateName(member), false))
                            : List.of();
                    entries.put(model.libraries.key(member), entry(analysis, analysis.graph.initialiser(member), read));
                }
            }
            entries.values().removeIf(Carried.Entry.NONE::equals);
            cargo.carried.put(path(model, type), new Carried(model.isHolder(type) || model.isFront(type), entries));
        }
        return cargo;
    }

    private Carried.Entry entry(Analysis analysis, ExecutableElement function) {
        List<Need> clause = analysis.model.clause(function);
        Carried.Stage stage = analysis.model.stage(function);
        boolean overridable = Hierarchy.isVirtual(function)
                && !function.getModifiers().contains(Modifier.FINAL)
                && !Hierarchy.ownerOf(function).getModifiers().contains(Modifier.FINAL);
        binds |= stage != Carried.Stage.PRESENT || (clause != null && overridable);
        return new Carried.Entry(
                entry(analysis, analysis.called(function), List.of()).needs(), clause, stage);
    }

    private static Carried.Entry entry(Analysis analysis, Node node, List<Need> more) {
        Stream<Need> needs = analysis.graph.facts(node.facts).stream()
                .filter(fact -> !fact.isPartOfWrite())
                .map(Fact::need);
        return new Carried.Entry(Stream.concat(needs, more.stream()).distinct().toList(), null, Carried.Stage.PRESENT);
    }

    private static String path(Model model, TypeElement type) {
        return model.elements.getBinaryName(type).toString().replace('.', '/') + ".class";
    }

    /** The compiler's output with this in it. */
    public Map<String, byte[]> loadedInto(Map<String, byte[]> files) {
        Map<String, byte[]> loaded = new TreeMap<>(files);
        carried.forEach((path, needs) -> loaded.computeIfPresent(path, (_, bytes) -> needs.addedTo(bytes)));
        required.forEach(
                (path, requirement) -> loaded.computeIfPresent(path, (_, bytes) -> requirement.addedTo(bytes)));
        if (binds) {
            loaded.put(BINDING, BINDING_FORMAT.getBytes(StandardCharsets.UTF_8));
        }
        return loaded;
    }
}
