package deltalang.compiler;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Lowered;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * A class that {@code java} can start.
 *
 * @param binaryName what to pass to {@code java}
 * @param name what the manifest's {@code main} calls it: the class, or for a top-level function its package and file
 */
public record MainClass(String binaryName, String name, CodeFile file) {
    static List<MainClass> in(Lowered unit) {
        List<MainClass> found = new ArrayList<>();
        List<Member> members = unit.outline().members();
        String holder = unit.holder();
        String stem = unit.source().fileName().replaceFirst("\\.(delta|java)$", "");
        boolean compact = unit.source().isJava() && unit.outline().hasTopLevelCode();
        if ((holder != null || compact) && hasMain(unit.outline().tokens(), members)) {
            String binaryName = unit.qualified(holder == null ? stem : holder);
            found.add(new MainClass(
                    binaryName, unit.qualified(stem), unit.outline().file()));
        }
        if (holder == null && !compact) {
            collect(unit, unit.qualified(""), members, found);
        }
        return found;
    }

    private static void collect(Lowered unit, String prefix, List<Member> members, List<MainClass> found) {
        Tokens tokens = unit.outline().tokens();
        for (Member member : members) {
            if (member instanceof Member.Type type) {
                String binaryName = prefix + tokens.text(type.name());
                if (hasMain(tokens, type.members())) {
                    found.add(new MainClass(
                            binaryName,
                            binaryName.replace('$', '.'),
                            unit.outline().file()));
                }
                collect(unit, binaryName + "$", type.members(), found);
            }
        }
    }

    private static boolean hasMain(Tokens tokens, List<Member> members) {
        return members.stream()
                .anyMatch(member -> member instanceof Member.Function function
                        && tokens.is(function.name(), "main")
                        && tokens.is(function.result().last(), "void")
                        && !function.modifiers().has("private")
                        && function.parameters().size() <= 1
                        && function.parameters().stream()
                                .allMatch(p -> p.typeText(tokens).matches("(java\\.lang\\.)?String(\\[]|\\.\\.\\.)")));
    }
}
