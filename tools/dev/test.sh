#!/usr/bin/env bash
# Run the tests; arguments go to "bazel test".
set -euo pipefail
source tools/packages.sh

require_test_packages binutils valgrind
bazel test "${@:-//...}"
