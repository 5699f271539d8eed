#!/usr/bin/env bash
# Copies the built extension to where $PG_CONFIG (default: pg_config) says, under $DESTDIR if that is set.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

readonly module=../../bazel-bin/examples/postgres/pkeet.so
if [[ ! -f "$module" ]]; then
  echo "install.sh: first run: bazel build //examples/postgres:pkeet.so" >&2
  exit 1
fi

modules="$("${PG_CONFIG:-pg_config}" --pkglibdir)"
shared="$("${PG_CONFIG:-pg_config}" --sharedir)"
install -D -m 755 -t "${DESTDIR:-}$modules" "$module"
install -D -m 644 -t "${DESTDIR:-}$shared/extension" pkeet.control pkeet--*.sql
