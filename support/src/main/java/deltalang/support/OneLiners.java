package deltalang.support;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** What the code that {@code delta -e} wraps around the user's calls. */
public final class OneLiners {
    private static final int BUFFER = 1 << 16;

    /** The status of a program that a closed pipe has ended. */
    private static final int BROKEN_PIPE = 141;

    private OneLiners() {}

    /** Prints an array's items, and a stream's one on each line. */
    public static void show(@Nullable Object value) {
        if (value instanceof BaseStream<?, ?> stream) {
            for (var items = stream.iterator(); items.hasNext(); ) {
                show(items.next());
            }
        } else if (value != null && value.getClass().isArray()) {
            String wrapped = Arrays.deepToString(new Object[] {value});
            System.out.println(wrapped.substring(1, wrapped.length() - 1));
        } else {
            System.out.println(value);
        }
    }

    /** With {@code --lines}, null drops the line. */
    public static void showUnlessNull(@Nullable Object value) {
        if (value != null) {
            show(value);
        }
    }

    /** Standard input's lines. Output is held back only while more input is at hand, so {@code tail -f} works. */
    @SuppressWarnings("StreamToIterable") // Input can be read only once.
    public static Iterable<String> lines() {
        PrintStream out = new PrintStream(
                new BufferedOutputStream(new EndsWithItsReader(), BUFFER), false, StandardCharsets.UTF_8);
        System.setOut(out);
        Runtime.getRuntime().addShutdownHook(new Thread(out::flush));
        FilterInputStream in = new FilterInputStream(System.in) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                out.flush();
                return super.read(bytes, offset, length);
            }
        };
        return new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8), BUFFER).lines()::iterator;
    }

    /** Java ignores the signal that ends other filters in {@code yes | … | head}. */
    private static final class EndsWithItsReader extends OutputStream {
        private final OutputStream out = new FileOutputStream(FileDescriptor.out);

        @Override
        public void write(int oneByte) {
            write(new byte[] {(byte) oneByte}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                boolean closed = String.valueOf(e.getMessage()).contains("pipe");
                if (!closed) {
                    System.err.println("cannot write the output: " + e.getMessage());
                }
                Runtime.getRuntime().halt(closed ? BROKEN_PIPE : 1);
            }
        }
    }
}
