#!/usr/bin/env bash
# Make the wheel, use it in a bare Debian, and let pip build from source: ./dev test-wheel [SUITE]
set -euo pipefail
source tools/packages.sh
source tools/debian_root.sh

suite="${1:-$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)}"
if (($# > 1)) || [[ ! "$suite" =~ ^[a-z]+$ ]]; then
  echo "usage: ./dev test-wheel [SUITE], where the suite is no older than this system" >&2
  exit 2
fi
root="$DEV_CACHE/debian/$suite-bare"
readonly for_pip=(git python3-venv python3-setuptools-whl python3-wheel-whl)

require_packages debootstrap debian-archive-keyring procps util-linux python3-botan "${for_pip[@]}"
wheel="$(./dev wheel)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT

echo "dev: the wheel, beside another Botan"
/usr/bin/python3 -m zipfile --extract "$wheel" "$scratch/wheel"
BOTAN_PKEET_LIBRARY="$scratch/wheel/botan_pkeet/_bundled/libbotan_pkeet_bundled.so" PYTHONPATH="$scratch/wheel" \
  /usr/bin/python3 tests/wheel/other_botan_test.py

# The working tree, with its uncommitted changes.
git init --quiet --initial-branch=main "$scratch/checkout"
git ls-files -z --cached --others --exclude-standard | xargs -0 cp --parents -t "$scratch/checkout"
git -C "$scratch/checkout" add .
git -C "$scratch/checkout" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
  commit --quiet --no-verify --message=Snapshot

in_bare_debian() {
  enter_debian "$root" env --ignore-environment HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin "$@"
}

mkdir -p "${root%/*}"
exec {lock}>"$root.lock"
flock "$lock"
make_debian "$suite" "$root"
if ! in_bare_debian dpkg --verify "${for_pip[@]}" &>/dev/null; then
  share_network "$root"
  in_bare_debian apt-get update -qq
  in_bare_debian DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${for_pip[@]}" >/dev/null
fi
as_root rm -rf "$root/checkout"
as_root cp -R "$scratch/checkout" "$root/checkout"
as_root cp "$wheel" "$root/checkout"
in_bare_debian env --chdir=/checkout bash tests/wheel/bare_system.sh "${wheel##*/}"

env --chdir="$scratch/checkout" bash tests/wheel/from_source.sh "$PWD/user.bazelrc"
echo "dev: ${wheel##*/} passed"
