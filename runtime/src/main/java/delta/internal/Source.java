package delta.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import delta.DataException;
import java.io.CharConversionException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the records of a file one by one: a single object, a list of them, or one on each line. */
final class Source implements Closeable {
    static final int MOST_LEVELS = 1000;

    /** Whatever can be written must be read back, so nothing has a limit but the depth. */
    static final JsonFactory JSON = new JsonFactoryBuilder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MOST_LEVELS + 1)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(MOST_LEVELS + 1)
                    .build())
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .rootValueSeparator((String) null)
            .build();

    private final Object file;
    private final JsonParser parser;
    private long count;
    private boolean isList;
    private boolean firstHasOneLine;
    private @Nullable String stamp;

    /** The keys and values of the objects that are open. */
    private String[] keys = new String[64];

    private @Nullable Object[] values = new Object[64];
    private int top;

    /** Reads {@code in}, and closes it. */
    Source(Object file, InputStream in) throws IOException {
        this.file = file;
        try {
            this.parser = parser(in);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    static Object parse(InputStream in) throws IOException {
        try (Source source = new Source("", in)) {
            source.parser.nextToken();
            return source.object(false);
        }
    }

    /** Jackson would find UTF-16 by itself, but put a question mark in the place of a broken character. */
    private static JsonParser parser(InputStream in) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(in, 4);
        byte[] start = new byte[4];
        int length = 0;
        for (int next; length < start.length && (next = bytes.read()) >= 0; ) {
            start[length++] = (byte) next;
        }
        bytes.unread(start, 0, length);
        int mark = length < 2 ? -1 : (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
        boolean utf32 = length == 4 && (mark == 0 || (start[2] == 0 && start[3] == 0));
        Charset charset = mark == 0xFEFF || mark == 0xFFFE
                ? StandardCharsets.UTF_16
                : mark > 0 && start[0] == 0
                        ? StandardCharsets.UTF_16BE
                        : mark > 0 && start[1] == 0 ? StandardCharsets.UTF_16LE : null;
        if (length == 3 && mark == 0xEFBB) {
            return JSON.createParser("");
        }
        return charset == null || utf32
                ? JSON.createParser(bytes)
                : JSON.createParser(new InputStreamReader(bytes, charset.newDecoder()));
    }

    /** Null at the end. */
    @Nullable
    Fields next() throws IOException {
        try {
            JsonToken token = advance();
            if (token == null) {
                return null;
            }
            if (token != JsonToken.START_OBJECT) {
                throw malformed(
                        "expected a record, which starts with `{`, found `" + parser.getText() + "`",
                        parser.currentTokenLocation());
            }
            int line = count == 0 ? parser.currentTokenLocation().getLineNr() : 0;
            stamp = null;
            count++;
            Fields record = object(true);
            firstHasOneLine |=
                    count == 1 && line == parser.currentTokenLocation().getLineNr();
            return record;
        } catch (JsonProcessingException e) {
            // Jackson's advice names its own switches, which are of no use here.
            String problem = e.getOriginalMessage()
                    .replaceAll("\\[Source: [^;]*; (line: \\d+)[^\\]]*\\]", "$1")
                    .replaceAll("(?s)(: enable `| \\(not recognized as one since|, from `Stream).*", "");
            throw malformed(problem, e.getLocation() != null ? e.getLocation() : parser.currentLocation());
        } catch (CharacterCodingException | CharConversionException e) {
            throw malformed("the text is broken at or after this place", parser.currentLocation());
        }
    }

    private @Nullable JsonToken advance() throws IOException {
        JsonToken token = parser.nextToken();
        if (count == 0 && !isList && token == JsonToken.START_ARRAY) {
            isList = true;
            token = parser.nextToken();
        }
        if (token == JsonToken.END_ARRAY) {
            if (parser.nextToken() != null) {
                throw malformed("there is more after the end of the list", parser.currentTokenLocation());
            }
            return null;
        }
        return token;
    }

    private Fields object(boolean atTop) throws IOException {
        int base = top;
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            Object value = value(parser.nextToken());
            if (atTop && key.equals(Fields.SHAPE)) {
                if (stamp != null) {
                    Fault twice = new Fault(Fault.Code.DUPLICATE_KEY, "the key " + key + " is there twice");
                    throw at(twice, parser.currentTokenLocation(), "");
                }
                stamp = value instanceof String ? (String) value : Fault.show(value);
                continue;
            }
            if (top == keys.length) {
                keys = Arrays.copyOf(keys, top * 2);
                values = Arrays.copyOf(values, top * 2);
            }
            keys[top] = key;
            values[top++] = value;
        }
        String[] ownKeys = new String[top - base];
        @Nullable Object[] ownValues = new Object[top - base];
        System.arraycopy(keys, base, ownKeys, 0, ownKeys.length);
        System.arraycopy(values, base, ownValues, 0, ownKeys.length);
        top = base;
        return new Fields(ownKeys, ownValues);
    }

    private @Nullable Object value(JsonToken token) throws IOException {
        switch (token) {
            case VALUE_STRING:
                return parser.getText();
            case VALUE_NUMBER_INT:
                return new Numeral(parser.getText(), true);
            case VALUE_NUMBER_FLOAT:
                return new Numeral(parser.getText(), false);
            case VALUE_TRUE:
                return true;
            case VALUE_FALSE:
                return false;
            case START_OBJECT:
                return object(false);
            case START_ARRAY:
                List<@Nullable Object> items = new ArrayList<>();
                for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                    items.add(value(next));
                }
                return items;
            default:
                return null;
        }
    }

    /** Of the record that was read last. */
    @Nullable
    String stamp() {
        return stamp;
    }

    boolean isList() {
        return isList;
    }

    boolean firstHasOneLine() {
        return firstHasOneLine;
    }

    /** A fault in the record that was read last. Places are costly to keep, so the file is read again for this one. */
    DataException locate(Fault fault, Path path, String type) {
        JsonLocation place = parser.currentTokenLocation();
        if (Files.isRegularFile(path)) {
            try (Source again = new Source(file, Files.newInputStream(path))) {
                for (; again.advance() != null && ++again.count < count; ) {
                    again.parser.skipChildren();
                }
                place = again.descend(fault.path());
            } catch (IOException | DataException changedSince) {
                // The end of the record is near enough.
            }
        }
        return at(fault, place, isList ? type + "[" + (count - 1) + "]" : type);
    }

    private JsonLocation descend(List<Object> path) throws IOException {
        JsonLocation place = parser.currentTokenLocation();
        for (Object step : path) {
            JsonToken container = parser.currentToken();
            boolean found = false;
            for (int i = 0; !found && container != null && container.isStructStart(); i++) {
                JsonToken token = parser.nextToken();
                if (token == null || token.isStructEnd()) {
                    return place;
                }
                found = step.equals(token == JsonToken.FIELD_NAME ? parser.currentName() : (Object) i);
                place = found ? parser.currentTokenLocation() : place;
                if (token == JsonToken.FIELD_NAME) {
                    parser.nextToken();
                }
                if (!found) {
                    parser.skipChildren();
                }
            }
        }
        return place;
    }

    DataException malformed(String problem) {
        return new Fault(Fault.Code.MALFORMED_DATA, problem).in(file, 1, 1, "");
    }

    private DataException malformed(String problem, JsonLocation place) {
        return at(new Fault(Fault.Code.MALFORMED_DATA, problem), place, "");
    }

    private DataException at(Fault fault, JsonLocation place, String root) {
        return fault.in(file, Math.max(1, place.getLineNr()), Math.max(1, place.getColumnNr()), root);
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
