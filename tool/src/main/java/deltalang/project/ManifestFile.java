package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.project.maven.Pom;
import deltalang.syntax.Edition;
import deltalang.syntax.Frontmatter;
import deltalang.text.Source;
import deltalang.text.Span;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A {@code delta.toml} or a script, decoded as it says that it should be, with its TOML parsed. */
record ManifestFile(Location location, Source source, Setting document) {
    static ManifestFile read(Location location) {
        return of(location, TextFiles.bytes(location.file(), location.fileName()));
    }

    static ManifestFile of(Location location, byte[] bytes) {
        String path = location.fileName();
        ManifestFile skimmed = of(location, TextFiles.skim(path, bytes));
        Setting key = skimmed.document.get("encoding");
        Charset declared = key == null ? StandardCharsets.UTF_8 : ManifestReader.encoding(key);
        if (skimmed.source.isJava()) {
            declared = JBangHeaders.encoding(skimmed.source);
        }
        // TOML is UTF-8 by its own rules, so there the key speaks of the sources unless that cannot be.
        boolean isUtf8 = !location.isScript() && skimmed.source.text().indexOf('\uFFFD') < 0;
        Source source = TextFiles.decode(path, bytes, isUtf8 ? StandardCharsets.UTF_8 : declared);
        return source.text().equals(skimmed.source.text())
                ? new ManifestFile(location, source, skimmed.document)
                : of(location, source);
    }

    static ManifestFile of(Location location, Source source) {
        Optional<Span> body = body(location, source);
        Setting document = body.isPresent()
                ? Toml.parse(source, body.get())
                : new Setting("", new Setting.Table(List.of()), Place.ofLine(source.path(), 1));
        return new ManifestFile(location, source, document);
    }

    /** Where the TOML is, if there is any. */
    static Optional<Span> body(Location location, Source source) {
        if (!location.isScript()) {
            return Optional.of(new Span(0, source.text().length()));
        }
        Optional<Frontmatter> frontmatter = source.isJava() ? Optional.empty() : Frontmatter.find(source);
        return frontmatter.isPresent() ? Optional.of(frontmatter.get().body()) : Optional.empty();
    }

    boolean lacksEdition() {
        return !source.isJava() && document.get("edition") == null && document.get("maven") == null;
    }

    Manifest manifest(Host host) {
        Manifest.Draft draft = new Manifest.Draft();
        if (source.isJava()) {
            JBangHeaders.read(location, source, host, draft);
            return draft.build();
        }
        Setting maven = location.isScript() ? null : document.get("maven");
        if (maven != null) {
            adopt(Pom.read(location, maven.text("maven = \"pom.xml\""), maven.place(), host), draft);
        }
        ManifestReader.read(document, location.isScript(), draft);
        if (lacksEdition()) {
            String argument = location.isScript() ? " " + asTyped(host) : "";
            throw Problem.error(ProjectCode.MISSING_EDITION, source.path(), argument, Edition.NEWEST)
                    .at(Place.ofLine(source.path(), 1))
                    .refusal();
        }
        // Until Java 23 javac looked for processors on the class path, unless it was told which to run.
        Setting java = document.get("java");
        if (maven == null && !draft.edition.atLeast(23) && (java == null || java.get("processors") == null)) {
            draft.discoversProcessors = true;
        }

        if (!location.isScript() && maven == null) {
            if (document.get("sources") == null) {
                draft.inputs.add(new Input("src", Input.Kind.SOURCES, false));
            }
            if (document.get("tests") == null) {
                draft.inputs.add(new Input("test", Input.Kind.SOURCES, true));
            }
        }
        return draft.build();
    }

    /** The script's path as one word for the user's shell. */
    private String asTyped(Host host) {
        Path here = Path.of(host.environment().getOrDefault("PWD", ""));
        Path file = location.file();
        String path = (file.startsWith(here) ? here.relativize(file) : file).toString();
        return path.matches("[\\w./][\\w./-]*") ? path : "'" + path.replace("'", "'\\''") + "'";
    }

    /** The POM speaks first, so that any key in {@code delta.toml} outranks it. */
    private void adopt(Pom pom, Manifest.Draft draft) {
        draft.maven = pom;
        draft.edition = pom.edition();
        draft.encoding = pom.encoding();
        draft.name = pom.name();
        draft.version = pom.version();
        draft.main = pom.main().isEmpty() ? null : pom.main();
        for (Input input : pom.inputs()) {
            if (input.kind() != Input.Kind.SOURCES || document.get(input.test() ? "tests" : "sources") == null) {
                draft.inputs.add(input);
            }
        }
        draft.repositories.addAll(pom.repositories());
        draft.compilerOptions.addAll(pom.java().compilerOptions());
        draft.processors.addAll(pom.java().processors());
        draft.discoversProcessors = pom.java().discoversProcessors();
    }
}
