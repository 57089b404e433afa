package deltalang.run;

import deltalang.compiler.Compiled;
import deltalang.compiler.MainClass;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.Project;
import deltalang.syntax.CodeFile;
import deltalang.syntax.Member;
import deltalang.syntax.Outline;
import deltalang.text.Source;
import deltalang.text.Span;
import deltalang.text.Spelling;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** Decides where a program starts. A build lists each candidate as its binary name, a space and the user's name. */
final class MainClasses {
    /** Stands for the user's name on the line of the candidate that the script itself leads to. */
    private static final String SCRIPT = "(script)";

    private MainClasses() {}

    static List<String> list(Compiled compiled) {
        List<String> lines = new ArrayList<>();
        List<MainClass> inScript = new ArrayList<>();
        for (MainClass main : compiled.mainClasses()) {
            lines.add(main.binaryName() + " " + main.name());
            if (main.file().role() == CodeFile.Role.SCRIPT) {
                inScript.add(main);
            }
        }
        if (!inScript.isEmpty()) {
            lines.add(ofScript(inScript, compiled) + " " + SCRIPT);
        }
        return lines;
    }

    /** As {@code java FILE} chooses: the first class, or else the one named after the file. */
    private static String ofScript(List<MainClass> mains, Compiled compiled) {
        CodeFile script = mains.getFirst().file();
        Outline outline = Outline.of(script);
        if (outline.hasTopLevelCode()) {
            return mains.getFirst().binaryName();
        }
        String any = mains.getFirst().binaryName();
        String prefix = any.substring(0, any.lastIndexOf('.') + 1);
        List<String> preferred = new ArrayList<>();
        for (Member member : outline.members()) {
            if (member instanceof Member.Type type && preferred.isEmpty()) {
                preferred.add(prefix + outline.tokens().text(type.name()));
            }
        }
        preferred.add(prefix + script.source().fileName().replaceFirst("\\.\\w+$", ""));
        for (String name : preferred) {
            if (hasMain(name, compiled)) {
                return name;
            }
        }
        return any;
    }

    /** Its own or an inherited one. */
    private static boolean hasMain(String binaryName, Compiled compiled) {
        for (MainClass main : compiled.mainClasses()) {
            if (main.binaryName().equals(binaryName)) {
                return true;
            }
        }
        byte[] bytes = compiled.files().get(binaryName.replace('.', '/') + ".class");
        if (bytes == null) {
            return false;
        }
        ClassModel model = ClassFile.of().parse(bytes);
        List<ClassEntry> parents = new ArrayList<>(model.interfaces());
        model.superclass().ifPresent(parents::add);
        return parents.stream()
                .anyMatch(parent -> hasMain(parent.asInternalName().replace('/', '.'), compiled));
    }

    static String choose(Project project, Build build, List<Path> classPath) {
        List<String> binaryNames = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (String line : build.mainClasses()) {
            binaryNames.add(line.substring(0, line.indexOf(' ')));
            names.add(line.substring(line.indexOf(' ') + 1));
        }
        Optional<String> named = project.manifest().main();
        if (named.isEmpty() && names.contains(SCRIPT)) {
            return binaryNames.getLast();
        }
        names.remove(SCRIPT);
        Place manifest = Place.ofFile(project.manifestSource().path());
        if (named.isPresent()) {
            String wanted = named.get();
            for (String ending : List.of("", ".")) {
                for (int i = 0; i < names.size(); i++) {
                    String name = names.get(i);
                    if (ending.isEmpty() ? name.equals(wanted) : name.endsWith(ending + wanted)) {
                        return binaryNames.get(i);
                    }
                }
            }
            if (isOn(classPath, wanted)) {
                return wanted;
            }
            String hint = Spelling.nearest(wanted, names)
                    .map(nearest -> "Did you mean `" + nearest + "`?")
                    .orElse(names.isEmpty() ? "Give that class a `main`." : "Name one of those above.");
            throw Problem.error(RunCode.UNKNOWN_MAIN, wanted, hint)
                    .at(placeOfMain(project.manifestSource()).orElse(manifest))
                    .withDetails(names)
                    .refusal();
        }
        // A script does not start in a helper that happens to have a main.
        if (names.isEmpty() || project.script().isPresent()) {
            String what = project.script().isPresent() ? project.location().fileName() : "this package";
            throw Problem.error(RunCode.NO_MAIN, what).at(manifest).refusal();
        }
        if (names.size() > 1) {
            throw Problem.error(RunCode.SEVERAL_MAINS, names.getFirst())
                    .at(manifest)
                    .withDetails(names)
                    .refusal();
        }
        return binaryNames.getFirst();
    }

    /** The class may be a library's, or inherit its {@code main} from one. */
    private static boolean isOn(List<Path> classPath, String name) {
        for (Path path : classPath) {
            try (ZipFile jar = new ZipFile(path.toFile())) {
                if (jar.getEntry(name.replace('.', '/') + ".class") != null) {
                    return true;
                }
            } catch (IOException e) {
                // Not a jar, so the class is not there.
            }
        }
        return false;
    }

    /** Empty where a POM names the class. */
    private static Optional<Place> placeOfMain(Source manifest) {
        Matcher key = Pattern.compile("(?m)^[ \\t]*(main[ \\t]*=|//MAIN\\b).*").matcher(manifest.text());
        return key.find() ? Optional.of(Place.of(manifest, new Span(key.start(1), key.end()))) : Optional.empty();
    }
}
