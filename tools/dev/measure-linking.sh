#!/usr/bin/env bash
# Measure what link finds, and what a tester can chain, in the public data sets under the folder given.
set -euo pipefail
source tools/packages.sh

if (($# != 1)) || [[ ! -d "$1" ]]; then
  echo "dev: give the folder that has the data sets of docs/linking.md, as a full path" >&2
  exit 2
fi
require_command_packages python3
bazel build //examples/cli:pkeet //tests/tables:print_chains
python3 tools/measure_linking.py bazel-bin/examples/cli/pkeet bazel-bin/tests/tables/print_chains "$1"
