package deltalang.dependents;

import static java.util.stream.Collectors.joining;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.util.TreePath;
import deltalang.refactor.Families;
import deltalang.refactor.Impact;
import deltalang.refactor.Nodes;
import deltalang.refactor.Resolved;
import deltalang.syntax.Claim;
import deltalang.syntax.Detail;
import deltalang.syntax.Member;
import deltalang.syntax.TopLevel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The names by which class files know what a statement changes, and what becomes of each kind of use. */
final class Footprint {
    /** The parameters of a field. */
    static final String FIELD = "";

    private static final Set<String> UNSEEN = Set.of(
            "public",
            "non-final",
            "non-sealed",
            "non-abstract",
            "synchronized",
            "non-synchronized",
            "volatile",
            "non-volatile",
            "transient",
            "non-transient");

    /**
     * A method, constructor or field.
     *
     * @param parameters their descriptors, in parentheses
     * @param override null where it cannot have one
     */
    record Part(
            String owner,
            String name,
            String parameters,
            @Nullable Fate use,
            @Nullable Fate override) {}

    final List<Part> parts = new ArrayList<>();

    /** The types that may no longer be extended. */
    final List<String> closed = new ArrayList<>();

    private final Map<String, Fate> prefixes = new HashMap<>();
    private final Resolved code;
    private final Claim claim;
    private final Fate ofCalls;

    Footprint(Subject subject, Impact.Level level) {
        this.code = subject.code();
        this.claim = subject.claim();
        this.ofCalls = level == Impact.Level.BREAKING ? Fate.NO_BRIDGE : Fate.BRIDGED;
        List<Element> elements = subject.elements();
        if (elements.isEmpty() && subject.isShipped()) {
            prefixes.put(claim.subject().toString().replace('.', '/') + "/", Fate.TYPE);
        }
        for (Element element : elements) {
            if (claim instanceof Claim.Changed changed) {
                changed(element, changed.details());
            } else {
                gone(element);
            }
        }
    }

    /** It is renamed, moved or removed, or only deprecated. */
    private void gone(Element element) {
        boolean stays = claim instanceof Claim.Deprecated;
        if (element instanceof TypeElement type) {
            prefixes.put(name(type) + "$", stays ? Fate.LINKS : Fate.TYPE);
        } else if (element instanceof ExecutableElement function) {
            function(function, stays ? Fate.LINKS : fateOfGone(function), stays ? null : Fate.OVERRIDE);
        } else if (component(element) instanceof RecordComponentElement component) {
            function(component.getAccessor(), stays ? Fate.LINKS : ofCalls, null);
        } else {
            add(
                    Nodes.owner(element),
                    element.getSimpleName().toString(),
                    FIELD,
                    stays ? Fate.LINKS : Fate.NO_BRIDGE,
                    null);
        }
    }

    private Fate fateOfGone(ExecutableElement function) {
        if (claim instanceof Claim.Merged || Nodes.owner(function).getKind() == ElementKind.ANNOTATION_TYPE) {
            return Fate.NO_BRIDGE;
        }
        return !(claim instanceof Claim.Inlined)
                ? ofCalls
                : isPublicExpression(function) ? Fate.BRIDGED : Fate.NO_BRIDGE;
    }

    /** The body of an inlined function is published as its replacement if it is one expression that anyone may write. */
    private boolean isPublicExpression(ExecutableElement function) {
        if (!(code.declaration(function) instanceof TreePath path
                && path.getLeaf() instanceof MethodTree method
                && method.getBody() != null
                && method.getBody().getStatements().size() == 1
                && (method.getBody().getStatements().getFirst() instanceof ReturnTree
                        || method.getBody().getStatements().getFirst() instanceof ExpressionStatementTree))) {
            return false;
        }
        List<Element> named = new ArrayList<>();
        Resolved.scan(
                new TreePath(path, method.getBody()),
                each -> Optional.ofNullable(code.element(each)).ifPresent(named::add));
        return named.stream()
                .filter(each -> each.getEnclosingElement() instanceof TypeElement || each instanceof TypeElement)
                .allMatch(each -> each.getModifiers().contains(Modifier.PUBLIC)
                        || each.getSimpleName().contentEquals("this"));
    }

