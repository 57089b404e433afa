package deltalang.refactor.signature;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.ListEdit;
import deltalang.refactor.Nodes;
import deltalang.refactor.Snippets;
import deltalang.refactor.Text;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Precedence;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Tokens;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The new arguments of one call, put together from the old ones, with a log of the order in which those now run. */
final class Arguments {
    /** An old argument. In a lambda made from a method reference it is only a name, and has no tree. */
    record Given(Text text, @Nullable TreePath path, boolean isPrimary) {}

    /** The old argument at this index is evaluated, or with -1 a default that does something. */
    record Evaluation(int index, boolean maybe) {}

    private final Signature signature;
    private final TreePath at;
    private final List<Given> given;
    private final boolean spread;
    private final @Nullable List<String> passedOn;
    private final Supplier<@Nullable Text> receiver;
    private final List<Evaluation> log = new ArrayList<>();

    /**
     * Starts on a call.
     *
     * @param passedOn for a {@code super} call from an override, that override's new parameters
     * @param receiver gives the object that the call is made on, or null if that is {@code this}
     */
    Arguments(
            Signature signature,
            TreePath at,
            List<Given> given,
            boolean spread,
            @Nullable List<String> passedOn,
            Supplier<@Nullable Text> receiver) {
        this.signature = signature;
        this.at = at;
        this.given = given;
        this.spread = spread;
        this.passedOn = passedOn;
        this.receiver = receiver;
    }

    List<Evaluation> log() {
        return log;
    }

    /** Whether the call reads as it did. */
    boolean isUnchanged(List<ListEdit.Item> items) {
        return items.size() == given.size()
                && IntStream.range(0, items.size())
                        .allMatch(i -> items.get(i).from() == i
                                && items.get(i).text().equals(given.get(i).text()));
    }

    List<ListEdit.Item> items(boolean mayOmit) {
        List<Slot> slots = signature.slots();
        int count = slots.size();
        while (mayOmit && count > 0 && isLeftOut(slots.get(count - 1))) {
            count--;
        }
        List<ListEdit.Item> items = new ArrayList<>();
        for (int position = 0; position < count; position++) {
            Slot slot = slots.get(position);
            if (slot.isNew()) {
                items.add(new ListEdit.Item(
                        -1,
                        passedOn != null
                                ? Text.from(passedOn.get(position))
                                : evaluate(Objects.requireNonNull(slot.value()))));
            } else if (spread && slot.from() == signature.oldCount() - 1) {
                IntStream.range(slot.from(), given.size()).forEach(i -> items.add(new ListEdit.Item(i, passed(i))));
            } else {
                boolean converts = slot.via() != null && !passesOwn(slot, position);
                items.add(new ListEdit.Item(
                        slot.from() < given.size() ? slot.from() : -1,
                        converts ? evaluate(Objects.requireNonNull(slot.via())) : passed(slot.from())));
            }
        }
        return items;
    }

    /** An override that hands its parameter to {@code super} has it converted already. */
    private boolean passesOwn(Slot slot, int position) {
        return passedOn != null
                && slot.from() < given.size()
                && given.get(slot.from()).path() instanceof TreePath path
                && path.getLeaf() instanceof IdentifierTree
                && signature.code().element(path) instanceof Element variable
                && variable.getEnclosingElement() instanceof ExecutableElement method
                && method.getParameters().indexOf(variable) == slot.from()
                && position < passedOn.size();
    }

    private boolean isLeftOut(Slot slot) {
        return slot.optional() && (slot.isNew() || (slot.from() >= given.size() && slot.value() == null));
    }

    private Text evaluate(String snippet) {
        boolean maybe = snippet.matches("(?s).*(\\?|&&|\\|\\||->).*");
        return signature.snippets().at(snippet, at, (name, alone) -> {
            int index = signature.oldIndexOf(name);
            if (index >= 0) {
                return old(index, alone, maybe);
            }
            Element field = signature.function().getKind() == ElementKind.METHOD
                            && signature.slots().stream()
                                    .noneMatch(slot -> slot.name().equals(name))
                    ? instanceMember(name)
                    : null;
            if (field instanceof VariableElement) {
                return receiver.get() instanceof Text object
                        ? Text.of(object, ".", Text.naming(field))
                        : Text.naming(field);
            }
            return signature.slots().stream()
                    .filter(slot -> slot.isNew()
                            && slot.name().equals(name)
                            && slot.value() != null
                            && !slot.value().equals(snippet)
                            && !Snippets.variables(slot.value()).contains(name))
                    .findFirst()
                    .map(slot -> Objects.requireNonNull(slot.value()))
                    .map(value -> alone || Converters.precedence(value) == Precedence.PRIMARY
                            ? evaluate(value)
                            : Text.of("(", evaluate(value), ")"))
                    .orElse(null);
        });
    }

