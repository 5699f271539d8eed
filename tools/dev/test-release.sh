#!/usr/bin/env bash
# Run every check: here, on ARM, on Debian 13 and on unstable. It goes on after a failure, and lists them at the end.
set -euo pipefail
export BOTAN_PKEET_STRICT=1

readonly everywhere=(build test test-clang test-postgres test-package test-consumer)
checks=("${everywhere[@]}" lint test-readme test-wheel test-sanitizers test-threads test-arm
  'test //tests/scheme:full_size_test')
for suite in trixie sid; do
  checks+=("${everywhere[@]/#/on $suite }")
done

results=()
status=0
for check in "${checks[@]}"; do
  echo "dev: ./dev $check" >&2
  started=$SECONDS
  result=passed
  # shellcheck disable=SC2086  # A command and its arguments.
  ./dev $check || { result=FAILED && status=1; }
  results+=("$(printf '%s %5d s  ./dev %s' "$result" $((SECONDS - started)) "$check")")
done
printf '%s\n' "${results[@]}"
exit "$status"
