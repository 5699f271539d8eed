#!/usr/bin/env bash
# Runs cram scripts, from the top of the runfiles or of the project: run.sh [CRAM'S FLAGS] SCRIPT...
# Outside Bazel it tests the programs in bazel-bin, or the command that $PKEET names.
set -euo pipefail
export ROOT=$PWD

if [[ -n "${TEST_TMPDIR:-}" ]]; then
  PATH="$ROOT/examples/cli:$ROOT/tests/cli:$PATH"
  export TMPDIR=$TEST_TMPDIR
  # cram writes what a failing script printed beside the script, and the runfiles are not ours to write in.
  cp --parents "$@" "$TEST_TMPDIR"
  cd "$TEST_TMPDIR"
else
  command=$(realpath --no-symlinks --canonicalize-existing "${PKEET:-bazel-bin/examples/cli/pkeet}")
  PATH="${command%/*}:$ROOT/bazel-bin/tests/cli:$PATH"
fi

exec "$(type -P cram3 || echo cram)" --verbose --shell=bash --shell-opts="'$ROOT/tests/cli/shell.sh'" "$@"
