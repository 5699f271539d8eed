#!/usr/bin/env bash
# Each block of C++ in the docs must be part of an example, which CI compiles, and each link must lead somewhere.
set -euo pipefail
source tools/code_blocks.sh

without_spaces() {
  cat "$@" | tr -d '[:space:]'
}

without_code() {
  sed '/^`\{3\}/,//d' "$1"
}

# As GitHub makes them.
anchors_of() {
  without_code "$1" | sed -n 's/^#\+ //p' | tr '[:upper:] ' '[:lower:]-' | tr -cd '[:alnum:]\n_-'
}

# Prints the page's links that lead nowhere. The runfiles have only the pages, so it looks beside the real one.
dead_links_in() {
  local page link file target
  page=$(realpath "$1")
  while read -r link; do
    file=${link%%#*}
    target=${page%/*}/${file:-${page##*/}}
    if [[ ! -e "$target" ]] || { [[ "$link" == *'#'* ]] && ! grep -qxF -- "${link#*#}" <(anchors_of "$target"); }; then
      echo "$link"
    fi
  done < <(without_code "$page" | grep -oP '\]\(\K(?!https?:)[^)]*')
}

fail() {
  echo "$1" >&2
  status=1
}

examples=$(without_spaces examples/*.cc)
status=0
blocks=0
for page in README.md CHANGELOG.md docs/*.md; do
  split_code_blocks "$page" "$TEST_TMPDIR/$page"
  for block in "$TEST_TMPDIR/$page"/*.cpp; do
    [[ -f "$block" ]] || continue
    blocks=$((blocks + 1))
    [[ "$examples" == *"$(without_spaces "$block")"* ]] || fail "$page has C++ that no example has: $(head -1 "$block")"
  done

  for link in $(dead_links_in "$page"); do
    fail "$page has a dead link to $link"
  done
done
((blocks > 0)) || fail "found no C++ in the docs"

cat >"$TEST_TMPDIR/a-page.md" <<'END'
# The `--first` heading_1
```sh
# Comment
```
[1](a-page.md#the---first-heading_1) [2](#the---first-heading_1) [3](.) [4](https://example.org)
[5](no-page.md) [6](a-page.md#no-heading) [7](#comment) [8](no_file.cc)
END
[[ "$(dead_links_in "$TEST_TMPDIR/a-page.md" | xargs)" == 'no-page.md a-page.md#no-heading #comment no_file.cc' ]] ||
  fail "the check of links is broken"
exit "$status"
