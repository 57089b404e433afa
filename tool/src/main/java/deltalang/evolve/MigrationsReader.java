package deltalang.evolve;

import static java.nio.charset.StandardCharsets.UTF_8;

import deltalang.api.ApiMember;
import deltalang.api.ApiPatch;
import deltalang.api.ApiText;
import deltalang.api.ApiType;
import deltalang.history.HistoryCode;
import deltalang.problem.Place;
import deltalang.problem.Problem;
import deltalang.problem.Refusal;
import deltalang.refactor.Impact.Level;
import deltalang.syntax.Statement;
import deltalang.syntax.UnitName;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the stored form strictly: it comes from strangers. */
final class MigrationsReader {
    private static final int MOST_STEPS = 20_000;
    private static final int LONGEST_LINE = 1 << 20;

    /** Members and types gone through, so that a small file cannot ask for hours of patching or gigabytes of copies. */
    private static final long MOST_WORK = 20_000_000;

    private static final Pattern VERSION = Pattern.compile("[^\\s\\p{C}/\\\\:\"<>|?*]{1,128}");

    private final String name;
    private final EvolveCode code;
    private final List<String> lines;
    private @Nullable SortedMap<String, ApiType> api;
    private int at;
    private int steps;
    private long work;

    MigrationsReader(String name, byte[] bytes, EvolveCode code) {
        this.name = name;
        this.code = code;
        if (bytes.length > MigrationsText.MOST_BYTES) {
            throw oversized("it is larger than " + (MigrationsText.MOST_BYTES >> 20) + " MiB");
        }
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            this.lines =
                    text.substring(text.startsWith("\uFEFF") ? 1 : 0).lines().toList();
        } catch (CharacterCodingException e) {
            throw Problem.error(code, "it is not UTF-8").at(Place.ofFile(name)).refusal();
        }
    }

    Migrations migrations() {
        format(MigrationsText.HEADER);
        api = new TreeMap<>();
        String library = library();
        List<Release> releases = new ArrayList<>();
        do {
            int start = at;
            Release release = release();
            if (!Objects.equals(
                    release.follows(),
                    releases.isEmpty() ? null : releases.getLast().version())) {
                at = start;
                throw malformed("release " + release.version() + " does not follow the one before it");
            }
            releases.add(release);
        } while (sees("release "));
        end("");
        return new Migrations(library, List.copyOf(releases));
    }

    Migrations sealedRelease() {
        format(MigrationsText.RELEASE_HEADER);
        String library = library();
        Release release = release();
        end(" " + MigrationsText.seal(lines.stream().limit(at)));
        return new Migrations(library, List.of(release));
    }

    private String library() {
        return take("library ", text -> matching(text, "[\\p{L}\\p{Nd}_.-]+:[\\p{L}\\p{Nd}_.-]+", "group:artifact"));
    }

    private void format(String header) {
        String format = take(header, text -> matching(text, "[1-9]\\d{0,8}", "the format's number"));
        if (Integer.parseInt(format) > MigrationsText.FORMAT) {
            throw Problem.error(HistoryCode.NEWER_FORMAT, format)
                    .at(Place.ofLine(name, 1))
                    .refusal();
        }
    }

    private void end(String seal) {
        var _ = take(
                "end",
                text -> matching(text, Pattern.quote(seal), seal.isEmpty() ? "the end" : "the hash of its content"));
        if (!line().isEmpty()) {
            throw malformed("there is text after its end");
        }
    }

    private Release release() {
        String version = take("release ", MigrationsReader::version);
        String follows = sees("follows ") ? take("follows ", text -> below(version(text), version)) : null;
        Level level = take("level ", MigrationsReader::level);
        List<String> records = new ArrayList<>();
        while (sees("record ")) {
            records.add(take("record ", text -> matching(text, "[0-9a-f]{24}", "a record's id")));
        }
        List<Step> all = new ArrayList<>();
        while (sees("step ")) {
            if (++steps > MOST_STEPS) {
                throw oversized("it has more than " + MOST_STEPS + " statements");
            }
            Step step = take("step ", MigrationsReader::step);
            all.add(new Step(step.statement(), step.level(), patch("given"), patch("gives")));
        }
        return new Release(version, follows, level, List.copyOf(records), List.copyOf(all), patch("rest"));
    }

    private static Step step(String text) {
        int space = Math.max(0, text.indexOf(' '));
        Statement statement;
        try {
            statement = Statement.parse(text.substring(space + 1));
        } catch (Refusal unreadable) {
            throw new IllegalArgumentException(unreadable.problems().getFirst().message(), unreadable);
        }
        if (statement.reason() == null) {
            throw new IllegalArgumentException("the statement has no reason");
        }
        if (!(statement.claim().subject() instanceof UnitName.Dotted subject) || subject.file() != null) {
            throw new IllegalArgumentException("the statement is about a file, and not about the library's API");
        }
        return new Step(statement, level(text.substring(0, space)), ApiPatch.NONE, ApiPatch.NONE);
    }

    private ApiPatch patch(String heading) {
        if (!line().equals(heading)) {
            return ApiPatch.NONE;
        }
        int start = at++;
        List<ApiPatch.Part> parts = new ArrayList<>();
        while (sees("drop ") || sees("type ")) {
            parts.add(
                    sees("drop ")
                            ? new ApiPatch.Dropped(take(
                                    "drop ",
                                    text -> ApiText.header("class " + text).name()))
                            : new ApiPatch.Edited(take("type ", ApiText::header), members("  - "), members("  + ")));
        }
        ApiPatch patch = new ApiPatch(List.copyOf(parts));
        if (api != null) {
            count(patch, api);
            try {
                patch.applyTo(api);
            } catch (IllegalArgumentException misfit) {
                at = start;
                throw malformed(String.valueOf(misfit.getMessage()));
            }
        }
        return patch;
    }

    private void count(ApiPatch patch, Map<String, ApiType> types) {
        work += types.size();
        Set<String> edited = new HashSet<>();
        for (ApiPatch.Part part : patch.parts()) {
            if (part instanceof ApiPatch.Edited edit) {
                if (!edited.add(edit.header().name())) {
                    throw malformed(edit.header().name() + " stands twice in one list");
                }
                work += types.get(edit.header().name()) instanceof ApiType type
                        ? type.members().size()
                        : 0;
            }
        }
        if (work > MOST_WORK) {
            throw oversized("its changes go through more than " + MOST_WORK + " types and members");
        }
    }

    private List<ApiMember> members(String sign) {
        List<ApiMember> members = new ArrayList<>();
        while (sees(sign)) {
            members.add(take(sign, ApiText::member));
        }
        return List.copyOf(members);
    }

    private static String version(String text) {
        return matching(text, VERSION.pattern(), "a version");
    }

    private static String below(String earlier, String later) {
        if (Release.ORDER.compare(earlier, later) >= 0) {
            throw new IllegalArgumentException(later + " is not higher than " + earlier);
        }
        return earlier;
    }

    private static Level level(String word) {
        return Level.valueOf(
                matching(word, "none|addition|point|breaking", "a level").toUpperCase(Locale.ROOT));
    }

    private static String matching(String text, String pattern, String what) {
        if (!text.matches(pattern)) {
            throw new IllegalArgumentException("expected " + what);
        }
        return text;
    }

    /** The next line that is not blank; at the end, an empty one. */
    private String line() {
        while (at < lines.size() && lines.get(at).isEmpty()) {
            at++;
        }
        return at < lines.size() ? lines.get(at) : "";
    }

    private boolean sees(String prefix) {
        return line().startsWith(prefix);
    }

    private <T> T take(String prefix, Function<String, T> reading) {
        if (!sees(prefix)) {
            throw malformed(line().isEmpty() ? "it stops before its end" : "expected `" + prefix.strip() + "`");
        }
        if (line().length() > LONGEST_LINE) {
            throw oversized("a line is longer than " + LONGEST_LINE + " characters");
        }
        try {
            T value = reading.apply(line().substring(prefix.length()));
            at++;
            return value;
        } catch (IllegalArgumentException e) {
            throw malformed(String.valueOf(e.getMessage()));
        }
    }

    private Refusal malformed(String why) {
        return Problem.error(code, why)
                .at(Place.ofLine(name, Math.max(1, Math.min(at + 1, lines.size()))))
                .refusal();
    }

    private Refusal oversized(String why) {
        return Problem.error(EvolveCode.OVERSIZED_MIGRATIONS, why)
                .at(Place.ofFile(name))
                .refusal();
    }
}
