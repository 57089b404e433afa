package deltalang.compiler;

import static java.util.stream.Collectors.joining;

import deltalang.syntax.TopLevel;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.reflect.AccessFlag;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/** The {@code Functions} class of a package: written for one's own packages, and read from libraries. */
final class Fronts {
    /** Tells a front from a library's own class of that name, such as Guava's. Its value is the format's version. */
    private static final String MARK = "$deltaFront";

    private Fronts() {}

    /** The public names in a library's front, or none if the package has no front. */
    static Set<String> read(JavaFileManager files, String packageName) {
        try {
            JavaFileObject file = files.getJavaFileForInput(
                    StandardLocation.CLASS_PATH, packageName + "." + TopLevel.FRONT, JavaFileObject.Kind.CLASS);
            if (file == null) {
                return Set.of();
            }
            try (InputStream in = file.openInputStream()) {
                return publicNames(ClassFile.of().parse(in.readAllBytes()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (IllegalArgumentException notAClass) {
            return Set.of();
        }
    }

    private static Set<String> publicNames(ClassModel front) {
        Set<String> names = new HashSet<>();
        if (front.fields().stream().anyMatch(field -> field.fieldName().equalsString(MARK))) {
            front.methods().stream()
                    .filter(method -> method.flags().has(AccessFlag.PUBLIC)
                            && !method.flags().has(AccessFlag.SYNTHETIC))
                    .forEach(method -> names.add(method.methodName().stringValue()));
            front.fields().stream()
                    .filter(field -> field.flags().has(AccessFlag.PUBLIC))
                    .forEach(field -> names.add(field.fieldName().stringValue()));
            front.interfaces()
                    .forEach(holder -> names.add(holder.asInternalName().replaceFirst(".*/Functions\\$", "")));
        }
        return names;
    }

    /**
     * Functions are forwarded. A final field that is no constant comes through an interface of its own, which the JVM
     * initialises on first use: as a field of the front it would start its file whenever any function was called.
     */
    static JavaSource write(String packageName, TopLevel topLevel, Elements elements) {
        StringBuilder members = new StringBuilder();
        StringBuilder interfaces = new StringBuilder();
        Set<String> implemented = new TreeSet<>();
        for (String name : new TreeSet<>(topLevel.sharedIn(packageName).keySet())) {
            Set<String> holders = new TreeSet<>();
            topLevel.sharedIn(packageName).getOrDefault(name, List.of()).forEach(s -> holders.add(s.holder()));
            for (String holder : holders) {
                TypeElement type = elements.getTypeElement(packageName + "." + holder);
                for (Element member : type == null ? List.<Element>of() : type.getEnclosedElements()) {
                    if (!member.getSimpleName().contentEquals(name)
                            || !member.getModifiers().contains(Modifier.STATIC)) {
                        continue;
                    }
                    String access = member.getModifiers().contains(Modifier.PUBLIC) ? "public " : "";
                    String head = (elements.isDeprecated(member) ? "@java.lang.Deprecated " : "") + access + "static ";
                    if (member instanceof ExecutableElement function) {
                        members.append(forwarder(head, holder, function));
                    } else if (member instanceof VariableElement field
                            && field.getModifiers().contains(Modifier.FINAL)) {
                        String text =
                                head + "final " + field.asType() + " " + name + " = " + holder + "." + name + ";\n";
                        if (field.getConstantValue() != null) {
                            members.append(text);
                        } else if (!access.isEmpty()) {
                            implemented.add("Functions$" + name);
                            interfaces.append("interface Functions$" + name + " { " + text + "}\n");
                        }
                    }
                }
            }
        }
        String text = "package " + packageName + ";\n"
                + "@java.lang.SuppressWarnings({\"deprecation\", \"removal\", \"rawtypes\", \"unchecked\", \"varargs\"})\n"
                + "public final class Functions"
                + (implemented.isEmpty() ? "" : " implements " + String.join(", ", implemented))
                + " {\nprivate static final int " + MARK + " = 1;\nprivate Functions() {}\n" + members + "}\n"
                + interfaces;
        return JavaSource.generated(packageName.replace('.', '/') + "/Functions.java", text);
    }

    private static String forwarder(String head, String holder, ExecutableElement function) {
        List<? extends VariableElement> parameters = function.getParameters();
        StringBuilder text = new StringBuilder();
        if (function.getAnnotation(SafeVarargs.class) != null) {
            text.append("@java.lang.SafeVarargs ");
        }
        text.append(head);
        String typeArguments = "";
        if (!function.getTypeParameters().isEmpty()) {
            text.append(function.getTypeParameters().stream()
                    .map(Fronts::declaration)
                    .collect(joining(", ", "<", "> ")));
            typeArguments = function.getTypeParameters().stream()
                    .map(TypeParameterElement::getSimpleName)
                    .collect(joining(", ", "<", ">"));
        }
        text.append(function.getReturnType())
                .append(' ')
                .append(function.getSimpleName())
                .append('(');
        for (int i = 0; i < parameters.size(); i++) {
            VariableElement parameter = parameters.get(i);
            boolean variable = function.isVarArgs() && i == parameters.size() - 1;
            String type = variable && parameter.asType() instanceof ArrayType array
                    ? array.getComponentType() + "..."
                    : parameter.asType().toString();
            text.append(i == 0 ? "" : ", ").append(type).append(' ').append(parameter.getSimpleName());
        }
        text.append(')');
        if (!function.getThrownTypes().isEmpty()) {
            text.append(function.getThrownTypes().stream().map(String::valueOf).collect(joining(", ", " throws ", "")));
        }
        text.append(function.getReturnType().getKind() == TypeKind.VOID ? " { " : " { return ");
        text.append(holder).append('.').append(typeArguments).append(function.getSimpleName());
        text.append(parameters.stream().map(VariableElement::getSimpleName).collect(joining(", ", "(", "); }\n")));
        return text.toString();
    }

    private static String declaration(TypeParameterElement parameter) {
        return parameter.getSimpleName()
                + parameter.getBounds().stream().map(String::valueOf).collect(joining(" & ", " extends ", ""));
    }
}
