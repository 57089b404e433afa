package deltalang.compiler;

import deltalang.syntax.CodeFile;
import deltalang.syntax.Lowered;
import deltalang.units.Kind;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/** Java text as javac takes it, under the user's file name so that debug information shows that name. */
final class JavaSource extends SimpleJavaFileObject {
    private final Supplier<String> text;
    private final @Nullable Lowered lowered;

    private JavaSource(URI uri, Supplier<String> text, @Nullable Lowered lowered) {
        super(uri, Kind.SOURCE);
        this.text = text;
        this.lowered = lowered;
    }

    static JavaSource of(Lowered lowered) {
        return of(lowered, UnaryOperator.identity());
    }

    /** It is trimmed only if javac reads it. */
    static JavaSource of(Lowered lowered, UnaryOperator<Lowered> trim) {
        String folder = lowered.holder() == null ? "" : "functions/";
        return new JavaSource(
                uri(folder + lowered.source().path()), () -> trim.apply(lowered).text(), lowered);
    }

    static JavaSource generated(String path, String text) {
        return new JavaSource(uri(path), () -> text, null);
    }

    static URI uri(String path) {
        try {
            return new URI("memory", null, "/" + path, null);
        } catch (URISyntaxException e) {
            throw new AssertionError("this constructor quotes what a path may not hold", e);
        }
    }

    /** Null for text that Delta generated whole. */
    @Nullable
    Lowered lowered() {
        return lowered;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text.get();
    }

    /** Only a {@code .java} file of a package must be named after its public class. */
    @Override
    public boolean isNameCompatible(String simpleName, Kind wanted) {
        boolean anyName = lowered != null
                && !simpleName.endsWith("-info")
                && (!lowered.source().isJava() || lowered.outline().file().role() == CodeFile.Role.SCRIPT);
        return anyName ? wanted == Kind.SOURCE : super.isNameCompatible(simpleName, wanted);
    }
}
