package deltalang.refactor.body.move;

import deltalang.compiler.Program;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.Imports;
import deltalang.refactor.Outcome;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.refactor.body.BodyCode;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * {@code delta split} and {@code delta join}: top-level functions change files within their folder, and not a word of
 * them changes. So a function stays with the private members that it uses, and a warning says so.
 */
public final class Regrouping {
    static final String JOINED = "functions.delta";

    private final Plan plan;
    private final Resolved code;
    private final boolean joins;
    private final Map<String, List<Cluster>> arriving = new LinkedHashMap<>();
    private final Map<SourceFile, List<Cluster>> leaving = new LinkedHashMap<>();

    private Regrouping(Plan plan, boolean joins) {
        this.plan = plan;
        this.code = plan.code();
        this.joins = joins;
    }

    /** Gives each top-level function a file of its own, named after it. */
    public static Outcome split(Program program) {
        return run(program, false);
    }

    /** Gathers each folder's top-level functions into {@code functions.delta}. */
    public static Outcome join(Program program) {
        return run(program, true);
    }

    private static Outcome run(Program program, boolean joins) {
        return Engine.run(
                program, List.of(new Engine.Step(plan -> new Regrouping(plan, joins).rewrite(), Set.of(), false)));
    }

    private void rewrite() {
        List<Cluster> all = code.files().stream()
                .filter(file -> !file.isJava() && file.code().role() != CodeFile.Role.SCRIPT)
                .flatMap(file -> Cluster.in(code, file).stream())
                .toList();
        Map<String, List<Cluster>> residents = new HashMap<>();
        all.stream()
                .filter(cluster -> cluster.anchor() != null
                        || target(cluster).equals(cluster.file().path()))
                .forEach(cluster -> residents
                        .computeIfAbsent(cluster.file().path(), _ -> new ArrayList<>())
                        .add(cluster));
        for (Cluster cluster : all) {
            String target = target(cluster);
            List<Cluster> there = residents.computeIfAbsent(target, _ -> new ArrayList<>());
            String obstacle = cluster.anchor() != null ? cluster.anchor() : clash(cluster, target, there);
            if (!target.equals(cluster.file().path()) && obstacle == null) {
                there.add(cluster);
                arriving.computeIfAbsent(target, _ -> new ArrayList<>()).add(cluster);
                leaving.computeIfAbsent(cluster.file(), _ -> new ArrayList<>()).add(cluster);
                cluster.names().forEach(plan::watch);
            } else if (!target.equals(cluster.file().path())) {
                warn(cluster, cluster.name(), obstacle);
            }
            if (!joins) {
                cluster.names().stream()
                        .filter(name -> !name.equals(cluster.name()))
                        .forEach(name ->
                                warn(cluster, name, "it is tied to " + cluster.name() + " by something private"));
            }
        }
        leaving.forEach(this::leave);
        arriving.forEach(this::arrive);
    }

    private String target(Cluster cluster) {
        return Folder.of(cluster.file()) + (joins ? JOINED : cluster.name() + ".delta");
    }

    /** Why the functions would mean something else in that file; null if they would not. */
    private @Nullable String clash(Cluster cluster, String target, List<Cluster> there) {
        SourceFile existing = code.file(target);
        Stream<SourceFile> files =
                Stream.concat(Stream.ofNullable(existing), there.stream().map(Cluster::file));
        if (files.anyMatch(file -> !code.packageOf(file).equals(code.packageOf(cluster.file())))) {
            return "the file " + target + " is of another package";
        }
        if (existing != null && !target.equals(cluster.file().path()) && Cluster.hasNoisyFields(code, existing)) {
            return "calling it would then initialise the fields of " + target;
        }
        for (Cluster other : there) {
            for (Map.Entry<String, Element> used : cluster.meanings().entrySet()) {
                Element rival = other.file().equals(cluster.file())
                        ? null
                        : other.meanings().get(used.getKey());
                if (rival != null
                        && !rival.equals(used.getValue())
                        && (rival instanceof TypeElement
                                || !Objects.equals(
                                        rival.getEnclosingElement(),
                                        used.getValue().getEnclosingElement()))) {
                    return used.getKey() + " means something else in " + target;
                }
            }
        }
        return null;
    }

