package deltalang.refactor;

import com.sun.source.util.TreePath;
import deltalang.compiler.DeepStack;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.syntax.CodeFile;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * Holds a draft to the engine's promise: it compiles, every name that the plan did not give up means what it did, and
 * no override appears or vanishes. A name that strayed is first offered to the {@link Mender}.
 */
final class Verifier {
    private static final int ROUNDS = 7;

    /** A name in the new program, and the element of the old that it should mean. {@code was} is null for a new name. */
    record Stray(Bindings.Binding binding, Element meant, Bindings.@Nullable Binding was) {}

    private final Plan plan;
    private final Draft draft;
    private final Resolved old;
    private final Set<String> onlyWords;
    private final Bindings before;
    private final Strays finder;

    /** By path, since a later round may look at fewer files. */
    private final Map<String, List<Runnable>> linkFaults = new TreeMap<>();

    /** If there are {@code onlyWords}, no other name can have changed its meaning. */
    Verifier(Plan plan, Draft draft, Set<String> onlyWords) {
        this.onlyWords = onlyWords;
        this.plan = plan;
        this.draft = draft;
        this.old = plan.code();
        this.before =
                new Bindings(old, SourceFile::origin, onlyWords, plan.linkage == null ? null : plan.linkage.newName());
        this.finder = new Strays(plan, draft, before);
    }

    /**
     * Amends the draft, and notes in the plan what it mended and what it could not. False if its audit wants another.
     *
     * @param last is given the final draft, resolved, and must see it closed
     */
    boolean run(Consumer<Resolved> last) {
        Set<String> doubted = null;
        for (int round = 1; ; round++) {
            Program program = draft.program();
            Set<String> paths = doubted == null ? toCheck(program) : doubted;
            Focus focus =
                    onlyWords.isEmpty() ? Focus.onFiles(program, paths) : Focus.onWords(program, paths, onlyWords);

            CompletableFuture<?> oldSide =
                    round == 1 && plan.linkage != null && plan.linkage.complete() && !old.isWhole()
                            ? CompletableFuture.runAsync(
                                    () -> old.files().forEach(before::in), task -> DeepStack.start("old side", task))
                            : CompletableFuture.completedFuture(null);
            Resolved opened;
            try {
                opened = Resolved.open(program, focus, false);
            } catch (Refusal refusal) {
                await(oldSide);
                refusal.problems().forEach(problem -> broken(program, problem));
                return true;
            }

            Resolved now = opened;
            boolean settled = false;
            try {
                await(oldSide);
                Counterparts linked = plan.linkage == null ? null : new Counterparts(old, now, plan.linkage);
                Bindings after = new Bindings(
                        now,
                        (file, offset) -> draft.origin(file.path(), offset),
                        onlyWords,
                        linked == null ? null : UnaryOperator.identity());
                List<SourceFile> files = now.files().stream()
                        .filter(file -> paths.contains(file.path()) && !StandIns.is(file.path()))
                        .toList();
                List<Stray> strays = new ArrayList<>();
                files.forEach(now::roots);
                List<Problem> errors = now.errors();
                files.forEach(file -> strays.addAll(finder.in(now, after, errors, file, linked)));
                if (asksAgain(now, after, files, strays, false)) {
                    return false;
                }
                if (linked != null) {
                    noteLinkFaults(new LinkFaults(old, now, linked), after, files, strays);
                }
                if (round < ROUNDS && new Mender(plan, draft, now, before, after, linked).mend(strays)) {
                    doubted = doubted(now, strays);
                    continue;
                }
                if (asksAgain(now, after, files, strays, true)) {
                    return false;
                }

                if (linked == null) {
                    report(now, after, files, strays);
                }
                linkFaults.values().forEach(faults -> faults.forEach(Runnable::run));
                settled = true;
                last.accept(now);
                return true;
            } finally {
                if (!settled) {
                    now.close();
                }
            }
        }
    }

