#!/usr/bin/env bash
# Run the README's linking example as printed, and compare its output.
set -euo pipefail
source tools/code_blocks.sh

TMPDIR=$(mktemp -d)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT

block=$(code_block README.md '$ ./dev build')
commands=$(sed -nE 's/^\$ //p; /^ /p' <<<"$block")
expected=$(grep -vE '^(\$| )' <<<"$block")
# The first line of output is the path that ./dev build prints.
diff <(echo "$expected") <(bash -euo pipefail -c "$commands" | tail -n +2)
echo "dev: the README's commands print what it shows"
