package deltalang.refactor.rename;

import deltalang.compiler.Program;
import deltalang.refactor.ImportEdits;
import deltalang.refactor.NamesInStrings;
import deltalang.refactor.Plan;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Words;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Grammar;
import deltalang.syntax.Outline;
import deltalang.syntax.Range;
import deltalang.syntax.Tokens;
import deltalang.syntax.TopLevel;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import deltalang.units.Names;
import deltalang.units.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Renames a package and those below it: package lines, imports, qualified names, Javadoc and folders. */
final class PackageRename {
    private final Plan plan;
    private final String from;
    private final String to;

    /** What each renamed package declares, since a library may have packages, or classes, under the same name. */
    private final Map<String, Set<String>> contents = new HashMap<>();

    PackageRename(Plan plan, String from, String to) {
        this.plan = plan;
        this.from = from;
        this.to = to;
    }

    /** A function or field that has a package's name is meant first, unless the new name is dotted. */
    static boolean isPackage(Program program, UnitName.Dotted name, String to) {
        String written = name.toString();
        List<CodeFile> inside = program.files().stream()
                .filter(file -> isUnder(file.impliedPackage(), written)
                        || Pattern.compile("package\\s+" + Pattern.quote(written) + "\\s*[.;]")
                                .matcher(file.source().text())
                                .find())
                .filter(file -> isUnder(Outline.of(file).packageName(), written))
                .toList();
        if (inside.isEmpty() || to.contains(".")) {
            return !inside.isEmpty();
        }
        List<CodeFile> mentioning = program.files().stream()
                .filter(file -> Words.occurs(file.source().text(), name.simpleName()))
                .toList();
        return new Names(Snapshot.ofCode(mentioning).ids()).matching(name).isEmpty();
    }

    void plan() {
        Rename.requireName(to, from, null);
        for (SourceFile file : plan.code().files()) {
            if (isUnder(file.outline().packageName(), from)) {
                Set<String> names = contents.computeIfAbsent(file.outline().packageName(), _ -> new HashSet<>());
                file.units().stream()
                        .map(located -> located.unit().id())
                        .filter(id -> id.owner().isEmpty())
                        .forEach(id -> names.add(id.name()));
                if (file.outline().hasTopLevelCode()) {
                    names.add(TopLevel.FRONT);
                }
                move(file);
            }
        }
        for (SourceFile file : plan.code().files()) {
            inCode(file);
            inComments(file);
        }
        NamesInStrings.warnOfPackage(plan, from);
        plan.renames(from, to);
    }

    private void inCode(SourceFile file) {
        Tokens tokens = file.tokens();
        int length = from.split("\\.", -1).length * 2 - 1;
        String first = from.split("\\.", -1)[0];
        for (int i = 0; i < tokens.size(); i++) {
            if (!tokens.is(i, first) || tokens.is(i - 1, ".")) {
                continue;
            }
            int end = Grammar.afterDottedName(tokens, i);
            String name = String.join("", tokens.texts(new Range(i, end)));
            boolean imported = tokens.is(i - 1, "import") || (tokens.is(i - 1, "static") && tokens.is(i - 2, "import"));
            boolean whole = tokens.is(i - 1, "package")
                    || (imported && tokens.is(end + 1, "*"))
                    || (file.isModuleInfo() && (tokens.is(i - 1, "exports") || tokens.is(i - 1, "opens")));
            if ((whole && contents.containsKey(name)) || namesMember(name, imported)) {
                Site.Kind kind = imported
                        ? Site.Kind.IMPORT
                        : tokens.is(i - 1, "package") ? Site.Kind.DECLARATION : Site.Kind.USE;
                Rename.respell(plan, file, tokens.span(new Range(i, i + length)), kind, to);
            }
        }
    }

    private void inComments(SourceFile file) {
        Pattern dotted =
                Pattern.compile("(?<![\\w./])" + Pattern.quote(from) + "(\\.\\p{javaJavaIdentifierPart}+)*(?![\\w/])");
        for (Span comment : file.tokens().comments(new Span(0, file.text().length()))) {
            Matcher name = dotted.matcher(file.text()).region(comment.start(), comment.end());
            while (name.find()) {
                if (namesMember(name.group(), false)
                        || (contents.containsKey(name.group()) && name.group().contains("."))) {
                    Rename.respell(
                            plan, file, new Span(name.start(), name.start() + from.length()), Site.Kind.JAVADOC, to);
                }
            }
        }
    }

    /** Outside an import a top-level function has no qualified name, so {@code app.size} is a variable's member. */
    private boolean namesMember(String name, boolean imported) {
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            String member = name.substring(dot + 1).split("\\.", -1)[0];
            String container = name.substring(0, dot);
            if (contents.getOrDefault(container, Set.of()).contains(member)
                    && (imported
                            || member.equals(TopLevel.FRONT)
                            || plan.code().elements().getTypeElement(container + "." + member) != null)) {
                return true;
            }
        }
        return false;
    }

    /** A file follows its package as far as its folders spell that package. */
    private void move(SourceFile file) {
        if (file.code().role() == CodeFile.Role.SCRIPT) {
            return;
        }
        String old = file.outline().packageName();
        String now = to + old.substring(from.length());
        List<String> folders = new ArrayList<>(List.of(file.path().split("/", -1)));
        String fileName = folders.removeLast();
        List<String> root = new ArrayList<>(List.of(old.split("\\.", -1)));
        while (!root.isEmpty() && !folders.isEmpty() && root.getLast().equals(folders.getLast())) {
            root.removeLast();
            folders.removeLast();
        }
        String rootPackage = String.join(".", root);
        boolean stays = !root.isEmpty() && isUnder(rootPackage, from);
        boolean withinRoot = !root.isEmpty() && isUnder(now, rootPackage);
        if (file.outline().packageLine().isEmpty() && !stays && !withinRoot) {
            plan.insert(file, ImportEdits.startOfCode(file.outline()), "package " + now + ";\n\n");
        }
        String below = withinRoot ? now.substring(rootPackage.length()) : now;
        Arrays.stream(below.split("\\.", -1)).filter(part -> !part.isEmpty()).forEach(folders::add);
        folders.add(fileName);
        plan.move(file, stays ? file.path() : String.join("/", folders), file.isJava() ? "" : now);
    }

    private static boolean isUnder(String name, String root) {
        return name.equals(root) || name.startsWith(root + ".");
    }
}
