package delta;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

final class EasyFiles {
    private EasyFiles() {}

    static String read(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            Charset charset = mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
            return withoutMark(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (IOException e) {
            throw failure("read", file, e);
        }
    }

    static String withoutMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    static List<String> lines(String text) {
        return new BufferedReader(new StringReader(text)).lines().collect(Collectors.toCollection(ArrayList::new));
    }

    static void write(Path file, CharSequence text) {
        try {
            Path folder = file.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.write(file, text.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw failure("write", file, e);
        }
    }

    static byte[] drain(InputStream in) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            bytes.write(buffer, 0, count);
        }
        return bytes.toByteArray();
    }

    static List<Path> glob(String pattern) {
        List<String> parts = new ArrayList<>(Arrays.asList(pattern.split("/", -1)));
        parts.removeIf(String::isEmpty);
        Set<Path> found = new TreeSet<>();
        match(Paths.get(pattern.startsWith("/") ? "/" : ""), parts, found);
        found.removeIf(path -> path.toString().isEmpty() || (pattern.endsWith("/") && !Files.isDirectory(path)));
        return new ArrayList<>(found);
    }

    private static void match(Path path, List<String> parts, Set<Path> found) {
        if (parts.isEmpty()) {
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                found.add(path);
            }
            return;
        }
        String part = parts.get(0);
        List<String> rest = parts.subList(1, parts.size());
        if (part.equals("**")) {
            match(path, rest.isEmpty() ? Arrays.asList("*") : rest, found);
            for (Path child : children(path, "*")) {
                if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
                    match(child, parts, found);
                }
            }
        } else if (part.startsWith("**")) {
            // Java's own globs spell "at any depth" so.
            List<String> spelt = new ArrayList<>(Arrays.asList("**", part.substring(1)));
            spelt.addAll(rest);
            match(path, spelt, found);
        } else if (part.matches("(?s).*[*?\\[{\\\\].*")) {
            children(path, part).forEach(child -> match(child, rest, found));
        } else {
            match(path.resolve(part), rest, found);
        }
    }

    private static List<Path> children(Path folder, String pattern) {
        List<Path> children = new ArrayList<>();
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            return children;
        }
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, pattern)) {
            listing.forEach(children::add);
        } catch (IOException e) {
            throw failure("list", folder, e);
        }
        children.removeIf(child -> String.valueOf(child.getFileName()).startsWith(".") && !pattern.startsWith("."));
        return children;
    }

    private static UncheckedIOException failure(String verb, Path file, IOException e) {
        String cause = e.getMessage();
        if (e instanceof NoSuchFileException) {
            cause = "no such file";
        } else if (e instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (e instanceof CharacterCodingException) {
            cause = "it is not UTF-8 text";
        }
        return new UncheckedIOException("cannot " + verb + " " + file + ": " + cause, e);
    }
}
