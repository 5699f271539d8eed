# shellcheck shell=bash
# Runs clang-tidy, which spends most of its time on the system headers that every source includes. So the sources of
# one directory are first read as one file. Only if that finds something, or their names clash, is each read alone.

tidy_one() {
  # shellcheck disable=SC2086  # Several flags.
  clang-tidy --quiet "$@" -- $TIDY_FLAGS 2>&1 | { grep -v ' warnings generated\.$' || true; }
}

tidy_group() {
  set -o pipefail
  local file joined status=0
  if (($# > 1)); then
    joined=$(mktemp -d)
    cat "$@" >"$joined/all.cc"
    clang-tidy --dump-config "$1" -- >"$joined/config"
    tidy_one --config-file="$joined/config" "$joined/all.cc" >/dev/null || status=1
    rm -r "$joined"
    ((status != 0)) || return 0
    echo "dev: linting the sources of $(dirname "$1") one by one" >&2
  fi
  status=0
  for file in "$@"; do
    tidy_one "$file" || status=1
  done
  return "$status"
}

# tidy_all FLAG...: reads the names of the sources from standard input.
tidy_all() {
  local file
  local -A groups=()
  while read -r file; do
    # A program has its own main, and Highway includes a kernel's source by name.
    if grep -qE '^int main\(|HWY_TARGET_INCLUDE' "$file"; then
      groups[$file]=$file
    else
      groups[$(dirname "$file")]+=" $file"
    fi
  done < <(grep .)
  export -f tidy_one tidy_group
  printf '%s\n' "${groups[@]}" | TIDY_FLAGS="-std=c++20 $*" xargs -r -L1 -P "$(nproc)" bash -c 'tidy_group "$@"' tidy
}
