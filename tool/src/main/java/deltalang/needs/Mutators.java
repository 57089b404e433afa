package deltalang.needs;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** Which calls into a library change an object or hand out a part of it, going by their names. */
final class Mutators {
    private static final Pattern UNCHANGING =
            Pattern.compile("java\\.(lang\\.(String|Integer|Long|Short|Byte|Double|Float"
                    + "|Boolean|Character|Class)|(time|math|nio\\.charset)\\..*|nio\\.file\\.Path|io\\.File|net\\.UR[IL]"
                    + "|util\\.(Locale|UUID|regex\\.Pattern))");

    private static final String OF_COLLECTIONS =
            "(add|put|remove|offer|poll)(All|First|Last|IfAbsent|If|Element|FirstEntry|LastEntry)?"
                    + "|clear|set|push|pop|take|retainAll|replace(All)?|compute(IfAbsent|IfPresent)?|merge|sort|invalidate(All)?"
                    + "|(in|de)crement";
    private static final Pattern CHANGES_ANY = Pattern.compile(OF_COLLECTIONS);
    private static final Pattern CHANGES_JDK = Pattern.compile(OF_COLLECTIONS
            + "|(set|put|remove|append|insert|delete|write|read|print|next|skip|load|getAnd|compareAnd|weakCompareAnd|update|reset).*"
            + "|.*AndGet|lazySet|accumulate|.*ThenReset|reverse|repeat|flip|and|andNot|x?or|drainTo|countDown|complete.*|roll"
            + "|previous|digest|accept|transferTo|applyPattern");
    private static final Pattern EXPOSES = Pattern.compile(
            "get(OrDefault|First|Last|Key|Value)?|compute(IfAbsent|IfPresent)?"
                    + "|putIfAbsent|merge|(list|descending)?[iI]terator|entrySet|keySet|values|sub(List|Map|Set)|(head|tail)(Map|Set)"
                    + "|reversed|next|peek.*|element|first.*|last.*|append|insert|orElse.*|stream|filter|findFirst|findAny|array");
    private static final Pattern WRAPS = Pattern.compile("requireNonNull.*|asList|synchronized.*|ofNullable");
    private static final Pattern CHANGES_FIRST = Pattern.compile(
            "(parallelS|s)(ort|etAll)|shuffle|reverse|swap|fill|copy|rotate|replaceAll|addAll|parallelPrefix");

    private Mutators() {}

    static boolean canChange(TypeMirror type) {
        return switch (type.getKind()) {
            case DECLARED ->
                !UNCHANGING
                        .matcher(((TypeElement) ((DeclaredType) type).asElement()).getQualifiedName())
                        .matches();
            case ARRAY, TYPEVAR, INTERSECTION -> true;
            default -> false;
        };
    }

    /** What the result of a library's method may be a part of. */
    static List<Value.Origin> exposed(Call call) {
        Value whole =
                call.receiver != null ? call.receiver : call.arguments.isEmpty() ? null : call.arguments.getFirst();
        return whole != null
                        && !whole.origins().isEmpty()
                        && (call.receiver != null ? EXPOSES : WRAPS)
                                .matcher(call.name())
                                .matches()
                ? whole.origins()
                : List.of();
    }

    /** The objects that a library's method changes. */
    static List<Value> changed(Call call, boolean inJdk) {
        String name = call.name();
        List<Value> changed = new ArrayList<>();
        if (call.receiver != null
                && !call.receiver.origins().isEmpty()
                && (inJdk ? CHANGES_JDK : CHANGES_ANY).matcher(name).matches()) {
            changed.add(call.receiver);
        }
        if (inJdk) {
            Name owner = call.owner().getSimpleName();
            boolean utility = owner.contentEquals("Collections") || owner.contentEquals("Arrays");
            if (name.equals("arraycopy") || name.equals("getChars")) {
                changed.addAll(call.argumentsFor(2));
            } else if (utility
                    ? CHANGES_FIRST.matcher(name).matches()
                    : Set.of("read", "readFully", "nextBytes", "drainTo").contains(name)) {
                changed.addAll(call.argumentsFor(0));
            }
        }
        return changed;
    }
}
