package deltalang.rules;

import deltalang.compiler.Program;
import deltalang.needs.Cargo;
import deltalang.problem.Refusal;
import deltalang.project.Rules;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;

/** Tells whether a program asks for more than javac checks. One that does not loads no other class of this package. */
public final class Demands {
    private Demands() {}

    /** Whether there is a rule, a clause, something upcoming, or a library that binds its users. */
    public static boolean any(Program program, Rules rules) {
        if (anyRule(rules)) {
            return true;
        }
        for (CodeFile file : program.files()) {
            if (!file.source().isJava() && asks(file)) {
                return true;
            }
        }
        for (Path library : program.libraryNames().isEmpty() ? List.<Path>of() : program.classPath()) {
            if (binds(library)) {
                return true;
            }
        }
        return false;
    }

    public static boolean anyRule(Rules rules) {
        return rules.needs() != Rules.Level.ALLOW
                || rules.boxed() != Rules.Level.ALLOW
                || rules.functionPerFile() != Rules.Level.ALLOW;
    }

    /** Differs wherever the rules may give another verdict. */
    public static String key(Rules rules) {
        return rules.needs() + " " + rules.boxed() + " " + rules.functionPerFile();
    }

    private static boolean asks(CodeFile file) {
        String text = file.source().text();
        if (!text.contains("needs") && !text.contains("upcoming") && !text.contains("\\u")) {
            return false;
        }
        try {
            for (Member member : Outline.of(file).everyMember()) {
                if (member instanceof Member.Function function
                        && (!function.needs().isEmpty() || function.modifiers().has("upcoming"))) {
                    return true;
                }
            }
            return false;
        } catch (Refusal malformed) {
            // The compiler reports it.
            return false;
        }
    }

    private static boolean binds(Path library) {
        try (ZipFile jar = new ZipFile(library.toFile())) {
            return jar.getEntry(Cargo.BINDING) != null;
        } catch (IOException notAJar) {
            return Files.exists(library.resolve(Cargo.BINDING));
        }
    }
}