    /** Where all the code is verified, the old is attributed on another core while javac reads the new. */
    private static void await(CompletableFuture<?> work) {
        try {
            var _ = work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private void report(Resolved now, Bindings after, List<SourceFile> files, List<Stray> strays) {
        int known = plan.sites.size();
        overrides(now, after, files);
        if (plan.sites.size() == known) {
            now.errors().forEach(problem -> broken(now.program(), problem));
        }
        if (plan.sites.size() == known) {
            strays.forEach(stray -> strayed(now, stray));
        }
    }

    private void noteLinkFaults(LinkFaults faults, Bindings after, List<SourceFile> files, List<Stray> strays) {
        faults.gone(strays);
        faults.overrides(files, before, after);
        faults.errors();
        faults.rebound(strays);
        for (SourceFile file : files) {
            linkFaults.remove(file.path());
            for (Bindings.Binding is : after.in(file).values()) {
                int origin = draft.origin(file.path(), is.offset());
                if (origin >= 0 && finder.oldName(origin) instanceof Bindings.Binding was) {
                    faults.reordered(was, is);
                    faults.retyped(was, is);
                }
            }
        }
        for (LinkFaults.Fault fault : faults.all()) {
            Audit.Fault at = faultAt(fault.file().path(), fault.offset(), null)
                    .orElseThrow(() -> fault.problem().refusal());
            Site.Kind kind = fault.kind();
            Problem problem = fault.problem();
            linkFaults
                    .computeIfAbsent(fault.file().path(), _ -> new ArrayList<>())
                    .add(() -> plan.manual(at.file(), at.span(), kind, problem));
        }
    }

    /** Where every file is verified, a mend inside bodies leaves the sound files sound. Null if all are in doubt again. */
    private @Nullable Set<String> doubted(Resolved now, List<Stray> strays) {
        if (plan.setting == null
                || !plan.watched.isEmpty()
                || strays.stream().anyMatch(stray -> stray.meant() instanceof TypeElement)) {
            return null;
        }

        Set<String> paths = new HashSet<>();
        strays.forEach(stray -> paths.add(stray.binding().file().path()));
        for (Problem error : now.errors()) {
            if (!(error.place() instanceof Place place)) {
                return null;
            }
            paths.add(place.file());
        }
        return paths;
    }

    private boolean asksAgain(Resolved now, Bindings after, List<SourceFile> files, List<Stray> strays, boolean last) {
        if (plan.audit == null) {
            return false;
        }

        List<Audit.Fault> faults = new ArrayList<>();
        for (Stray stray : strays) {
            faultAt(stray.binding().file().path(), stray.binding().offset(), stray.meant())
                    .ifPresent(faults::add);
        }
        for (Problem error : now.errors()) {
            if (error.place() instanceof Place place
                    && place.line() > 0
                    && now.file(place.file()) instanceof SourceFile file) {
                faultAt(file.path(), file.lines().span(place.line()).start() + place.column() - 1, null)
                        .ifPresent(faults::add);
            }
        }
        return plan.audit.asksAgain(new Audit.Trial(now, files, element -> formerly(after, element), faults, last));
    }

    private @Nullable Element formerly(Bindings after, Element element) {
        String key = after.key(element);
        if (!key.matches("@\\d+")) {
            return null;
        }
        int origin = Integer.parseInt(key.substring(1));
        SourceFile file = old.fileAt(origin);
        int offset = origin - file.origin(0);
        return element.getSimpleName().isEmpty()
                ? Families.typesIn(old, file).stream()
                        .filter(type -> before.key(type).equals(key))
                        .findFirst()
                        .orElse(null)
                : Subjects.declaredAt(old, file, offset);
    }

    private Set<String> toCheck(Program program) {
        Set<String> paths = new HashSet<>();
        draft.changed().forEach(changed -> paths.add(changed.file().path()));
        plan.rechecked.forEach(file -> paths.add(file.path()));
        boolean whole =
                Focus.isWhole(program) || (plan.linkage == null ? plan.setting != null : plan.linkage.complete());
        for (CodeFile file : program.files()) {
            if (whole
                    || (!paths.contains(file.path())
                            && plan.watched.stream()
                                    .anyMatch(word ->
                                            !plan.vacated.contains(word) && Words.isNamed(file, old::outline, word)))) {
                paths.add(file.path());
            }
        }
        if (!whole) {
            paths.addAll(Subtypes.filesThatJoin(old.program(), old::outline, plan.watched));
        }
        return paths;
    }

    private void overrides(Resolved now, Bindings after, List<SourceFile> files) {
        Set<String> names = new HashSet<>(plan.watched);
        names.removeAll(plan.freeOverrides);
        if (names.isEmpty()) {
            return;
        }

        Set<SourceFile> oldFiles = new LinkedHashSet<>(plan.deleted);
        draft.changed().stream()
                .map(Draft.Changed::old)
                .filter(Objects::nonNull)
                .forEach(oldFiles::add);
        files.stream()
                .map(file -> old.file(file.path()))
                .filter(Objects::nonNull)
                .forEach(oldFiles::add);
        oldFiles.removeIf(file -> StandIns.is(file.path()));
        Map<Set<String>, List<ExecutableElement>> was = pairs(old, before, oldFiles, names);
        Map<Set<String>, List<ExecutableElement>> is = pairs(now, after, files, names);
        is.forEach((key, pair) -> {
            if (!was.containsKey(key)) {
                TreePath at = declaration(now, pair);
                Problem problem = Problem.error(
                        RefactorCode.OVERRIDE_APPEARS, describe(now, pair.getFirst()), describe(now, pair.getLast()));
                if (at != null) {
                    Span name = Objects.requireNonNull(now.nameSpan(at));
                    fault(now.file(at).path(), name.start(), Site.Kind.OVERRIDE, problem);
                }
            }
        });
        was.forEach((key, pair) -> {
            if (!is.containsKey(key) && declaration(old, pair) instanceof TreePath at) {
                plan.manual(
                        at,
                        Site.Kind.OVERRIDE,
                        Problem.error(
                                RefactorCode.OVERRIDE_VANISHES,
                                describe(old, pair.getFirst()),
                                describe(old, pair.getLast())));
            }
        });
    }

    private static @Nullable TreePath declaration(Resolved code, List<ExecutableElement> pair) {
        return pair.stream()
                .map(code::declaration)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static Map<Set<String>, List<ExecutableElement>> pairs(
            Resolved code, Bindings bindings, Collection<SourceFile> files, Set<String> names) {
        Map<Set<String>, List<ExecutableElement>> pairs = new LinkedHashMap<>();
        for (SourceFile file : files) {
            for (TypeElement type : Families.typesIn(code, file)) {
                for (List<ExecutableElement> pair : Families.pairs(code, type, names)) {
                    pairs.putIfAbsent(
                            Set.copyOf(pair.stream().map(bindings::key).toList()), pair);
                }
            }
        }
        return pairs;
    }

    private void strayed(Resolved now, Stray stray) {
        Bindings.Binding binding = stray.binding();
        String is = binding.target() == null ? "nothing" : describe(now, binding.target());
        fault(
                binding.file().path(),
                binding.offset(),
                Site.Kind.of(binding.path()),
                Problem.error(RefactorCode.NAME_REBINDS, describe(old, stray.meant()), is));
    }

    private void broken(Program program, Problem error) {
        Place place = error.place();
        CodeFile file = program.files().stream()
                .filter(each -> place != null && each.path().equals(place.file()))
                .findFirst()
                .orElse(null);
        Problem problem =
                Problem.error(RefactorCode.WOULD_NOT_COMPILE, error.message()).withDetails(error.details());
        if (place == null || file == null || place.line() == 0) {
            throw problem.at(place).refusal();
        }
        int offset = new Lines(file.source().text()).span(place.line()).start() + place.column() - 1;
        fault(
                file.path(),
                offset,
                Site.Kind.USE,
                problem.withDetails(List.of("it would read: " + place.lineText().strip())));
    }

    private void fault(String path, int offset, Site.Kind kind, Problem problem) {
        Audit.Fault fault = faultAt(path, offset, null)
                .orElseThrow(() -> problem.at(Place.ofFile(path)).refusal());
        plan.manual(fault.file(), fault.span(), kind, problem);
    }

    private Optional<Audit.Fault> faultAt(String path, int offset, @Nullable Element meant) {
        int origin = draft.nearestOrigin(path, offset);
        if (origin < 0) {
            return Optional.empty();
        }

        SourceFile file = old.fileAt(origin);
        int at = origin - file.origin(0);
        Span token = file.tokens().span(file.tokens().indexAt(at));
        return Optional.of(new Audit.Fault(file, token.start() == at ? token : Span.at(at), meant));
    }

    /** An element as a person would name it. */
    static String describe(Resolved code, Element element) {
        Element owner = element.getEnclosingElement();
        String name = element.getKind() == ElementKind.CONSTRUCTOR
                ? "new"
                : element.getSimpleName().toString();
        if (element instanceof ExecutableElement function) {
            name += function.getParameters().stream()
                    .map(parameter ->
                            code.types().erasure(parameter.asType()).toString().replaceAll("\\w+\\.(?=\\w)", ""))
                    .collect(Collectors.joining(", ", "(", ")"));
        }
        if (owner instanceof TypeElement) {
            return code.isHolder(owner) || owner.getSimpleName().isEmpty() ? name : owner.getSimpleName() + "." + name;
        }
        return element instanceof VariableElement
                ? "the variable " + name
                : element instanceof TypeElement ? element.toString() : name;
    }
}
