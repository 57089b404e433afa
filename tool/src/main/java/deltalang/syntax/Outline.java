package deltalang.syntax;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.text.Source;
import deltalang.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where a file's imports and members are. This is all the structure that Delta finds by itself: what is inside a body,
 * and whether the file is valid Java, are javac's to say.
 *
 * @param tokens of the text with its shebang and frontmatter blanked, so offsets are the source's
 * @param packageLine from its annotations to its semicolon, or empty
 * @param members those at the top level
 * @param inner in a {@code .delta} file, local types and the members of anonymous classes and enum constants
 */
public record Outline(
        CodeFile file,
        Tokens tokens,
        Range packageLine,
        String declaredPackage,
        List<Import> imports,
        List<Member> members,
        List<Member> inner) {

    /** An import. Its {@code name} is dotted and, for an on-demand import, ends in {@code *}. */
    public record Import(Range range, boolean isStatic, boolean isModule, String name) {
        public boolean onDemand() {
            return name.endsWith("*");
        }

        public String simpleName() {
            return name.substring(name.lastIndexOf('.') + 1);
        }

        /** The package or type that it imports from. */
        public String container() {
            return name.substring(0, Math.max(0, name.lastIndexOf('.')));
        }
    }

    /** Refuses a file whose frontmatter or statements are malformed, or that is nested too deeply. */
    public static Outline of(CodeFile file) {
        Source source = file.source();
        Optional<Frontmatter> frontmatter = Frontmatter.find(source);
        if (frontmatter.isPresent() && (source.isJava() || file.role() != CodeFile.Role.SCRIPT)) {
            throw Problem.error(source.isJava() ? SyntaxCode.FRONTMATTER_IN_JAVA : SyntaxCode.FRONTMATTER_IN_SOURCE)
                    .at(Place.of(source, frontmatter.get().whole()))
                    .refusal();
        }
        String text = blank(source.text(), new Span(0, Frontmatter.afterShebang(source.text())));
        Tokens tokens = Tokens.of(
                frontmatter.isPresent() ? blank(text, frontmatter.get().whole()) : text);
        if (tokens.tooDeep() >= 0) {
            throw Problem.error(SyntaxCode.TOO_DEEP)
                    .at(Place.of(source, tokens.span(tokens.tooDeep())))
                    .refusal();
        }
        return new OutlineParser(file, tokens).parse();
    }

    /** The text with spaces over the span, and its line ends where they were. */
    public static String blank(String text, Span span) {
        if (span.length() == 0) {
            return text;
        }
        return text.substring(0, span.start()) + spaces(span.of(text)) + text.substring(span.end());
    }

    static String spaces(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = chars[i] == '\n' || chars[i] == '\r' ? chars[i] : ' ';
        }
        return new String(chars);
    }

    public Source source() {
        return file.source();
    }

    public String packageName() {
        return packageLine.isEmpty() ? file.impliedPackage() : declaredPackage;
    }

    /** Whether a function or a field stands outside every type. */
    public boolean hasTopLevelCode() {
        return members.stream().anyMatch(Outline::isTopLevelCode);
    }

    public static boolean isTopLevelCode(Member member) {
        return member instanceof Member.Function || member instanceof Member.Fields;
    }

    /** The members at every depth. */
    public List<Member> everyMember() {
        List<Member> all = new ArrayList<>(members);
        all.addAll(inner);
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i) instanceof Member.Type type) {
                all.addAll(type.members());
            }
        }
        return all;
    }

    /** The change statements in the file, in its order. */
    public List<Member.Stated> statements() {
        if (source().isJava()) {
            return List.of();
        }
        return everyMember().stream()
                .filter(Member.Stated.class::isInstance)
                .map(Member.Stated.class::cast)
                .sorted((a, b) -> Integer.compare(a.range().from(), b.range().from()))
                .toList();
    }

    public Place place(Range range) {
        return Place.of(source(), tokens.span(range));
    }

    public Place place(int token) {
        return Place.of(source(), tokens.span(token));
    }
}
