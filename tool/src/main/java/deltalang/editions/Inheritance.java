package deltalang.editions;

import com.sun.source.util.TreePath;
import deltalang.problem.Problem;
import deltalang.refactor.Audit;
import deltalang.refactor.Families;
import deltalang.refactor.Plan;
import deltalang.refactor.Resolved;
import deltalang.refactor.Roles;
import deltalang.refactor.Settings;
import deltalang.refactor.Site;
import deltalang.refactor.SourceFile;
import deltalang.refactor.body.Shape;
import deltalang.syntax.Edition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Learns from the new edition's compile what the user's classes have come to inherit, and plans around it.
 *
 * <pre>
 * class Stack extends ArrayList&lt;String&gt; {
 *     boolean removeLast() { … }      =>    boolean ownRemoveLast() { … }
 * </pre>
 */
final class Inheritance {
    private final Edition to;
    private final Set<Element> inTheWay = new LinkedHashSet<>();
    private final Set<Element> reversedTwice = new LinkedHashSet<>();
    private final Map<Element, String> overriding = new LinkedHashMap<>();
    private final Set<String> newNames = new HashSet<>();
    private final Map<String, Set<String>> oldSignatures = new HashMap<>();

    Inheritance(Edition to) {
        this.to = to;
    }

    void plan(Plan plan, Renames renames) {
        Resolved code = plan.code();
        inTheWay.forEach(renames::rename);
        for (Element type : reversedTwice) {
            if (code.declaration(type) instanceof TreePath at) {
                Object name = type.getSimpleName().isEmpty() ? "this class" : type.getSimpleName();
                plan.manual(at, Site.Kind.DECLARATION, Problem.error(EditionCode.TWO_REVERSED, name));
            }
        }
    }

    /** Of the methods that override one of the JDK's now, and keep their names. */
    List<Problem> warnings(Resolved old) {
        List<Problem> warnings = new ArrayList<>();
        overriding.forEach((method, overridden) -> {
            if (old.declaration(method) instanceof TreePath at) {
                warnings.add(Problem.warning(EditionCode.BECAME_OVERRIDE, Roles.describe(old, method), overridden, to)
                        .at(old.place(at)));
            }
        });
        return warnings;
    }

    /** Whether the trial showed something that the plan must take into account. */
    boolean learn(Resolved old, Audit.Trial trial) {
        int known = inTheWay.size() + reversedTwice.size();
        if (trial.last()) {
            hidden(old, trial);
        } else {
            Map<List<TypeElement>, List<Element>> gained = new HashMap<>();
            for (SourceFile file : trial.files()) {
                Families.typesIn(trial.now(), file).forEach(type -> inspect(old, trial, type, gained));
            }
        }

        boolean again = inTheWay.size() + reversedTwice.size() > known;
        if (again) {
            overriding.clear();
        }
        return again;
    }

    /** What a new member hides and nothing can qualify, as a type parameter or a script's function, gets another name. */
    private void hidden(Resolved old, Audit.Trial trial) {
        for (Audit.Fault fault : trial.faults()) {
            Element meant = fault.meant();
            if (meant != null
                    && newNames.contains(meant.getSimpleName().toString())
                    && Renames.isOwn(old, meant)
                    && !Shape.isLocal(meant)
                    && (!(meant instanceof ExecutableElement method) || !overridesLibrary(old, method))) {
                inTheWay.add(old.declared(meant));
            }
        }
    }

    private void inspect(
            Resolved old, Audit.Trial trial, TypeElement type, Map<List<TypeElement>, List<Element>> cache) {
        Resolved now = trial.now();
        Set<TypeElement> above = Families.withSupertypes(type);
        List<TypeElement> jdk = above.stream()
                .filter(each -> Platform.jdkType(now.elements(), each) != null)
                .toList();
        List<Element> gained = cache.computeIfAbsent(jdk, _ -> gained(old, now, jdk));
        if (gained.isEmpty()) {
            return;
        }

        List<ExecutableElement> own = above.stream()
                .filter(each -> !jdk.contains(each))
                .flatMap(each -> ElementFilter.methodsIn(each.getEnclosedElements()).stream())
                .toList();
        for (ExecutableElement inherited : ElementFilter.methodsIn(gained)) {
            List<Meeting> meetings = own.stream()
                    .filter(method -> method.getSimpleName().equals(inherited.getSimpleName()))
                    .map(method -> new Meeting(now, type, method, inherited))
                    .filter(Meeting::collide)
                    .toList();
            boolean settled = meetings.stream().anyMatch(Meeting::isDirect);
            for (Meeting meeting : meetings) {
                if ((meeting.isDirect() || !settled) && trial.formerly().apply(meeting.own()) instanceof Element was) {
                    judge(old, meeting, was);
                }
            }
        }

        Set<String> names = jdk.stream().map(Object::toString).collect(Collectors.toSet());
        if (names.containsAll(List.of("java.util.List", "java.util.Deque"))
                && !names.contains("java.util.LinkedList")
                && gained.stream().anyMatch(member -> member.getSimpleName().contentEquals("reversed"))
                && own.stream().noneMatch(method -> method.toString().equals("reversed()"))
                && trial.formerly().apply(type) instanceof Element was) {
            reversedTwice.add(was);
        }
    }

    private void judge(Resolved old, Meeting meeting, Element was) {
        if (!meeting.canStay()) {
            inTheWay.add(was);
        } else if (!meeting.own().getModifiers().contains(Modifier.STATIC)
                && !(was instanceof ExecutableElement method && overridesLibrary(old, method))) {
            overriding.putIfAbsent(was, Roles.describe(meeting.code(), meeting.inherited()));
        }
    }

    private static boolean overridesLibrary(Resolved old, ExecutableElement method) {
        return Families.of(old, method).stream().anyMatch(member -> old.declaration(member) == null);
    }

    /** The members that a class with these supertypes inherits now, and did not before. */
    private List<Element> gained(Resolved old, Resolved now, List<TypeElement> jdk) {
        // What the class named as its supertypes it had before too. Those above them may be new to it.
        Set<String> had = new HashSet<>();
        for (TypeElement type : jdk) {
            if (jdk.stream()
                    .noneMatch(other -> !other.equals(type)
                            && Families.withSupertypes(other).contains(type))) {
                had.addAll(oldSignatures.computeIfAbsent(type.toString(), name -> signatures(old, name)));
            }
        }

        List<Element> gained = new ArrayList<>();
        for (TypeElement type : jdk) {
            for (Element member : type.getEnclosedElements()) {
                boolean inherited = Platform.isOpen(member)
                        && member.getKind() != ElementKind.CONSTRUCTOR
                        && !(type.getKind().isInterface()
                                && member instanceof ExecutableElement
                                && member.getModifiers().contains(Modifier.STATIC));
                if (inherited && !had.contains(Settings.signature(now.types(), member))) {
                    gained.add(member);
                    newNames.add(member.getSimpleName().toString());
                }
            }
        }
        return gained;
    }

    private static Set<String> signatures(Resolved old, String name) {
        TypeElement type = old.elements().getTypeElement(name);
        return type == null
                ? Set.of()
                : Families.withSupertypes(type).stream()
                        .flatMap(each -> each.getEnclosedElements().stream())
                        .filter(Platform::isOpen)
                        .map(member -> Settings.signature(old.types(), member))
                        .collect(Collectors.toSet());
    }
}
