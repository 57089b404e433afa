package deltalang.refactor.signature;

import deltalang.refactor.DocLinks;
import deltalang.refactor.DocTags;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Text;
import deltalang.text.Lines;
import deltalang.text.Span;
import deltalang.units.ParameterTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;

/** Keeps Javadoc true to a list of parameters: its {@code @param} tags, and the links that spell the list out. */
final class ParameterDocs {
    private ParameterDocs() {}

    static void tags(Signature signature, Header header, List<String> names) {
        Plan plan = signature.plan();
        SourceFile file = header.file();
        String text = file.text();
        Span comment = header.isLambda() ? null : DocTags.comment(plan.code(), header.path());
        if (comment == null) {
            return;
        }
        List<DocTags.Tag> tags = of(plan.code(), header);
        List<Text> now = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            Slot slot = signature.slots().get(i);
            String name = names.get(i);
            if (slot.isNew()) {
                now.add(Text.from(DocTags.ofParameter(name)));
                continue;
            }
            String old = header.name(slot.from());
            if (!old.equals(name)) {
                Pattern.compile("(?:@param\\s+|\\{@code\\s+|<code>|`)(" + Pattern.quote(old) + ")(?![\\w$])")
                        .matcher(text)
                        .region(comment.start(), comment.end())
                        .results()
                        .forEach(found -> plan.replace(file, new Span(found.start(1), found.end(1)), name));
            }
            tags.stream()
                    .filter(tag -> tag.subject().of(text).equals(old))
                    .limit(1)
                    .forEach(tag -> now.add(Text.of(
                            text.substring(tag.span().start(), tag.subject().start()),
                            name,
                            Text.copy(
                                    file,
                                    new Span(tag.subject().end(), tag.span().end())))));
        }
        if (signature.keepsPositions() || tags.isEmpty()) {
            return;
        }
        for (int i = 0; i < tags.size(); i++) {
            Span span = tags.get(i).span();
            String margin = text.substring(Lines.startOfLine(text, span.start()), span.start())
                    .replace("/**", " * ")
                    .replaceFirst("\\*  $", "* ");
            if (i >= now.size()) {
                plan.delete(file, DocTags.removal(text, span));
            } else {
                plan.replace(
                        file,
                        span,
                        i == tags.size() - 1 ? Text.join("\n" + margin, now.subList(i, now.size())) : now.get(i));
            }
        }
    }

    /** The tags of the parameters, and not of the type parameters. */
    static List<DocTags.Tag> of(Resolved code, Header header) {
        return DocTags.of(code, header.path()).stream()
                .filter(tag -> tag.name().equals("@param")
                        && header.names()
                                .contains(tag.subject().of(header.file().text())))
                .toList();
    }

    static void links(Signature signature) {
        if (signature.keepsPositions() && signature.slots().stream().noneMatch(Slot::isRetyped)) {
            return;
        }
        Plan plan = signature.plan();
        for (DocLinks.Link link : DocLinks.of(plan.code(), signature.family())) {
            Span list = link.parameters();
            if (list == null) {
                continue;
            }
            String inside = list.of(link.file().text())
                    .replaceAll("^\\(|\\)$", "")
                    .replaceAll("\\s*\\R\\s*(\\*|///)?\\s*", " ");
            List<String> old = inside.isBlank()
                    ? List.of()
                    : List.of(ParameterTypes.erased(inside).split("\\s*,\\s*", -1));
            List<String> types = new ArrayList<>();
            for (Slot slot : signature.slots()) {
                if (slot.type() != null) {
                    types.add(spelling(
                            plan,
                            link,
                            signature.snippets().type(slot.type()),
                            slot.type().endsWith("...")));
                } else if (slot.from() < old.size()) {
                    types.add(old.get(slot.from()).strip());
                }
            }
            plan.replace(
                    link.file(),
                    list,
                    "(" + String.join(old.size() > 1 && !inside.contains(", ") ? "," : ", ", types) + ")");
            plan.site(link.file(), link.span(), Site.Kind.JAVADOC, "new parameters");
        }
    }

    /** A link is no reason for an import. */
    private static String spelling(Plan plan, DocLinks.Link link, TypeMirror type, boolean variable) {
        TypeMirror erased = plan.code().types().erasure(type);
        if (erased instanceof ArrayType array) {
            return spelling(plan, link, array.getComponentType(), false) + (variable ? "..." : "[]");
        }
        return plan.code().types().asElement(erased) instanceof TypeElement element
                        && element.equals(plan.imports(link.file())
                                .lookUp(element.getSimpleName().toString(), link.at()))
                ? element.getSimpleName().toString()
                : erased.toString();
    }
}
