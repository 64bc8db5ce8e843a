# shellcheck shell=bash
if ! command -v zig >/dev/null && ! command -v micromamba >/dev/null; then
  echo "skipped: neither zig nor micromamba is installed"
  exit 77
fi
