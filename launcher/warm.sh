# shellcheck shell=sh disable=SC2034,SC2154
# Decides whether a program can be started as it was last time. After a run, Delta leaves a file under runs/ in the
# cache: a chain of the delta_same_ tests below, over every input, that ends by saying how to start the program.

delta_newline='
'

# Reads the command line as cli.Request does, but only so far as to set:
#   delta_runs     not empty if it may end in a program
#   delta_request  what decides which program; empty if only Delta can tell
#   delta_start    the path that it names
#   delta_kept     how many of its last words are the program's
delta_read_request() {
    delta_runs='' delta_request='' delta_start='' delta_code='' delta_words=''
    while :; do
        case ${1-} in
        --offline) ;;
        --lines) delta_words="$delta_words lines" ;;
        -C | -e | --dep)
            [ $# -gt 1 ] || return 0
            delta_words="$delta_words $1 ${#2} $2"
            case $1 in
            -C) delta_start=$2 ;;
            -e) delta_code=yes ;;
            esac
            shift
            ;;
        --dep=*) delta_words="$delta_words --dep ${#1} $1" ;;
        *) break ;;
        esac
        shift
    done
    if [ -n "$delta_code" ]; then
        [ "${1-}" != -- ] || shift
        delta_runs=yes delta_kept=$#
        [ -n "$delta_start" ] || [ ${#delta_words} -gt 20000 ] || delta_request=$delta_words
        return 0
    fi
    case ${1-} in
    run)
        delta_runs=yes
        shift
        case ${1-} in
        '' | -*) [ -z "$delta_words" ] || [ "$delta_words" = " -C ${#delta_start} $delta_start" ] || return 0 ;;
        *) [ -z "$delta_words" ] && delta_start=$1 && shift || return 0 ;;
        esac
        [ $# = 0 ] || { [ "$1" = -- ] && shift; } || return 0
        ;;
    - | test | repl | migrate) delta_runs=yes && return 0 ;;
    -*) return 0 ;;
    */* | *.delta | *.java)
        delta_runs=yes
        [ -z "$delta_words" ] && delta_start=$1 && shift || return 0
        ;;
    *) return 0 ;;
    esac
    case $delta_start in
    /*) ;;
    *) delta_start=$PWD/$delta_start ;;
    esac
    delta_request=$delta_start delta_kept=$#
}

# Sets delta_name to a file name made of the end of $1. Two texts may share one.
delta_name_after() {
    delta_name=$1
    while [ ${#delta_name} -gt 160 ]; do
        delta_name=${delta_name#????????????????????????????????????????}
    done
    while :; do
        case $delta_name in
        */*) delta_name=${delta_name%%/*}+${delta_name#*/} ;;
        *) break ;;
        esac
    done
    delta_name=${#1}$delta_name
}

# Sets what depends on the build of Delta: the JDK, and the name and the context of the request's file under runs/.
delta_read_build() {
    { read -r delta_build && read -r delta_built_with; } <"$delta_home/build"
    delta_find_jdk "$delta_built_with"
    delta_context="$delta_build $delta_home $delta_jdk $delta_jdk_version ${HOME-} ${DELTA_CACHE:-${XDG_CACHE_HOME-}}"
    delta_context="$delta_context ${delta_request-}"
    delta_name_after "${delta_request-}"
    delta_entry=$delta_name
}

# delta_is_private FOLDER/. ...: succeeds if others can write to none of the folders.
delta_is_private() {
    delta_found=$(exec find "$@" -prune \( -perm -020 -o -perm -002 \) -print) && [ -z "$delta_found" ]
}

# Succeeds if no source of the checkout is newer than its build. A warm run does not ask, as none of Delta runs in it.
delta_is_built() {
    [ -f "$delta_home/build" ] && delta_found=$(exec find "$delta_checkout/pom.xml" "$delta_checkout"/*/pom.xml \
        "$delta_checkout"/*/src/main "$delta_launcher" -newer "$delta_home/build") && [ -z "$delta_found" ]
}

delta_is_warm() {
    delta_try_cache "${DELTA_CACHE:-${XDG_CACHE_HOME:-${HOME-}/.cache}/delta}" && return
    # Where that folder cannot be used, run.Cache takes one like these.
    for delta_spare in "${TMPDIR:-/tmp}"/delta-cache-*; do
        [ ! -h "$delta_spare" ] && delta_try_cache "$delta_spare" && return
    done
    return 1
}

# shellcheck disable=SC1090,SC3067
delta_try_cache() {
    case $1 in
    /*) delta_cache=$1 ;;
    *) delta_cache=$PWD/$1 ;;
    esac
    set -- "$delta_cache/." "$delta_cache/runs/." "$delta_cache/runs/$delta_entry"
    [ -O "$1" ] && [ -O "$2" ] && [ -O "$3" ] && delta_is_sealed "$3" &&
        delta_is_private "$1" "$2" && command . "$3" 2>/dev/null
}

# What is finished in the cache is dated 1970, so a later date shows damage at no cost.
# shellcheck disable=SC3013
delta_is_sealed() {
    [ -s "$1" ] && ! [ "$1" -nt "$delta_home/build" ]
}

# delta_same_text FILE TEXT
delta_same_text() {
    [ -f "$1" ] || return 1
    delta_rest=$2
    while IFS= read -r delta_line; do
        case $delta_rest in
        "$delta_line$delta_newline"*) delta_rest=${delta_rest#*"$delta_newline"} ;;
        *) return 1 ;;
        esac
    done <"$1" && [ "$delta_line" = "$delta_rest" ]
}

# delta_same_files COPY FILE FILE...: tail heads each file with its name, so text cannot move between them unseen.
delta_same_files() {
    delta_copy=$1
    shift
    tail -c +1 "$@" </dev/null 2>&1 | cmp -s - "$delta_copy"
}

# delta_same_names FOLDER PLAIN HIDDEN: the folder holds that many names of each kind. Other tests show that the old
# ones are all there, so none is new.
delta_same_names() {
    delta_counts "$2" "$1"/* && delta_counts "$3" "$1"/.[!.]*
}

delta_counts() {
    if [ "$1" = 0 ]; then
        [ $# = 2 ] && ! [ -e "$2" ]
    else
        [ $# = $(($1 + 1)) ]
    fi
}

# delta_same_time FILE STAMP
# shellcheck disable=SC3013
delta_same_time() {
    [ -f "$1" ] && [ -f "$2" ] && ! [ "$1" -nt "$2" ] && ! [ "$1" -ot "$2" ]
}

# delta_unwritten_since STAMP FILE...: a find that cannot compare change times says nothing, and the dates decide.
delta_unwritten_since() {
    delta_stamp=$1
    shift
    [ -f "$delta_stamp" ] && [ -z "$(exec find -H "$@" -prune -cnewer "$delta_stamp" 2>/dev/null)" ]
}
