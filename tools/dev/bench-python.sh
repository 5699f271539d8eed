#!/usr/bin/env bash
# Time a batch of 100,000 records in Python and in C++.
set -euo pipefail
source tools/packages.sh

require_library_packages python3
bazel build //packaging:libbotan_pkeet.so.1 //tests/benchmarks:whole_batch
BOTAN_PKEET_LIBRARY="$PWD/bazel-bin/packaging/libbotan_pkeet.so.1" PYTHONPATH=python \
  python3 -B tests/benchmarks/python_batches.py bazel-bin/tests/benchmarks/whole_batch
