# shellcheck shell=sh disable=SC2034
# Finds a JDK 25 or newer. Sourced on every run, so the usual way through starts no process.

# Succeeds if $1 is such a JDK. Sets delta_jdk, and delta_jdk_version to its exact build.
delta_try_jdk() {
    [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
    delta_jdk_version=
    while IFS='="' read -r delta_key _ delta_value _; do
        case $delta_key in
        JAVA_RUNTIME_VERSION) delta_jdk_version=$delta_value && break ;;
        JAVA_VERSION) delta_jdk_version=$delta_value ;;
        esac
    done <"$1/release"
    case $delta_jdk_version in
    2[5-9]* | [3-9][0-9]* | 1[0-9][0-9]*) ;;
    *) return 1 ;;
    esac
    case $1 in
    /*) delta_jdk=${1%/} ;;
    *) delta_jdk=$PWD/${1%/} ;;
    esac
}

# Sets delta_real to the file that $1 names, through any symbolic links.
delta_follow() {
    delta_real=$1
    while [ -h "$delta_real" ]; do
        delta_link=$(readlink -- "$delta_real") || return 1
        case $delta_link in
        /*) delta_real=$delta_link ;;
        *) delta_real=${delta_real%"${delta_real##*/}"}$delta_link ;;
        esac
    done
}

# $1, if not empty, is the JDK that built Delta: the next choice after the user's own.
delta_find_jdk() {
    if [ -n "${DELTA_JAVA_HOME-}" ]; then
        delta_try_jdk "$DELTA_JAVA_HOME" && return
        printf 'error[no-jdk]: DELTA_JAVA_HOME is %s, which is not a JDK 25 or newer\n' "$DELTA_JAVA_HOME" >&2
        echo '  hint: Point it at the folder that holds bin/javac, or unset it.' >&2
        exit 1
    fi
    for delta_candidate in "${JAVA_HOME-}" "${1-}"; do
        [ -n "$delta_candidate" ] && delta_try_jdk "$delta_candidate" && return
    done
    delta_candidate=$(command -v javac) && delta_follow "$delta_candidate" &&
        delta_try_jdk "${delta_real%/bin/javac}" && return
    for delta_candidate in /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
        /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        "${SDKMAN_DIR:-${HOME-}/.sdkman}"/candidates/java/* "${HOME-}"/.jdks/* "${HOME-}"/.jbang/cache/jdks/* \
        "${HOME-}"/.asdf/installs/java/* "${HOME-}"/.local/share/mise/installs/java/*; do
        delta_try_jdk "$delta_candidate" && return
    done
    cat >&2 <<'END'
error[no-jdk]: Delta needs a JDK 25 or newer, and found none
  hint: Install one (`apt install openjdk-25-jdk-headless`, `brew install openjdk` or `sdk install java`),
        or set DELTA_JAVA_HOME to one that you have.
END
    exit 1
}
