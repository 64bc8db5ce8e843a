# shellcheck shell=bash
# Downloads from the system's own Debian mirror, which leave the system's set-up as it is.

apt_get() {
  apt-get -q -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)" "$@" >&2
}

# Prints FORMAT, with APT's fields filled in, for each suite of that mirror.
debian_sources() {
  apt-get indextargets --format "$1" 'Label: Debian' 'Component: main' | sort -u
}

# private_apt FOLDER ARGUMENT...: runs apt-get on FOLDER/sources.list, and keeps its index in that
# folder.
private_apt() {
  mkdir -p "$1/lists/partial"
  apt_get -o "Dir::Etc::SourceList=$1/sources.list" -o Dir::Etc::SourceParts=/dev/null \
    -o "Dir::State::Lists=$1/lists" -o "Dir::Cache=$1/lists" "${@:2}"
}

# download_source PACKAGE...: puts the archives of these source packages into the folder package/.
download_source() {
  local here=$PWD
  mkdir package
  # shellcheck disable=SC2016 # These are APT's fields.
  debian_sources 'deb-src $(REPO_URI) $(RELEASE) main' >sources.list
  private_apt "$here" update && (cd package && private_apt "$here" source -d --tar-only "$@")
}
