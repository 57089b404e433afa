package deltalang.support;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * Under an ASCII locale a JVM mangles other letters in names and arguments, and no option changes that. So the launcher
 * starts it with {@code LC_ALL} set to UTF-8, and this agent puts the variable back before the program can see it.
 */
public final class RestoreLocale {
    private RestoreLocale() {}

    /** The argument is {@code LC_ALL=VALUE}, or nothing if the variable was not set. */
    @SuppressWarnings("restricted")
    public static void premain(@Nullable String original) throws Throwable {
        boolean wasSet = original != null && !original.isEmpty();
        Linker linker = Linker.nativeLinker();
        MethodHandle call = linker.downcallHandle(
                linker.defaultLookup().findOrThrow(wasSet ? "putenv" : "unsetenv"),
                FunctionDescriptor.ofVoid(ValueLayout.ADDRESS));
        // putenv keeps the text that it is given, so that must never be freed.
        MemorySegment text = Arena.global().allocateFrom(wasSet ? original : "LC_ALL");
        call.invokeExact(text);
    }
}
