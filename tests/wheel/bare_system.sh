#!/usr/bin/env bash
# bare_system.sh WHEEL: checks pip on a Debian that has Python and git, but no Botan and nothing to build with.
set -euo pipefail
source tests/wheel/helpers.sh

[[ "$(ldconfig --print-cache)" != *libbotan* ]] || fail "this system has a Botan"

echo "dev: the wheel, on a bare system"
pip_install "$1"
run_example
# The vectors ask the command which Botan it has.
printf '#!/bin/sh\necho %s\n' "$(awk '/^libbotan/ { print $2 }' "$scratch"/venv/lib/*/site-packages/botan_pkeet/_bundled/versions.txt)" |
  install /dev/stdin "$scratch/bin/pkeet"
for script in tests/wheel/loading_test.py tests/python/{module,process,vectors}_test.py; do
  python "$script"
done
cp -R "$scratch"/venv/lib/*/site-packages/botan_pkeet/_bundled "$scratch/bundle"

echo "dev: a git URL, with nothing to build it"
! pip_install "git+file://$PWD" 2>"$scratch/log" || fail "pip should have failed"
for missing in bazel-bootstrap g++ 'libbotan-3-dev or libbotan-2-dev' libhwy-dev patchelf; do
  grep -qx " *$missing" "$scratch/log" || fail "pip does not say that $missing is missing: $(<"$scratch/log")"
done

echo "dev: a git URL, for the module alone"
BOTAN_PKEET_BUNDLE=none pip_install "git+file://$PWD"
! python -c 'import botan_pkeet' 2>/dev/null || fail "the module alone found a library"
BOTAN_PKEET_LIBRARY="$scratch/bundle/libbotan_pkeet_bundled.so" run_example
