# shellcheck shell=bash
# Usage: . testsuite/support/chroot.sh SUITE
#
# Makes a fresh system of that Debian suite in $root, which is removed at the end. It needs root, and
# the test that reads this file is skipped without.
. testsuite/inputs/common.sh

if ((EUID != 0)) || ! unshare --mount true; then
  echo "skipped: a chroot needs root, and the right to mount"
  exit 77
fi

work=$(mktemp -d "$cache/.chroot.XXXXXX")
trap 'rm -rf --one-file-system "$work"' EXIT
root=$work/root
bootstrap --variant=apt "$1" "$root"

# Runs a Bash script in the chroot. The mounts belong to a namespace of their own, and vanish with it.
in_chroot() {
  # shellcheck disable=SC2016 # The inner shell expands these.
  unshare --mount bash -euc '
    mount --rbind /proc "$1/proc"
    mount --rbind /dev "$1/dev"
    exec chroot "$1" env -i HOME=/root PATH=/usr/sbin:/usr/bin bash -euo pipefail -c "$2"' \
    bash "$root" "$1"
}
