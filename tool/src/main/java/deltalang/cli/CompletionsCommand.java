package deltalang.cli;

import static java.util.stream.Collectors.joining;

import deltalang.run.Shell;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine;

/** picocli's own generator knows no fish, and no command line that may also start with a script. */
@CommandLine.Command(
        description = "Print the tab completions for bash, zsh or fish.",
        footer = {"eval \"$(delta completions bash)\"", "delta completions fish > ~/.config/fish/completions/delta.fish"
        })
final class CompletionsCommand implements Command {
    private static final String LEADING_OPTIONS = "-C -e --dep --lines --offline --help --version";

    @CommandLine.Parameters(paramLabel = "SHELL", description = "bash, zsh or fish.")
    private String shell = "";

    @Override
    public int run(Invocation invocation) {
        invocation
                .terminal()
                .out()
                .print(
                        switch (shell) {
                            case "bash" -> bash();
                            case "zsh" -> zsh();
                            case "fish" -> fish();
                            default ->
                                throw new WrongUsage(
                                        "completions", "unknown shell `" + shell + "`: choose bash, zsh or fish");
                        });
        return DONE;
    }

    private static String bash() {
        return """
                _deltalang() {
                    local word=${COMP_WORDS[COMP_CWORD]} command= words= i
                    COMPREPLY=()
                    for ((i = 1; i < COMP_CWORD; i++)); do
                        case ${COMP_WORDS[i]} in
                        -C | -e | --dep) ((++i < COMP_CWORD)) || return 0 ;;
                        -?*) ;;
                        *) command=${COMP_WORDS[i]} && break ;;
                        esac
                    done
                    case $command in
                    '') words='%s %s' ;;
                %s    esac
                    for i in $words; do
                        [[ $i != "$word"* || ($i == -* && $word != -*) ]] || COMPREPLY+=("$i")
                    done
                    if [[ -z $command ]]; then
                        while IFS= read -r i; do
                            [[ $i != *.delta && $i != *.java ]] || COMPREPLY+=("$i")
                        done < <(compgen -f -- "$word")
                    fi
                }
                complete -o default -F _deltalang deltalang
                # The name delta may be another program's.
                if grep -qs '^# Runs Delta' "$(command -v delta)" </dev/null; then complete -o default -F _deltalang delta; fi
                """.formatted(
                        String.join(" ", Commands.names()),
                        LEADING_OPTIONS,
                        each(name -> "    " + name + ") words='" + words(name) + "' ;;\n"));
    }

    private static String zsh() {
        return """
                #compdef deltalang
                _deltalang() {
                    local command= i
                    local -a commands
                    for ((i = 2; i < CURRENT; i++)); do
                        case $words[i] in
                        -C | -e | --dep) ((++i < CURRENT)) || command=none ;;
                        -?*) ;;
                        *) command=$words[i] && break ;;
                        esac
                    done
                    commands=(
                %s    )
                    case $command in
                    '') if [[ $PREFIX == -* ]]; then compadd -- %s; else _describe command commands; fi ;;
                %s    esac
                    _files
                }
                compdef _deltalang deltalang
                # The name delta may be another program's.
                if grep -qs '^# Runs Delta' "$(command -v delta)" </dev/null; then compdef _deltalang delta; fi
                """.formatted(
                        each(name -> "        " + Shell.quote(name + ":" + Help.summary(name)) + "\n"),
                        LEADING_OPTIONS,
                        each(name -> "    " + name + ") compadd -- " + words(name) + " ;;\n"));
    }

    private static String fish() {
        String first =
                "complete -c deltalang -n 'not __fish_seen_subcommand_from " + String.join(" ", Commands.names()) + "'";
        return first + fishWords(LEADING_OPTIONS)
                + each(name -> "complete -c deltalang -n __fish_use_subcommand -a " + name + " -d "
                        + Shell.quote(Help.summary(name).replace("\\", "\\\\")) + "\n"
                        + "complete -c deltalang -n '__fish_seen_subcommand_from " + name + "'"
                        + fishWords(words(name)))
                + """
                # The name delta may be another program's.
                if command -q delta; and grep -qs '^# Runs Delta' (command -v delta)
                    complete -c delta -w deltalang
                end
                """;
    }

    private static String fishWords(String words) {
        String options = Arrays.stream(words.split(" "))
                .filter(word -> word.startsWith("-"))
                .map(word -> word.replaceFirst("^--", " -l ").replaceFirst("^-", " -s "))
                .collect(joining());
        String plain = words.replaceAll("(^| )-\\S+", "");
        return options + (plain.isEmpty() ? "" : " -a '" + plain + "'") + "\n";
    }

    private static String each(Function<String, String> text) {
        return Commands.names().stream().map(text).collect(joining());
    }

    /** What may follow a command, other than files. */
    private static String words(String name) {
        String fixed = switch (name) {
            case "cache" -> "clean ";
            case "completions" -> "bash zsh fish ";
            default -> "";
        };
        return Options.describe(name, Commands.named(name)).getCommandSpec().options().stream()
                .filter(option -> !option.hidden())
                .flatMap(option -> List.of(option.names()).stream())
                .collect(joining(" ", fixed, ""));
    }
}
