#!/usr/bin/env bash
# Make a Python wheel that carries the library in dist/ and print its path; arguments go to "bazel build".
set -euo pipefail
source tools/packages.sh

require_library_packages patchelf python3-pip python3-setuptools python3-wheel
bazel build "$@" //packaging/wheel
# The packages above are for Debian's Python, which need not be the first on the PATH.
if has_apt; then python=/usr/bin/python3; else python=python3; fi

umask 022
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
packaging/wheel/bundle.sh bazel-bin/packaging/wheel "$scratch/bundle"

# In a copy, since setuptools would leave a folder here, and pack whatever an earlier build left in it.
mkdir -p "$scratch/source" dist
cp -R pyproject.toml setup.py python "$scratch/source"
BOTAN_PKEET_BUNDLE="$scratch/bundle" "$python" -m pip wheel --quiet --no-cache-dir --disable-pip-version-check \
  --no-index --no-build-isolation --wheel-dir "$scratch" "$scratch/source" >&2
wheel="$(basename "$scratch"/*.whl)"
mv "$scratch/$wheel" dist
echo "dist/$wheel"
