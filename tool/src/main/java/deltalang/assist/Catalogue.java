package deltalang.assist;

import deltalang.compiler.LibraryTypes;
import deltalang.compiler.Program;
import deltalang.refactor.Words;
import deltalang.syntax.CodeFile;
import deltalang.syntax.UnitName;
import deltalang.units.Extents;
import deltalang.units.Names;
import deltalang.units.UnitId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** What a program and its libraries declare. It is kept across edits, and reads again only the files that changed. */
public final class Catalogue {
    private record Read(CodeFile file, List<Declaration> declarations) {}

    private final Map<String, Read> files = new HashMap<>();
    private List<Path> classPath = List.of();
    private List<LibraryTypes.Type> libraryTypes = List.of();

    /** The declarations of one of a mended program's files, at every depth. */
    List<Declaration> in(Program program, CodeFile file) {
        Read known = files.get(file.path());
        if (known == null || !known.file().equals(file)) {
            known = new Read(
                    file,
                    Declaration.in(program.memory().outline(file)).stream()
                            .flatMap(Declaration::flat)
                            .toList());
            files.put(file.path(), known);
        }
        return known.declarations();
    }

    Optional<Declaration> at(Program program, Spot name) {
        return program.files().stream()
                .filter(file -> file.path().equals(name.path()))
                .flatMap(file -> in(program, file).stream())
                .filter(declaration -> declaration.spot().equals(name))
                .findFirst();
    }

    /** The innermost declaration that an offset is in. */
    public Optional<Declaration> around(Program program, String path, int offset) {
        return program.files().stream()
                .filter(file -> file.path().equals(path))
                .flatMap(file -> in(program, file).stream())
                .filter(each -> each.member() != null
                        && Extents.of(each.file().tokens(), each.range()).contains(offset))
                .reduce((_, inner) -> inner);
    }

    /** By their ids, in which the file tells apart those that nothing else does. */
    Map<UnitId, Declaration> byId(Program program, Predicate<CodeFile> chosen) {
        Map<UnitId, List<Declaration>> all = new LinkedHashMap<>();
        program.files().stream()
                .filter(chosen)
                .flatMap(file -> in(program, file).stream())
                .forEach(each ->
                        all.computeIfAbsent(each.id(), _ -> new ArrayList<>(1)).add(each));
        Map<UnitId, Declaration> ids = new LinkedHashMap<>();
        all.forEach((id, same) -> same.forEach(
                each -> ids.put(same.size() > 1 ? id.withFile(each.spot().path()) : id, each)));
        return ids;
    }

    /** The declarations that a statement's name can mean. */
    List<Declaration> named(Program program, UnitName name) {
        if (!(name instanceof UnitName.Dotted dotted)) {
            return List.of();
        }
        List<String> parts = dotted.parts();
        Map<UnitId, Declaration> ids = mentioning(
                program,
                parts.get(parts.size() - (parts.size() > 1 && parts.getLast().equals(UnitId.CONSTRUCTOR) ? 2 : 1)));
        return new Names(ids.keySet())
                .matching(name).stream()
                        .map(id -> Objects.requireNonNull(ids.get(id)))
                        .toList();
    }

    /** Its id as the history has it. */
    public UnitId idOf(Program program, Declaration declaration) {
        UnitId withFile = declaration.id().withFile(declaration.spot().path());
        return mentioning(program, declaration.simpleName()).containsKey(withFile) ? withFile : declaration.id();
    }

    /** What a statement calls it. */
    UnitName nameOf(Program program, Declaration declaration) {
        return new Names(mentioning(program, declaration.simpleName()).keySet()).shortest(idOf(program, declaration));
    }

    private Map<UnitId, Declaration> mentioning(Program program, String word) {
        return byId(program, file -> Words.occurs(file.source().text(), word));
    }

    public List<LibraryTypes.Type> libraryTypes(Program program) {
        if (libraryTypes.isEmpty() || !classPath.equals(program.classPath())) {
            classPath = program.classPath();
            libraryTypes = LibraryTypes.of(classPath);
        }
        return libraryTypes;
    }

    /** For when a library may have changed in place. */
    public void forgetLibraries() {
        libraryTypes = List.of();
    }
}
