#!/bin/sh
# ./test.sh                            lint, type checks and every test
# ./test.sh [--update] FILE... [TEXT]  only these fixtures or pages, and only the cases whose name holds TEXT
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
# shellcheck source=launcher/jdk.sh
. "$root/launcher/jdk.sh"
delta_find_jdk ""
export JAVA_HOME="$delta_jdk"
sh "$root/launcher/build.sh"

if [ $# -gt 0 ]; then
    libraries=$root/target/test-libraries
    if [ ! -f "$libraries" ] || [ -n "$(find "$root/tool/pom.xml" -newer "$libraries")" ]; then
        rm -f "$libraries"
        mvn -B -q -f "$root/tool/pom.xml" dependency:build-classpath -Dmdep.outputFile="$libraries"
    fi
    path=$root/target/home/delta.jar:$(cat "$libraries")
    classes=$root/target/fixture-classes
    sources=$root/tool/src/test/java
    if [ ! -d "$classes" ] || [ -n "$(find "$sources" -newer "$classes")" ]; then
        rm -rf "$classes"
        find "$sources/deltalang/fixtures" -name '*.java' -exec "$JAVA_HOME/bin/javac" -J-XX:TieredStopAtLevel=1 \
            -proc:none -encoding UTF-8 -cp "$path" -sourcepath "$sources" -d "$classes" {} + ||
            { rm -rf "$classes" && exit 1; }
    fi
    [ ! -d /proc/self ] || export LC_ALL=C.UTF-8
    exec "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Ddelta.checkout="$root" \
        -cp "$classes:$path" deltalang.fixtures.Fixtures "$@"
fi

cd "$root"
if command -v shellcheck >/dev/null; then
    shellcheck -x delta ./*.sh launcher/*.sh editors/*/*.sh packaging/*.sh packaging/deltalang packaging/debian/p* tool/src/test/fixtures/run/tmux.sh .ci/run
else
    echo 'test.sh: ShellCheck is not installed, so the shell scripts are not linted' >&2
fi
# With its archive, Delta starts in half the time in every test that goes through the launcher.
sh launcher/rehearse.sh "$root/launcher" "$root/target/home"
# Classes that were compiled without the checks must not pass for checked ones.
rm -rf ./*/target/classes ./*/target/test-classes
[ ! -d /proc/self ] || export LC_ALL=C.UTF-8
mvn -B --no-transfer-progress -Plint test
