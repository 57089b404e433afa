package deltalang.upgrade;

import deltalang.api.Api;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.TypeRef;
import deltalang.evolve.Migrations;
import deltalang.needs.Arrivals;
import deltalang.needs.Need;
import deltalang.problem.Problem;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Symbol;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Statement;
import deltalang.syntax.TopLevel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that is known of how a library changed, from the four sources in their order. It holds the jars open. */
final class Lore implements AutoCloseable {
    private final Crossing crossing;
    private final List<Archive> oldJars = new ArrayList<>();
    private final List<Archive> newJars = new ArrayList<>();
    private final Map<String, String> modules = new HashMap<>();
    final Moves moves = new Moves();

    /** The old version, the new one, and the old one under the new names. */
    Shelf old = Shelf.of(Api.EMPTY);

    Shelf fresh = old;
    Shelf moved = old;

    /** The old versions that are known from migrations alone. */
    Shelf remembered = old;

    final List<Note> notes = new ArrayList<>();
    final Map<String, Statement> removedTypes = new LinkedHashMap<>();

    Lore(Crossing crossing) {
        this.crossing = crossing;
    }

    /** Refuses what is malformed, or speaks of more than the library. */
    void read(Told told) {
        crossing.hops().forEach(hop -> newJars.add(new Archive(hop.newJar())));
        crossing.companions().forEach(jar -> newJars.add(new Archive(jar)));
        fresh = Shelf.of(newJars.stream().map(Shelf::of).toList());

        Shipped shipped = new Shipped(moves, fresh);
        List<Shelf> olds = new ArrayList<>();
        List<Shelf> lost = new ArrayList<>();
        for (int i = 0; i < crossing.hops().size(); i++) {
            Hop hop = crossing.hops().get(i);
            Optional<Migrations> migrations = newJars.get(i)
                    .migrations()
                    .filter(all -> all.releaseFor(hop.from().version()).isPresent());
            Archive oldJar = hop.oldJar() == null ? null : new Archive(hop.oldJar());
            if (migrations.isPresent()) {
                requireOwn(hop, migrations.get());
                shipped.read(hop, migrations.get());
                olds.add(Shelf.of(migrations.get().apiAt(hop.from().version())));
                lost.addAll(oldJar == null ? List.of(olds.getLast()) : List.of());
            } else if (oldJar == null) {
                throw Problem.error(
                                UpgradeCode.OLD_VERSION_UNKNOWN,
                                hop.from().coordinates(),
                                hop.to().coordinates())
                        .refusal();
            }
            if (oldJar != null) {
                oldJars.add(oldJar);
                // A class that only the jar has is private, or of a maintenance release that the migrations do not
                // know.
                olds.add(Shelf.of(oldJar));
                noteModule(oldJar, newJars.get(i));
            }
        }
        old = Shelf.of(olds);
        remembered = Shelf.of(lost);

        Told members = told.enterMoves(moves, old, fresh);
        Map<String, String> plain =
                new HashMap<>(PlainMoves.between(old.renamed(name -> moves.from(0, name), _ -> true), fresh));
        plain.keySet().removeAll(shipped.removedTypes().keySet());
        moves.infer(plain);
        moved = old.renamed(name -> moves.from(0, name), this::isOwn);
        removedTypes.putAll(shipped.removedTypes());
        notes.addAll(shipped.notes());
        members.notes(moves, old, moved, fresh, notes).forEach(this::add);
    }

    /** A statement of the user's takes the place of one that the library left to a person. */
    private void add(Note own) {
        for (int i = 0; i < notes.size(); i++) {
            Note note = notes.get(i);
            if (note.teller() == Note.Teller.LIBRARY
                    && note.way() == Note.Way.HOLD
                    && note.subject().mayBe(own.subject())) {
                notes.set(i, own.about(note.subject()));
                return;
            }
        }
        notes.add(own);
    }

    /** Whether a type's final name is in one of the library's packages. */
    boolean isOwn(String name) {
        return Stream.of(fresh, old)
                .anyMatch(shelf -> shelf.names().ceiling(Shelf.packageOf(name) + ".") instanceof String next
                        && next.startsWith(Shelf.packageOf(name) + "."));
    }

