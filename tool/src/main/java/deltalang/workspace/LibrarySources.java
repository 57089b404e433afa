package deltalang.workspace;

import deltalang.assist.Declaration;
import deltalang.assist.Mended;
import deltalang.compiler.LibraryTypes;
import deltalang.project.Host;
import deltalang.project.Project;
import deltalang.project.TextFiles;
import deltalang.refactor.Words;
import deltalang.syntax.CodeFile;
import deltalang.syntax.TopLevel;
import deltalang.text.Hashes;
import deltalang.text.Source;
import deltalang.units.Kind;
import deltalang.units.UnitId;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Finds the source of a library's declaration: in a package that is depended on by path, in the sources jar that lies
 * beside the library's, or in the JDK's {@code src.zip}.
 */
public final class LibrarySources {
    private LibrarySources() {}

    static Path folder(Host host) {
        return host.cache().resolve("sources");
    }

    /** The path of its file is absolute. For one from a jar it is that of a copy, which {@link #fileOf} makes. */
    public static Optional<Declaration> find(OpenProject project, UnitId id) {
        String top = id.path().split("\\.", -1)[0];
        boolean isTopLevelCode = id.owner().isEmpty() && id.kind() != Kind.TYPE;
        Optional<Declaration> local =
                best(project.loader().pathDependencies().stream().flatMap(LibrarySources::code), top, id);
        return local.or(() -> project.catalogue().libraryTypes(project.program()).stream()
                .filter(type -> type.name().equals(isTopLevelCode ? TopLevel.FRONT : top)
                        && type.packageName().equals(id.packageName()))
                .findFirst()
                .flatMap(type -> best(read(type, project.version().project().host()).stream(), top, id)));
    }

    private static Stream<CodeFile> code(Project project) {
        return project.allFiles().stream()
                .filter(file -> file.isCode() && !file.isTest())
                .map(file -> new CodeFile(
                        new Source(file.file().toString(), Texts.of(file.file())), file.role(), file.impliedPackage()));
    }

    /** The file that is named after the type or else, as they may be named anyhow, all the {@code .delta} files. */
    private static List<CodeFile> read(LibraryTypes.Type type, Host host) {
        Path archive = type.origin() == null
                ? Path.of(System.getProperty("java.home"), "lib", "src.zip")
                : Path.of(type.origin().toString().replaceFirst("\\.jar$", "-sources.jar"));
        String name = (type.module().isEmpty() ? "" : type.module() + "/")
                + type.qualified().replace('.', '/') + ".java";
        List<CodeFile> files = new ArrayList<>();
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            ZipEntry named = zip.getEntry(name);
            for (ZipEntry entry : named != null
                    ? List.of(named)
                    : zip.stream()
                            .filter(each -> each.getName().endsWith(".delta"))
                            .toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    String text = new String(in.readNBytes(TextFiles.LARGEST), StandardCharsets.UTF_8);
                    Path copy = folder(host)
                            .resolve(Hashes.of(text).substring(0, 16))
                            .resolve(entry.getName().replaceFirst("(?s).*[/\\\\]", ""));
                    files.add(
                            new CodeFile(new Source(copy.toString(), text), CodeFile.Role.SOURCE, type.packageName()));
                }
            }
        } catch (IOException _) {
            // Most libraries come without their sources.
        }
        return files;
    }

    private static Optional<Declaration> best(Stream<CodeFile> files, String top, UnitId id) {
        List<Declaration> all = files.filter(file -> Words.occurs(file.source().text(), top))
                .flatMap(file -> Declaration.in(Mended.outline(file)).stream())
                .flatMap(Declaration::flat)
                .filter(each -> each.id().packageName().equals(id.packageName()))
                .toList();
        return all.stream()
                .filter(each -> each.id().path().equals(id.path()))
                .max(Comparator.comparingLong(each -> likeness(each.id(), id)))
                .or(() -> all.stream()
                        .filter(each -> id.isConstructor() && each.id().path().equals(id.owner()))
                        .findFirst());
    }

    /** Source spells types more freely than javac does, and may have optional parameters, so the nearest is taken. */
    private static long likeness(UnitId written, UnitId compiled) {
        List<String> has = written.parameterTypes();
        List<String> wanted = compiled.parameterTypes();
        long alike = IntStream.range(0, Math.min(has.size(), wanted.size()))
                .filter(i -> has.get(i)
                        .replace("...", "[]")
                        .replaceFirst(".*\\.", "")
                        .equals(wanted.get(i)))
                .count();
        return (written.kind() == compiled.kind() ? 10_000 : 0) + (has.size() == wanted.size() ? 1000 : 0) + alike;
    }

    /** The file that a declaration is in. A copy is made read-only. */
    public static Path fileOf(OpenProject project, Declaration declaration) {
        Source source = declaration.file().source();
        Path file = Path.of(source.path());
        try {
            if (file.startsWith(folder(project.version().project().host()))
                    && !Texts.of(file).equals(source.text())) {
                Path folder = Files.createDirectories(file.resolveSibling(""));
                Path aside = Files.writeString(Files.createTempFile(folder, "", ".tmp"), source.text());
                boolean _ = aside.toFile().setReadOnly();
                Files.move(aside, file, StandardCopyOption.ATOMIC_MOVE);
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
