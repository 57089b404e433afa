package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.syntax.Grammar;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.units.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The types and expressions that a statement holds as text. Their names are read as the subject's declaration would
 * read them, and written so that they mean the same where they are put. A class that is not imported there is looked
 * for in the program, and then in the JDK.
 */
public final class Snippets {
    private static final List<String> LIKELY_PACKAGES = List.of(
            "java.util",
            "java.nio.file",
            "java.io",
            "java.time",
            "java.math",
            "java.util.function",
            "java.net",
            "java.util.concurrent",
            "java.util.stream",
            "java.util.regex",
            "java.nio.charset");

    private final Plan plan;
    private final Resolved code;
    private final TreePath home;

    /** {@code home} is the declaration that the statement is about. */
    public Snippets(Plan plan, TreePath home) {
        this.plan = plan;
        this.code = plan.code();
        this.home = home;
    }

    /**
     * The text as it must read at a place.
     *
     * @param variables gives what stands for a simple name, or null to leave it; it is told whether the name stands
     *     alone between commas or brackets, and so needs no parentheses
     */
    public Text at(String snippet, TreePath at, BiFunction<String, Boolean, @Nullable Object> variables) {
        Tokens tokens = Tokens.of(snippet);
        List<Object> parts = new ArrayList<>();
        int done = 0;
        for (int i = 0; i < tokens.size(); i++) {
            if (!isFree(tokens, i)) {
                continue;
            }
            int first = i;
            Object text = tokens.is(i + 1, "(") && !tokens.is(i - 1, "new")
                    ? null
                    : variables.apply(tokens.text(i), standsAlone(tokens, i));
            if (text == null && tokens.isName(i)) {
                text = tokens.is(i - 1, "new") ? null : member(tokens.text(i), tokens.is(i + 1, "("), at);
            }
            if (text == null && (!tokens.is(i + 1, "(") || tokens.is(i - 1, "new"))) {
                Map.Entry<TypeElement, Integer> type = typeAt(tokens, i);
                if (type != null) {
                    text = plan.imports(code.file(at)).name(type.getKey(), at);
                    i = type.getValue();
                }
            }
            if (text != null) {
                parts.add(snippet.substring(done, tokens.start(first)));
                parts.add(text);
                done = tokens.end(i);
            }
        }
        parts.add(snippet.substring(done));
        return Text.of(parts.toArray());
    }

    public Text at(String snippet, TreePath at) {
        return at(snippet, at, (_, _) -> null);
    }

    /** The simple names in a snippet that can be variables, once for each time that they stand there. */
    public static List<String> variables(String snippet) {
        Tokens tokens = Tokens.of(snippet);
        return IntStream.range(0, tokens.size())
                .filter(i -> isFree(tokens, i) && !tokens.is(i + 1, "("))
                .mapToObj(tokens::text)
                .toList();
    }

    public static boolean isFree(Tokens tokens, int i) {
        return tokens.isWord(i) && !tokens.is(i - 1, ".") && !tokens.is(i - 1, "::");
    }

    /** The texts of a body's tokens, with each local numbered by its declaration, so that its name does not count. */
    public static List<String> withNumberedLocals(Tokens tokens, Range body) {
        List<String> locals = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        for (int i = body.from(); i < body.to(); i++) {
            if (declaresLocal(tokens, i)) {
                locals.add(tokens.text(i));
            }
            int local = isFree(tokens, i) && !tokens.is(i + 1, "(") ? locals.lastIndexOf(tokens.text(i)) : -1;
            texts.add(local < 0 ? tokens.text(i) : "#local" + local);
        }
        return texts;
    }

    /** Only where the tokens can mean nothing else: {@code a > b;} may be a comparison. */
    private static boolean declaresLocal(Tokens tokens, int i) {
        boolean afterType = (tokens.isName(i - 1) && !tokens.is(i - 1, "yield"))
                || isPrimitive(tokens.text(i - 1))
                || (tokens.isAny(i - 1, ">]") && tokens.is(i + 1, "="));
        return tokens.isName(i) && afterType && tokens.isAny(i + 1, "=;:,)") && !tokens.is(i - 1, "when");
    }

    private static boolean isPrimitive(String word) {
        return word.matches("boolean|byte|short|char|int|long|float|double");
    }

    public static boolean standsAlone(Tokens tokens, int i) {
        return (i == 0 || tokens.isAny(i - 1, "(,[{")) && (i == tokens.size() - 1 || tokens.isAny(i + 1, "),]}"));
    }

    /** Refuses a type that is not known. {@code T...} is an array. */
    public TypeMirror type(String text) {
        Tokens written = Tokens.of(text);
        Tokens tokens = Tokens.of(
                Grammar.typeText(written, written.all()).replace(">", " > ").replace("...", "[]"));
        return type(tokens, tokens.all(), text);
    }

