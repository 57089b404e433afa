package deltalang.sweep;

import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.units.UnitId;
import java.util.List;

/** A function with a body, as far as its text tells. */
record Method(String name, UnitId id, Member.Function member, Tokens tokens) {
    List<String> parameters() {
        return member.parameters().stream()
                .map(parameter -> tokens.text(parameter.name()))
                .toList();
    }

    boolean has(String modifier) {
        return member.modifiers().has(modifier);
    }

    /** Not a method that a call can reach through a supertype, or that a subclass can take the place of. */
    boolean isFixed() {
        return !member.isConstructor() && (has("private") || has("static"));
    }

    boolean isVarArgs() {
        return tokens.texts(member.parentheses()).contains("...");
    }
}
