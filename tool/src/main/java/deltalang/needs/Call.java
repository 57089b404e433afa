package deltalang.needs;

import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * A call: written, made by a method reference, or made by the language unseen. It equals only itself, since a chain
 * of calls holds all those before it.
 */
final class Call {
    final Node from;
    final Site site;
    final ExecutableElement target;

    /** Null for a static method or a constructor. */
    final @Nullable Value receiver;

    final List<Value> arguments;
    final TypeMirror result;

    /** Whether an override can answer it, as none can {@code super.m()}. */
    final boolean dispatched;

    Call(
            Node from,
            Site site,
            ExecutableElement target,
            @Nullable Value receiver,
            List<Value> arguments,
            TypeMirror result,
            boolean dispatched) {
        this.from = from;
        this.site = site;
        this.target = target;
        this.receiver = receiver;
        this.arguments = arguments;
        this.result = result;
        this.dispatched = dispatched && receiver != null && Hierarchy.isVirtual(target);
    }

    TypeElement owner() {
        return Hierarchy.ownerOf(target);
    }

    String name() {
        return target.getSimpleName().toString();
    }

    /** The arguments for a parameter: one, or any number for the last of a variable list. */
    List<Value> argumentsFor(int parameter) {
        boolean rest = target.isVarArgs() && parameter == target.getParameters().size() - 1;
        return parameter >= arguments.size()
                ? List.of()
                : arguments.subList(parameter, rest ? arguments.size() : parameter + 1);
    }
}
