package deltalang.project;

import deltalang.problem.Place;
import deltalang.problem.Problem;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * A path with wildcards, split into the folder to search and what must match below it. Unlike the JDK's globs, two
 * stars and a slash also match no folder at all, as in git and the shells.
 *
 * @param depth how many levels below the folder a match can lie
 */
public record Glob(String folder, Pattern rest, int depth) {
    /** Whether a file, a folder or a glob names the path. A malformed glob names only a file that is called so. */
    public static boolean matches(String pattern, String path) {
        String plain = pattern.replaceFirst("^(\\./)+", "").replaceFirst("/+$", "");
        if (plain.equals(".") || path.equals(plain) || path.startsWith(plain + "/")) {
            return true;
        }
        try {
            return isGlob(plain) && whole(plain).matcher(path).matches();
        } catch (PatternSyntaxException _) {
            return false;
        }
    }

    static boolean isGlob(String pattern) {
        return firstWildcard(pattern) >= 0;
    }

    static void check(String pattern, @Nullable Place place) {
        try {
            if (isGlob(pattern)) {
                of(pattern);
            }
        } catch (PatternSyntaxException e) {
            throw Problem.error(ProjectCode.INVALID_PATTERN, pattern, "glob", "a bracket or brace is not closed")
                    .at(place)
                    .refusal();
        }
    }

    static Glob of(String pattern) {
        int slash = pattern.lastIndexOf('/', firstWildcard(pattern));
        String rest = pattern.substring(slash + 1);
        int depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
        return new Glob(pattern.substring(0, slash + 1), whole(rest), depth);
    }

    static Pattern whole(String pattern) {
        return Pattern.compile(regex(pattern), Pattern.DOTALL);
    }

    private static int firstWildcard(String pattern) {
        for (int i = 0; i < pattern.length(); i++) {
            if ("*?[{".indexOf(pattern.charAt(i)) >= 0) {
                return i;
            }
        }
        return -1;
    }

    private static String regex(String glob) {
        StringBuilder regex = new StringBuilder();
        int braces = 0;
        boolean inClass = false;
        int i = 0;
        while (i < glob.length()) {
            if (glob.startsWith("**", i)) {
                boolean folders = glob.startsWith("**/", i);
                regex.append(folders ? "(?:.*/)?" : ".*");
                i += folders ? 3 : 2;
                continue;
            }
            char c = glob.charAt(i++);
            switch (c) {
                case '*' -> regex.append("[^/]*");
                case '?' -> regex.append("[^/]");
                case '{' -> {
                    braces++;
                    regex.append("(?:");
                }
                case '}' -> regex.append(braces-- > 0 ? ")" : "\\}");
                case ',' -> regex.append(braces > 0 ? '|' : ',');
                case '[', ']' -> {
                    inClass = c == '[';
                    regex.append(c);
                }
                case '!' -> regex.append(inClass && glob.charAt(i - 2) == '[' ? '^' : '!');
                default ->
                    regex.append("\\.^$+()|&".indexOf(c) >= 0 ? "\\" : "").append(c);
            }
        }
        return regex.toString();
    }
}
