package delta.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes stamped records, in UTF-8 with line feeds. */
final class Sink {
    enum Form {
        ONE,
        LIST,
        LINES
    }

    private static final SerializableString SHAPE = new SerializedString(Fields.SHAPE);

    private final JsonGenerator out;
    private final Form form;
    private SerializableString lastStamp = new SerializedString("");

    Sink(OutputStream bytes, Form form) throws IOException {
        this.out = Source.JSON.createGenerator(bytes).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
        this.form = form;
        if (form != Form.LINES) {
            indented(out);
        }
        if (form == Form.LIST) {
            out.writeStartArray();
        }
    }

    static JsonGenerator indented(JsonGenerator out) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withRootSeparator("")
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        return out.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter));
    }

    static boolean isNamedForLines(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.endsWith(".jsonl") || name.endsWith(".ndjson");
    }

    void add(String stamp, Fields record) throws IOException {
        if (!stamp.equals(lastStamp.getValue())) {
            lastStamp = new SerializedString(stamp);
        }
        try {
            out.writeStartObject();
            out.writeFieldName(SHAPE);
            out.writeString(lastStamp);
            fields(record);
        } catch (StreamConstraintsException e) {
            throw Unbinder.tooDeep();
        }
        if (form != Form.LIST) {
            out.writeRaw('\n');
        }
    }

    private void fields(Fields fields) throws IOException {
        for (int i = 0; i < fields.keys.length; i++) {
            out.writeFieldName(fields.keys[i]);
            value(fields.values[i]);
        }
        out.writeEndObject();
    }

    private void value(@Nullable Object tree) throws IOException {
        if (tree instanceof String) {
            out.writeString((String) tree);
        } else if (tree instanceof Numeral) {
            out.writeNumber(((Numeral) tree).text);
        } else if (tree instanceof Fields) {
            out.writeStartObject();
            fields((Fields) tree);
        } else if (tree instanceof Boolean) {
            out.writeBoolean((Boolean) tree);
        } else if (tree == null) {
            out.writeNull();
        } else {
            List<?> items = (List<?>) tree;
            out.writeStartArray();
            for (int i = 0; i < items.size(); i++) {
                value(items.get(i));
            }
            out.writeEndArray();
        }
    }

    void finish() throws IOException {
        if (form == Form.LIST) {
            out.writeEndArray();
            out.writeRaw('\n');
        }
        out.close();
    }
}
