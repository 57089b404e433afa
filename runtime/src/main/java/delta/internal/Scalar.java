package delta.internal;

import java.io.File;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Base64;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The types that are stored as one JSON number, string or boolean. */
enum Scalar {
    BYTE(Byte.class, byte.class),
    SHORT(Short.class, short.class),
    INT(Integer.class, int.class),
    LONG(Long.class, long.class),
    BIG_INTEGER(BigInteger.class),
    FLOAT(Float.class, float.class),
    DOUBLE(Double.class, double.class),
    BIG_DECIMAL(BigDecimal.class),
    BOOLEAN(Boolean.class, boolean.class),
    CHAR(Character.class, char.class),
    STRING(String.class),
    BYTES(byte[].class),
    ID(UUID.class),
    ADDRESS(URI.class),
    PATH(Path.class),
    FILE(File.class),
    INSTANT(Instant.class),
    DATE(Date.class),
    LOCAL_DATE(LocalDate.class),
    LOCAL_TIME(LocalTime.class),
    LOCAL_DATE_TIME(LocalDateTime.class),
    OFFSET_TIME(OffsetTime.class),
    OFFSET_DATE_TIME(OffsetDateTime.class),
    ZONED_DATE_TIME(ZonedDateTime.class),
    YEAR(Year.class),
    YEAR_MONTH(YearMonth.class),
    MONTH_DAY(MonthDay.class),
    DURATION(Duration.class),
    PERIOD(Period.class),
    ZONE_OFFSET(ZoneOffset.class),
    ZONE(ZoneId.class),
    CURRENCY(Currency.class),
    LOCALE(Locale.class);

    final Class<?> type;
    final Class<?> primitive;

    Scalar(Class<?> type) {
        this(type, type);
    }

    Scalar(Class<?> type, Class<?> primitive) {
        this.type = type;
        this.primitive = primitive;
    }

    static @Nullable Scalar of(Class<?> type) {
        for (Scalar scalar : values()) {
            if (scalar.type == type || scalar.primitive == type) {
                return scalar;
            }
        }
        return null;
    }

    boolean isNumber() {
        return compareTo(BIG_DECIMAL) <= 0;
    }

    /** Whether a value of this type can be one of the other with no expression to convert it. */
    boolean mayBecome(Scalar other) {
        return this == other || (isNumber() && other.isNumber()) || (this == CHAR && other == STRING);
    }

    /** The tree as this type stores it, or a fault if it does not hold such a value. */
    Object check(Object tree, String name) {
        if (isNumber()) {
            return number(tree, name);
        }
        if (this == BOOLEAN ? !(tree instanceof Boolean) : !(tree instanceof String)) {
            throw Fault.expected(name, tree);
        }
        if (this != BOOLEAN && this != STRING) {
            try {
                bind(tree);
            } catch (RuntimeException e) {
                throw Fault.expected(name, tree);
            }
        }
        return tree;
    }

    private Object number(Object tree, String name) {
        boolean binary = this == FLOAT || this == DOUBLE;
        if (!(tree instanceof Numeral)) {
            if (binary && (tree.equals("NaN") || tree.equals("Infinity") || tree.equals("-Infinity"))) {
                return tree;
            }
            throw Fault.expected(name, tree);
        }
        Numeral number = (Numeral) tree;
        Numeral fitted;
        if (binary) {
            fitted = number.fitsBinary(this == FLOAT) ? number : null;
        } else if (this == BIG_DECIMAL) {
            fitted = number.text.length() < 10 || number.decimal() != null ? number : null;
        } else {
            fitted = number.asWhole(
                    this == LONG ? 63 : this == INT ? 31 : this == SHORT ? 15 : this == BYTE ? 7 : Integer.MAX_VALUE);
        }
        if (fitted == null) {
            throw new Fault(Fault.Code.UNFIT_VALUE, Fault.show(tree) + " does not fit in " + name);
        }
        return fitted;
    }

    /** Of a tree that has passed {@link #check}. */
    Object bind(Object tree) {
        String text = tree.toString();
        switch (this) {
            case BYTE:
                return Byte.valueOf(text);
            case SHORT:
                return Short.valueOf(text);
            case INT:
                return Integer.valueOf(text);
            case LONG:
                return Long.valueOf(text);
            case BIG_INTEGER:
                return new BigInteger(text);
            case FLOAT:
                return Float.valueOf(text);
            case DOUBLE:
                return Double.valueOf(text);
            case BIG_DECIMAL:
                return new BigDecimal(text);
            case CHAR:
                return exact(text.charAt(0), text.length() == 1);
            case BYTES:
                return Base64.getDecoder().decode(text);
            case ID:
                return exact(UUID.fromString(text), text.length() == 36);
            case ADDRESS:
                return URI.create(text);
            case PATH:
                return Paths.get(text);
            case FILE:
                return new File(text);
            case INSTANT:
                return Instant.parse(text);
            case DATE:
                return exact(Date.from(Instant.parse(text)), !text.matches(".*\\.\\d{3}\\d*[1-9].*"));
            case LOCAL_DATE:
                return LocalDate.parse(text);
            case LOCAL_TIME:
                return LocalTime.parse(text);
            case LOCAL_DATE_TIME:
                return LocalDateTime.parse(text);
            case OFFSET_TIME:
                return OffsetTime.parse(text);
            case OFFSET_DATE_TIME:
                return OffsetDateTime.parse(text);
            case ZONED_DATE_TIME:
                return ZonedDateTime.parse(text);
            case YEAR:
                return Year.of(Integer.parseInt(text));
            case YEAR_MONTH:
                return YearMonth.parse(text);
            case MONTH_DAY:
                return MonthDay.parse(text);
            case DURATION:
                return Duration.parse(text);
            case PERIOD:
                return Period.parse(text);
            case ZONE_OFFSET:
                return ZoneOffset.of(text);
            case ZONE:
                return ZoneId.of(text);
            case CURRENCY:
                return Currency.getInstance(text);
            case LOCALE:
                return new Locale.Builder().setLanguageTag(text).build();
            default:
                return tree;
        }
    }

    private static Object exact(Object value, boolean losesNothing) {
        if (!losesNothing) {
            throw new IllegalArgumentException();
        }
        return value;
    }

    Object unbind(Object value) {
        if (this == FLOAT || this == DOUBLE) {
            return Double.isFinite(((Number) value).doubleValue())
                    ? new Numeral(value.toString(), false)
                    : value.toString();
        }
        if (isNumber()) {
            return new Numeral(value.toString(), this != BIG_DECIMAL);
        }
        switch (this) {
            case BOOLEAN:
                return value;
            case BYTES:
                return Base64.getEncoder().encodeToString((byte[]) value);
            case DATE:
                return ((Date) value).toInstant().toString();
            case LOCALE:
                return ((Locale) value).toLanguageTag();
            // What is written must be readable, which not every value's own text is.
            default:
                return check(value.toString(), type.getSimpleName());
        }
    }

    /** The tree that a key of a JSON object stands for. */
    Object ofKey(String key) {
        Numeral number = isNumber() ? Numeral.parse(key) : null;
        if (number != null) {
            return number;
        }
        return this == BOOLEAN && (key.equals("true") || key.equals("false")) ? Boolean.valueOf(key) : key;
    }
}
