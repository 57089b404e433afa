package deltalang.dependents;

import static java.util.stream.Collectors.joining;

import deltalang.refactor.Site;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a statement's footprint in class files. */
final class ClassUses {
    private static final Pattern CLASS_IN_DESCRIPTOR = Pattern.compile("L([^;<:()]+)[;<]");

    private final Footprint footprint;
    private final Set<String> names = new HashSet<>();

    /** Of all the dependents, since one may extend another's. */
    private final Map<String, ClassModel> classes = new HashMap<>();

    ClassUses(Footprint footprint, Collection<List<ClassFiles.Found>> all) {
        this.footprint = footprint;
        footprint.parts.forEach(part -> names.add(part.name()));
        all.forEach(found -> found.forEach(
                each -> classes.putIfAbsent(each.model().thisClass().asInternalName(), each.model())));
    }

    List<Site> in(List<ClassFiles.Found> found) {
        Set<Site> sites = new LinkedHashSet<>();
        for (ClassFiles.Found each : found) {
            try {
                sites.addAll(new Scan(each).run());
            } catch (IllegalArgumentException e) {
                throw ClassFiles.damaged(each.path(), e);
            }
        }
        return sites.stream()
                .sorted(Comparator.comparing(Site::file).thenComparing(Site::line))
                .toList();
    }

    /** Whether a member that is looked up in {@code type} can be the one of {@code owner}. */
    private boolean inherits(String type, String owner, Set<String> seen) {
        ClassModel model = classes.get(type);
        if (type.equals(owner) || model == null) {
            return footprint.withSupertypes(type).contains(owner);
        }
        return seen.add(type) && parents(model).stream().anyMatch(parent -> inherits(parent, owner, seen));
    }

    private static List<String> parents(ClassModel model) {
        List<String> parents = new ArrayList<>();
        model.superclass().ifPresent(parent -> parents.add(parent.asInternalName()));
        model.interfaces().forEach(parent -> parents.add(parent.asInternalName()));
        return parents;
    }

    private Footprint.@Nullable Part part(String type, String name, String descriptor) {
        if (!names.contains(name)) {
            return null;
        }
        String parameters = descriptor.substring(0, descriptor.indexOf(')') + 1);
        return footprint.parts.stream()
                .filter(part -> part.name().equals(name) && part.parameters().equals(parameters))
                .filter(part -> name.equals("<init>")
                        ? type.equals(part.owner())
                        : inherits(type, part.owner(), new HashSet<>()))
                .findFirst()
                .orElse(null);
    }

    private static String internal(ClassDesc type) {
        return type.descriptorString().replaceAll("^\\[*L|;$", "");
    }

    private final class Scan {
        private final ClassModel model;
        private final String self;
        private final String file;
        private final List<Site> sites = new ArrayList<>();
        private String unit;
        private int line;

        Scan(ClassFiles.Found found) {
            this.model = found.model();
            this.self = model.thisClass().asInternalName();
            this.unit = self.replace('/', '.').replace('$', '.');
            // Lines are those of the source file, so that is the one to name.
            String folder = found.path().substring(0, found.path().lastIndexOf('/') + 1);
            this.file = model.findAttribute(Attributes.sourceFile())
                    .map(source -> folder + source.sourceFile().stringValue())
                    .orElse(found.path());
        }

        List<Site> run() {
            Fate mentioned = mentioned();
            if (mentioned == null && !mayUseParts()) {
                return sites;
            }
            String className = unit;
            for (String parent : parents(model)) {
                add(Site.Kind.DECLARATION, footprint.closed.contains(parent) ? Fate.BARRED : footprint.ofType(parent));
            }
            for (FieldModel field : model.fields()) {
                unit = className + "." + field.fieldName().stringValue();
                types(
                        field.flags().has(AccessFlag.SYNTHETIC)
                                ? ""
                                : field.fieldType().stringValue());
            }
            for (MethodModel method : model.methods()) {
                method(className, method);
            }
            if (sites.isEmpty() && mentioned != null) {
                // In an annotation, a type argument, or a catch or throws clause.
                unit = className;
                line = 0;
                add(Site.Kind.USE, mentioned);
            }
            return sites;
        }

        private @Nullable Fate mentioned() {
            for (PoolEntry entry : footprint.namesTypes() ? model.constantPool() : List.<PoolEntry>of()) {
                Fate fate = entry instanceof ClassEntry type
                        ? footprint.ofType(type.asInternalName())
                        : entry instanceof Utf8Entry text ? fateOfTypes(text.stringValue()) : null;
                if (fate != null) {
                    return fate;
                }
            }
            return null;
        }

