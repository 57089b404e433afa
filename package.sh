#!/bin/sh
# ./package.sh [DIR]   builds the tarball and the Debian package, in target/packages or in DIR
set -eu
root=$(CDPATH='' cd -P -- "$(dirname -- "$0")" && pwd)
case ${1-} in
-*) echo 'usage: package.sh [DIR]' >&2 && exit 2 ;;
esac
mkdir -p "${1:-$root/target/packages}"
out=$(CDPATH='' cd -- "${1:-$root/target/packages}" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM HUP
umask 022

usr=$scratch/debian/usr
sh "$root/packaging/stage.sh" "$usr"
version=$(DELTA_BACKGROUND=0 "$usr/bin/deltalang" --version | cut -d ' ' -f 2)

# copy_manual DIR
copy_manual() {
    mkdir -p "$1"
    cp -R "$root/README.md" "$root/ARCHITECTURE.md" "$root/docs" "$root/examples" "$1"
}

# Only bin/ goes on the path, so the short name at the top shadows nothing.
tarball() {
    name=deltalang-$version
    cp -R "$usr" "$scratch/$name"
    copy_manual "$scratch/$name"
    cp "$root/install.sh" "$scratch/$name"
    ln -s bin/deltalang "$scratch/$name/delta"
    chmod -R u=rwX,go=rX "$scratch/$name"
    case $(tar --version) in
    *GNU*) set -- --owner=0 --group=0 --sort=name ;;
    *) set -- --uid 0 --gid 0 ;;
    esac
    tar --numeric-owner "$@" -czf "$scratch/$name.tar.gz" -C "$scratch" "$name"
    mv "$scratch/$name.tar.gz" "$out"
    echo "$out/$name.tar.gz"
}

# completions SHELL FILE
completions() {
    mkdir -p "$usr/share/${2%/*}"
    DELTA_BACKGROUND=0 "$usr/bin/deltalang" completions "$1" >"$usr/share/$2"
}

debian() {
    name=deltalang_${version}_all.deb
    copy_manual "$usr/share/doc/deltalang"
    gzip -9n "$usr/share/man/man1/deltalang.1"
    completions bash bash-completion/completions/deltalang
    completions fish fish/vendor_completions.d/deltalang.fish
    cp -R "$root/packaging/debian" "$scratch/debian/DEBIAN"
    printf 'Version: %s\nInstalled-Size: %s\nMaintainer: %s <%s>\n' "$version" "$(du -sk "$usr" | cut -f 1)" \
        "${DEBFULLNAME:-Delta}" "${DEBEMAIL:-delta@deltalang.invalid}" >>"$scratch/debian/DEBIAN/control"
    chmod -R u=rwX,go=rX "$scratch/debian"
    dpkg-deb --root-owner-group -Zgzip -z6 --build "$scratch/debian" "$scratch/$name" >/dev/null
    mv "$scratch/$name" "$out"
    echo "$out/$name"
}

tarball
if command -v dpkg-deb >/dev/null; then
    debian
else
    echo 'package.sh: dpkg-deb is not installed, so the Debian package is not built' >&2
fi
