package deltalang.refactor.body.move;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.util.TreePath;
import deltalang.problem.Place;
import deltalang.refactor.Families;
import deltalang.refactor.Resolved;
import deltalang.refactor.SourceFile;
import deltalang.refactor.Words;
import deltalang.refactor.body.Facts;
import deltalang.refactor.body.Initialisation;
import deltalang.refactor.body.Members;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Member;
import deltalang.syntax.Tokens;
import deltalang.text.Span;
import deltalang.units.Extents;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import org.jspecify.annotations.Nullable;

/**
 * Top-level functions of one file that can only move together: overloads, and those that share something private. The
 * change statements above them go along.
 *
 * @param names of its functions, the one that names its file first
 * @param anchor why it cannot leave its file; null if it can
 * @param meanings what the simple names in it mean, apart from locals
 * @param imports those of its file that it needs, as they are written after the keyword
 */
record Cluster(
        SourceFile file,
        List<Member> members,
        List<String> names,
        @Nullable String anchor,
        Map<String, Element> meanings,
        List<String> imports) {
    static List<Cluster> in(Resolved code, SourceFile file) {
        Tokens tokens = file.tokens();
        List<Member> members = file.outline().members();
        Map<Member, Set<Member>> groups = new LinkedHashMap<>();
        Map<Member, List<TreePath>> names = new HashMap<>();
        members.forEach(member -> groups.put(member, new HashSet<>(Set.of(member))));
        Set<Member> instances = new HashSet<>();
        code.scan(file, path -> {
            boolean declares = path.getLeaf() instanceof MethodTree;
            Span name = declares || path.getLeaf() instanceof IdentifierTree ? code.nameSpan(path) : null;
            Member user = name == null
                    ? null
                    : members.stream()
                            .filter(each -> tokens.span(each.range()).contains(name))
                            .findFirst()
                            .orElse(null);
            if (user == null || !(code.element(path) instanceof Element element)) {
                return;
            }
            boolean topLevel = element.getEnclosingElement() instanceof TypeElement owner && code.isHolder(owner);
            if (!declares || topLevel) {
                names.computeIfAbsent(user, _ -> new ArrayList<>()).add(path);
            }
            if (declares && topLevel && !Shape.isStatic(element)) {
                instances.add(user);
            }
            Member used = topLevel ? code.member(element) : null;
            if (used != null
                    && code.file(Objects.requireNonNull(code.declaration(element)))
                            .equals(file)
                    && isPrivate(used)) {
                tie(groups, user, used);
            }
        });
        for (int i = 0; i < members.size(); i++) {
            for (Member later : members.subList(i + 1, members.size())) {
                boolean overloads = members.get(i) instanceof Member.Function one
                        && later instanceof Member.Function other
                        && tokens.is(one.name(), tokens.text(other.name()));
                if (overloads || (members.get(i) instanceof Member.Stated && later.equals(members.get(i + 1)))) {
                    tie(groups, members.get(i), later);
                }
            }
        }
        boolean noisy = hasNoisyFields(code, file);
        return groups.values().stream()
                .distinct()
                .filter(group -> group.stream().anyMatch(Member.Function.class::isInstance))
                .map(group -> of(
                        code,
                        file,
                        members.stream().filter(group::contains).toList(),
                        names,
                        !Collections.disjoint(group, instances)
                                ? "the tests of a file share their set-up"
                                : noisy
                                        ? "calling it initialises the fields of its file, which has effects"
                                        : group.stream()
                                                        .anyMatch(member -> member instanceof Member.Fields
                                                                || member instanceof Member.Type)
                                                ? "it shares something private with a field or a type of its file"
                                                : null))
                .toList();
    }

    static boolean hasNoisyFields(Resolved code, SourceFile file) {
        return Families.typesIn(code, file).stream()
                .anyMatch(type -> code.isHolder(type) && Initialisation.isNoticeable(new Facts(code), type));
    }

    String name() {
        return names.getFirst();
    }

    Place place(String name) {
        return members.stream()
                .flatMap(member -> member instanceof Member.Function function
                                && file.tokens().is(function.name(), name)
                        ? Stream.of(function)
                        : Stream.empty())
                .map(function -> file.outline().place(function.name()))
                .findFirst()
                .orElseThrow();
    }

    private static Cluster of(
            Resolved code,
            SourceFile file,
            List<Member> members,
            Map<Member, List<TreePath>> used,
            @Nullable String anchor) {
        String stem = file.source().fileName().replaceFirst("\\.delta$", "");
        List<String> names = members.stream()
                .filter(Member.Function.class::isInstance)
                .map(Member.Function.class::cast)
                .sorted(Comparator.comparing(Cluster::isPrivate)
                        .thenComparing(member -> !file.tokens().is(((Member.Function) member).name(), stem)))
                .map(function -> file.tokens().text(function.name()))
                .distinct()
                .toList();
        Map<String, Element> meanings = new LinkedHashMap<>();
        Set<String> containers = new HashSet<>();
        members.stream()
                .flatMap(member -> used.getOrDefault(member, List.of()).stream())
                .map(code::element)
                .forEach(element -> {
                    if (element != null
                            && !Shape.isLocal(element)
                            && (element instanceof TypeElement || element.getEnclosingElement() instanceof TypeElement)
                            && !(element instanceof TypeParameterElement)) {
                        meanings.putIfAbsent(element.getSimpleName().toString(), element);
                        containers.add(code.elements()
                                .getPackageOf(element)
                                .getQualifiedName()
                                .toString());
                    }
                });
        String text = members.stream()
                .map(member -> Extents.of(file.tokens(), member.range()).of(file.text()))
                .collect(Collectors.joining("\n"));
        List<String> imports = file.outline().imports().stream()
                .filter(each -> each.isModule()
                        || (each.onDemand()
                                ? containers.stream()
                                        .anyMatch(name -> each.container().equals(name)
                                                || (each.container().startsWith(name + ".")
                                                        && Character.isUpperCase(
                                                                each.container().charAt(name.length() + 1))))
                                : meanings.containsKey(each.simpleName())
                                        || (Character.isUpperCase(
                                                        each.simpleName().charAt(0))
                                                && Words.occurs(text, each.simpleName()))))
                .map(each -> (each.isStatic() ? "static " : each.isModule() ? "module " : "") + each.name())
                .toList();
        return new Cluster(file, members, names, anchor, meanings, imports);
    }

    private static boolean isPrivate(Member member) {
        return Members.modifiers(member) instanceof Member.Modifiers modifiers && modifiers.has("private");
    }

    private static void tie(Map<Member, Set<Member>> groups, Member one, Member other) {
        Set<Member> both = new HashSet<>(groups.get(one));
        both.addAll(groups.get(other));
        both.forEach(member -> groups.put(member, both));
    }
}
