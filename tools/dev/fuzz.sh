#!/usr/bin/env bash
# Fuzz under ASan and UBSan: ./dev fuzz [SECONDS_EACH [TARGET...]]
set -euo pipefail
source tools/packages.sh

readonly seconds=${1:-600}
targets=("${@:2}")
((${#targets[@]} > 0)) || mapfile -t targets < <(ls tests/fuzz/corpus)

require_command_packages clang libclang-rt-dev
bazel build --config=fuzz //tests/fuzz:fuzzer
for target in "${targets[@]}"; do
  found="dist/fuzz/$target"
  mkdir -p "$found"
  echo "dev: fuzzing $target; new inputs go to $found, and failures beside it" >&2
  FUZZ_TARGET=$target FUZZ_SEEDS=$found bazel-bin/tests/fuzz/fuzzer -max_total_time="$seconds" -timeout=60 \
    -max_len=70000 -artifact_prefix="$found-" "$found" "tests/fuzz/corpus/$target"
done
