package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.CodeFile;
import deltalang.text.Edit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The program as a plan would leave it, with the way back from its text to the old. */
final class Draft {
    /** A file that differs. {@code old} is null for a new one. */
    record Changed(@Nullable SourceFile old, CodeFile file, Traced traced) {}

    private final Plan plan;
    private final Map<String, Changed> changed = new LinkedHashMap<>();
    private final List<Element> references = new ArrayList<>();

    Draft(Plan plan) {
        this.plan = plan;
        Map<String, Changed> rendered = new LinkedHashMap<>();
        for (SourceFile old : plan.code().files()) {
            boolean touched =
                    plan.steps.containsKey(old) || plan.moved.containsKey(old) || plan.imports.containsKey(old.path());
            if (touched && !plan.deleted.contains(old)) {
                CodeFile file = plan.moved.getOrDefault(old, old.code());
                claim(rendered, new Changed(old, file, renderer(file).file(old)));
            }
        }
        for (Plan.Created created : plan.created) {
            claim(
                    rendered,
                    new Changed(null, created.file(), renderer(created.file()).text(created.text())));
        }
        for (Changed each : rendered.values()) {
            Imports imports = plan.imports.get(
                    each.old() == null ? each.file().path() : each.old().path());
            put(each.old(), each.file(), each.traced(), imports == null ? Set.of() : imports.added());
        }
    }

    private Renderer renderer(CodeFile file) {
        return new Renderer(plan, references, file.source().lineEnd());
    }

    private void claim(Map<String, Changed> rendered, Changed file) {
        String path = file.file().path();
        SourceFile there = plan.code().file(path);
        boolean stays = there != null
                && !there.equals(file.old())
                && !plan.deleted.contains(there)
                && !plan.moved.containsKey(there);
        if (rendered.put(path, file) != null || stays) {
            throw Problem.error(RefactorCode.FILE_IN_THE_WAY, path)
                    .at(Place.ofFile(path))
                    .refusal();
        }
    }

    private void put(@Nullable SourceFile old, CodeFile file, Traced traced, Collection<String> imports) {
        Traced tidy = ImportEdits.tidy(traced, file, old, imports);
        CodeFile result = file.withText(tidy.text());
        if (old == null || !result.equals(old.code())) {
            changed.put(file.path(), new Changed(old, result, tidy));
        }
    }

    /** Makes further edits, which speak of the text as it now is. */
    void amend(String path, List<Edit> edits, Collection<String> imports) {
        Changed known = changed.get(path);
        if (known != null) {
            put(known.old(), known.file(), known.traced().with(edits), imports);
        } else if (plan.code().file(path) instanceof SourceFile old) {
            Traced whole = new Traced();
            whole.keep(old, 0, old.text().length());
            put(old, old.code(), whole.with(edits), imports);
        }
    }

    Collection<Changed> changed() {
        return changed.values();
    }

    Program program() {
        Map<String, CodeFile> files = new TreeMap<>();
        for (SourceFile old : plan.code().files()) {
            if (!plan.deleted.contains(old) && !plan.moved.containsKey(old)) {
                files.put(old.path(), old.code());
            }
        }
        plan.moved.values().forEach(file -> files.put(file.path(), file));
        changed.forEach((path, each) -> files.put(path, each.file()));
        return Objects.requireNonNullElse(plan.setting, plan.code().program()).withFiles(List.copyOf(files.values()));
    }

    /** The old character that a new one was, or a negative number. */
    int origin(String path, int offset) {
        Changed known = changed.get(path);
        return known != null ? known.traced().origin(offset) : unchanged(path, offset);
    }

    int nearestOrigin(String path, int offset) {
        Changed known = changed.get(path);
        return known != null ? known.traced().nearestOrigin(offset) : unchanged(path, offset);
    }

    private int unchanged(String path, int offset) {
        return plan.code().file(path) instanceof SourceFile old ? old.origin(offset) : Traced.NEW;
    }

    /** What a {@link Text.Reference} with this origin must mean. */
    Element reference(int origin) {
        return references.get(Traced.NEW - origin - 1);
    }

    /** The path and offset that an old character has now. */
    Optional<Map.Entry<String, Integer>> whereIs(int origin) {
        SourceFile old = plan.code().fileAt(origin);
        if (!changed.containsKey(old.path()) && !plan.deleted.contains(old) && !plan.moved.containsKey(old)) {
            return Optional.of(Map.entry(old.path(), origin - old.origin(0)));
        }
        return changed.values().stream()
                .sorted(Comparator.comparing(each -> !old.equals(each.old())))
                .map(each -> Map.entry(each.file().path(), each.traced().offsetOf(origin)))
                .filter(found -> found.getValue() >= 0)
                .findFirst();
    }
}
