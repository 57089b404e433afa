package deltalang.refactor.body;

import com.sun.source.util.TreePath;
import deltalang.refactor.Layout;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Subjects;
import deltalang.syntax.UnitName;
import deltalang.text.Span;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** {@code deprecated sum}: it gets the annotation, and a Javadoc tag that names its replacement. */
final class Deprecation {
    private Deprecation() {}

    static void plan(Plan plan, UnitName name) {
        Element subject = Subjects.resolve(plan.code(), name);
        if (plan.code().declaration(subject) == null) {
            throw Members.refusal(plan.code(), subject, BodyCode.USE_CANNOT_BE_REPLACED, name);
        }
        if (isAnnotated(subject)) {
            throw Members.refusal(plan.code(), subject, BodyCode.ALREADY_DEPRECATED, name);
        }
        mark(plan, subject, null);
    }

    static void mark(Plan plan, Element subject, @Nullable String replacement) {
        Resolved code = plan.code();
        TreePath declaration = Objects.requireNonNull(code.declaration(subject));
        SourceFile file = code.file(declaration);
        int start = code.span(declaration).start();
        boolean ownLine = Layout.startsLine(file.text(), start) && subject.getKind() != ElementKind.RECORD_COMPONENT;
        String gap = ownLine ? "\n" + Layout.indentAt(file, start) : " ";
        if (replacement != null) {
            document(
                    plan,
                    file,
                    start,
                    gap,
                    "@deprecated Use {@code "
                            + replacement.replaceAll("\\s+", " ").replace("*/", "*&#47;") + "} instead.");
        }
        if (!isAnnotated(subject)) {
            plan.insert(file, start, "@Deprecated" + gap);
        }
        plan.site(declaration, Site.Kind.DECLARATION, "marked as deprecated");
    }

    private static void document(Plan plan, SourceFile file, int start, String gap, String tag) {
        String text = file.text();
        Span doc = file.tokens().commentsBefore(file.tokens().indexAt(start)).stream()
                .filter(comment -> text.startsWith("/**", comment.start()) || text.startsWith("/// ", comment.start()))
                .reduce((_, later) -> later)
                .orElse(null);
        String line = "\n" + Layout.indentAt(file, start);
        if (doc == null) {
            plan.insert(file, start, "/** " + tag + " */" + gap);
        } else if (text.substring(doc.start(), start).contains("@deprecated")) {
            return;
        } else if (text.startsWith("///", doc.start())) {
            plan.insert(file, doc.end(), line + "///" + line + "/// " + tag);
        } else if (Layout.startsLine(text, doc.end() - 2)) {
            boolean tagged =
                    Pattern.compile("(?m)^\\s*\\*\\s*@").matcher(doc.of(text)).find();
            plan.insert(
                    file,
                    text.substring(0, doc.end() - 2).stripTrailing().length(),
                    (tagged ? "" : line + " *") + line + " * " + tag);
        } else {
            String said = text.substring(doc.start() + 3, doc.end() - 2).stripTrailing();
            boolean oneLine = said.lines().count() <= 1;
            plan.replace(
                    file,
                    doc,
                    "/**" + (oneLine ? line + " * " + said.strip() : said) + line + " *" + line + " * " + tag + line
                            + " */");
        }
    }

    private static boolean isAnnotated(Element subject) {
        return subject.getAnnotationMirrors().stream()
                .anyMatch(
                        annotation -> Facts.name(annotation.getAnnotationType()).equals("java.lang.Deprecated"));
    }
}
