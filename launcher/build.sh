#!/bin/sh
# Builds the checkout into target/home, the folder that ./delta runs and install.sh copies.
# Maven only fetches the libraries, when a POM has changed: javac alone is several times quicker.
set -eu
CDPATH='' cd -P -- "$(dirname -- "$0")/.."
# shellcheck source=launcher/jdk.sh
. ./launcher/jdk.sh
delta_find_jdk ""
home=target/home
work=target/building
log=target/build.log
[ ! -d /proc/self ] || export LC_ALL=C.UTF-8

fail() {
    printf 'error[build-failed]: %s\n  hint: %s\n' "$1" "$2" >&2
    exit 1
}

# The lock is a link that names its holder, so that a build that was killed holds up nobody.
lock() {
    { mkdir -p target 2>/dev/null && [ -w target ]; } ||
        fail "cannot write to $PWD/target" 'Build in a copy of the checkout that is yours.'
    until ln -s $$ target/lock 2>/dev/null; do
        holder=$(readlink target/lock) || { sleep 1 && continue; }
        if kill -0 "$holder" 2>/dev/null; then
            sleep 1
        elif [ "$(readlink target/lock)" = "$holder" ]; then
            rm -f target/lock
        fi
    done
    trap 'rm -rf "$work" target/lock' EXIT
    trap 'exit 130' INT TERM HUP
}

has_changed() {
    [ ! -f $home/build ] || [ -n "$(find pom.xml ./*/pom.xml "$@" -newer $home/build)" ]
}

# The support module's libraries are for compiling it, but for JLine, which the REPL takes along.
fetch_libraries() {
    poms=$(cat pom.xml ./*/pom.xml | cksum)
    [ -d target/lib ] && [ "$(cat target/poms 2>/dev/null)" = "$poms" ] && return
    command -v mvn >/dev/null ||
        fail 'building Delta needs Maven, and mvn is not on the path' \
            'Install it (apt install maven, or brew install maven) and try again.'
    rm -rf tool/target/dependency support/target/dependency
    JAVA_HOME=$delta_jdk mvn -B -q -pl tool,support dependency:copy-dependencies -DincludeScope=runtime >$log 2>&1 ||
        { cat $log >&2 && fail "Maven could not fetch Delta's libraries" 'Check the network and ~/.m2/settings.xml.'; }
    rm -rf target/lib $home/libraries.jar $home/repl target/provided
    mv tool/target/dependency target/lib
    mv support/target/dependency $home/repl
    mkdir target/provided
    mv $home/repl/junit* $home/repl/opentest4j* $home/repl/apiguardian* target/provided
    echo "$poms" >target/poms
}

# compile MODULE RELEASE JAR
compile() {
    has_changed "$1/src/main" || [ ! -f "$home/$3" ] || return 0
    mkdir -p "$work/$1"
    find "$1/src/main/java" -name '*.java' >$work/sources
    # Inline string concatenation starts sooner than the kind that is linked at run time.
    "$delta_jdk/bin/javac" -J-XX:TieredStopAtLevel=1 -J-Xms256m -g -proc:none -nowarn -Xlint:-options \
        -XDstringConcat=inline -encoding UTF-8 --release "$2" -cp "target/lib/*:$home/repl/*:target/provided/*" \
        -d "$work/$1" @$work/sources >$log 2>&1 ||
        { cat $log >&2 && fail 'Delta does not compile' 'Mend the errors above.'; }
    [ ! -d "$1/src/main/resources" ] || cp -R "$1/src/main/resources/." "$work/$1"
    "$delta_jdk/bin/jar" --create --no-compress --no-manifest --file "$work/$3" -C "$work/$1" .
}

has_changed ./*/src/main launcher || exit 0
lock
has_changed ./*/src/main launcher || exit 0
[ ! -t 2 ] || echo 'Building Delta...' >&2
rm -rf $work
mkdir -p $work $home
# Made first, so that a file that is edited during the build is newer than it.
: >$work/started
fetch_libraries
compile runtime 8 runtime.jar
compile support 25 support.jar
compile tool 25 delta.jar
for jar in "$work"/*.jar; do
    [ ! -f "$jar" ] || mv "$jar" $home/
done
if [ ! -f $home/libraries.jar ]; then
    "$delta_jdk/bin/java" -cp "$home/delta.jar:target/lib/*" deltalang.run.Repack $work/libraries target/lib/*.jar
    mv $work/libraries $home/libraries.jar
fi
rm -rf $home/archives
mkdir -p $home/archives
printf '%s\n' "$(date +%s)-$$" "$delta_jdk" >$work/build
touch -r $work/started $work/build
mv $work/build $home/build
