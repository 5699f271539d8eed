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

SKIPS=$(mktemp)
export SKIPS
trap 'rm "$SKIPS"' EXIT
"$(type -P cram3 || echo cram)" --verbose --shell=bash --shell-opts="'$ROOT/tests/cli/shell.sh'" "$@"
[[ -s "$SKIPS" ]] || exit 0

# To cram and to Bazel, a skip is a pass. ./dev lists the skips that it finds in Bazel's reports.
sed 's/^/SKIPPED: /' "$SKIPS"
if [[ -n "${BOTAN_PKEET_STRICT:-}" ]] && ((EUID == 0)); then
  echo "With BOTAN_PKEET_STRICT, root must be able to run every script."
  exit 1
fi
if [[ -n "${XML_OUTPUT_FILE:-}" ]]; then
  cat >"$XML_OUTPUT_FILE" <<END
<testsuites><testsuite name="$TEST_TARGET" tests="1" skipped="1"><testcase name="$TEST_TARGET">
<skipped message="$(sed 's/&/\&amp;/g; s/</\&lt;/g; s/"/\&quot;/g' "$SKIPS")"/>
</testcase></testsuite></testsuites>
END
fi
