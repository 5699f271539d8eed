#!/usr/bin/env bash
# build.sh FOLDER: builds and bundles the library for pip. It installs nothing, and leaves nothing of Bazel's behind.
set -euo pipefail

scratch="$(mktemp -d)"
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
# Only for DEV_CACHE: Bazelisk should keep its own.
XDG_CACHE_HOME="$scratch" source tools/packages.sh

mapfile -t needs < <(library_needs)
! has_debians_modules || needs+=(bazel-rules-shell)
missing=()
for need in "${needs[@]}" patchelf; do
  is_installed "$need" || is_present "$need" || missing+=("${need//|/ or }")
done
if ((${#missing[@]} > 0)); then
  {
    echo "botan_pkeet: cannot build the library. These are missing, by their names in Debian:"
    printf '  %s\n' "${missing[@]}"
    echo "Install them, or a wheel that './dev wheel' made. If you have libbotan_pkeet.so.1 already, set"
    echo "BOTAN_PKEET_BUNDLE=none to install only the module."
  } >&2
  exit 1
fi

# With --batch there is no server that could outlive pip.
bazel_startup_flags=(--batch "--output_user_root=$scratch/root" "--output_base=$scratch/output"
  "--host_jvm_args=-Djava.io.tmpdir=$scratch")
TMPDIR="$scratch" bazel build --experimental_convenience_symlinks=ignore //packaging/wheel
bash packaging/wheel/bundle.sh "$scratch"/output/execroot/*/bazel-out/*/bin/packaging/wheel "$1"
