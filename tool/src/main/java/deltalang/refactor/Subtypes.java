package deltalang.refactor;

import deltalang.compiler.Program;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The hierarchy of types by their simple names alone, which errs on the side of too many subtypes. */
final class Subtypes {
    private record Header(String path, String name, Set<String> above, boolean joins) {}

    private Subtypes() {}

    /**
     * The files with a type that inherits a method of one of these names and has several supertypes. Such a type can
     * make one method implement another without mentioning either.
     */
    static Set<String> filesThatJoin(Program program, Function<CodeFile, Outline> outlines, Set<String> methods) {
        Set<String> below = new HashSet<>();
        for (CodeFile code : program.files()) {
            if (methods.stream().anyMatch(name -> Words.occurs(code.source().text(), name))) {
                Outline file = outlines.apply(code);
                for (Member member : file.everyMember()) {
                    if (member instanceof Member.Type type && declares(file.tokens(), type, methods)) {
                        below.add(file.tokens().text(type.name()));
                    }
                }
            }
        }
        List<Header> headers = below.isEmpty()
                ? List.of()
                : program.files().stream()
                        .map(outlines)
                        .flatMap(file -> headers(file).stream())
                        .toList();
        Set<String> paths = new HashSet<>();
        for (int known = 0; known < below.size(); ) {
            known = below.size();
            for (Header header : headers) {
                if (!Collections.disjoint(header.above(), below)) {
                    below.add(header.name());
                    if (header.joins()) {
                        paths.add(header.path());
                    }
                }
            }
        }
        return paths;
    }

    private static boolean declares(Tokens tokens, Member.Type type, Set<String> methods) {
        return type.members().stream()
                .anyMatch(member -> member instanceof Member.Function function
                        && !function.isConstructor()
                        && !function.modifiers().has("static")
                        && !function.modifiers().has("private")
                        && methods.contains(tokens.text(function.name())));
    }

    private static List<Header> headers(Outline file) {
        Tokens tokens = file.tokens();
        List<Header> headers = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            boolean opens = tokens.is(i, "class")
                    || tokens.is(i, "interface")
                    || tokens.is(i, "enum")
                    || tokens.is(i, "record");
            if (!opens || tokens.is(i - 1, ".") || !tokens.isName(i + 1)) {
                continue;
            }
            Set<String> above = new HashSet<>();
            int depth = 0;
            for (int at = i + 2;
                    at < tokens.size() && !tokens.isAny(at, "{;") && !tokens.is(at, "permits");
                    at = tokens.skip(at)) {
                String token = tokens.text(at);
                depth += token.equals("<") ? 1 : token.startsWith(">") ? -token.length() : 0;
                if (depth == 0 && tokens.isName(at) && !tokens.is(at + 1, ".")) {
                    above.add(token);
                }
            }
            headers.add(new Header(file.source().path(), tokens.text(i + 1), above, above.size() > 1));
        }
        return headers;
    }
}
