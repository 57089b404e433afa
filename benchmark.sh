#!/bin/sh
# ./benchmark.sh [FILE...] [TEXT]   times Delta against its peers: every row under benchmark/, or only these
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
[ -e "${1-}" ] || set -- "$root/benchmark" "$@"
sh "$root/launcher/build.sh"
sh "$root/launcher/rehearse.sh" "$root/launcher" "$root/target/home"
printf '%-52s %9s %9s %6s %7s %9s %9s\n' row Delta peer ratio target Delta peer
exec "$root/test.sh" "$@"
