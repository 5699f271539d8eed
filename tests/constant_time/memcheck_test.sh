#!/usr/bin/env bash
# The library must give Memcheck nothing to report, and each leaky control must make the same command fail.
set -euo pipefail
readonly program=$1 leak_status=99

memcheck() {
  valgrind --quiet --num-callers=30 --suppressions=tests/constant_time/botan.supp --error-exitcode="$leak_status" "$program" "$@"
}

memcheck

for control in branch index; do
  status=0
  memcheck "$control" >/dev/null 2>&1 || status=$?
  if ((status != leak_status)); then
    echo "the $control control leaks a secret, but Valgrind exited with $status" >&2
    exit 1
  fi
done
