#!/usr/bin/env bash
# Run the tests under ASan with UBSan; arguments replace the targets.
set -euo pipefail
source tools/packages.sh

require_test_packages clang libclang-rt-dev
bazel test --config=asan "${@:-//...}"
