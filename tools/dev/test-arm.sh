#!/usr/bin/env bash
# Cross-compile for aarch64, and run the vectors, the pinned digests and the kernels' tests under qemu.
set -euo pipefail
source tools/packages.sh

readonly triplet=aarch64-linux-gnu
readonly root="$DEV_CACHE/arm64"
readonly libraries="$root/usr/lib/$triplet"

# Unpacks the arm64 packages and what they need. apt gets a state of its own, so the system learns no second architecture.
unpack_packages() {
  local package state="$root/apt"
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)"
    -o Dir::State="$state" -o Dir::State::status="$state/status" -o Dir::Cache="$state" -o Debug::NoLocking=true)
  echo "dev: unpacking the arm64 libraries in $root" >&2
  rm -rf "$root"
  mkdir -p "$state"/{lists,archives}/partial
  touch "$state/status"
  "${apt[@]}" update || true
  "${apt[@]}" install --download-only --no-install-recommends "$@"
  for package in "$state"/archives/*.deb; do
    dpkg-deb --extract "$package" "$root"
  done
  rm -rf "$state"
}

if ! has_apt; then
  echo "dev: this command takes its arm64 libraries from apt" >&2
  exit 1
fi
require_test_packages "g++-$triplet" qemu-user
packages=("$(best_package "$BOTAN")" libabsl-dev libhwy-dev libeigen3-dev libgmock-dev libgtest-dev)
# They follow the system's own.
versions="$(dpkg-query --show "${packages[@]}")"
if [[ "$(cat "$root/versions" 2>/dev/null)" != "$versions" ]]; then
  unpack_packages "${packages[@]}"
  echo "$versions" >"$root/versions"
fi

readonly library_path="$libraries:$root/lib/$triplet"
bazel test --platform_suffix=arm64 --repo_env=CC="$triplet-gcc" --repo_env=AR="$triplet-ar" \
  --repo_env=PKG_CONFIG_SYSROOT_DIR="$root" --repo_env=PKG_CONFIG_LIBDIR="$libraries/pkgconfig:$root/usr/share/pkgconfig" \
  --features=-supports_start_end_lib --linkopt=-fuse-ld=bfd --linkopt=-L"$libraries" --linkopt=-Wl,-rpath-link,"$library_path" \
  --run_under="qemu-aarch64 -L /usr/$triplet -E LD_LIBRARY_PATH=/usr/$triplet/lib:$library_path" --test_timeout=3600 "$@" \
  //tests:vectors_test //tests:digest_test //tests/lattice:all
