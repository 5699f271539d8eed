The walk-through works as printed.

  $ source "$ROOT/tests/cli/replay.sh"
  $ replay tables.md
