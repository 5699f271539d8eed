#!/usr/bin/env bash
# Run the threaded tests under TSan.
set -euo pipefail
source tools/packages.sh

require_test_packages clang libclang-rt-dev
bazel test --config=tsan //...
