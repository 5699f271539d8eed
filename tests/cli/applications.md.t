The page's commands work as printed.

  $ source "$ROOT/tests/cli/replay.sh"
  $ replay applications.md
