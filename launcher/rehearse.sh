#!/bin/sh
# rehearse.sh LAUNCHER HOME: makes Delta's own archive now, where the launcher would make it in the background.
delta_home=$2
# shellcheck source=launcher/jdk.sh
. "$1/jdk.sh"
# shellcheck source=launcher/warm.sh
. "$1/warm.sh"
# shellcheck source=launcher/start.sh
. "$1/start.sh"
delta_read_build
delta_find_own_archive
delta_is_sealed "$delta_own_archive" ||
    sh "$1/archive.sh" "$delta_jdk" "$delta_own_archive" tool none "$delta_home" >/dev/null 2>&1
