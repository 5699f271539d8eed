#!/usr/bin/env bash
# Time a document through pipes, beside age: ./dev bench-documents [MEBIBYTES]
set -euo pipefail
source tools/packages.sh

readonly mebibytes=${1:-4096}
require_packages age time
pkeet="$(./dev build)"
scratch="$(mktemp -d)"
trap 'rm -r "$scratch"' EXIT
cd "$scratch"

"$pkeet" keygen --set Compact-1024-X25519 --key key --pub pub
age-keygen -o identity 2>/dev/null

# measured NAME COMMAND...
measured() {
  command time --append --output=times --format="$1: %U s user, %S s system, %e s elapsed, %M kB" "${@:2}"
}

zeros() {
  dd if=/dev/zero bs=1M count="$mebibytes" status=none
}

whole() {
  (($(wc -c) == mebibytes << 20))
}

for _ in 1 2 3; do
  zeros | measured "pkeet encrypt" "$pkeet" encrypt --pub pub --document | measured "pkeet decrypt" "$pkeet" decrypt --key key | whole
  zeros | measured "age encrypt" age --encrypt --identity identity | measured "age decrypt" age --decrypt --identity identity | whole
done
sort times
