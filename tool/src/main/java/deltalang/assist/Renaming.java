package deltalang.assist;

import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.refactor.Engine;
import deltalang.refactor.Locals;
import deltalang.refactor.Outcome;
import deltalang.refactor.Refactoring;
import deltalang.refactor.Resolved;
import deltalang.refactor.rename.Rename;
import deltalang.refactor.rename.RenameCode;
import deltalang.syntax.Claim;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** What renaming the name at the cursor comes to: a statement or, for what no statement can name, a step of the engine. */
public final class Renaming {
    private final Span word;
    private final @Nullable Function<String, Claim> claim;
    private final @Nullable Spot local;

    private Renaming(Span word, @Nullable Function<String, Claim> claim, @Nullable Spot local) {
        this.word = word;
        this.claim = claim;
        this.local = local;
    }

    /** Refuses a place where there is nothing of the user's own to rename. */
    public static Renaming at(Program program, Catalogue catalogue, Source source, int offset) {
        Optional<Renaming> ofPackage = ofPackage(program, source, offset);
        if (ofPackage.isPresent()) {
            return ofPackage.get();
        }
        Symbol symbol = new Lookup(program, catalogue).at(source, offset).orElse(null);
        Spot place = symbol == null ? null : symbol.place();
        String word = symbol == null ? "" : symbol.word().of(source.text());
        CodeFile home = program.files().stream()
                .filter(file -> place != null && file.path().equals(place.path()))
                .findFirst()
                .orElse(null);
        if (symbol == null
                || place == null
                || home == null
                || symbol.kind() == ElementKind.TYPE_PARAMETER
                || !place.span().of(home.source().text()).equals(word)) {
            throw Problem.error(AssistCode.NOTHING_TO_RENAME)
                    .at(Place.of(source, offset))
                    .refusal();
        }
        List<Declaration> inFile = catalogue.in(program, home);
        if (symbol.declaration() instanceof Declaration declaration) {
            // A constructor has the name of its type.
            Declaration named = inFile.stream()
                    .filter(each -> declaration.id().isConstructor()
                            && each.children().stream().anyMatch(child -> child.name() == declaration.name()))
                    .findFirst()
                    .orElse(declaration);
            return new Renaming(symbol.word(), to -> new Claim.Renamed(catalogue.nameOf(program, named), to), null);
        }
        for (Declaration each : inFile) {
            if (each.member() instanceof Member.Function function
                    && function.parameters().stream()
                            .anyMatch(parameter ->
                                    each.file().tokens().span(parameter.name()).equals(place.span()))) {
                return new Renaming(
                        symbol.word(),
                        to -> new Claim.Changed(catalogue.nameOf(program, each), List.of(new Detail.Renamed(word, to))),
                        null);
            }
        }
        return new Renaming(symbol.word(), null, place);
    }

    private static Optional<Renaming> ofPackage(Program program, Source source, int offset) {
        for (CodeFile file : program.files()) {
            Outline outline =
                    file.path().equals(source.path()) ? program.memory().outline(file) : null;
            if (outline != null && !outline.declaredPackage().isEmpty()) {
                Tokens tokens = outline.tokens();
                int last = outline.packageLine().last()
                        - (tokens.is(outline.packageLine().last(), ";") ? 1 : 0);
                int dots = (int)
                        outline.declaredPackage().chars().filter(c -> c == '.').count();
                Span name = tokens.span(new Range(last - 2 * dots, last + 1));
                if (name.start() <= offset && offset <= name.end()) {
                    return Optional.of(new Renaming(
                            name, to -> new Claim.Renamed(UnitName.Dotted.of(outline.declaredPackage()), to), null));
                }
            }
        }
        return Optional.empty();
    }

    /** The text at the cursor that the new name will replace. */
    public Span word() {
        return word;
    }

    /** The statement to apply. If there is none, use {@link #outcome}. */
    public Optional<Claim> claim(String to) {
        if (!SourceVersion.isName(to)) {
            throw Problem.error(RenameCode.NOT_A_NEW_NAME, to).refusal();
        }
        return claim == null ? Optional.empty() : Optional.of(claim.apply(to));
    }

    /** Renames what is local to a body, which is then a change to that body like any other. */
    public Outcome outcome(Program program, String to) {
        Spot place = Objects.requireNonNull(local);
        Refactoring rename = plan -> {
            Resolved code = plan.code();
            Element element = Lookup.element(code, place)
                    .orElseThrow(
                            () -> Problem.error(AssistCode.NOTHING_TO_RENAME).refusal());
            plan.watch(element.getSimpleName().toString());
            if (element instanceof VariableElement && !element.getKind().isField()) {
                TreePath declaration = Objects.requireNonNull(code.declaration(element));
                Locals.rename(plan, new TreePath(declaration.getCompilationUnit()), element, to);
            } else {
                Rename.plan(plan, element, to);
            }
        };
        return Engine.run(program, List.of(new Engine.Step(rename, Set.of(to), false)));
    }
}
