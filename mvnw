#!/bin/sh
# Runs Maven 3.9 or newer, which Tycho needs. An older installed Maven is used to fetch one, so that
# an institute's mirror settings apply.
set -eu
version=3.9.16

command -v mvn >/dev/null || {
  echo "mvnw: Maven is not installed; any version from 3.6 will do" >&2
  exit 1
}
cache=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/otolith
maven=$cache/apache-maven-$version

if [ ! -x "$maven/bin/mvn" ]; then
  case $(mvn --batch-mode --version 2>/dev/null) in
    *"Apache Maven 3.9."* | *"Apache Maven 3."[1-9][0-9].*) exec mvn "$@" ;;
  esac
  echo "mvnw: fetching Maven $version" >&2
  mkdir -p "$cache"
  scratch=$(mktemp -d "$cache/fetch.XXXXXX")
  trap 'rm -rf "$scratch"' EXIT
  (
    cd "$scratch"
    mvn --batch-mode --quiet org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
      -Dartifact="org.apache.maven:apache-maven:$version:tar.gz:bin" -DoutputDirectory=. >&2
    tar -xzf apache-maven-*.tar.gz
  )
  [ -d "$maven" ] || mv "$scratch/apache-maven-$version" "$cache/"
  rm -rf "$scratch"
fi
exec "$maven/bin/mvn" "$@"
