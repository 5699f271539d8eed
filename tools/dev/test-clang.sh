#!/usr/bin/env bash
# Run the constant-time checks, the vectors and the pinned digest on clang's optimised build.
set -euo pipefail
source tools/packages.sh

require_test_packages clang binutils valgrind
bazel test --config=clang --build_tests_only //tests/constant_time/... //tests:digest_test //tests:vectors_test
