#!/bin/sh
# stage.sh DIR: builds the checkout, and lays out in DIR what every way of installing Delta holds.
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")/.." && pwd)
sh "$root/launcher/build.sh"
# shellcheck source=launcher/jdk.sh
. "$root/launcher/jdk.sh"
delta_find_jdk ""

home=$1/lib/deltalang
rm -rf "$home"
mkdir -p "$1/bin" "$home/launcher" "$home/archives" "$1/share/man/man1"
cp "$root/packaging/deltalang" "$1/bin"
chmod 755 "$1/bin/deltalang"
for part in "$root"/target/home/*; do
    case ${part##*/} in
    archives | build) ;;
    *) cp -R "$part" "$home" ;;
    esac
done
for script in archive jdk launch rehearse start warm; do
    cp "$root/launcher/$script.sh" "$home/launcher"
done
# The build's name tells its cached work from another's. The second line is for the JDK that an installer found.
printf '%s\n\n' "$(cat "$home"/*.jar "$home"/launcher/*.sh | cksum | tr ' ' -)" >"$home/build"
"$delta_jdk/bin/java" -XX:TieredStopAtLevel=1 -cp "$home/delta.jar:$home/libraries.jar" deltalang.cli.ManualPage \
    >"$1/share/man/man1/deltalang.1"
