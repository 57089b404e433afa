package deltalang.needs;

import java.lang.classfile.Attribute;
import java.lang.classfile.AttributeMapper;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.BufWriter;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassReader;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CustomAttribute;
import java.lang.classfile.attribute.UnknownAttribute;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The needs in a class file that Delta built. They are an attribute of the class, which other tools pass over: UTF-8
 * lines, the first naming the format, then one for each member that has anything to say. Its fields are parted by tabs:
 * the member, then words such as {@code needs files}, {@code clause files} and {@code stage awaited}.
 *
 * @param topLevel whether the class holds or fronts top-level code
 */
public record Carried(boolean topLevel, Map<String, Entry> entries) {
    private static final String ATTRIBUTE = "DeltaNeeds";
    private static final String FORMAT = "delta needs 1";
    private static final String TOP_LEVEL = "<top-level>";

    public enum Stage {
        PRESENT,
        /** Only upcoming code may call it. */
        UPCOMING,
        /** Upcoming, and without a body: implementers will have to have it. */
        AWAITED
    }

    public record Entry(List<Need> needs, @Nullable List<Need> clause, Stage stage) {
        static final Entry NONE = new Entry(List.of(), null, Stage.PRESENT);
    }

    /** Null if the class carries none that this version can read, and so must count as any other library's. */
    public static @Nullable Carried in(byte[] classFile) {
        try {
            for (Attribute<?> attribute : ClassFile.of().parse(classFile).attributes()) {
                if (attribute instanceof UnknownAttribute unknown
                        && unknown.attributeName().equalsString(ATTRIBUTE)) {
                    return parse(new String(unknown.contents(), StandardCharsets.UTF_8));
                }
            }
            return null;
        } catch (IllegalArgumentException damaged) {
            return null;
        }
    }

    static @Nullable Carried parse(String text) {
        List<String> lines = text.lines().toList();
        if (lines.isEmpty() || !lines.getFirst().equals(FORMAT)) {
            return null;
        }
        Map<String, Entry> entries = new TreeMap<>();
        for (String line : lines.subList(1, lines.size())) {
            List<String> fields = List.of(line.split("\t", -1));
            List<String> clause = after("clause ", fields);
            Stage stage = after("stage ", fields).stream()
                    .findFirst()
                    .map(word -> Stage.valueOf(word.toUpperCase(Locale.ROOT)))
                    .orElse(Stage.PRESENT);
            entries.put(
                    fields.getFirst(),
                    new Entry(
                            Need.parseAll(after("needs ", fields)),
                            clause.isEmpty() ? null : Need.parseAll(clause),
                            stage));
        }
        return new Carried(entries.remove(TOP_LEVEL) != null, entries);
    }

    /** Of the member with this key, as in {@code load(java.lang.String,int[])}. */
    public Stage stage(String key) {
        return entries.getOrDefault(key, Entry.NONE).stage();
    }

    private static List<String> after(String word, List<String> fields) {
        return fields.stream()
                .filter(field -> field.startsWith(word))
                .map(field -> field.substring(word.length()))
                .toList();
    }

    String text() {
        StringBuilder text = new StringBuilder(FORMAT + "\n" + (topLevel ? TOP_LEVEL + "\n" : ""));
        entries.forEach((key, entry) -> {
            text.append(key);
            entry.needs().forEach(need -> text.append("\tneeds ").append(need.stored()));
            if (entry.clause() instanceof List<Need> clause) {
                text.append(clause.isEmpty() ? "\tclause " + Need.NOTHING : "");
                clause.forEach(need -> text.append("\tclause ").append(need.stored()));
            }
            text.append(
                            entry.stage() == Stage.PRESENT
                                    ? ""
                                    : "\tstage " + entry.stage().name().toLowerCase(Locale.ROOT))
                    .append('\n');
        });
        return text.toString();
    }

    /** In place of any that it had. */
    public byte[] addedTo(byte[] classFile) {
        ClassFile format = ClassFile.of();
        Stored stored = new Stored(text().getBytes(StandardCharsets.UTF_8));
        return format.transformClass(
                format.parse(classFile),
                ClassTransform.dropping(element -> element instanceof UnknownAttribute old
                                && old.attributeName().equalsString(ATTRIBUTE))
                        .andThen(ClassTransform.endHandler(builder -> builder.with(stored))));
    }

    private static final class Stored extends CustomAttribute<Stored> {
        private final byte[] contents;

        Stored(byte[] contents) {
            super(new Mapper());
            this.contents = contents;
        }
    }

    private static final class Mapper implements AttributeMapper<Stored> {
        @Override
        public String name() {
            return ATTRIBUTE;
        }

        @Override
        public Stored readAttribute(AttributedElement owner, ClassReader in, int position) {
            return new Stored(in.readBytes(position, in.readInt(position - Integer.BYTES)));
        }

        @Override
        public void writeAttribute(BufWriter out, Stored attribute) {
            out.writeIndex(out.constantPool().utf8Entry(ATTRIBUTE));
            out.writeInt(attribute.contents.length);
            out.writeBytes(attribute.contents);
        }

        @Override
        public AttributeStability stability() {
            return AttributeStability.STATELESS;
        }
    }
}
