# shellcheck shell=bash
# What the scripts that download real inputs share.

# shellcheck source=tools/debian.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../tools/debian.sh"

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

cache=${ACM4_INPUTS:-$(dirname "${BASH_SOURCE[0]}")/../../build/inputs}
mkdir -p "$cache"
cache=$(realpath "$cache")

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

# make_once NAME COMMAND...: unless the cache has NAME, runs COMMAND in an empty folder, and keeps the
# folder tree/ that it makes under that name. Runs may overlap.
make_once() {
  [[ ! -d $cache/$1 ]] || return 0
  exec 9>"$cache/.$1.lock"
  flock 9
  [[ ! -d $cache/$1 ]] || return 0
  work=$(mktemp -d "$cache/.$1.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  cd "$work" || exit
  "${@:2}"
  mv tree "$cache/$1"
}
