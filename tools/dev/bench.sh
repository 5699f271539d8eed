#!/usr/bin/env bash
# Run the benchmarks; arguments go to Google Benchmark.
set -euo pipefail
source tools/packages.sh

require_library_packages libbenchmark-dev
bazel run //tests/benchmarks -- --benchmark_min_time=0.2 "$@"
