package deltalang.editions;

import com.sun.source.util.JavacTask;
import deltalang.compiler.Compilation;
import deltalang.compiler.Program;
import deltalang.refactor.Families;
import deltalang.refactor.Settings;
import deltalang.syntax.CodeFile;
import deltalang.text.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/** What an edition and a class path offer, with none of the user's code. */
final class Platform implements AutoCloseable {
    private static final Pattern JDK =
            Pattern.compile("(javax?|jdk|sun|com\\.sun|netscape|org\\.(omg|w3c|xml|ietf))\\..*");

    private final Compilation compilation;
    private final JavacTask task;
    private final Map<String, Optional<TypeElement>> types = new HashMap<>();
    private final Map<Element, Boolean> lacking = new HashMap<>();

    Platform(Program setting) {
        CodeFile anchor = new CodeFile(new Source("$Platform.java", "class $Platform {}"), CodeFile.Role.SOURCE, "");
        Program bare =
                new Program(List.of(anchor), setting.edition(), setting.classPath(), setting.options(), List.of());
        this.compilation = Compilation.open(bare, _ -> true, List.of());
        this.task = compilation.run(same -> same);
    }

    /** The type itself, or the one that declares a member; null unless that comes with some JDK. */
    static @Nullable TypeElement jdkType(Elements elements, @Nullable Element element) {
        Element owner = element == null || element instanceof TypeElement ? element : element.getEnclosingElement();
        return owner instanceof TypeElement type
                        && !(element != null && element.getKind() == ElementKind.TYPE_PARAMETER)
                        && isJdkName(type.getQualifiedName())
                        && elements.getFileObjectOf(type) instanceof JavaFileObject file
                        && file.getKind() != JavaFileObject.Kind.SOURCE
                ? type
                : null;
    }

    static boolean isJdkName(CharSequence qualified) {
        return JDK.matcher(qualified).matches();
    }

    @Nullable
    TypeElement type(String qualified) {
        return types.computeIfAbsent(
                        qualified, _ -> Optional.ofNullable(task.getElements().getTypeElement(qualified)))
                .orElse(null);
    }

    /** Whether there is nothing here for a type or member of the JDK that another compilation has. */
    boolean lacks(Types theirs, TypeElement owner, Element element) {
        return lacking.computeIfAbsent(element, _ -> {
            TypeElement type = type(owner.getQualifiedName().toString());
            if (type == null || element.equals(owner)) {
                return type == null;
            }

            String signature = Settings.signature(theirs, element);
            List<TypeElement> holders = element.getKind() == ElementKind.CONSTRUCTOR
                    ? List.of(type)
                    : List.copyOf(Families.withSupertypes(type));
            return isOpen(element)
                    && !element.getSimpleName().toString().matches("class|this|super")
                    && !isObjects(signature)
                    && holders.stream()
                            .flatMap(holder -> holder.getEnclosedElements().stream())
                            .filter(member -> isOpen(member)
                                    && member.getSimpleName()
                                            .toString()
                                            .equals(element.getSimpleName().toString()))
                            .noneMatch(member ->
                                    Settings.signature(task.getTypes(), member).equals(signature));
        });
    }

    /** An interface has these without extending anything. */
    private static boolean isObjects(String signature) {
        return List.of("equals(java.lang.Object)", "hashCode()", "toString()").contains(signature);
    }

    static boolean isOpen(Element member) {
        return member.getModifiers().contains(Modifier.PUBLIC)
                || member.getModifiers().contains(Modifier.PROTECTED);
    }

    @Override
    public void close() {
        compilation.close();
    }
}