    private void warn(Cluster cluster, String name, @Nullable String why) {
        plan.warn(Problem.error(BodyCode.FUNCTION_STAYS, name, String.valueOf(why))
                .at(cluster.place(name)));
    }

    private boolean isEmptied(SourceFile file) {
        return leaving.getOrDefault(file, List.of()).stream()
                        .mapToInt(cluster -> cluster.members().size())
                        .sum()
                == file.outline().members().size();
    }

    private void leave(SourceFile file, List<Cluster> clusters) {
        if (isEmptied(file) && !arriving.containsKey(file.path())) {
            plan.delete(file);
            return;
        }
        Set<Member> going =
                clusters.stream().flatMap(cluster -> cluster.members().stream()).collect(Collectors.toSet());
        List<Member> members = file.outline().members();
        for (int i = 0; i < members.size(); i++) {
            int first = i;
            while (i < members.size() && going.contains(members.get(i))) {
                i++;
            }
            if (i > first) {
                int start = chunk(file, members.get(first)).start();
                Span span = i < members.size()
                        ? new Span(start, chunk(file, members.get(i)).start())
                        : new Span(
                                file.text().substring(0, start).stripTrailing().length(),
                                chunk(file, members.getLast()).end());
                plan.delete(file, span);
            }
        }
    }

    private void arrive(String path, List<Cluster> clusters) {
        SourceFile like = clusters.getFirst().file();
        SourceFile existing = code.file(path);
        Imports imports = existing == null ? plan.imports(path, code.packageOf(like)) : plan.imports(existing);
        List<Text> texts = new ArrayList<>();
        Set<String> licences = new HashSet<>(List.of(
                "",
                Folder.licence(existing == null ? like : existing).of((existing == null ? like : existing).text())));
        for (SourceFile file : clusters.stream().map(Cluster::file).distinct().toList()) {
            if (isEmptied(file) && licences.add(Folder.licence(file).of(file.text()))) {
                texts.add(Text.copy(file, Folder.licence(file)));
            }
            List<Cluster> own = clusters.stream()
                    .filter(cluster -> cluster.file().equals(file))
                    .toList();
            own.forEach(cluster -> cluster.imports().forEach(imports::add));
            file.outline().members().stream()
                    .filter(member ->
                            own.stream().anyMatch(cluster -> cluster.members().contains(member)))
                    .forEach(member -> texts.add(plan.take(file, chunk(file, member), "")));
        }
        Text all = Text.join("\n\n", texts);
        if (existing == null) {
            plan.create(
                    path,
                    like,
                    like.code().impliedPackage(),
                    Text.of(
                            Folder.head(
                                    like,
                                    code.packageOf(like),
                                    !like.outline().packageLine().isEmpty()),
                            all,
                            "\n"));
        } else {
            boolean bare = isEmptied(existing)
                    && existing.tokens().start(0)
                            == existing.tokens()
                                    .start(existing.outline()
                                            .members()
                                            .getFirst()
                                            .range()
                                            .from());
            plan.insert(existing, existing.text().stripTrailing().length(), Text.of(bare ? "" : "\n\n", all));
        }
    }

    /** A member with the loose comments above it; the last one also with those below it. */
    private Span chunk(SourceFile file, Member member) {
        Tokens tokens = file.tokens();
        int from = member.range().from();
        int floor = from == 0
                ? Folder.licence(file).end()
                : Extents.of(tokens, new Range(from - 1, from)).end();
        int start = file.text().length()
                - file.text().substring(floor).stripLeading().length();
        boolean last = member.equals(file.outline().members().getLast());
        return new Span(
                start,
                last
                        ? file.text().stripTrailing().length()
                        : Extents.of(tokens, member.range()).end());
    }
}
