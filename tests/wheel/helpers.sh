# shellcheck shell=bash
# What the wheel's checks share. Each runs at the top of a throw-away repository of the working tree.

fail() {
  echo "dev: $*" >&2
  exit 1
}

scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
unset BOTAN_PKEET_LIBRARY BOTAN_PKEET_BUNDLE PYTHONPATH XDG_CACHE_HOME
export PYTHONDONTWRITEBYTECODE=1

mkdir "$scratch/bin"
for program in apt apt-get sudo; do
  printf '#!/bin/sh\necho %s >>"%s"\nexit 1\n' "$program" "$scratch/forbidden" | install /dev/stdin "$scratch/bin/$program"
done
/usr/bin/python3 -m venv "$scratch/venv"
PATH="$scratch/venv/bin:$scratch/bin:$PATH"

# Without a network, and with the isolated build that is pip's default.
pip_install() {
  local status=0
  pip install --quiet --no-cache-dir --disable-pip-version-check --force-reinstall \
    --no-index --find-links /usr/share/python-wheels "$@" || status=$?
  [[ ! -e "$scratch/forbidden" ]] || fail "pip ran $(<"$scratch/forbidden")"
  return "$status"
}

run_example() {
  [[ "$(python examples/ffi/encrypted_column.py | sed -n '1,2s/ .*//p' | xargs)" == 'kettle teapot' ]] ||
    fail "the example does not work"
}
