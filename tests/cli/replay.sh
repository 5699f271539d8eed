# shellcheck shell=bash
# replay PAGE: runs every console block of docs/PAGE in one shell, and prints how the output differs from the page's.
# The command is built already, so `./dev build` is left out.
replay() {
  local page=$ROOT/docs/$1 work=$CRAMTMP/$1 path=$PATH
  mkdir -p "$work/top/bazel-bin/examples/cli" || return
  ln -s "$(type -P pkeet)" "$work/top/bazel-bin/examples/cli"
  ln -s "$ROOT/examples" "$work/top"
  # A page that puts the command on the PATH must do so without help.
  ! grep -q '^\$ export PATH=' "$page" || path=${PATH#*:}

  # Each command announces itself by its line in the page, so that a difference shows where it is.
  awk -v script="$work/script" -v expected="$work/expected" '
    /^ *```console/ { inside = 1; indent = index($0, "`"); next }
    /^ *```/ { inside = 0 }
    !inside { next }
    { $0 = substr($0, indent) }
    continues { print > script; continues = /\\$/; next }
    /^\$ \.\/dev build$/ { next }
    /^\$ / {
      print "echo \"-- line " NR "\"; " substr($0, 3) > script
      print "-- line " NR > expected
      continues = /\\$/
      ++commands
      next
    }
    { print > expected }
    END { if (!commands) { print "replay: " FILENAME " has no commands"; exit 1 } }
  ' "$page" || return
  (cd "$work/top" && PATH=$path bash "$work/script" >"$work/actual" 2>&1)
  local status=$?
  diff -u --label "docs/$1" --label 'the replay' "$work/expected" "$work/actual" && return "$status"
}
