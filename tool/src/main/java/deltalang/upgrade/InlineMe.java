package deltalang.upgrade;

import deltalang.api.ApiCode;
import deltalang.api.ApiMethod;
import deltalang.api.ApiType;
import deltalang.api.Parameter;
import deltalang.api.TypeRef;
import deltalang.problem.Problem;
import deltalang.refactor.Snippets;
import deltalang.refactor.Symbol;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.AccessFlag;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** Error Prone's annotation on one method, as the statement that says the same. */
record InlineMe(MethodModel method, String replacement, List<String> imports, List<String> staticImports) {
    private static final String ANNOTATION = "Lcom/google/errorprone/annotations/InlineMe;";

    /** The annotated methods of a class. */
    static List<InlineMe> in(byte[] classFile, String name) {
        if (!new String(classFile, StandardCharsets.ISO_8859_1).contains(ANNOTATION)) {
            return List.of();
        }
        try {
            return ClassFile.of().parse(classFile).methods().stream()
                    .filter(method -> !method.flags().has(AccessFlag.SYNTHETIC))
                    .flatMap(method -> Stream.concat(
                                    method.findAttribute(Attributes.runtimeInvisibleAnnotations()).stream()
                                            .flatMap(all -> all.annotations().stream()),
                                    method.findAttribute(Attributes.runtimeVisibleAnnotations()).stream()
                                            .flatMap(all -> all.annotations().stream()))
                            .filter(annotation -> annotation.className().equalsString(ANNOTATION))
                            .map(annotation -> new InlineMe(
                                    method,
                                    String.join("", texts(annotation, "replacement")),
                                    texts(annotation, "imports"),
                                    texts(annotation, "staticImports"))))
                    .toList();
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ClassCastException damaged) {
            throw Problem.error(ApiCode.DAMAGED_CLASS, name, String.valueOf(damaged.getMessage()))
                    .refusal();
        }
    }

    private static List<String> texts(Annotation annotation, String element) {
        return annotation.elements().stream()
                .filter(each -> each.name().equalsString(element))
                .flatMap(each -> each.value() instanceof AnnotationValue.OfArray array
                        ? array.values().stream()
                        : Stream.of(each.value()))
                .map(value -> ((AnnotationValue.OfString) value).stringValue())
                .toList();
    }

    /** The method of the model that this is on. */
    @Nullable
    ApiMethod on(ApiType owner, Shelf shelf) {
        List<String> erased = method.methodTypeSymbol().parameterList().stream()
                .skip(isConstructor() && owner.isInner() ? 1 : 0)
                .map(InlineMe::sourceName)
                .toList();
        String name =
                isConstructor() ? ApiMethod.CONSTRUCTOR : method.methodName().stringValue();
        return owner.methods().stream()
                .filter(each ->
                        each.name().equals(name) && shelf.erased(owner, each).equals(erased))
                .findFirst()
                .orElse(null);
    }

    private static String sourceName(ClassDesc type) {
        return type.isArray()
                ? sourceName(type.componentType()) + "[]"
                : type.isPrimitive() || type.packageName().isEmpty()
                        ? type.displayName()
                        : TypeRef.sourceName(type.packageName() + "." + type.displayName());
    }

    /** The words that a file has if it uses the method. */
    List<String> clues(String owner) {
        String name = method.methodName().stringValue();
        return isConstructor()
                ? List.of(owner)
                : method.flags().has(AccessFlag.STATIC) ? List.of(owner, name) : List.of(name);
    }

    private boolean isConstructor() {
        return method.methodName().equalsString(ConstantDescs.INIT_NAME);
    }

    /** The replacement with its imports written out. Refuses one that is not a single expression. */
    String expression(ApiType owner, List<String> parameters, Symbol subject) {
        String text = replacement.strip().replaceFirst(";$", "").replaceAll("\\s*\\R\\s*", " ");
        Tokens tokens = Tokens.of(text);
        if (tokens.is(0, "this") && tokens.is(1, "(")) {
            text = "new " + owner.sourceName()
                    + (owner.header().typeParameters().isEmpty() ? "" : "<>") + text.substring(tokens.end(0));
        }
        Expressions.requireSound(text, subject);

        Map<String, String> qualified = new HashMap<>();
        for (String name :
                Stream.concat(imports.stream(), staticImports.stream()).toList()) {
            if (!SourceVersion.isName(name) || name.chars().anyMatch(Character::isIdentifierIgnorable)) {
                throw Problem.error(UpgradeCode.MALFORMED_REPLACEMENT, subject, "one of its imports is not a name")
                        .refusal();
            }
            qualified.put(name.substring(name.lastIndexOf('.') + 1), name);
        }
        parameters.forEach(qualified::remove);
        return Expressions.names(text, qualified::get);
    }

    /**
     * A class file need not name its parameters. But the body is the replacement, so it loads them in the order in which
     * the text has them.
     */
    List<String> parameterNames(ApiMethod model) {
        List<String> names =
                new ArrayList<>(model.parameters().stream().map(Parameter::name).toList());
        if (IntStream.range(0, names.size()).anyMatch(i -> !names.get(i).equals("arg" + i))) {
            return names;
        }

        List<Integer> slots = new ArrayList<>();
        int slot = method.flags().has(AccessFlag.STATIC) ? 0 : 1;
        for (ClassDesc parameter : method.methodTypeSymbol().parameterList()) {
            slots.add(slot);
            slot += java.lang.classfile.TypeKind.from(parameter).slotSize();
        }
        List<Integer> own = slots.subList(slots.size() - names.size(), slots.size());
        List<Integer> loads = method.code().stream()
                .flatMap(CodeModel::elementStream)
                .map(step -> step instanceof LoadInstruction load ? own.indexOf(load.slot()) : -1)
                .filter(index -> index >= 0)
                .toList();
        List<String> variables = variables();
        if (loads.size() != variables.size()) {
            return names;
        }
        List<String> found = new ArrayList<>(names);
        IntStream.range(0, loads.size()).forEach(i -> found.set(loads.get(i), variables.get(i)));
        boolean consistent = IntStream.range(0, loads.size())
                .allMatch(i -> found.indexOf(variables.get(i)) == loads.get(i)
                        && found.lastIndexOf(variables.get(i)) == loads.get(i));
        return consistent ? found : names;
    }

    private List<String> variables() {
        Tokens tokens = Tokens.of(replacement);
        return IntStream.range(0, tokens.size())
                .filter(i -> tokens.isName(i) && Snippets.isFree(tokens, i) && !tokens.is(i + 1, "("))
                .filter(i -> Character.isLowerCase(tokens.text(i).charAt(0)) && !startsWithPackage(tokens, i))
                .mapToObj(tokens::text)
                .toList();
    }

    private static boolean startsWithPackage(Tokens tokens, int first) {
        return tokens.texts(new Range(first, Grammar.afterDottedName(tokens, first))).stream()
                .anyMatch(word -> word.matches("\\p{Lu}.*\\p{Ll}.*"));
    }
}
