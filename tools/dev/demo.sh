#!/usr/bin/env bash
# Have a server find two hospitals' common patients without reading them.
set -euo pipefail
source tools/packages.sh

# shellcheck disable=SC2119  # Nothing beyond the library is needed.
require_library_packages
bazel run //examples:demo