        private boolean mayUseParts() {
            for (PoolEntry entry : model.constantPool()) {
                if (entry instanceof Utf8Entry text
                        && (names.contains(text.stringValue()) || footprint.closed.contains(text.stringValue()))) {
                    return true;
                }
            }
            return false;
        }

        private void method(String className, MethodModel method) {
            String name = method.methodName().stringValue();
            List<CodeElement> code = method.code().map(CodeModel::elementList).orElse(List.of());
            line = code.stream()
                    .mapToInt(element -> element instanceof LineNumber number ? number.line() : Integer.MAX_VALUE)
                    .filter(number -> number < Integer.MAX_VALUE)
                    .min()
                    .orElse(0);
            boolean isLambda = name.matches("lambda\\$.+\\$\\d+");
            String parameters = method.methodTypeSymbol().parameterList().stream()
                    .map(type -> type.displayName().replace('$', '.'))
                    .collect(joining(", ", "(", ")"));
            unit = className + "."
                    + (isLambda
                            ? name.substring(name.indexOf('$') + 1, name.lastIndexOf('$'))
                            : name.replace("<init>", "new").replace("<clinit>", "static") + parameters);
            if (!isLambda) {
                types(method.methodType().stringValue());
            }
            if (!method.flags().has(AccessFlag.STATIC)
                    && part(self, name, method.methodType().stringValue()) instanceof Footprint.Part part
                    && !part.owner().equals(self)) {
                add(Site.Kind.OVERRIDE, part.override());
            }
            code.forEach(this::instruction);
        }

        private void instruction(CodeElement element) {
            switch (element) {
                case LineNumber number -> line = number.line();
                case InvokeInstruction call ->
                    member(
                            Site.Kind.CALL,
                            call.owner().asSymbol(),
                            call.name().stringValue(),
                            call.type().stringValue());
                case FieldInstruction field ->
                    member(
                            Site.Kind.USE,
                            field.owner().asSymbol(),
                            field.name().stringValue(),
                            field.type().stringValue());
                case InvokeDynamicInstruction dynamic -> dynamic(dynamic);
                case NewObjectInstruction made ->
                    types(made.className().asSymbol().descriptorString());
                case TypeCheckInstruction cast -> types(cast.type().asSymbol().descriptorString());
                case NewReferenceArrayInstruction array ->
                    types(array.componentType().asSymbol().descriptorString());
                case NewMultiArrayInstruction array ->
                    types(array.arrayType().asSymbol().descriptorString());
                case ConstantInstruction constant
                when constant.constantValue() instanceof ClassDesc type -> types(type.descriptorString());
                default -> {}
            }
        }

        private void dynamic(InvokeDynamicInstruction dynamic) {
            List<ConstantDesc> arguments = dynamic.bootstrapArgs();
            types(dynamic.type().stringValue());
            if (!arguments.isEmpty()
                    && arguments.getFirst() instanceof MethodTypeDesc implemented
                    && part(
                                    internal(dynamic.typeSymbol().returnType()),
                                    dynamic.name().stringValue(),
                                    implemented.descriptorString())
                            instanceof Footprint.Part part) {
                add(Site.Kind.LAMBDA, part.override());
            }
            for (ConstantDesc argument : arguments) {
                if (argument instanceof DirectMethodHandleDesc handle) {
                    member(Site.Kind.METHOD_REFERENCE, handle.owner(), handle.methodName(), handle.lookupDescriptor());
                } else if (argument instanceof ClassDesc type) {
                    types(type.descriptorString());
                }
            }
        }

        private void member(Site.Kind kind, ClassDesc owner, String name, String descriptor) {
            Footprint.Part part = part(internal(owner), name, descriptor);
            Fate ofTypes = fateOfTypes(descriptor);
            add(kind, part != null ? part.use() : ofTypes != null ? ofTypes : fateOfTypes(owner.descriptorString()));
        }

        private void types(String descriptor) {
            add(Site.Kind.USE, fateOfTypes(descriptor));
        }

        private @Nullable Fate fateOfTypes(String descriptor) {
            for (Matcher type = CLASS_IN_DESCRIPTOR.matcher(descriptor); footprint.namesTypes() && type.find(); ) {
                if (footprint.ofType(type.group(1)) instanceof Fate fate) {
                    return fate;
                }
            }
            return null;
        }

        /** One site for each line of a unit, unless a later one is worse. */
        private void add(Site.Kind kind, @Nullable Fate fate) {
            if (fate != null
                    && sites.stream()
                            .noneMatch(site -> site.line() == line
                                    && site.unit().equals(unit)
                                    && (!site.automatic() || fate.keepsRunning))) {
                sites.add(new Site(file, line, 0, unit, kind, fate.keepsRunning, fate.note));
            }
        }
    }
}
