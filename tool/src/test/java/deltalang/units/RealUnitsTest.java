package deltalang.units;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import deltalang.changes.Review;
import deltalang.compiler.Compilation;
import deltalang.compiler.Program;
import deltalang.fixtures.RealCode;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Edition;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.UnitName;
import deltalang.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Units on Guava, held against javac's own view of it. */
class RealUnitsTest {
    private static final List<CodeFile> GUAVA = RealCode.of(RealCode.GUAVA);
    private static final Snapshot UNITS = Snapshot.ofCode(GUAVA);

    @Test
    void deltaFindsTheMembersThatJavacFinds() {
        List<String> expected = new ArrayList<>();
        try (Compilation compilation = Compilation.open(new Program(GUAVA, Edition.E25), _ -> true, List.of())) {
            for (CompilationUnitTree file : compilation.run(JavacTask::parse)) {
                file.getTypeDecls().forEach(type -> describe(type, file.getPackageName() + ".", expected));
            }
        }
        List<String> found = UNITS.ids().stream()
                .filter(id -> id.kind().isDeclaration())
                .map(id -> id.qualifiedName()
                        + (id.kind() == Kind.FUNCTION
                                ? "/" + id.parameterTypes().size()
                                : ""))
                .toList();
        assertTrue(found.size() > 13_000);
        assertEquals(
                expected.stream().sorted().toList(), found.stream().sorted().toList());
    }

    private static void describe(Tree tree, String prefix, List<String> names) {
        switch (tree) {
            case ClassTree type -> {
                names.add(prefix + type.getSimpleName());
                type.getMembers().forEach(member -> describe(member, prefix + type.getSimpleName() + ".", names));
            }
            case MethodTree method ->
                names.add(prefix + (method.getReturnType() == null ? "new" : method.getName()) + "/"
                        + method.getParameters().size());
            // javac prints an enum constant, which is part of its type's unit, after a comment.
            case VariableTree field ->
                names.addAll(
                        field.toString().contains("/*public static final*/")
                                ? List.of()
                                : List.of(prefix + field.getName()));
            case BlockTree block -> names.add(prefix + (block.isStatic() ? "static" : "this"));
            default -> {}
        }
    }

    @Test
    void everyUnitHasANameThatMeansOnlyIt() {
        Names names = new Names(UNITS.ids());
        Random random = new Random(1);
        for (UnitId id : UNITS.ids()) {
            assertEquals(id, UnitId.parse(id.key()));
            if (id.kind() != Kind.ORDER && random.nextInt(8) == 0) {
                assertEquals(
                        List.of(id),
                        names.matching(UnitName.parse(names.shortest(id).toString())));
            }
        }
    }

    @Test
    void theEditedMethodsAreNamedAndNoneThatWereOnlyReformatted() {
        Random random = new Random(2);
        Set<String> edited = new TreeSet<>();
        List<CodeFile> after = new ArrayList<>();
        for (CodeFile file : GUAVA) {
            Outline outline = Outline.of(file);
            List<Edit> edits = new ArrayList<>();
            for (FileUnits.Located each : FileUnits.of(outline)) {
                if (each.member() instanceof Member.Function method
                        && method.body().size() > 1
                        && random.nextInt(100) == 0) {
                    edits.add(Edit.insert(outline.tokens().start(method.body().last()), "assert true;"));
                    edited.add(each.unit().id().fullName());
                }
            }
            after.add(
                    file.withText(Reformatter.reformat(Edit.apply(file.source().text(), edits), random)));
        }
        Set<String> named = Review.of(UNITS, Snapshot.ofCode(after)).changes().stream()
                .map(change -> change.main().id().fullName())
                .collect(Collectors.toCollection(TreeSet::new));
        assertTrue(edited.size() > 80);
        assertEquals(edited, named);
    }
}
