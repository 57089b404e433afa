# shellcheck shell=sh disable=SC2154
# The two ways in which the launcher ends: by becoming Delta, or by becoming the user's program.

# With these, a JVM that finds its archive unfit starts without it, and says nothing.
delta_quiet='-Xlog:cds*=off,aot*=off'
delta_jvm_variables="${JAVA_TOOL_OPTIONS-}${JDK_JAVA_OPTIONS-}${_JAVA_OPTIONS-}"

delta_note_terminals() {
    delta_terminals=-
    [ ! -t 0 ] || delta_terminals=${delta_terminals}i
    [ ! -t 1 ] || delta_terminals=${delta_terminals}o
    [ ! -t 2 ] || delta_terminals=${delta_terminals}e
}

# Succeeds if a JVM would take all names and arguments for ASCII: the locale is C, or one that is not installed.
delta_locale_is_ascii() {
    [ -d /proc/self ] || return 1
    delta_locale=${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}
    case $delta_locale in
    C | POSIX) return 0 ;;
    C.[Uu][Tt][Ff]*) return 1 ;;
    esac
    [ -z "${LOCPATH-}" ] && [ ! -e /usr/lib/locale/locale-archive ] || return 1
    set -- /usr/lib/locale/"${delta_locale%%.*}"*
    [ ! -e "$1" ]
}

# Succeeds unless the environment gives every JVM options that an archive may not suit.
delta_may_use_archives() {
    case "$delta_jvm_variables$1" in
    *-XX* | *-Xshare* | *agent* | *-module* | *--add-* | *@*) return 1 ;;
    esac
}

# Succeeds if it falls to this process to make the archive $1: nobody has, and nobody alive is at it.
delta_claim() {
    [ "${DELTA_BACKGROUND-}" != 0 ] && [ ! -e "$1.failed" ] || return 1
    # The JVM would read this as the start of a pattern in the file's name.
    case $1 in *%*) return 1 ;; esac
    if [ -e "$1.claim" ]; then
        read -r delta_maker <"$1.claim" && kill -0 "$delta_maker" 2>/dev/null && return 1
    fi
    echo $$ 2>/dev/null >"$1.claim"
}

# The maker is no child of the program's, and holds none of its streams open.
delta_in_background() {
    (
        delta_detach=$(command -v setsid)
        ${delta_detach:+"$delta_detach"} nice -n 19 sh "$delta_launcher/archive.sh" "$delta_jdk" "$@" &
    ) </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
}

# Sets delta_own_archive. It is kept with the build, so that it outlives the cache, unless that cannot be written.
delta_find_own_archive() {
    delta_name_after "$delta_build-$delta_jdk_version$delta_jdk"
    delta_own_archive=$delta_home/archives/$delta_name
    if [ ! -f "$delta_own_archive" ] && [ ! -w "$delta_home/archives" ]; then
        delta_folder=${DELTA_CACHE:-${XDG_CACHE_HOME:-${HOME-}/.cache}/delta}/archives
        # shellcheck disable=SC3067
        if [ -O "$delta_folder" ] && delta_is_private "$delta_folder/."; then
            delta_own_archive=$delta_folder/$delta_name
        fi
    fi
}