    private Text passed(int index) {
        if (index >= given.size()) {
            return oldDefault(index, true);
        }
        log.add(new Evaluation(index, false));
        return given.get(index).text();
    }

    /** An old argument as part of an expression. */
    private Text old(int index, boolean alone, boolean maybe) {
        if (index >= given.size()) {
            return oldDefault(index, alone);
        }
        log.add(new Evaluation(index, maybe));
        Given argument = given.get(index);
        if (argument.path() != null && index < signature.oldCount()) {
            // Inside a larger expression it needs the conversion that passing it used to make.
            TypeMirror wanted = signature.function().getParameters().get(index).asType();
            TypeMirror actual = signature.code().type(argument.path());
            boolean widensAnyway = alone && actual.getKind() == TypeKind.INT && wanted.getKind() == TypeKind.LONG;
            if (wanted.getKind().isPrimitive() && Facts.unboxed(actual) != wanted.getKind() && !widensAnyway) {
                Text cast = Text.of(
                        "(",
                        wanted.toString(),
                        ") ",
                        argument.isPrimary() ? argument.text() : Text.of("(", argument.text(), ")"));
                return alone ? cast : Text.of("(", cast, ")");
            }
        }
        return alone || argument.isPrimary() ? argument.text() : Text.of("(", argument.text(), ")");
    }

    /** A default may use the parameters before it, and the members of the object that the call is made on. */
    private Text oldDefault(int index, boolean alone) {
        Overloads.Default source = Overloads.defaultOf(signature, index);
        if (source == null) {
            throw Problem.error(SignatureCode.VARIABLE_ARGUMENTS, signature.oldName(signature.oldCount() - 1))
                    .at(signature.code().place(at))
                    .refusal();
        }
        Tokens tokens = source.file().tokens();
        List<Text.Replacement> local = new ArrayList<>();
        String text = tokens.oneLine(source.range());
        for (int i = source.range().from(); i < source.range().to(); i++) {
            if (!Snippets.isFree(tokens, i)) {
                continue;
            }
            int parameter = tokens.is(i + 1, "(")
                    ? -1
                    : source.names().subList(0, index).indexOf(tokens.text(i));
            if (parameter >= 0) {
                boolean whole = source.range().size() == 1 || (tokens.isAny(i - 1, "(,") && tokens.isAny(i + 1, "),"));
                local.add(new Text.Replacement(
                        tokens.span(i), old(parameter, whole, text.matches(".*(\\?|&&|\\|\\||->).*"))));
            } else if ((tokens.is(i, "this") || instanceMember(tokens.text(i)) != null)
                    && receiver.get() instanceof Text object) {
                local.add(new Text.Replacement(
                        tokens.span(i), tokens.is(i, "this") ? object : Text.of(object, ".", tokens.text(i))));
            }
        }
        if (text.matches(".*([\\w>]\\s*\\(|\\+\\+|--|[^=!<>]=[^=]).*")) {
            log.add(new Evaluation(-1, false));
        }
        Text copy = Text.copy(source.file(), tokens.span(source.range()), local);
        TypeMirror type = signature.function().getParameters().get(index).asType();
        if (tokens.is(source.range().from(), "{")) {
            return Text.of("new ", signature.plan().type(type, at), " ", copy);
        }
        boolean primary = Converters.precedence(text) == Precedence.PRIMARY;
        // A default is assigned, which narrows a constant; an argument is not.
        if (Set.of(TypeKind.BYTE, TypeKind.SHORT, TypeKind.CHAR).contains(Facts.unboxed(type))
                && text.matches("-?\\d.*")) {
            return Text.of(
                    "(",
                    Facts.unboxed(type).name().toLowerCase(Locale.ROOT),
                    ") ",
                    primary ? copy : Text.of("(", copy, ")"));
        }
        return alone || primary ? copy : Text.of("(", copy, ")");
    }

    private @Nullable Element instanceMember(String name) {
        return signature.code().elements().getAllMembers(Nodes.owner(signature.function())).stream()
                .filter(member -> member.getSimpleName().contentEquals(name)
                        && !Shape.isStatic(member)
                        && !(member instanceof TypeElement))
                .min(Comparator.comparing(member -> !member.getKind().isField()))
                .orElse(null);
    }
}
