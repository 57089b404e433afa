package deltalang.assist;

import deltalang.syntax.Tokens;
import deltalang.text.Lines;
import deltalang.text.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a documentation comment into Markdown, keeping its words and the commonest of its markup. */
final class Javadoc {
    private static final Pattern INLINE =
            Pattern.compile("\\{@(\\w+)\\s*+((?:[^{}]++|\\{[^{}]*+})*+)}|<(?:code|tt)>([^<]*+)</(?:code|tt)>");
    private static final Pattern BLOCK =
            Pattern.compile("(?is)<pre[^>]*>(.*?)</pre>|\\{@snippet[^:}]*:(.*?)\\n\\s*}\\s*(?=\\n|$)");
    private static final Pattern TAG = Pattern.compile("(?m)^\\s*@(\\w+)[ \\t]*");

    private Javadoc() {}

    static String before(Tokens tokens, int first) {
        Deque<String> lines = new ArrayDeque<>();
        for (Span span : tokens.commentsBefore(first).reversed()) {
            String comment = Lines.withLineFeeds(span.of(tokens.source()));
            if (comment.startsWith("///") && !comment.startsWith("///usr/")) {
                lines.addFirst(comment.replaceFirst("^/// ?", ""));
            } else if (!lines.isEmpty()) {
                break;
            } else if (comment.startsWith("/**") && comment.endsWith("*/") && comment.length() > 4) {
                return markdown(comment.substring(3, comment.length() - 2).replaceAll("(?m)^[ \\t]*\\*+ ?", ""));
            }
        }
        return tags(String.join("\n", lines)).strip();
    }

    private static String markdown(String body) {
        StringBuilder text = new StringBuilder();
        Matcher block = BLOCK.matcher(body);
        int done = 0;
        while (block.find()) {
            String code = Objects.requireNonNullElse(block.group(1), Objects.requireNonNullElse(block.group(2), ""))
                    .strip()
                    .replaceFirst("(?s)^\\{@code(.*)}$", "$1")
                    .replaceAll("</?code>", "");
            text.append(prose(body.substring(done, block.start())))
                    .append("\n\n```java\n")
                    .append(entities(code).strip())
                    .append("\n```\n\n");
            done = block.end();
        }
        return text.append(prose(body.substring(done)))
                .toString()
                .replaceAll("\n{3,}", "\n\n")
                .strip();
    }

    private static String prose(String html) {
        StringBuilder text = new StringBuilder();
        Matcher inline = INLINE.matcher(html);
        int done = 0;
        while (inline.find()) {
            text.append(plain(html.substring(done, inline.start()))).append(inline(inline));
            done = inline.end();
        }
        return tags(text.append(plain(html.substring(done))).toString().replaceAll("(?m)^[ \\t]+", ""));
    }

    private static String inline(MatchResult inline) {
        if (inline.group(3) != null) {
            return "`" + entities(inline.group(3)) + "`";
        }
        String content = inline.group(2).strip();
        return switch (inline.group(1)) {
            case "return" -> "Returns " + prose(content) + ".";
            case "link", "linkplain" -> {
                String label = content.replaceFirst("^[^\\s(]*(\\([^)]*\\))?\\s*", "");
                yield label.isEmpty() ? "`" + content.replaceFirst("^#", "").replace('#', '.') + "`" : label;
            }
            default -> content.isEmpty() ? "" : "`" + content + "`";
        };
    }

    private static String plain(String html) {
        return html.replaceAll("(?i)</?(p|ul|ol|h\\d|blockquote|table|dl)\\b[^>]*>", "\n\n")
                .replaceAll("(?i)<(li|tr|dt)\\b[^>]*>\\s*", "\n- ")
                .replaceAll(
                        "(?i)</?(a|b|i|em|strong|li|tr|td|th|dt|dd|br|sup|sub|span|div|caption|thead|tbody|cite|var)\\b[^>]*>",
                        "");
    }

    private static String tags(String text) {
        String named = text.replaceAll("(?m)^(\\s*@(?:param|throws|exception)\\s+)(\\S+)", "$1`$2`");
        return TAG.matcher(named).replaceAll("\n- *$1* ").replaceAll("\n\n(- \\*)", "\n$1");
    }

    private static String entities(String text) {
        return text.replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&#64;", "@")
                .replace("&amp;", "&");
    }
}
