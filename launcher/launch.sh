# shellcheck shell=sh disable=SC2154
# Starts Delta, or the user's program with none of Delta in the way. Sourced with delta_home and delta_launcher set,
# and with delta_checkout unless Delta is installed.
# A process costs a twentieth of a warm run, so these files keep to the shell's builtins wherever they can.
# Their variables all start with delta_, so that they overwrite nothing in the program's environment.

# shellcheck source=launcher/jdk.sh
. "$delta_launcher/jdk.sh"
# shellcheck source=launcher/warm.sh
. "$delta_launcher/warm.sh"
# shellcheck source=launcher/start.sh
. "$delta_launcher/start.sh"

delta_read_request "$@"
if ! { [ -n "$delta_request" ] && [ -f "$delta_home/build" ] && delta_read_build && delta_is_warm; }; then
    if [ -n "$delta_checkout" ] && ! delta_is_built; then
        sh "$delta_launcher/build.sh" </dev/null >&2 || exit
    fi
    delta_read_build
    [ -n "$delta_runs" ] || delta_start_tool "$@"
    # Delta compiles, and answers on descriptor 9 with how to start the program, if it is to be started.
    delta_note_terminals
    { delta_plan=$(delta_start_tool "$@" 9>&1 >&8 8>&-); } 8>&1 || exit
    [ -n "$delta_plan" ] || exit 0
    eval "$delta_plan"
elif [ -n "$delta_checkout" ] && [ -h "$0" ] && [ -n "$delta_link" ]; then
    printf '%s\n' "$delta_checkout/delta" 2>/dev/null >"$delta_cache/runs/.checkout"
fi
shift $(($# - delta_kept))
delta_start_program "$@"
