#!/bin/sh
# Installs Delta from a checkout, which it builds first, or from an unpacked tarball. The result needs neither.
set -eu
usage='usage: install.sh [--prefix DIR] [--from GIT-URL]
Installs DIR/bin/deltalang, and DIR/bin/delta unless another program has that name. DIR is ~/.local by default.'

fail() {
    printf 'error[install-failed]: %s\n  hint: %s\n' "$1" "$2" >&2
    exit 1
}

quoted() {
    printf "'%s'" "$(printf '%s\n' "$1" | sed "s/'/'\\\\''/g")"
}

# Succeeds if the program $1 is one that this script wrote, a package's, or a checkout's ./delta.
is_ours() {
    head -n 2 "$1" 2>/dev/null | grep -qE '^# Runs Delta (as installed|from this checkout|from its package)'
}

prefix=${HOME:+$HOME/.local}
from=
while [ $# -gt 0 ]; do
    case $1 in
    --prefix=*) prefix=${1#*=} ;;
    --from=*) from=${1#*=} ;;
    --prefix | --from)
        [ $# -gt 1 ] || { echo "$usage" >&2 && exit 2; }
        if [ "$1" = --prefix ]; then prefix=$2; else from=$2; fi
        shift
        ;;
    -h | --help) echo "$usage" && exit ;;
    *://* | *@*:*) from=$1 ;;
    *) echo "$usage" >&2 && exit 2 ;;
    esac
    shift
done
[ -n "$prefix" ] || fail 'there is no home folder to install in' 'Name a folder with --prefix.'
{ mkdir -p -- "$prefix/bin" "$prefix/share/deltalang" && [ -w "$prefix/bin" ]; } ||
    fail "cannot write to $prefix" 'Name a folder of yours with --prefix.'
prefix=$(CDPATH='' cd -- "$prefix" && pwd)
case $prefix in
*:*) fail "Java cannot load programs from $prefix, as it has a colon in it" 'Name another folder with --prefix.' ;;
esac
if [ -e "$prefix/bin/deltalang" ] && ! is_ours "$prefix/bin/deltalang"; then
    fail "$prefix/bin/deltalang is some other program" 'Move it away, or name another folder with --prefix.'
fi

scratch=$(mktemp -d)
home=
trap 'rm -rf "$scratch" ${home:+"$home"}' EXIT
trap 'exit 130' INT TERM HUP
if [ -n "$from" ]; then
    root=$scratch/checkout
    git clone --quiet --depth 1 -- "$from" "$root" || fail "cannot clone $from" 'Check the address and the network.'
else
    root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
fi
staged=$root
if [ -f "$root/packaging/stage.sh" ]; then
    staged=$scratch/staged
    sh "$root/packaging/stage.sh" "$staged"
fi
[ -f "$staged/lib/deltalang/build" ] || fail 'this is not a checkout of Delta' 'Name its repository with --from.'
# shellcheck source=launcher/jdk.sh
. "$staged/lib/deltalang/launcher/jdk.sh"
delta_find_jdk ""

# Each installation has a new folder, and the last step switches to it, so a failure leaves the old one working.
home=$prefix/share/deltalang/$(date +%s)-$$
cp -R "$staged/lib/deltalang" "$home"
rm -rf "$home/archives"
mkdir "$home/archives"
printf '%s\n' "${home##*/}" "$delta_jdk" >"$home/build"
cat >"$scratch/program" <<END
#!/bin/sh
# Runs Delta as installed by its install.sh.
delta_home=$(quoted "$home")
delta_launcher=\$delta_home/launcher
delta_checkout=
. "\$delta_launcher/launch.sh"
END
chmod 755 "$scratch/program"
DELTA_BACKGROUND=0 "$scratch/program" --version >/dev/null

# Without its archive Delta only starts more slowly.
[ "${DELTA_BACKGROUND-}" = 0 ] || sh "$home/launcher/rehearse.sh" "$home/launcher" "$home" || true

names=deltalang
other=$(command -v delta) || other=
if [ -e "$prefix/bin/delta" ] || [ -h "$prefix/bin/delta" ]; then
    # Ours is replaced, as the files that it runs are about to go.
    if is_ours "$prefix/bin/delta"; then other=; else other=$prefix/bin/delta; fi
elif [ -n "$other" ] && is_ours "$other"; then
    other=
fi
[ -n "$other" ] || names="$names delta"
for name in $names; do
    cp "$scratch/program" "$prefix/bin/.$name.$$"
    chmod 755 "$prefix/bin/.$name.$$"
    mv -f "$prefix/bin/.$name.$$" "$prefix/bin/$name"
    printf 'Installed %s\n' "$prefix/bin/$name"
done
installed=$home home=
{ mkdir -p "$prefix/share/man/man1" && cp "$staged/share/man/man1/deltalang.1" "$prefix/share/man/man1"; } || true
for old in "$prefix"/share/deltalang/*-*; do
    [ "$old" = "$installed" ] || [ ! -f "$old/delta.jar" ] || rm -rf "$old"
done

[ -z "$other" ] || printf '%s is another program, so call Delta by the name deltalang.\n' "$other"
case :$PATH: in
*:"$prefix/bin":*) ;;
*) printf '%s is not on your PATH yet: add it in your shell'\''s profile.\n' "$prefix/bin" ;;
esac
