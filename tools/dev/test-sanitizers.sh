#!/usr/bin/env bash
# Run the tests under ASan with UBSan, and the threaded ones under TSan.
set -euo pipefail
source tools/packages.sh

require_test_packages clang libclang-rt-dev
bazel test --config=asan //...
bazel test --config=tsan //...
