#!/bin/sh
# ./benchmark.sh [FILE...] [TEXT]   times Delta against its peers: every row under benchmark/, or only these
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
[ -e "${1-}" ] || set -- "$root/benchmark" "$@"
sh "$root/launcher/build.sh"
sh "$root/launcher/rehearse.sh" "$root/launcher" "$root/target/home"
printf '%-52s %9s %9s %6s %7s %9s %9s\n' row Delta peer ratio target Delta peer
# The last line counts the cases that could be run.
"$root/test.sh" "$@" | {
    status=1 missed=0
    while IFS= read -r line; do
        case $line in
        *' passed, 0 failed') [ "$line" != '0 passed, 0 failed' ] && status=0 && continue ;;
        *MISSED) missed=1 ;;
        esac
        printf '%s\n' "$line"
    done
    exit $((status | missed))
}
