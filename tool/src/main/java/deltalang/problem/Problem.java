package deltalang.problem;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One finding, as data. Its {@link Code} words it and the command line draws it.
 *
 * @param details lines to show under the source line, such as candidates or a diff
 */
public record Problem(
        Code code,
        Severity severity,
        List<String> arguments,
        @Nullable Place place,
        List<String> details) {
    private static final Pattern SLOT = Pattern.compile("\\{(\\d)}");

    public static Problem error(Code code, Object... arguments) {
        List<String> texts = Arrays.stream(arguments).map(String::valueOf).toList();
        return new Problem(code, Severity.ERROR, texts, null, List.of());
    }

    public static Problem warning(Code code, Object... arguments) {
        return error(code, arguments).as(Severity.WARNING);
    }

    public Problem as(Severity newSeverity) {
        return new Problem(code, newSeverity, arguments, place, details);
    }

    public Problem at(@Nullable Place newPlace) {
        return new Problem(code, severity, arguments, newPlace, details);
    }

    public Problem withDetails(List<String> more) {
        List<String> all = Stream.concat(details.stream(), more.stream()).toList();
        return new Problem(code, severity, arguments, place, all);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    public String message() {
        return fill(code.message());
    }

    public String hint() {
        return fill(code.hint());
    }

    /** For {@code throw problem.refusal()}. */
    public Refusal refusal() {
        return new Refusal(List.of(this));
    }

    private String fill(String template) {
        return SLOT.matcher(template)
                .replaceAll(slot -> Matcher.quoteReplacement(arguments.get(Integer.parseInt(slot.group(1)))));
    }
}
