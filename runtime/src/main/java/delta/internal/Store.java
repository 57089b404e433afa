package delta.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads and writes whole files for {@link delta.Data}. */
public final class Store {
    private Store() {}

    public static void write(Path file, @Nullable Object value) {
        boolean several = value != null
                && !Layout.isRecord(value.getClass())
                && (value instanceof Iterable || value.getClass().isArray());
        Sink.Form form = Sink.isNamedForLines(file) ? Sink.Form.LINES : several ? Sink.Form.LIST : Sink.Form.ONE;
        try {
            Path folder = file.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try (Staged staged = new Staged(file)) {
                Sink sink = new Sink(staged.stream(), form);
                Unbinder unbinder = new Unbinder(new Binder());
                int index = 0;
                for (Object record :
                        several && value != null ? Unbinder.itemsOf(value) : Collections.singleton(value)) {
                    String name = record == null ? "null" : record.getClass().getSimpleName();
                    try {
                        add(record, unbinder, sink);
                    } catch (Fault fault) {
                        throw fault.in(file, 0, 0, several ? name + "[" + index + "]" : name);
                    }
                    index++;
                }
                sink.finish();
                staged.seal();
                staged.commit();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + Staged.cause(e), e);
        }
    }

    private static void add(@Nullable Object record, Unbinder unbinder, Sink sink) throws IOException {
        if (record == null || !Layout.isRecord(record.getClass())) {
            throw new Fault(Fault.Code.UNSTORABLE_TYPE, "a file holds a record, or a list of records");
        }
        Root root = Root.of(record.getClass());
        Fields tree = (Fields) Objects.requireNonNull(unbinder.unbind(record, root.type));
        sink.add(root.stamp(tree), tree);
    }

    public static <T> T read(Path file, Class<T> type) {
        List<Object> all = new ArrayList<>();
        if (type.isArray()) {
            forEach(file, type.getComponentType(), all::add);
            return type.cast(all.toArray((Object[]) Array.newInstance(type.getComponentType(), 0)));
        }
        boolean isList = each(file, type, all::add);
        if (isList || all.size() != 1) {
            String found = isList ? "a list" : all.size() + " records";
            throw new Fault(
                            Fault.Code.UNFIT_VALUE,
                            "expected one record, found " + found + ", which Data.readList reads")
                    .in(file, 1, 1, "");
        }
        return type.cast(all.get(0));
    }

    public static <T> void forEach(Path file, Class<T> type, Consumer<? super T> action) {
        each(file, type, action);
    }

    /** Returns whether the file holds a JSON list. */
    private static <T> boolean each(Path file, Class<T> type, Consumer<? super T> action) {
        Reader reader;
        try {
            reader = new Reader(type, null);
        } catch (Fault fault) {
            throw fault.in(file, 0, 0, "");
        }
        try (Source source = new Source(file, Files.newInputStream(file))) {
            Fields stored = source.next();
            requireContent(stored, source, file);
            for (; stored != null; stored = source.next()) {
                Object record;
                try {
                    Reader.Plan plan = reader.plan(source.stamp(), stored);
                    record = plan.replay.binder.bind(plan.apply(stored), plan.root.type);
                } catch (Fault fault) {
                    throw source.locate(fault, file, type.getSimpleName());
                }
                action.accept(type.cast(record));
            }
            return source.isList();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + ": " + Staged.cause(e), e);
        }
    }

    /** No lines are no records, but an empty JSON file has lost what it held. */
    static void requireContent(@Nullable Fields first, Source source, Path file) {
        if (first == null && !source.isList() && !Sink.isNamedForLines(file)) {
            throw source.malformed("the file is empty");
        }
    }
}
