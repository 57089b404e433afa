package delta.internal;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** An expression of a statement, compiled with the code around it as that was when it was recorded. */
final class Call {
    private static final String METHOD = "replay$";

    final String text;
    final Point point;

    /** Named as in {@link Version.Edge#parts}. */
    final List<String> sources = new ArrayList<>();

    final List<Type> parameters = new ArrayList<>();
    final Type result;
    private final String className;
    private final ClassLoader loader;

    Call(String text, Point point, Type result, String className, ClassLoader loader) {
        this.text = text;
        this.point = point;
        this.result = result;
        this.className = className;
        this.loader = loader;
    }

    Method method() {
        try {
            for (Method method : Class.forName(className, false, loader).getDeclaredMethods()) {
                if (method.getName().equals(METHOD)) {
                    method.setAccessible(true);
                    return method;
                }
            }
            throw new NoSuchMethodException(METHOD);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new Fault(Fault.Code.REPLAY_FAILED, "the program lacks the code for `" + text + "`: " + e, e);
        }
    }
}
