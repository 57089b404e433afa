#!/bin/sh
# ./test.sh                            lint, type checks and every test
# ./test.sh [--update] FILE... [TEXT]  only these fixtures or pages, and only the cases whose name holds TEXT
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
# shellcheck source=tool/src/test/prepare.sh
. "$root/tool/src/test/prepare.sh"

if [ $# -gt 0 ]; then
    compile_tests fixtures
    exec "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC --sun-misc-unsafe-memory-access=allow \
        -Ddelta.checkout="$root" -cp "$class_path" deltalang.fixtures.Fixtures "$@"
fi

cd "$root"
if command -v shellcheck >/dev/null; then
    shellcheck -x delta ./*.sh launcher/*.sh editors/*/*.sh packaging/*.sh packaging/deltalang packaging/debian/p* \
        tool/src/test/*.sh tool/src/test/fixtures/*/*.sh .ci/run
else
    echo 'test.sh: ShellCheck is not installed, so the shell scripts are not linted' >&2
fi
# With its archive, Delta starts in half the time in every test that goes through the launcher.
sh launcher/rehearse.sh "$root/launcher" "$root/target/home"
# Classes that were compiled without the checks must not pass for checked ones.
rm -rf ./*/target/classes ./*/target/test-classes
mvn -B --no-transfer-progress -Plint test
