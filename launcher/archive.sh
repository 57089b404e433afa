#!/bin/sh
# Makes an ahead-of-time archive of classes, from which a JVM starts sooner. The launcher runs this in the background.
#   archive.sh JDK ARCHIVE tool PID HOME                        Delta's own, from a rehearsal of its commands
#   archive.sh JDK ARCHIVE program PID CLASSPATH [OPTION...]    a program's, from the classes that process PID loads
# A program's classes are only read here, never run.
java=$1/bin/java archive=$2 kind=$3 process=$4 path=$5
shift 5
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
[ ! -d /proc/self ] || export LC_ALL=C.UTF-8
umask 077
trap '' HUP
aside=$archive.$$.part
classes=$archive.$process.classes
turn=${archive%/*/*}/.making
echo $$ >"$archive.claim" || exit
trap 'rm -rf "$aside" "$aside".* "$classes" "$archive.claim"; [ "$(readlink "$turn")" != $$ ] || rm -f "$turn"' EXIT
trap 'exit 1' TERM

# The user's command goes first. One that runs on has loaded most of its classes by the end of this wait.
waited=0
while [ $waited -lt 60 ] && kill -0 "$process"; do
    sleep 0.25 || sleep 1
    waited=$((waited + 1))
done

# One archive is made at a time. Whoever gives up here leaves the work to a later run.
waited=0
until ln -s $$ "$turn"; do
    [ $waited -lt 60 ] && [ -d "${archive%/*}" ] || exit
    if kill -0 "$(readlink "$turn")"; then sleep 1; else rm -f "$turn"; fi
    waited=$((waited + 1))
done
[ "$(cat "$archive.claim")" = $$ ] || exit

if [ "$kind" = tool ]; then
    umask 022
    mkdir "$aside.work" &&
        "$java" -XX:AOTCacheOutput="$aside" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Ddelta.home="$path" \
            -cp "$path/delta.jar:$path/libraries.jar" deltalang.cli.Rehearsal "$aside.work" 9>/dev/null
else
    # The last line may be half written.
    sed '$d' "$classes" >"$aside.list" && [ -s "$aside.list" ] || exit
    "$java" -Xshare:dump -XX:SharedClassListFile="$aside.list" -XX:SharedArchiveFile="$aside" "$@" -cp "$path"
fi || { : >"$archive.failed" && exit 1; }
TZ=UTC0 touch -t 197001010000.01 "$aside" && mv -f "$aside" "$archive"
# The cache has grown, so the next command looks at its size.
[ "$kind" = tool ] || rm -f "${archive%/*/*/*}/trimmed"
