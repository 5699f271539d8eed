The second walk-through works as printed, with a fixed secret like the first.

  $ source "$ROOT/tests/cli/replay.sh"
  $ pkeet() { command pkeet "$@" || return; [[ $1 != secret ]] || printf '%064d\n' 1 >"$3"; }
  $ export -f pkeet
  $ replay results.md
