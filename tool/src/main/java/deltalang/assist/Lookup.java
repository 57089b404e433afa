package deltalang.assist;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeParameterTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import deltalang.compiler.Program;
import deltalang.refactor.Browsing;
import deltalang.refactor.DocLinks;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Uses;
import deltalang.syntax.Statement;
import deltalang.syntax.Tokens;
import deltalang.syntax.TopLevel;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Finds what the name at the cursor means, in code, in a Javadoc link or in a statement. */
public final class Lookup {
    private final Program program;
    private final Catalogue catalogue;

    /** The program must be {@link Mended}. */
    public Lookup(Program program, Catalogue catalogue) {
        this.program = program;
        this.catalogue = catalogue;
    }

    /** The {@code source} is the text as typed: of one of the program's files, or of the pending statements. */
    public Optional<Symbol> at(Source source, int offset) {
        Span word = wordAt(source.text(), offset);
        if (word.length() == 0) {
            return Optional.empty();
        }
        Optional<Statement> statement = StatementAt.around(source, word.start());
        if (statement.isPresent()) {
            Tokens tokens = Tokens.of(source.text());
            boolean isCode = tokens.span(tokens.indexAt(word.start())).equals(word);
            return StatementAt.meanings(statement.get().claim(), isCode ? word.of(source.text()) : "").stream()
                    .flatMap(name -> catalogue.named(program, name).stream())
                    .findFirst()
                    .map(declaration -> of(declaration).foundAt(word));
        }
        if (program.files().stream().noneMatch(file -> file.path().equals(source.path()))) {
            return Optional.empty();
        }
        return Browsing.ask(
                program,
                Set.of(source.path()),
                Set.of(word.of(source.text())),
                code -> element(code, new Spot(source.path(), word)).map(element -> describe(code, element, word)));
    }

