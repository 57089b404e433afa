#!/bin/sh
# ./sweep.sh [--count N] [--kind K,...] [--seed S]   refactors real libraries and judges the results; --help says more
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
# shellcheck source=launcher/jdk.sh
. "$root/launcher/jdk.sh"
delta_find_jdk ""
export JAVA_HOME="$delta_jdk"
sh "$root/launcher/build.sh"

libraries=$root/target/sweep-libraries
classes=$root/target/sweep-classes
sources=$root/tool/src/test/java
rm -rf "$libraries" "$classes"
mvn -B -q -f "$root/tool/pom.xml" dependency:build-classpath -Dmdep.outputFile="$libraries"
path=$root/target/home/delta.jar:$(cat "$libraries")
"$JAVA_HOME/bin/javac" -proc:none -encoding UTF-8 -cp "$path" -sourcepath "$sources" -d "$classes" \
    "$sources/deltalang/sweep/Sweep.java"
exec "$JAVA_HOME/bin/java" -XX:+UseSerialGC -Xmx1g -Xss8m --sun-misc-unsafe-memory-access=allow \
    -Ddelta.checkout="$root" -cp "$classes:$path" deltalang.sweep.Sweep "$@"
