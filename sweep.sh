#!/bin/sh
# ./sweep.sh [--count N] [--kind K,...] [--seed S]   refactors real libraries and judges the results; --help says more
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
# shellcheck source=tool/src/test/prepare.sh
. "$root/tool/src/test/prepare.sh"

compile_tests sweep
exec "$JAVA_HOME/bin/java" -XX:+UseSerialGC -Xmx1g -Xss8m --sun-misc-unsafe-memory-access=allow \
    -Ddelta.checkout="$root" -cp "$class_path" deltalang.sweep.Sweep "$@"
