package deltalang.workspace;

import deltalang.assist.Declaration;
import deltalang.assist.Mended;
import deltalang.compiler.LibraryTypes;
import deltalang.project.Host;
import deltalang.project.TextFiles;
import deltalang.syntax.CodeFile;
import deltalang.text.Hashes;
import deltalang.text.Source;
import deltalang.units.UnitId;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds a library's declaration in the JDK's {@code src.zip}, or in the sources jar that lies beside the library's. */
public final class LibrarySources {
    private LibrarySources() {}

    static Path folder(Host host) {
        return host.cache().resolve("sources");
    }

    /** Its file's path is that of a copy in the cache, which {@link #save} makes. */
    public static Optional<Declaration> find(OpenProject project, UnitId id) {
        String top = id.path().split("\\.", -1)[0];
        for (LibraryTypes.Type type : project.catalogue().libraryTypes(project.program())) {
            if (type.name().equals(top) && type.packageName().equals(id.packageName())) {
                return read(type, project.version().project().host()).flatMap(source -> best(source, id));
            }
        }
        return Optional.empty();
    }

    private static Optional<Source> read(LibraryTypes.Type type, Host host) {
        Path archive = type.origin() == null
                ? Path.of(System.getProperty("java.home"), "lib", "src.zip")
                : Path.of(type.origin().toString().replaceFirst("\\.jar$", "-sources.jar"));
        String name = type.qualified().replace('.', '/') + ".java";
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            ZipEntry entry = zip.getEntry(type.module().isEmpty() ? name : type.module() + "/" + name);
            if (entry == null) {
                return Optional.empty();
            }
            try (InputStream in = zip.getInputStream(entry)) {
                String text = new String(in.readNBytes(TextFiles.LARGEST), StandardCharsets.UTF_8);
                Path copy =
                        folder(host).resolve(Hashes.of(text).substring(0, 16)).resolve(type.name() + ".java");
                return Optional.of(new Source(copy.toString(), text));
            }
        } catch (IOException noSources) {
            return Optional.empty();
        }
    }

    /** Types are spelt more freely in source than javac has them, so the overload that agrees most is taken. */
    private static Optional<Declaration> best(Source source, UnitId id) {
        List<Declaration> all = Declaration.in(Mended.outline(new CodeFile(source, CodeFile.Role.SOURCE, ""))).stream()
                .flatMap(Declaration::flat)
                .toList();
        List<String> wanted = id.parameterTypes();
        return all.stream()
                .filter(each -> each.id().kind() == id.kind()
                        && each.id().path().equals(id.path())
                        && each.id().parameterTypes().size() == wanted.size())
                .max(Comparator.comparingLong(each -> IntStream.range(0, wanted.size())
                        .filter(i -> each.id()
                                .parameterTypes()
                                .get(i)
                                .replace("...", "[]")
                                .replaceFirst(".*\\.", "")
                                .equals(wanted.get(i)))
                        .count()))
                .or(() -> all.stream()
                        .filter(each -> id.isConstructor() && each.id().path().equals(id.owner()))
                        .findFirst());
    }

    /** Makes the copy that the declaration is in, read-only. */
    public static Path save(Declaration declaration) {
        Source source = declaration.file().source();
        Path copy = Path.of(source.path());
        try {
            if (!Texts.of(copy).equals(source.text())) {
                Path folder = Files.createDirectories(copy.resolveSibling(""));
                Path aside = Files.writeString(Files.createTempFile(folder, "", ".tmp"), source.text());
                boolean _ = aside.toFile().setReadOnly();
                Files.move(aside, copy, StandardCopyOption.ATOMIC_MOVE);
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