    /** The name that the cursor is in or touches. */
    public static Span wordAt(String text, int offset) {
        int start = offset;
        int end = offset;
        while (start > 0 && Character.isJavaIdentifierPart(text.codePointBefore(start))) {
            start = text.offsetByCodePoints(start, -1);
        }
        while (end < text.length() && Character.isJavaIdentifierPart(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        return new Span(start, end);
    }

    /** What the user declared, for a name that they wrote. The type's name after {@code new} means the constructor. */
    static Optional<Element> element(Resolved code, Spot name) {
        SourceFile file = Objects.requireNonNull(code.file(name.path()));
        List<Element> found = new ArrayList<>();
        String word = name.span().of(file.text());
        code.scan(file, path -> {
            if (isNamed(path.getLeaf(), word) && name.span().equals(code.nameSpan(path))) {
                constructorAt(code, path).ifPresent(found::add);
                found.addAll(Uses.imported(code, path));
                Optional.ofNullable(code.element(path)).ifPresent(found::add);
            }
        });
        boolean inComment =
                !file.tokens().span(file.tokens().indexAt(name.span().start())).equals(name.span());
        for (DocLinks.Link link : inComment ? DocLinks.mentioning(code, word) : List.<DocLinks.Link>of()) {
            if (link.file().equals(file)
                    && link.span().contains(name.span())
                    && link.target() instanceof Element target) {
                Stream.iterate(target, Objects::nonNull, Element::getEnclosingElement)
                        .filter(each -> each.getSimpleName().contentEquals(word))
                        .forEach(found::add);
            }
        }
        return found.stream()
                .filter(element -> element.asType().getKind() != TypeKind.ERROR || element instanceof VariableElement)
                .map(code::declared)
                .filter(element -> !code.isHolder(element)
                        && !Tokens.isKeyword(element.getSimpleName().toString()))
                .findFirst();
    }

    private static boolean isNamed(Tree tree, String word) {
        return switch (tree) {
            case IdentifierTree identifier -> identifier.getName().contentEquals(word);
            case MemberSelectTree select -> select.getIdentifier().contentEquals(word);
            case MemberReferenceTree _, TypeParameterTree _, ClassTree _, MethodTree _, VariableTree _ -> true;
            default -> false;
        };
    }

    private static Optional<Element> constructorAt(Resolved code, TreePath name) {
        TreePath type = name.getParentPath().getLeaf() instanceof ParameterizedTypeTree generic
                        && generic.getType().equals(name.getLeaf())
                ? name.getParentPath()
                : name;
        if (type.getParentPath().getLeaf() instanceof NewClassTree creation
                && creation.getIdentifier().equals(type.getLeaf())
                && code.element(type.getParentPath()) instanceof ExecutableElement constructor
                && !Nodes.owner(constructor).getQualifiedName().contentEquals("java.lang.Object")) {
            boolean implicit =
                    code.declaration(constructor) == null && code.declaration(Nodes.owner(constructor)) != null;
            return implicit ? Optional.empty() : Optional.of(constructor);
        }
        return Optional.empty();
    }

    private Symbol describe(Resolved code, Element element, Span word) {
        Spot place = place(code, element);
        Optional<Declaration> declaration = place == null ? Optional.empty() : catalogue.at(program, place);
        if (declaration.isPresent() && declaration.get().kind() == element.getKind()) {
            return of(declaration.get()).foundAt(word);
        }
        UnitId id = place == null ? idOf(code, element) : null;
        String signature = Signatures.of(element, element.asType());
        if (id == null) {
            return new Symbol(word, element.getKind(), signature, "", place, null, null);
        }
        // An implicit member, such as an enum's values(), is at home with its type.
        Spot owner = element.getEnclosingElement() instanceof TypeElement type ? place(code, type) : null;
        String container = owner == null
                ? id.container()
                : catalogue
                        .at(program, owner)
                        .map(type -> type.id().qualifiedName())
                        .orElse("");
        return new Symbol(word, element.getKind(), signature, container, owner, null, owner == null ? id : null);
    }

    private static Symbol of(Declaration declaration) {
        Spot place = declaration.spot();
        return new Symbol(
                place.span(),
                declaration.kind(),
                declaration.signature(),
                declaration.id().container(),
                place,
                declaration,
                null);
    }

    static @Nullable Spot place(Resolved code, Element element) {
        TreePath path =
                element instanceof TypeParameterElement ? code.trees().getPath(element) : code.declaration(element);
        Span name = path == null ? null : code.nameSpan(path);
        return path == null || name == null ? null : new Spot(code.file(path).path(), name);
    }

    /** Whether a class is a Delta library's {@code Functions}, rather than some other class of that name. */
    static boolean isLibraryFront(TypeElement type) {
        return type.getSimpleName().contentEquals(TopLevel.FRONT)
                && type.getEnclosedElements().stream()
                        .anyMatch(member -> member.getSimpleName().toString().startsWith("$delta"));
    }

    /** As the unit would be called in its source. Null for what is not a type or a member of one. */
    private static @Nullable UnitId idOf(Resolved code, Element element) {
        TypeElement owner = element.getEnclosingElement() instanceof TypeElement type ? type : null;
        if (owner == null && !(element instanceof TypeElement)) {
            return null;
        }
        PackageElement home = code.elements().getPackageOf(element);
        String packageName = home == null ? "" : home.getQualifiedName().toString();
        String ownerName = owner == null || isLibraryFront(owner)
                ? ""
                : owner.getQualifiedName().toString();
        String path =
                ownerName.startsWith(packageName + ".") ? ownerName.substring(packageName.length() + 1) : ownerName;
        if (element instanceof ExecutableElement function) {
            String parameters = function.getParameters().stream()
                    .map(parameter -> Signatures.of(parameter.asType()).replaceFirst("<.*>", ""))
                    .collect(Collectors.joining(", "));
            String name = function.getKind() == ElementKind.CONSTRUCTOR
                    ? UnitId.CONSTRUCTOR
                    : function.getSimpleName().toString();
            return new UnitId(Kind.FUNCTION, packageName, path, name, parameters, "");
        }
        return new UnitId(
                element instanceof TypeElement ? Kind.TYPE : Kind.FIELD,
                packageName,
                path,
                element.getSimpleName().toString(),
                "",
                "");
    }
}