    private static @Nullable RecordComponentElement component(Element element) {
        return Nodes.owner(element).getRecordComponents().stream()
                .filter(each -> each.getSimpleName().contentEquals(element.getSimpleName()))
                .findFirst()
                .orElse(null);
    }

    private void changed(Element element, List<Detail> details) {
        List<String> made = details.stream()
                .filter(Detail.Made.class::isInstance)
                .map(detail -> ((Detail.Made) detail).modifier())
                .filter(word -> !UNSEEN.contains(word))
                .toList();
        boolean closes = made.contains("final") || made.contains("sealed");
        boolean bars = made.stream().anyMatch(word -> !word.equals("final") && !word.equals("sealed"));
        if (element instanceof TypeElement type) {
            if (closes) {
                closed.add(name(type));
            }
            if (made.contains("abstract")) {
                ElementFilter.constructorsIn(type.getEnclosedElements())
                        .forEach(each -> function(each, Fate.BARRED, null));
            } else if (bars) {
                prefixes.put(name(type) + "$", Fate.BARRED);
            }
            components(type, details);
        } else if (element instanceof ExecutableElement function) {
            Fate use = bars ? Fate.BARRED : fateOf(function, details);
            boolean reshaped =
                    use != null && (use != Fate.LINKS || details.stream().anyMatch(Detail.Added.class::isInstance));
            function(function, use, closes ? Fate.BARRED : reshaped ? Fate.OVERRIDE : null);
        } else if (!made.isEmpty() || details.stream().anyMatch(detail -> !(detail instanceof Detail.Made))) {
            add(Nodes.owner(element), element.getSimpleName().toString(), FIELD, Fate.NO_BRIDGE, null);
        }
    }

    private void components(TypeElement record, List<Detail> details) {
        for (ExecutableElement constructor : ElementFilter.constructorsIn(record.getEnclosedElements())) {
            if (code.elements().isCanonicalConstructor(constructor)) {
                function(constructor, fateOf(constructor, details), null);
            }
        }
        for (RecordComponentElement component : record.getRecordComponents()) {
            String name = component.getSimpleName().toString();
            String now = name;
            Fate fate = null;
            for (Detail detail : details) {
                if (detail instanceof Detail.Renamed(String from, String to) && from.equals(name)) {
                    now = to;
                    fate = fate == null ? Fate.BRIDGED : fate;
                } else if (detail.equals(new Detail.Removed(now))
                        || (detail instanceof Detail.Retyped retyped
                                && List.of(name, now).contains(retyped.name()))) {
                    fate = Fate.NO_BRIDGE;
                }
            }
            function(component.getAccessor(), fate, null);
        }
    }

    /** Of a call; null if the details mean nothing to one. */
    private @Nullable Fate fateOf(ExecutableElement function, List<Detail> details) {
        Fate fate = null;
        for (Detail detail : details) {
            Fate one = switch (detail) {
                case Detail.Added added when added.optional() -> Fate.LINKS;
                case Detail.Added added -> added.value() == null ? Fate.NO_BRIDGE : Fate.BRIDGED;
                case Detail.Throws _ -> Fate.LINKS;
                case Detail.Reordered(List<String> names)
                when details.size() == 1 && keepsTypes(function, names) -> Fate.SAME_DESCRIPTOR;
                case Detail.Removed _, Detail.Reordered _, Detail.Required _, Detail.Boxed _, Detail.ResultBoxed _ ->
                    Fate.BRIDGED;
                case Detail.Retyped retyped -> retyped.via() != null ? Fate.BRIDGED : ofCalls;
                case Detail.Returns returns -> returns.via() != null ? Fate.BRIDGED : ofCalls;
                case Detail.Renamed _, Detail.Defaulted _, Detail.Made _, Detail.Needs _, Detail.NoLongerUpcoming _ ->
                    null;
            };
            fate = fate == null || (one != null && one.compareTo(fate) > 0) ? one : fate;
        }
        return fate;
    }

