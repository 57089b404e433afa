package deltalang.cli;

import deltalang.manual.Explanations;
import deltalang.problem.Problem;
import deltalang.text.Spelling;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        description = "Say in full what an error's code means, or list the codes.",
        footer = "delta explain unexplained-change")
final class ExplainCommand implements Command {
    @Parameters(arity = "0..1", paramLabel = "CODE", description = "What stands in the brackets of error[...].")
    private @Nullable String code = null;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json = false;

    @Override
    public int run(Invocation invocation) {
        Map<String, String> all = Explanations.all();
        Map<String, String> asked = code == null ? all : only(all, code);
        PrintWriter out = invocation.terminal().out();
        if (json) {
            new Json()
                    .put(
                            "codes",
                            asked.entrySet().stream()
                                    .map(entry -> new Json()
                                            .put("code", entry.getKey())
                                            .put("explanation", entry.getValue()))
                                    .toList())
                    .print(out);
        } else if (code == null) {
            asked.keySet().forEach(out::println);
        } else {
            asked.forEach((id, text) -> {
                out.println(invocation.terminal().outStyle().bold(id));
                out.println();
                out.print(text.replaceAll("(.{1,80}|\\S+)( |$)", "$1\n"));
            });
        }
        return DONE;
    }

    /** A code is also taken as it is copied from a message, with its severity and brackets. */
    private static Map<String, String> only(Map<String, String> all, String given) {
        String id = given.replaceFirst("^\\w*\\[(.*)]:?$", "$1")
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        String text = all.get(id);
        if (text == null) {
            String next = Spelling.nearest(id, all.keySet())
                    .map(nearest -> "Did you mean `" + nearest + "`?")
                    .orElse("`delta explain` lists the codes.");
            throw Problem.error(CliCode.UNKNOWN_CODE, given, next).refusal();
        }
        return Map.of(id, text);
    }
}
