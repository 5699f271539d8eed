#!/usr/bin/env bash
# Run clang-format, clang-tidy, buildifier, shellcheck, flake8 and mypy, on the files given or on all.
set -euo pipefail
source tools/packages.sh
source tools/tidy.sh

readonly buildifier_version=8.2.1
readonly buildifier_home="$DEV_CACHE/buildifier-$buildifier_version"
readonly buildifier="$buildifier_home/node_modules/.bin/buildifier"

require_test_packages git clang clang-format clang-tidy shellcheck flake8 mypy valgrind \
  "postgresql-server-dev-$(postgres_version)"
if [[ ! -x "$buildifier" ]]; then
  command -v npm >/dev/null || require_packages npm
  echo "dev: installing buildifier $buildifier_version from npm into $buildifier_home" >&2
  npm install --silent --prefix "$buildifier_home" "@bazel/buildifier@$buildifier_version"
fi

if (($# > 0)); then
  files=("$@")
else
  mapfile -t files < <(git ls-files --cached --others --exclude-standard)
fi

matching() {
  printf '%s\n' "${files[@]}" | { grep -E "$1" || true; }
}

read -ra includes < <(pkg-config --cflags-only-I "$(botan_module)" eigen3 | sed 's/-I/-isystem/g')
includes+=(-I. "-isystem$(pg_config --includedir-server)")

status=0
matching '\.(c|cc|h)$' | xargs -r clang-format --dry-run --Werror || status=1
matching '(\.bazel|\.bzl|WORKSPACE)$' | xargs -r "$buildifier" -mode=check -lint=warn || status=1
matching '(\.sh|^dev|^packaging/prerm|^\.ci/run)$' | xargs -r shellcheck --external-sources || status=1
matching '\.py$' | xargs -r flake8 || status=1
matching '^(setup|(python|examples|tools|tests/wheel)/.*)\.py$' |
  MYPYPATH=python xargs -r mypy --strict --cache-dir=/dev/null || status=1
matching '^examples/ffi/.*\.c$' | xargs -r -I {} clang-tidy --quiet {} -- -std=c99 -I. || status=1
matching '\.cc$' | tidy_all "${includes[@]}" || status=1
exit "$status"