    private TypeMirror type(Tokens tokens, Range range, String whole) {
        int first = range.from();
        if (tokens.is(first, "?")) {
            TypeMirror bound = range.size() == 1 ? null : type(tokens, new Range(first + 2, range.to()), whole);
            boolean lower = tokens.is(first + 1, "super");
            return code.types().getWildcardType(lower ? null : bound, lower ? bound : null);
        }
        if (tokens.is(range.last(), "]")) {
            TypeMirror component = type(tokens, new Range(first, range.to() - 2), whole);
            if (component.getKind() != TypeKind.VOID) {
                return code.types().getArrayType(component);
            }
        } else if (tokens.is(first, "void")) {
            return code.types().getNoType(TypeKind.VOID);
        } else if (isPrimitive(tokens.text(first))) {
            return code.types()
                    .getPrimitiveType(TypeKind.valueOf(tokens.text(first).toUpperCase(Locale.ROOT)));
        } else if (plan.imports(code.file(home)).lookUp(tokens.text(first), home)
                instanceof TypeParameterElement variable) {
            return variable.asType();
        } else {
            int open = Grammar.afterDottedName(tokens, first);
            TypeElement type = named(tokens, first, open);
            TypeMirror[] arguments = open >= range.to()
                    ? new TypeMirror[0]
                    : Grammar.items(tokens, new Range(open + 1, range.last())).stream()
                            .map(item -> type(tokens, item, whole))
                            .toArray(TypeMirror[]::new);
            if (type != null
                    && (arguments.length == 0
                            || arguments.length == type.getTypeParameters().size())
                    && Arrays.stream(arguments)
                            .noneMatch(each -> each.getKind().isPrimitive() || each.getKind() == TypeKind.VOID)) {
                return declaredType(type, arguments);
            }
        }
        throw Problem.error(RefactorCode.UNKNOWN_TYPE_IN_STATEMENT, whole)
                .at(code.place(home))
                .refusal();
    }

    private TypeMirror declaredType(TypeElement type, TypeMirror[] arguments) {
        return arguments.length > 0 && ((DeclaredType) type.asType()).getEnclosingType() instanceof DeclaredType outer
                ? code.types().getDeclaredType(outer, type, arguments)
                : code.types().getDeclaredType(type, arguments);
    }

    private @Nullable TypeElement named(Tokens tokens, int first, int end) {
        Map.Entry<TypeElement, Integer> start = typeAt(tokens, first);
        return start == null
                ? null
                : start.getValue() == end - 1
                        ? start.getKey()
                        : code.elements()
                                .getTypeElement(start.getKey().getQualifiedName()
                                        + String.join("", tokens.texts(new Range(start.getValue() + 1, end))));
    }

    /** The class whose name starts at a token, and the last token of that name. */
    private Map.@Nullable Entry<TypeElement, Integer> typeAt(Tokens tokens, int first) {
        String name = tokens.text(first);
        Element known = tokens.isName(first) ? plan.imports(code.file(home)).lookUp(name, home) : null;
        if (known != null) {
            return known instanceof TypeElement type ? Map.entry(type, first) : null;
        }
        if (Character.isUpperCase(name.charAt(0))) {
            TypeElement guessed = guess(name);
            return guessed == null ? null : Map.entry(guessed, first);
        }
        for (int last = first + 2; tokens.is(last - 1, ".") && tokens.isName(last); last += 2) {
            TypeElement type =
                    code.elements().getTypeElement(String.join("", tokens.texts(new Range(first, last + 1))));
            if (type != null) {
                return Map.entry(type, last);
            }
        }
        return null;
    }

    private @Nullable TypeElement guess(String simple) {
        Set<String> own = new TreeSet<>();
        for (SourceFile file : code.mentioning(simple)) {
            file.outline().imports().stream()
                    .filter(imported ->
                            !imported.isStatic() && imported.simpleName().equals(simple))
                    .forEach(imported -> own.add(imported.name()));
            file.units().stream()
                    .map(located -> located.unit().id())
                    .filter(id -> id.kind() == Kind.TYPE && id.name().equals(simple))
                    .forEach(id -> own.add(id.qualifiedName()));
        }
        Stream<String> jdk =
                Stream.concat(LIKELY_PACKAGES.stream(), plan.imports(code.file(home)).exports("java.base").stream());
        return (own.size() == 1 ? own.stream() : jdk.map(name -> name + "." + simple))
                .map(code.elements()::getTypeElement)
                .filter(Objects::nonNull)
                .filter(type -> own.size() == 1 || type.getModifiers().contains(Modifier.PUBLIC))
                .findFirst()
                .orElse(null);
    }

    /** A static member that the declaration can name simply. Other names are left for the place to give a meaning. */
    private @Nullable Object member(String name, boolean called, TreePath at) {
        for (TreePath path = home; path != null; path = path.getParentPath()) {
            if (!(path.getLeaf() instanceof ClassTree && code.element(path) instanceof TypeElement type)) {
                continue;
            }
            for (Element member : code.elements().getAllMembers(type)) {
                boolean fits = called
                        ? member.getKind() == ElementKind.METHOD
                        : member.getKind().isField();
                if (fits
                        && member.getSimpleName().contentEquals(name)
                        && member.getModifiers().contains(Modifier.STATIC)) {
                    if (!called) {
                        return Text.naming(member);
                    }
                    Tree owner = path.getLeaf();
                    boolean inside =
                            StreamSupport.stream(at.spliterator(), false).anyMatch(owner::equals);
                    return inside || code.isHolder(type)
                            ? name
                            : plan.imports(code.file(at)).name(type, at) + "." + name;
                }
            }
        }
        return null;
    }
}
