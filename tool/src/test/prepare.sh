# shellcheck shell=sh disable=SC2034,SC2154
# What test.sh and sweep.sh start with. Sourced with root set.

# shellcheck source=launcher/jdk.sh
. "$root/launcher/jdk.sh"
delta_find_jdk ""
export JAVA_HOME="$delta_jdk"
[ ! -d /proc/self ] || export LC_ALL=C.UTF-8
sh "$root/launcher/build.sh"

# compile_tests PACKAGE: compiles that package of the tests without Maven, unless that is done, and sets class_path.
compile_tests() {
    libraries=$root/target/test-libraries
    if [ ! -f "$libraries" ] || [ -n "$(find "$root/tool/pom.xml" -newer "$libraries")" ]; then
        rm -f "$libraries"
        mvn -B -q -f "$root/tool/pom.xml" dependency:build-classpath -Dmdep.outputFile="$libraries"
    fi
    classes=$root/target/${1%s}-classes
    sources=$root/tool/src/test/java
    class_path=$classes:$root/target/home/delta.jar:$(cat "$libraries")
    if [ ! -d "$classes" ] || [ -n "$(find "$sources" -newer "$classes")" ]; then
        rm -rf "$classes"
        find "$sources/deltalang/$1" -name '*.java' -exec "$JAVA_HOME/bin/javac" -J-XX:TieredStopAtLevel=1 \
            -proc:none -encoding UTF-8 -cp "$class_path" -sourcepath "$sources" -d "$classes" {} + ||
            { rm -rf "$classes" && exit 1; }
    fi
}
