package deltalang.syntax;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** Finds a file's package line and imports, and leaves what stands between them to {@link MemberParser}. */
final class OutlineParser {
    private final CodeFile file;
    private final Tokens tokens;

    OutlineParser(CodeFile file, Tokens tokens) {
        this.file = file;
        this.tokens = tokens;
    }

    Outline parse() {
        MemberParser parser = new MemberParser(file.source(), tokens);
        Range packageLine = Range.emptyAt(0);
        String packageName = "";
        List<Outline.Import> imports = new ArrayList<>();
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < tokens.size(); ) {
            int keyword = Grammar.afterAnnotations(tokens, i);
            if (tokens.is(i, ";")) {
                i++;
            } else if (tokens.is(keyword, "package") && packageLine.isEmpty()) {
                int end = afterName(keyword + 1);
                packageName = String.join("", tokens.texts(new Range(keyword + 1, end)));
                packageLine = new Range(i, tokens.is(end, ";") ? end + 1 : end);
                i = packageLine.to();
            } else if (tokens.is(i, "import")) {
                imports.add(importAt(i));
                i = imports.getLast().range().to();
            } else if (tokens.is(i, "--") && tokens.text(i + 1).startsWith("-")) {
                throw Problem.error(strayFence())
                        .at(Place.of(file.source(), tokens.span(new Range(i, i + 2))))
                        .refusal();
            } else {
                members.add(parser.member(i, tokens.size()));
                i = members.getLast().range().to();
            }
        }
        return new Outline(file, tokens, packageLine, packageName, imports, members, parser.inner());
    }

    private SyntaxCode strayFence() {
        if (file.source().isJava()) {
            return SyntaxCode.FRONTMATTER_IN_JAVA;
        }
        if (file.role() != CodeFile.Role.SCRIPT) {
            return SyntaxCode.FRONTMATTER_IN_SOURCE;
        }
        return SyntaxCode.SECOND_FRONTMATTER;
    }

    private Outline.Import importAt(int at) {
        boolean isStatic = tokens.is(at + 1, "static");
        boolean isModule = tokens.is(at + 1, "module") && tokens.isWord(at + 2);
        int from = isStatic || isModule ? at + 2 : at + 1;
        int end = afterName(from);
        String name = String.join("", tokens.texts(new Range(from, end)));
        return new Outline.Import(new Range(at, tokens.is(end, ";") ? end + 1 : end), isStatic, isModule, name);
    }

    private int afterName(int from) {
        if (!tokens.isWord(from)) {
            return from;
        }
        int end = Grammar.afterDottedName(tokens, from);
        return tokens.is(end, ".") && tokens.is(end + 1, "*") ? end + 2 : end;
    }
}
