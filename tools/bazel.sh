# shellcheck shell=bash
# How the commands in tools/dev call Bazel.

readonly DEV_CACHE="${XDG_CACHE_HOME:-$HOME/.cache}/botan_pkeet"

# Prints the major version if the bazel on the PATH is Debian's, which cannot tell it itself.
debians_bazel_version() {
  [[ "$(type -P bazel)" -ef /usr/bin/bazel ]] || return 0
  dpkg-query -W -f '${db:Status-Status} ${Version}' bazel-bootstrap 2>/dev/null | sed -n 's/^installed \([0-9]*\).*/\1/p' || true
}

bazel_major_version() {
  local version
  version="$(debians_bazel_version)"
  echo "${version:-$(command bazel --version | sed -n 's/^bazel \([0-9]*\).*/\1/p')}"
}

has_debians_modules() {
  local version
  version="$(debians_bazel_version)"
  ((${version:-0} >= 7))
}

# Prints, one to a line, the flags with which Debian's Bazel resolves modules without a network. It depends on four
# modules that Debian lacks and a C++ build does not use, so each is empty.
offline_module_flags() {
  local name modules="$DEV_CACHE/modules"
  mkdir -p "$modules/registry"
  printf '%s\n' "--registry=file://$modules/registry" --lockfile_mode=off --noenable_workspace
  for name in apple_support buildozer protobuf zlib; do
    mkdir -p "$modules/$name"
    [[ -s "$modules/$name/MODULE.bazel" ]] || echo "module(name = \"$name\")" >"$modules/$name/MODULE.bazel"
    echo "--override_module=$name=$modules/$name"
  done
}

# Bazel's own summary shows a script that skipped as passed.
list_skips() {
  { grep -rhs --include=test.xml '^<skipped ' bazel-testlogs/tests/cli || true; } |
    sed 's/^<skipped message="\(.*\)"\/>/dev: SKIPPED in its last run: \1/' >&2
}

bazel_startup_flags=()

# bazel COMMAND [ARGUMENTS], in this workspace.
bazel() {
  local flags=()
  if has_debians_modules; then
    mapfile -t flags < <(offline_module_flags)
    flags+=(--override_module=rules_shell=/usr/share/bazel/rules/shell)
  fi
  [[ -z "${BOTAN_PKEET_STRICT:-}" || "$1" == query ]] || flags+=(--config=strict)
  local status=0
  command bazel "${bazel_startup_flags[@]}" "$1" "${flags[@]}" "${@:2}" || status=$?
  [[ "$1" != test ]] || list_skips
  return "$status"
}