    private boolean keepsTypes(ExecutableElement function, List<String> order) {
        List<? extends VariableElement> moved = function.getParameters().stream()
                .filter(parameter -> order.contains(parameter.getSimpleName().toString()))
                .toList();
        for (int i = 0; i < moved.size(); i++) {
            int now = order.indexOf(moved.get(i).getSimpleName().toString());
            if (now >= moved.size()
                    || !descriptor(moved.get(i).asType())
                            .equals(descriptor(moved.get(now).asType()))) {
                return false;
            }
        }
        return true;
    }

    /** With all that changes along with it, and the shorter forms that its optional parameters make. */
    private void function(ExecutableElement subject, @Nullable Fate use, @Nullable Fate override) {
        for (ExecutableElement function : Families.of(code, subject)) {
            if (!function.equals(subject) && code.declaration(function) == null) {
                continue;
            }
            TypeElement owner = Nodes.owner(function);
            boolean isConstructor = function.getKind() == ElementKind.CONSTRUCTOR;
            List<String> types = new ArrayList<>();
            if (isConstructor
                    && ((DeclaredType) owner.asType()).getEnclosingType().getKind() == TypeKind.DECLARED) {
                types.add(descriptor(Nodes.owner(owner).asType()));
            }
            function.getParameters().forEach(parameter -> types.add(descriptor(parameter.asType())));
            boolean isVirtual = !isConstructor && !function.getModifiers().contains(Modifier.STATIC);
            boolean dropsDefaults = claim instanceof Claim.Changed changed
                    && changed.details().stream().allMatch(Detail.Required.class::isInstance);
            for (int left = dropsDefaults ? 1 : 0; left <= optional(function); left++) {
                String parameters = types.stream().limit(types.size() - left).collect(joining("", "(", ")"));
                add(owner, function.getSimpleName().toString(), parameters, use, isVirtual ? override : null);
            }
        }
    }

    private long optional(ExecutableElement function) {
        boolean ofRecord = code.elements().isCanonicalConstructor(function);
        List<Member.Parameter> parameters = switch (code.member(ofRecord ? Nodes.owner(function) : function)) {
            case Member.Function declared -> declared.parameters();
            case Member.Type record -> record.components();
            case null, default -> List.of();
        };
        return parameters.stream().filter(Member.Parameter::isOptional).count();
    }

    private void add(TypeElement owner, String name, String parameters, @Nullable Fate use, @Nullable Fate override) {
        String internal = name(owner);
        parts.add(new Part(internal, name, parameters, use, override));
        if (code.isHolder(owner)) {
            String front = internal.substring(0, internal.lastIndexOf('/') + 1) + TopLevel.FRONT;
            parts.add(new Part(front, name, parameters, use, null));
        }
    }

    /** Of naming this class at all; null if it is none that the statement is about. */
    @Nullable
    Fate ofType(String internalName) {
        for (Map.Entry<String, Fate> prefix : prefixes.entrySet()) {
            // Only the package's own: a dependent may have its classes in a package below.
            if ((internalName + "$").startsWith(prefix.getKey()) && isOwn(internalName)) {
                return internalName.endsWith("/" + TopLevel.FRONT) ? Fate.BRIDGED : prefix.getValue();
            }
        }
        return null;
    }

    boolean namesTypes() {
        return !prefixes.isEmpty();
    }

    private boolean isOwn(String internalName) {
        TypeElement type = element(internalName);
        return type != null && (code.isFront(type) || code.declaration(type) != null);
    }

    /** Of a class that the package can see, itself first. */
    List<String> withSupertypes(String internalName) {
        TypeElement type = element(internalName);
        return type == null
                ? List.of(internalName)
                : Families.withSupertypes(type).stream().map(this::name).toList();
    }

    private @Nullable TypeElement element(String internalName) {
        return code.elements().getTypeElement(internalName.replace('/', '.').replace('$', '.'));
    }

    private String name(TypeElement type) {
        return code.elements().getBinaryName(type).toString().replace('.', '/');
    }

    private String descriptor(TypeMirror type) {
        return switch (code.types().erasure(type)) {
            case ArrayType array -> "[" + descriptor(array.getComponentType());
            case DeclaredType declared -> "L" + name((TypeElement) declared.asElement()) + ";";
            case TypeMirror primitive ->
                java.lang.classfile.TypeKind.valueOf(primitive.getKind().name())
                        .upperBound()
                        .descriptorString();
        };
    }
}