    /** What a migration says was once the library's must not be somebody else's now. */
    private void requireOwn(Hop hop, Migrations migrations) {
        Set<String> claimed =
                new TreeSet<>(migrations.apiAt(hop.from().version()).types().keySet());
        migrations
                .since(hop.from().version())
                .forEach(passage -> claimed.addAll(passage.before().types().keySet()));
        Set<String> jdk = ModuleLayer.boot().modules().stream()
                .flatMap(module -> module.getPackages().stream())
                .collect(Collectors.toSet());
        Map<String, String> owners = new HashMap<>();
        claimed.stream()
                .filter(name -> name.startsWith("java.") || jdk.contains(Shelf.packageOf(name)))
                .forEach(name -> owners.put(name, "the JDK's"));
        for (CodeFile file : crossing.after().files()) {
            Outline outline = Outline.of(file);
            String prefix = outline.packageName().isEmpty() ? "" : outline.packageName() + ".";
            for (Member member : outline.members()) {
                if (member instanceof Member.Type type) {
                    owners.put(prefix + outline.tokens().text(type.name()), "yours");
                } else if (file.role() != CodeFile.Role.SCRIPT && !fresh.has(prefix + TopLevel.FRONT)) {
                    owners.put(prefix + TopLevel.FRONT, "yours");
                }
            }
        }
        List<String> absent = claimed.stream().filter(name -> !fresh.has(name)).toList();
        for (Path entry : crossing.after().classPath()) {
            boolean own =
                    crossing.hops().stream().anyMatch(each -> each.newJar().equals(entry))
                            || crossing.companions().contains(entry);
            boolean old = crossing.before().classPath().contains(entry);
            if (!own && (old || !absent.isEmpty()) && Files.isRegularFile(entry)) {
                try (Archive other = new Archive(entry)) {
                    String name = crossing.after().libraryNames().getOrDefault(entry, "Delta");
                    boolean sibling = name.startsWith(hop.to().group() + ":")
                            && crossing.reach().contains(entry);
                    other.classes().stream()
                            .filter(type -> !sibling && claimed.contains(type))
                            .forEach(type -> owners.put(type, name + "'s"));
                }
            }
        }
        for (String name : claimed) {
            if (owners.get(name) instanceof String owner) {
                throw Problem.error(
                                UpgradeCode.MIGRATION_OVERREACHES,
                                hop.to().coordinates(),
                                TypeRef.sourceName(name) + " is " + owner + ", and not its own")
                        .refusal();
            }
        }
    }

    private void noteModule(Archive was, Archive is) {
        if (crossing.after().files().stream()
                .anyMatch(file -> file.source().fileName().equals("module-info.java"))) {
            was.moduleName().ifPresent(name -> modules.put(name, is.moduleName().orElse(name)));
        }
    }

    /** New module names by the old, if the code has a module to name them in. */
    Map<String, String> modules() {
        return modules;
    }

    /** New qualified names by the old, of the types that have another. */
    Map<String, String> newNames() {
        Map<String, String> names = new HashMap<>();
        for (String name : old.names()) {
            if (!moves.from(0, name).equals(name)) {
                names.put(TypeRef.sourceName(name), TypeRef.sourceName(moves.from(0, name)));
            }
        }
        return names;
    }

    /** Whether the new version has this very signature. */
    boolean remains(Symbol symbol) {
        return fresh.binaryName(symbol.owner()) instanceof String owner
                && (symbol.name().equals(ApiMethod.CONSTRUCTOR) ? Set.of(owner) : fresh.withSupertypes(owner))
                        .stream()
                                .anyMatch(each -> fresh.members(each, symbol.name()).stream()
                                        .anyMatch(member -> fresh.agrees(
                                                Objects.requireNonNull(fresh.type(each)),
                                                member,
                                                symbol.parameters())));
    }

    List<Note> inlineMe(Survey survey) {
        return new Annotated(this, newJars, oldJars, survey).notes();
    }

    /** Tells by its words alone whether a file may use something that a statement or an annotation is about. */
    Predicate<SourceFile> mayConcern() {
        // A lambda implements a method without naming it.
        if (notes.stream()
                .anyMatch(note -> old.named(note.subject().owner()) instanceof ApiType type
                        && type.isInterface()
                        && old.members(type.name(), note.subject().name()).stream()
                                .anyMatch(member -> member.is(Flag.ABSTRACT)))) {
            return _ -> true;
        }
        Set<List<String>> clues =
                notes.stream().map(note -> List.of(note.name())).collect(Collectors.toCollection(HashSet::new));
        for (Archive jar : Stream.concat(newJars.stream(), oldJars.stream()).toList()) {
            for (String type : jar.classes()) {
                Annotated.in(List.of(jar), type)
                        .forEach(annotation -> clues.add(annotation.clues(Shelf.simpleName(type))));
            }
        }
        return file -> {
            Set<String> words = new HashSet<>(file.tokens().texts(file.tokens().all()));
            return clues.stream().anyMatch(words::containsAll);
        };
    }

    /** What the new version says that its members of these names need, if Delta built it. */
    Set<Need> carriedBy(Set<String> names) {
        Set<Need> needs = new TreeSet<>();
        for (Archive jar : newJars.stream().filter(Archive::isBuiltByDelta).toList()) {
            for (String type : jar.classes()) {
                if (jar.classFile(type) instanceof byte[] bytes) {
                    needs.addAll(Arrivals.carriedBy(
                            bytes, member -> names.contains(member.startsWith("<") ? Shelf.simpleName(type) : member)));
                }
            }
        }
        return needs;
    }

    @Override
    public void close() {
        oldJars.forEach(Archive::close);
        newJars.forEach(Archive::close);
    }
}