delta_start_tool() {
    [ -n "$delta_runs" ] || delta_note_terminals
    # An editor's server lives for days, so its memory is not sized by the machine's. Its output is the protocol's alone.
    case "${1-} ${2-}" in
    'lsp '* | '--offline lsp')
        delta_serving='-Xmn64m -XX:+DisplayVMOutputToStderr -Xlog:all=off:stdout -Xlog:all=warning:stderr'
        ;;
    *) delta_serving='' ;;
    esac
    set -- -Ddelta.home="$delta_home" -Ddelta.build="$delta_build" -Ddelta.terminals="$delta_terminals" \
        -cp "$delta_home/delta.jar:$delta_home/libraries.jar" deltalang.cli.Main "$@"
    [ -z "$delta_runs" ] || set -- -Ddelta.launcher=$$ "$@"
    [ -z "$delta_request" ] || set -- -Ddelta.entry="$delta_entry" -Ddelta.context="$delta_context" "$@"
    if delta_may_use_archives "${DELTA_JAVA_OPTIONS-}"; then
        delta_find_own_archive
        if delta_is_sealed "$delta_own_archive"; then
            # Compiling ahead all that the rehearsal used would cost a short command more than it gains.
            set -- -XX:AOTCache="$delta_own_archive" "$delta_quiet" \
                -XX:+UnlockDiagnosticVMOptions -XX:-AOTReplayTraining "$@"
        elif delta_claim "$delta_own_archive"; then
            delta_in_background "$delta_own_archive" tool $$ "$delta_home"
        fi
    fi
    case "$delta_jvm_variables${DELTA_JAVA_OPTIONS-}" in
    *+Use*GC*) ;;
    *) set -- -XX:+UseSerialGC "$@" ;;
    esac
    case ${LC_ALL:-${LC_CTYPE:-${LANG-}}} in
    *.[Uu][Tt][Ff]*) [ ! -d /proc/self ] || export LC_ALL=C.UTF-8 ;;
    *) ! delta_locale_is_ascii || export LC_ALL=C.UTF-8 ;;
    esac
    [ ! -d /sys/kernel/mm/transparent_hugepage ] || set -- -XX:+UseTransparentHugePages -Xlog:pagesize=off "$@"
    set -f
    # shellcheck disable=SC2086
    exec "$delta_jdk/bin/java" -XX:TieredStopAtLevel=1 -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions \
        --sun-misc-unsafe-memory-access=allow $delta_serving ${DELTA_JAVA_OPTIONS-} "$@"
}

# Takes the program's arguments. run.Plan says what the variables that describe the program mean.
delta_start_program() {
    [ -z "$delta_warnings" ] || printf %s "$delta_warnings" >&2
    eval "set -- $delta_options -cp \"\$delta_path\" \"\$delta_main\" \"\$@\""

    delta_archive=$delta_folder/archive
    if delta_locale_is_ascii; then
        # Java gives the C locale a country, and C.UTF-8 none.
        set -- -Duser.country=US "$@"
        case "$delta_text $PWD $*" in
        sheltered*) export LC_ALL=C.UTF-8 ;;
        names* | *[!\ -~]*)
            # The JVM reads its encoding once, as it starts. The agent then puts the variable back.
            set -- "-javaagent:$delta_home/support.jar=${LC_ALL+LC_ALL=$LC_ALL}" --enable-native-access=ALL-UNNAMED "$@"
            export LC_ALL=C.UTF-8
            delta_archive=$delta_folder/archive-with-agent
            delta_archive_options=${delta_archive_options#-XX:+AOTClassLinking}
            delta_archive_options="$delta_archive_options --add-modules=java.instrument --enable-native-access=ALL-UNNAMED"
            ;;
        *) set -- -Dstdin.encoding=UTF-8 -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8 "$@" ;;
        esac
    fi

    if [ "$delta_archiving" != never ] && delta_may_use_archives ''; then
        if delta_is_sealed "$delta_archive"; then
            set -- -XX:SharedArchiveFile="$delta_archive" "$delta_quiet" \
                -XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 "$@"
        elif { [ "$delta_archiving" = first ] || [ -e "$delta_folder/used" ]; } && delta_claim "$delta_archive"; then
            set -- -XX:DumpLoadedClassList="$delta_archive.$$.classes" "$delta_quiet" "$@"
            # shellcheck disable=SC2086
            delta_in_background "$delta_archive" program $$ "$delta_path" $delta_archive_options
        fi
    fi
    true 2>/dev/null >"$delta_folder/used"
    # JVMs that start together can meet at a statistics file, and would say so in the program's output.
    exec "$delta_jdk/bin/java" '-Xlog:perf*=off' "$@"
}
