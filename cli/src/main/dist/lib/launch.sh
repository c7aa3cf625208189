# Replaces the shell with the JVM. A launcher sources it, having set $lib (this folder), $jar and $sample.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! java=$(command -v "$java") || [ ! -x "$java" ]; then
  echo "quadfield: no Java found; install version 17 or later, or correct JAVA_HOME" >&2
  exit 1
fi

# Under an ASCII locale the JVM cannot name files with other letters.
case $(locale charmap 2>/dev/null) in
  ANSI_X3.4-1968 | US-ASCII | '') export LC_ALL=C.UTF-8 ;;
esac

# The JVM refuses two collectors, so ours is only a default.
collector=@$lib/collector.options
case "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
  *-XX:+Use*GC*) collector= ;;
esac

# A class-data archive shortens the launch. Each JVM gets its own, recorded from one short run and
# moved into place whole. The JVM ignores one that does not fit; an empty one records a failure.
key=$(ls -lLi "$java" | cksum)
archive=${jar%.jar}-${key%% *}.jsa
if { [ ! -f "$archive" ] || [ "$jar" -nt "$archive" ]; } && [ -w "${jar%/*}" ]; then
  "$java" "@$lib/jvm.options" ${collector:+"$collector"} "-XX:ArchiveClassesAtExit=$archive.$$" \
    -jar "$jar" decode "$sample" --md5 --threads 2 --kernels vector --frames 3 -o - </dev/null >/dev/null 2>&1 || :
  touch "$archive.$$" && mv -f "$archive.$$" "$archive"
fi
[ -s "$archive" ] || archive=

# The JVM cannot tell whether standard error is a terminal.
terminal=false
if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi

set -f # JAVA_OPTS is split into words, but names no files.
exec "$java" "@$lib/jvm.options" "@$lib/compiler.options" ${collector:+"$collector"} \
  ${archive:+"-XX:SharedArchiveFile=$archive"} "-Dquadfield.terminal=$terminal" ${JAVA_OPTS:-} -jar "$jar" "$@"
