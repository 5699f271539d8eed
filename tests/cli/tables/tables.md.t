The walk-through works as printed. Parts that differ look equal under one secret in 256, which moves the probabilities, so
here the secret is always the same.

  $ source "$ROOT/tests/cli/replay.sh"
  $ pkeet() { command pkeet "$@" || return; [[ $1 != secret ]] || printf '%064d\n' 1 >"$3"; }
  $ export -f pkeet
  $ replay tables.md
