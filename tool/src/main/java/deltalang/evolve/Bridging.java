package deltalang.evolve;

import deltalang.api.Api;
import deltalang.api.ApiType;
import deltalang.api.Flag;
import deltalang.api.Hierarchy;
import deltalang.refactor.Impact.Level;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.constantpool.MemberRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.constant.ClassDesc;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Decides which old signatures get a bridge, and writes those. */
final class Bridging {
    private static final int JAVA_8 = 52;

    private final Map<String, byte[]> files;
    private final Migrations migrations;
    private final Api today;
    private final Forwards forwards;
    private final Linkage linkage;
    private final Map<String, Api> apis = new HashMap<>();

    /** For each old signature, its meaning in the latest release that had it. */
    private final Map<Forward.Slot, Forward> chosen = new LinkedHashMap<>();

    Bridging(Map<String, byte[]> files, Migrations migrations, Hierarchy.Outside outside) {
        this.files = files;
        this.migrations = migrations;
        this.today = migrations.api();
        this.forwards = new Forwards(migrations, outside);
        this.linkage = new Linkage(files, outside);
    }

    Bridges run(Bridges.Compiler compiler) {
        Set<String> named = new HashSet<>();
        forwards.all.forEach(forward -> forward.calls().forEach(call -> named.addAll(Claims.words(call.expression()))));
        for (Forward forward : forwards.all) {
            if (wasReleased(forward)) {
                chosen.merge(
                        forward.slot, forward, (one, other) -> versionOf(one).equals(versionOf(other)) ? one : other);
            }
        }
        // An expression may call a signature that came and went between two releases.
        forwards.all.stream()
                .filter(forward -> named.contains(
                        forward.origin.isConstructor() ? forward.home.simpleName() : forward.origin.name()))
                .forEach(forward -> chosen.putIfAbsent(forward.slot, forward));
        List<Forward> open =
                chosen.values().stream().filter(forward -> !isServed(forward)).toList();
        BridgeHelpers helpers = new BridgeHelpers(
                forwards,
                open.stream().filter(forward -> forward.failure == null).toList(),
                compiler);
        List<Forward> sound = open;
        // One that fails may take along those whose expressions call it.
        for (int count = -1; count != sound.size(); ) {
            count = sound.size();
            sound.forEach(forward -> link(forward, helpers));
            sound = sound.stream().filter(forward -> forward.failure == null).toList();
        }
        return new Bridges(
                written(sound, helpers),
                (int) sound.stream().filter(this::wasReleased).count(),
                gaps(open),
                helpers.rejected.stream()
                        .map(index -> forwards.passages.get(index).step())
                        .collect(Collectors.toSet()));
    }

    private String versionOf(Forward forward) {
        return forwards.passages.get(forward.index).version();
    }

    private Api releasedBefore(String version) {
        return apis.computeIfAbsent(
                version,
                _ -> migrations
                        .releaseFor(version)
                        .map(Release::follows)
                        .map(migrations::apiAt)
                        .orElse(Api.EMPTY));
    }

    private boolean wasReleased(Forward forward) {
        Api api = releasedBefore(versionOf(forward));
        return api.type(forward.slot.owner()) instanceof ApiType owner
                && owner.methods().stream()
                        .filter(method -> method.name().equals(forward.origin.name()))
                        .flatMap(method -> method.expanded().stream())
                        .anyMatch(method -> Forward.Slot.of(api, owner, method).equals(forward.slot));
    }

    /** Whether the library has a real method there that does what the old one did. */
    private boolean isServed(Forward forward) {
        Integer flags = linkage.find(forward.slot);
        if (flags == null
                || (flags & (ClassFile.ACC_PUBLIC | ClassFile.ACC_PROTECTED)) == 0
                || ((flags & ClassFile.ACC_STATIC) != 0) != forward.origin.is(Flag.STATIC)) {
            return false;
        }
        return (flags & ClassFile.ACC_BRIDGE) != 0
                || forwards.passages.stream()
                        .skip(forward.index)
                        .filter(passage -> Claims.subjectWords(
                                        passage.step().statement().claim())
                                .contains(
                                        forward.origin.isConstructor()
                                                ? forward.home.simpleName()
                                                : forward.origin.name()))
                        .allMatch(passage -> passage.step().level().compareTo(Level.POINT) < 0)
                || (forward.failure == null && forward.isPlain() && forward.slot.equals(forward.targetSlot(today)));
    }

    private void link(Forward forward, BridgeHelpers helpers) {
        ClassModel home = linkage.own(forward.slot.owner());
        Forward.Slot target = forward.targetSlot(today);
        if (linkage.find(forward.slot) instanceof Integer flags && forward.failure == null) {
            boolean links = (flags & (ClassFile.ACC_PUBLIC | ClassFile.ACC_PROTECTED)) != 0
                    && ((flags & ClassFile.ACC_STATIC) != 0) == forward.origin.is(Flag.STATIC);
            forward.fail(
                    links
                            ? "a method with another meaning has its signature now, and old binaries will call that without an error"
                            : "its signature is taken by a method that old binaries cannot call");
        } else if (home == null ? !forward.home.is(Flag.FRONT) : isInterface(home) != forward.home.isInterface()) {
            forward.fail("its type is gone, or of another kind");
        } else if (home != null && isInterface(home) && home.majorVersion() < JAVA_8) {
            forward.fail("before Java 8 an interface can hold no code");
        } else if (target != null && !isCallable(forward, target)) {
            forward.fail("no statement leads from it to a method of today");
        }
        for (Forward.Call call : forward.calls()) {
            if (!(helpers.of(forward, call) instanceof BridgeHelpers.Helper helper)) {
                forward.fail("`" + call.expression().replace(Forward.SELF, "this") + "` does not compile to "
                        + call.result().source());
            } else if (helper.isOfItsTime()
                    && !helper.files().values().stream().allMatch(bytes -> links(bytes, helper))) {
                forward.fail("`" + call.expression().replace(Forward.SELF, "this")
                        + "` uses something that has no bridge itself");
            }
        }
    }

