package deltalang.syntax;

import deltalang.problem.Problem;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns a user's file into plain Java, blanking and inserting text so that everything else stays on its line. */
public final class Lowering {
    private final TopLevel topLevel;
    private final Edition edition;
    private final Function<String, Set<String>> libraryFunctions;

    /** Creates a lowering whose {@code libraryFunctions} names what a library's package has in its front. */
    public Lowering(TopLevel topLevel, Edition edition, Function<String, Set<String>> libraryFunctions) {
        this.topLevel = topLevel;
        this.edition = edition;
        this.libraryFunctions = libraryFunctions;
    }

    /** Java that parses if and only if the file does. It needs no other file. */
    public static List<Lowered> alone(Outline file, Edition edition) {
        return new Lowering(new TopLevel(List.of(file)), edition, _ -> Set.of()).lower(file);
    }

    public List<Lowered> lower(Outline file) {
        String holder = topLevel.holderOf(file);
        if (holder == null) {
            return List.of(unit(file, null, _ -> true));
        }
        for (Member member : file.members()) {
            if (member instanceof Member.Unknown
                    && file.tokens().is(member.range().last(), "}")) {
                requirePartner(file, member.range().last());
            }
        }
        if (file.file().role() == CodeFile.Role.SCRIPT
                || TopLevel.typeNames(file).isEmpty()) {
            return List.of(unit(file, holder, _ -> true));
        }
        Predicate<Member> isType = Member.Type.class::isInstance;
        return List.of(unit(file, holder, isType.negate()), unit(file, null, isType));
    }

    /** javac would take a stray brace for the holder's, and complain somewhere else. */
    private static void requirePartner(Outline file, int brace) {
        if (file.tokens().partner(brace) == brace) {
            throw Problem.error(SyntaxCode.UNMATCHED_BRACE)
                    .at(file.place(brace))
                    .refusal();
        }
    }

    private Lowered unit(Outline file, @Nullable String holder, Predicate<Member> keeps) {
        Tokens tokens = file.tokens();
        Rewrite rewrite = new Rewrite(tokens.source());
        boolean script = file.file().role() == CodeFile.Role.SCRIPT;
        head(file, rewrite, holder != null);
        List<String> classes = new ArrayList<>();
        if (holder != null) {
            classes.add(holder);
            rewrite.insert(endOfImports(file))
                    .text((script ? " final class " : " public final class ") + holder + " { ");
        } else {
            classes.addAll(TopLevel.typeNames(file));
        }
        Additions additions = new Additions(file, rewrite);
        for (Member member : file.members()) {
            if (!keeps.test(member)) {
                // With its Javadoc, which would otherwise pass to the next member.
                rewrite.blank(new Span(
                        tokens.end(member.range().from() - 1),
                        tokens.end(member.range().last())));
                continue;
            }
            boolean madeStatic =
                    holder != null && !script && Outline.isTopLevelCode(member) && TopLevel.isStatic(file, member);
            if (madeStatic) {
                share(tokens, TopLevel.modifiers(member), rewrite);
            } else if (holder != null && member instanceof Member.Type type && needsStaticContext(type)) {
                rewrite.insert(tokens.start(type.range().from())).text("static ");
            }
            additions.lower(member, madeStatic);
        }
        if (holder != null) {
            rewrite.insert(tokens.source().length())
                    .causedBy(tokens.start(tokens.size() - 1))
                    .text("\n}");
        }
        Rewrite.Result java = rewrite.finish();
        return new Lowered(
                file, java.text(), java.map(), topLevel.packageOf(file), holder, classes, additions.linesMoved());
    }

    private void head(Outline file, Rewrite rewrite, boolean wrapped) {
        String packageName = topLevel.packageOf(file);
        StringBuilder head = new StringBuilder();
        if (file.packageLine().isEmpty() && !packageName.isEmpty()) {
            head.append("package ").append(packageName).append("; ");
        }
        boolean delta = !file.source().isJava();
        if (edition.atLeast(25) && (delta || wrapped)) {
            head.append("import module java.base; ");
        }
        if (delta) {
            head.append(new FunctionImports(file, topLevel, libraryFunctions).lower(rewrite));
        }
        rewrite.insert(file.tokens().end(file.packageLine().last())).text(head.toString());
    }

    private static int endOfImports(Outline file) {
        int firstCode = file.members().stream()
                .filter(member -> !(member instanceof Member.Stated))
                .mapToInt(member -> member.range().from())
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        int last = file.packageLine().last();
        for (Outline.Import each : file.imports()) {
            last = each.range().from() < firstCode ? each.range().last() : last;
        }
        return file.tokens().end(last);
    }

    /** Privacy is kept by importing the name into no other file. */
    private static void share(Tokens tokens, Member.Modifiers modifiers, Rewrite rewrite) {
        if (!modifiers.has("static")) {
            rewrite.insert(tokens.start(modifiers.range().from())).text("static ");
        }
        for (int i = modifiers.range().from(); i < modifiers.range().to(); i++) {
            if (tokens.is(i, "private")) {
                rewrite.blank(tokens.span(i));
            }
        }
    }

    /** Before Java 16 an inner class could have no static member, so a script's class that has one is made static. */
    private boolean needsStaticContext(Member.Type type) {
        return !edition.atLeast(16)
                && type.keyword().equals("class")
                && !type.modifiers().has("static")
                && type.members().stream().anyMatch(member -> switch (member) {
                    case Member.Function function -> function.modifiers().has("static");
                    case Member.Fields fields -> fields.modifiers().has("static");
                    case Member.Initializer block -> block.modifiers().has("static");
                    case Member.Type nested ->
                        nested.modifiers().has("static") || !nested.keyword().equals("class");
                    case Member.Stated _, Member.Unknown _ -> false;
                });
    }
}
