#!/usr/bin/env bash
# from_source.sh BAZELRC: checks that pip builds the library from a git URL and from an sdist, and leaves nothing behind.
# The library compiles once, without optimising, or not at all if that file names a disk cache which has it.
set -euo pipefail
readonly outer_path=$PATH
source tests/wheel/helpers.sh

export HOME="$scratch/home" TMPDIR="$scratch/tmp"
mkdir -p "$HOME/.cache" "$TMPDIR"
# pip gives each build another PATH, which would spoil a cache.
echo "build --action_env='PATH=$outer_path'" >"$HOME/.bazelrc"
if grep -qs -e --disk_cache "$1"; then
  cat "$1"
else
  echo "build --disk_cache=$scratch/cache --copt=-O0 --copt=-U_FORTIFY_SOURCE --copt=-DHWY_COMPILE_ONLY_STATIC"
fi >>"$HOME/.bazelrc"

builds_from() {
  local left
  echo "dev: pip builds $1"
  pip_install "$2"
  BOTAN_PKEET_LIBRARY="$(echo "$scratch"/venv/lib/*/site-packages/botan_pkeet/_bundled/libbotan_pkeet_bundled.so)" run_example
  left="$(find "$HOME/.cache" "$TMPDIR" -mindepth 1 -maxdepth 2)"
  [[ -z "$left" ]] || fail "pip left files: $left"
  ! pgrep --full "output_base=$TMPDIR" || fail "pip left a Bazel running"
}

builds_from "a git URL" "git+file://$PWD"
/usr/bin/python3 -c 'import sys, setuptools.build_meta as backend; backend.build_sdist(sys.argv[1])' "$scratch" >/dev/null
builds_from "an sdist" "$scratch"/*.tar.gz