    private boolean isCallable(Forward forward, Forward.Slot target) {
        return linkage.find(target) instanceof Integer flags
                && linkage.own(target.owner()) != null
                && (flags & ClassFile.ACC_PRIVATE) == 0
                && ((flags & ClassFile.ACC_STATIC) != 0
                        || (!forward.origin.is(Flag.STATIC) && target.owner().equals(forward.slot.owner())));
    }

    private static boolean isInterface(ClassModel type) {
        return (type.flags().flagsMask() & ClassFile.ACC_INTERFACE) != 0;
    }

    /** Whether all that code from an earlier time uses of the library still means what it meant then. */
    private boolean links(byte[] classFile, BridgeHelpers.Helper helper) {
        UnaryOperator<String> later = forwards.namesAfter(helper.index() + 1);
        Set<String> library = forwards.passages.get(helper.index()).after().types().keySet().stream()
                .map(later)
                .collect(Collectors.toSet());
        for (PoolEntry entry : ClassFile.of().parse(classFile).constantPool()) {
            if (entry instanceof MemberRefEntry use
                    && library.contains(use.owner().asInternalName().replace('/', '.'))) {
                String owner = use.owner().asInternalName().replace('/', '.');
                String name = use.name().stringValue();
                String descriptor = use.type().stringValue();
                Forward meant = forwards.all.stream()
                        .filter(forward -> forward.index > helper.index()
                                && forward.slot.name().equals(name)
                                && forward.slot.descriptor().descriptorString().equals(descriptor)
                                && new Hierarchy(today, _ -> null).isSubclass(owner, forward.slot.owner()))
                        .findFirst()
                        .orElse(null);
                boolean sound = meant == null
                        ? linkage.find(owner, name, descriptor) != null
                        : isServed(meant) || (meant.equals(chosen.get(meant.slot)) && meant.failure == null);
                if (!sound) {
                    return false;
                }
            }
        }
        return true;
    }

    private Map<String, byte[]> written(List<Forward> sound, BridgeHelpers helpers) {
        Map<String, byte[]> all = new TreeMap<>(files);
        ClassFile format = ClassFile.of();
        sound.stream()
                .collect(Collectors.groupingBy(forward -> forward.slot.owner()))
                .forEach((owner, own) -> {
                    Consumer<ClassBuilder> adding = type -> own.forEach(forward ->
                            new BridgeWriter(forward, forward.targetSlot(today), helpers, linkage).addTo(type));
                    // A newer JVM takes the class from here.
                    Pattern versioned =
                            Pattern.compile("META-INF/versions/\\d+/" + Pattern.quote(Linkage.pathOf(owner)));
                    all.replaceAll((path, bytes) -> versioned.matcher(path).matches()
                            ? format.transformClass(format.parse(bytes), ClassTransform.endHandler(adding))
                            : bytes);
                    all.put(
                            Linkage.pathOf(owner),
                            linkage.own(owner) instanceof ClassModel type
                                    ? format.transformClass(type, ClassTransform.endHandler(adding))
                                    : format.build(
                                            ClassDesc.of(owner),
                                            type -> adding.accept(type.withVersion(JAVA_8, 0)
                                                    .withFlags(ClassFile.ACC_PUBLIC
                                                            | ClassFile.ACC_FINAL
                                                            | ClassFile.ACC_SUPER
                                                            | ClassFile.ACC_SYNTHETIC))));
                });
        sound.forEach(forward -> forward.calls()
                .forEach(call -> all.putAll(
                        Objects.requireNonNull(helpers.of(forward, call)).files())));
        return all;
    }

    private List<Bridges.Gap> gaps(List<Forward> open) {
        Map<String, Bridges.Gap> gaps = new LinkedHashMap<>();
        String last = migrations.releases().getLast().version();
        for (Forward forward : open) {
            if (forward.failure instanceof String why && versionOf(forward).equals(last) && wasReleased(forward)) {
                String name = forward.home.nameOf(forward.origin);
                gaps.put(name, new Bridges.Gap(name, why));
            }
        }
        for (int i = 0; i < forwards.passages.size(); i++) {
            Passage passage = forwards.passages.get(i);
            if (passage.version().equals(last) && passage.step().level().compareTo(Level.POINT) >= 0) {
                forwards.gaps.getOrDefault(i, List.of()).stream()
                        .filter(noted ->
                                releasedBefore(last).type(noted.about().owner().name()) instanceof ApiType owner
                                        && (noted.about().member() == null
                                                || owner.members().stream()
                                                        .anyMatch(member -> member.name()
                                                                .equals(noted.about()
                                                                        .simpleName()))))
                        .forEach(noted -> gaps.putIfAbsent(noted.gap().subject(), noted.gap()));
            }
        }
        return List.copyOf(gaps.values());
    }
}
