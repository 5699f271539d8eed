#!/usr/bin/env bash
# Run a command in another Debian, such as trixie or sid: ./dev on SUITE COMMAND [ARGUMENTS]
set -euo pipefail
source tools/packages.sh
source tools/debian_root.sh

if (($# < 2)) || [[ ! "$1" =~ ^[a-z]+$ || ! -f "tools/dev/$2.sh" ]]; then
  echo "usage: ./dev on SUITE COMMAND [ARGUMENTS], such as ./dev on trixie test" >&2
  exit 2
fi
suite=${1/#unstable/sid}
root="$DEV_CACHE/debian/$suite"

require_packages debootstrap debian-archive-keyring rsync util-linux
mkdir -p "${root%/*}"
exec {lock}>"$root.lock"
flock --nonblock "$lock" || { echo "dev: waiting for another command on $suite" >&2 && flock "$lock"; }

make_debian "$suite" "$root"
share_network "$root"
# A copy, so that its Bazel leaves this checkout's links alone, and nothing here comes to belong to root.
as_root rsync --recursive --links --perms --checksum --delete --exclude={'bazel-*',/dist,/user.bazelrc} ./ "$root/checkout"
echo "dev: running in $root/checkout" >&2
enter_debian "$root" env --ignore-environment HOME=/root USER=root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin \
  BOTAN_PKEET_STRICT="${BOTAN_PKEET_STRICT:-}" /checkout/dev "${@:2}"
