package deltalang.deps;

import deltalang.compiler.Program;
import deltalang.project.Dependency.Library;
import deltalang.project.Project;
import deltalang.project.maven.Pom;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parts a Maven build whose modules cannot be one program, because two of them have a class of the same name. */
public final class Modules {
    private final Map<String, Pom.Part> modules = new LinkedHashMap<>();
    /** By the module's name. */
    private final Map<String, List<CodeFile>> code = new HashMap<>();
    /** By path, the full names of the types in each file whose own name another module uses too. */
    private final Map<String, List<String>> types = new HashMap<>();

    private Modules(List<Pom.Part> parts) {
        for (Pom.Part part : parts) {
            modules.put(part.name(), part);
            code.put(part.name(), new ArrayList<>());
        }
    }

    /** The whole program if it can be one; otherwise one for each module, with the code of those that it needs. */
    public static List<Program> apart(Project project, Program whole) {
        List<Pom.Part> parts = project.manifest().maven().isPresent()
                ? project.manifest().maven().get().modules()
                : List.of();
        if (parts.size() < 2) {
            return List.of(whole);
        }
        Modules modules = new Modules(parts);
        if (!modules.shareOut(whole.files()) || !modules.clash()) {
            return List.of(whole);
        }
        return parts.stream()
                .filter(part -> !modules.codeOf(part).isEmpty())
                .map(part -> whole.withFiles(modules.seenBy(part)))
                .toList();
    }

    /** Fails if a file is in no module, as when the manifest names sources of its own. */
    private boolean shareOut(List<CodeFile> files) {
        for (CodeFile file : files) {
            List<Pom.Part> owners = modules.values().stream()
                    .filter(part -> part.folders().stream().anyMatch(folder -> holds(folder, file)))
                    .toList();
            if (owners.isEmpty()) {
                return false;
            }
            codeOf(owners.getFirst()).add(file);
        }
        return true;
    }

    static boolean holds(String folder, CodeFile file) {
        return file.path().startsWith(folder) && file.path().startsWith("/", folder.length());
    }

    /** Only files that share their name are read, so that a build with no clash pays next to nothing. */
    private boolean clash() {
        Map<String, List<CodeFile>> byName = new HashMap<>();
        for (List<CodeFile> files : code.values()) {
            for (CodeFile file : files) {
                byName.computeIfAbsent(file.source().fileName(), _ -> new ArrayList<>())
                        .add(file);
            }
        }
        Set<String> seen = new HashSet<>();
        boolean clash = false;
        for (List<CodeFile> namesakes : byName.values()) {
            for (CodeFile file : namesakes.size() > 1 ? namesakes : List.<CodeFile>of()) {
                List<String> declared = typesIn(Outline.of(file));
                types.put(file.path(), declared);
                clash |= !Collections.disjoint(seen, declared);
                seen.addAll(declared);
            }
        }
        return clash;
    }

    private static List<String> typesIn(Outline outline) {
        List<String> names = new ArrayList<>();
        for (Member member : outline.members()) {
            if (member instanceof Member.Type type) {
                names.add(outline.declaredPackage() + "." + outline.tokens().text(type.name()));
            }
        }
        return names;
    }

    /** As on Maven's class path, a nearer module's class hides a farther one's. */
    private List<CodeFile> seenBy(Pom.Part module) {
        List<Pom.Part> reached = new ArrayList<>(List.of(module));
        Set<String> withTests = new HashSet<>(Set.of(module.name()));
        for (int i = 0; i < reached.size(); i++) {
            for (Library library : reached.get(i).libraries()) {
                Pom.Part needed = modules.get(library.name());
                if (needed == null || (i > 0 && library.scope().equals("test"))) {
                    continue;
                }
                if (library.type().equals("test-jar") || library.classifier().equals("tests")) {
                    withTests.add(needed.name());
                }
                if (!reached.contains(needed)) {
                    reached.add(needed);
                }
            }
        }
        List<CodeFile> files = new ArrayList<>();
        Set<String> nearer = new HashSet<>();
        for (Pom.Part part : reached) {
            List<CodeFile> shown = codeOf(part).stream()
                    .filter(file -> file.role() != CodeFile.Role.TEST || withTests.contains(part.name()))
                    .filter(file -> Collections.disjoint(nearer, types.getOrDefault(file.path(), List.of())))
                    .toList();
            shown.forEach(file -> nearer.addAll(types.getOrDefault(file.path(), List.of())));
            files.addAll(shown);
        }
        return files;
    }

    private List<CodeFile> codeOf(Pom.Part module) {
        return code.getOrDefault(module.name(), List.of());
    }
}
