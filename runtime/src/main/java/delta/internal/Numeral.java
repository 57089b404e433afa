package delta.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** A JSON number, kept as its text so that no digit is lost. */
final class Numeral {
    /** A short text with a huge exponent must not become a huge number. */
    private static final int MOST_DIGITS = 100_000;

    final String text;

    /** Whether it has neither a fraction nor an exponent. */
    final boolean whole;

    Numeral(String text, boolean whole) {
        this.text = text;
        this.whole = whole;
    }

    /** Null if the text is no JSON number. */
    static @Nullable Numeral parse(String text) {
        return text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?")
                ? new Numeral(text, text.matches("-?\\d+"))
                : null;
    }

    /**
     * The same number with no fraction or exponent, or null if it is not a whole one of so many bits.
     *
     * @param bits beside the sign
     */
    @Nullable
    Numeral asWhole(int bits) {
        // Each decimal digit takes less than 10/3 bits.
        if (whole && text.length() * 10L <= bits * 3L) {
            return this;
        }
        BigDecimal value = decimal();
        if (value == null || Math.abs((long) value.scale()) > MOST_DIGITS) {
            return null;
        }
        try {
            return value.toBigIntegerExact().bitLength() > bits
                    ? null
                    : whole ? this : new Numeral(value.toBigInteger().toString(), true);
        } catch (ArithmeticException hasFraction) {
            return null;
        }
    }

    /** Whether every digit is true of the nearest float or double. */
    boolean fitsBinary(boolean single) {
        if (text.length() <= (single ? 6 : 15) && text.indexOf('e') < 0 && text.indexOf('E') < 0) {
            return true;
        }
        double nearest = single ? Float.parseFloat(text) : Double.parseDouble(text);
        String printed = single ? Float.toString((float) nearest) : Double.toString(nearest);
        if (printed.equals(text)) {
            return true;
        }
        BigDecimal value = decimal();
        if (value == null || Double.isInfinite(nearest)) {
            return false;
        }
        MathContext digits = new MathContext(value.precision(), RoundingMode.HALF_EVEN);
        return value.compareTo(new BigDecimal(printed)) == 0
                || value.compareTo(new BigDecimal(nearest).round(digits)) == 0;
    }

    /** Null if its exponent is beyond what Java can hold. */
    @Nullable
    BigDecimal decimal() {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException e) {
            return null;
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Numeral && ((Numeral) other).text.equals(text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
