package deltalang.refactor;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import deltalang.units.Extents;
import deltalang.units.FileUnits;
import deltalang.units.Kind;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds the element that a statement's name means. */
public final class Subjects {
    private record Found(SourceFile file, int name) {
        Place place() {
            return file.place(file.tokens().span(file.tokens().indexAt(name)));
        }
    }

    private Subjects() {}

    /**
     * A function, field, type, enum constant or record component; or a refusal that lists the candidates or suggests
     * the nearest. {@code Point.new} also means a constructor that is not written.
     */
    public static Element resolve(Resolved code, UnitName name) {
        if (!(name instanceof UnitName.Dotted dotted)) {
            throw Problem.error(RefactorCode.NOT_CODE, name).refusal();
        }
        List<String> parts = dotted.parts();
        boolean constructor = dotted.simpleName().equals(UnitId.CONSTRUCTOR) && parts.size() > 1;
        String word = parts.get(parts.size() - (constructor ? 2 : 1));
        // The owner's name is in the declaring file too, unless it is the package's.
        List<SourceFile> files = code.mentioning(word).stream()
                .filter(file -> declares(file, word))
                .toList();
        Map<UnitId, Found> ids = index(files);
        Names names = new Names(ids.keySet());
        List<UnitId> matching = names.matching(name);
        if (matching.isEmpty() && constructor) {
            Element type = resolve(code, new UnitName.Dotted(parts.subList(0, parts.size() - 1), null, dotted.file()));
            for (ExecutableElement implicit : ElementFilter.constructorsIn(type.getEnclosedElements())) {
                if (code.declaration(implicit) == null) {
                    return implicit;
                }
            }
        }
        if (matching.isEmpty()) {
            throw new Names(index(code.files()).keySet())
                    .unknown(name)
                    .at(ownerPlace(code, dotted))
                    .refusal();
        }
        Found found = Objects.requireNonNull(ids.get(matching.getFirst()));
        if (matching.size() > 1) {
            throw names.ambiguous(name, matching).at(found.place()).refusal();
        }
        Element element = declaredAt(code, found.file(), found.name());
        if (element == null) {
            throw Problem.error(RefactorCode.NOT_CODE, name).refusal();
        }
        return element;
    }

    /** As {@link #resolve}, and refuses what is not a function that the user wrote. */
    public static ExecutableElement function(Resolved code, UnitName name) {
        if (resolve(code, name) instanceof ExecutableElement function && code.declaration(function) != null) {
            return function;
        }
        throw Problem.error(RefactorCode.NOT_A_FUNCTION, name).refusal();
    }

    /** All that the name can mean. */
    public static List<Element> candidates(Resolved code, UnitName name) {
        Map<UnitId, Found> ids =
                index(name instanceof UnitName.Dotted dotted ? code.mentioning(dotted.simpleName()) : List.of());
        return new Names(ids.keySet())
                .matching(name).stream()
                        .map(ids::get)
                        .filter(Objects::nonNull)
                        .map(found -> declaredAt(code, found.file(), found.name()))
                        .filter(Objects::nonNull)
                        .toList();
    }

    /** Whether the name can mean a declaration. */
    public static boolean exists(Resolved code, UnitName.Dotted name) {
        List<SourceFile> files = code.mentioning(name.simpleName()).stream()
                .filter(file -> declares(file, name.simpleName()))
                .toList();
        return !new Names(index(files).keySet()).matching(name).isEmpty();
    }

    /** The full name of the innermost unit around an offset; outside every declaration, the file's path. */
    public static String unitAt(SourceFile file, int offset) {
        FileUnits.Located unit = locatedAt(file, offset);
        return unit == null ? file.path() : unit.unit().id().fullName();
    }

    public static FileUnits.@Nullable Located locatedAt(SourceFile file, int offset) {
        FileUnits.Located best = null;
        for (FileUnits.Located located : file.units()) {
            Member member = located.member();
            boolean laterDeclarator = best != null && Objects.equals(best.member(), member) && located.name() > offset;
            if (member != null
                    && !laterDeclarator
                    && file.tokens().end(member.range().last()) > offset
                    && Extents.of(file.tokens(), member.range()).start() <= offset) {
                best = located;
            }
        }
        return best;
    }

    static @Nullable Element declaredAt(Resolved code, SourceFile file, int offset) {
        List<Element> found = new ArrayList<>();
        code.scan(file, path -> {
            Tree tree = path.getLeaf();
            if ((tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree)
                    && code.nameSpan(path) instanceof Span name
                    && name.start() == offset
                    && code.element(path) instanceof Element element) {
                found.add(code.declared(element));
            }
        });
        return found.isEmpty() ? null : found.getFirst();
    }

    /** The type in which a member was looked for in vain. */
    private static @Nullable Place ownerPlace(Resolved code, UnitName.Dotted name) {
        if (name.parts().size() < 2) {
            return null;
        }
        UnitName.Dotted owner =
                new UnitName.Dotted(name.parts().subList(0, name.parts().size() - 1), null, null);
        Map<UnitId, Found> ids = index(code.mentioning(owner.simpleName()));
        return new Names(ids.keySet())
                .matching(owner).stream()
                        .map(ids::get)
                        .filter(Objects::nonNull)
                        .map(Found::place)
                        .findFirst()
                        .orElse(null);
    }

    private static boolean declares(SourceFile file, String word) {
        Tokens tokens = file.tokens();
        return file.outline().everyMember().stream().anyMatch(member -> switch (member) {
            case Member.Function function -> tokens.is(function.name(), word);
            case Member.Fields fields -> fields.declarators().stream().anyMatch(each -> tokens.is(each.from(), word));
            case Member.Type type ->
                tokens.is(type.name(), word) || parts(type).anyMatch(part -> tokens.is(part, word));
            default -> false;
        });
    }

    private static IntStream parts(Member.Type type) {
        return IntStream.concat(
                type.constants().stream().mapToInt(Member.Constant::name),
                type.components().stream().mapToInt(Member.Parameter::name));
    }

    /** Enum constants and record components are no units, but they are named as fields are. */
    private static Map<UnitId, Found> index(Collection<SourceFile> files) {
        Map<UnitId, List<Found>> all = new LinkedHashMap<>();
        for (SourceFile file : files) {
            for (FileUnits.Located located : file.units()) {
                UnitId id = located.unit().id();
                if (id.kind().isDeclaration()) {
                    all.computeIfAbsent(id, _ -> new ArrayList<>()).add(new Found(file, located.name()));
                }
                if (located.member() instanceof Member.Type type) {
                    parts(type)
                            .forEach(part -> all.computeIfAbsent(
                                            new UnitId(
                                                    Kind.FIELD,
                                                    id.packageName(),
                                                    id.path(),
                                                    file.tokens().text(part),
                                                    "",
                                                    ""),
                                            _ -> new ArrayList<>())
                                    .add(new Found(file, file.tokens().start(part))));
                }
            }
        }
        Map<UnitId, Found> ids = new LinkedHashMap<>();
        all.forEach((id, same) -> same.forEach(
                found -> ids.put(same.size() > 1 ? id.withFile(found.file().path()) : id, found)));
        return ids;
    }
}
