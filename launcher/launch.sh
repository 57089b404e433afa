# shellcheck shell=sh disable=SC2154
# Starts Delta. Sourced with delta_home and delta_launcher set.
# shellcheck source=launcher/jdk.sh
. "$delta_launcher/jdk.sh"
{ read -r delta_build && read -r delta_built_with; } <"$delta_home/build"
delta_find_jdk "$delta_built_with"
delta_terminals=
[ ! -t 0 ] || delta_terminals=i
[ ! -t 1 ] || delta_terminals=${delta_terminals}o
[ ! -t 2 ] || delta_terminals=${delta_terminals}e
LC_ALL=C.UTF-8 exec "$delta_jdk/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Ddelta.home="$delta_home" \
    -Ddelta.build="$delta_build" -Ddelta.terminals="$delta_terminals" \
    -cp "$delta_home/delta.jar:$delta_home/lib/*" deltalang.cli.Main "$@"
