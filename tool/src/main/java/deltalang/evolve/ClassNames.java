package deltalang.evolve;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.ConstantPool;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of the classes that a class file refers to. The JDK's API has no public way to change them all. */
public final class ClassNames {
    private static final Pattern IN_DESCRIPTOR =
            Pattern.compile("(?<=^|[(\\[);<>:+*^-])([BCDFIJSZ\\[]*L)([^;<>:()\\[.]+)(?=[;<])");
    private static final int POOL_START = 10;

    private ClassNames() {}

    /** Their binary names. */
    public static Set<String> in(byte[] classFile) {
        Set<String> names = new TreeSet<>();
        byte[] _ = renamed(classFile, name -> {
            names.add(name);
            return name;
        });
        return names;
    }

    /** With each under the binary name that the function gives. String constants stay as they are. */
    public static byte[] renamed(byte[] classFile, UnaryOperator<String> names) {
        ConstantPool pool = ClassFile.of().parse(classFile).constantPool();
        Set<Integer> classes = new HashSet<>();
        Set<Integer> texts = new HashSet<>();
        for (PoolEntry entry : pool) {
            switch (entry) {
                case ClassEntry type -> classes.add(type.name().index());
                case StringEntry text -> texts.add(text.utf8().index());
                default -> {}
            }
        }
        UnaryOperator<String> internal =
                name -> names.apply(name.replace('/', '.')).replace('.', '/');
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(classFile.length);
        bytes.write(classFile, 0, POOL_START);
        int at = POOL_START;
        for (PoolEntry entry : pool) {
            int length = 1 + sizeOf(entry, classFile, at);
            String old = entry instanceof Utf8Entry text ? text.stringValue() : "";
            String now = old;
            if (classes.contains(entry.index()) && !old.startsWith("[")) {
                now = internal.apply(old);
            } else if (old.contains(";") && !texts.contains(entry.index())) {
                now = IN_DESCRIPTOR
                        .matcher(old)
                        .replaceAll(name -> Matcher.quoteReplacement(name.group(1) + internal.apply(name.group(2))));
            }
            if (now.equals(old)) {
                bytes.write(classFile, at, length);
            } else {
                write(now, bytes);
            }
            at += length;
        }
        bytes.write(classFile, at, classFile.length - at);
        return bytes.toByteArray();
    }

    private static int sizeOf(PoolEntry entry, byte[] classFile, int at) {
        return switch (entry.tag()) {
            case PoolEntry.TAG_UTF8 -> 2 + ((classFile[at + 1] & 0xff) << 8 | (classFile[at + 2] & 0xff));
            case PoolEntry.TAG_LONG, PoolEntry.TAG_DOUBLE -> 8;
            case PoolEntry.TAG_METHOD_HANDLE -> 3;
            case PoolEntry.TAG_CLASS,
                    PoolEntry.TAG_STRING,
                    PoolEntry.TAG_METHOD_TYPE,
                    PoolEntry.TAG_MODULE,
                    PoolEntry.TAG_PACKAGE -> 2;
            default -> 4;
        };
    }

    private static void write(String text, ByteArrayOutputStream bytes) {
        bytes.write(PoolEntry.TAG_UTF8);
        try {
            new DataOutputStream(bytes).writeUTF(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
