# shellcheck shell=bash
# What the scripts that download real inputs share.

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

cache=${ACM4_INPUTS:-$(dirname "${BASH_SOURCE[0]}")/../../build/inputs}
mkdir -p "$cache"
cache=$(realpath "$cache")

apt_get() {
  apt-get -q -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)" "$@" >&2
}

# Prints FORMAT, with APT's fields filled in, for each suite of the system's own Debian mirror.
debian_sources() {
  apt-get indextargets --format "$1" 'Label: Debian' 'Component: main' | sort -u
}

debian_mirror() {
  # shellcheck disable=SC2016 # This is APT's field.
  debian_sources '$(REPO_URI)' | sed -n 1p
}

# suite_source TYPE SUITE: the line of sources.list for another suite of that mirror.
suite_source() {
  echo "$1 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(debian_mirror) $2 main"
}

# bootstrap [OPTION]... SUITE FOLDER: runs mmdebstrap, which reaches the mirror as this system does.
bootstrap() {
  local setting settings=()
  while read -r setting; do settings+=("--aptopt=$setting"); done < <(apt-config dump Acquire::http)
  mmdebstrap --quiet "${settings[@]}" "$@" "$(debian_mirror)"
}

# private_apt FOLDER ARGUMENT...: runs apt-get on FOLDER/sources.list, and keeps its index in that
# folder, so that the system's set-up stays as it is.
private_apt() {
  mkdir -p "$1/lists/partial"
  apt_get -o "Dir::Etc::SourceList=$1/sources.list" -o Dir::Etc::SourceParts=/dev/null \
    -o "Dir::State::Lists=$1/lists" -o "Dir::Cache=$1/lists" "${@:2}"
}

# make_once NAME COMMAND: unless the cache has NAME, runs COMMAND in an empty folder, and keeps the
# folder tree/ that it makes under that name. Runs may overlap.
make_once() {
  [[ ! -d $cache/$1 ]] || return 0
  exec 9>"$cache/.$1.lock"
  flock 9
  [[ ! -d $cache/$1 ]] || return 0
  work=$(mktemp -d "$cache/.$1.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  cd "$work" || exit
  "$2"
  mv tree "$cache/$1"
}
