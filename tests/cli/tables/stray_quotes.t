No row is lost or leaked because of a quote that means nothing.

  $ source "$ROOT/tests/cli/tables/faults.sh"

Read as quoting, these would carry the numbers of two rows into a kept cell. The error shows none of them.

  $ cat <<'END' | unescape >a.csv
  > id\tssn\tward
  > A1\t501227781\t"B
  > A2\t502338892\tC
  > A3\t503449903\tD"
  > END
  $ stops --id id --on ssn:digits --keep ward
  pkeet: standard input: line 2 to line 4: a quoted cell holds lines that look like rows; if the quotes are stray, remove them or give --no-quotes, and if it is one cell, give --allow-multiline
  $ forms --id id --on ssn:digits --keep ward --no-quotes
  A1,"""B",501227781
  A2,C,502338892
  A3,"D""",503449903
  $ grep 502338892 a.format-1 a.format-2
  [1]

These would swallow three rows.

  $ cat <<'END' | unescape >a.csv
  > id\tname\tnote
  > A1\tVarga\t"unsure of spelling
  > A2\tHolt\tok
  > A3\tLind\tok
  > A4\tBrandt\theight 5'11"
  > A5\tOkoro\tok
  > END
  $ stops --id id --on name
  pkeet: standard input: line 2 to line 5: a quoted cell holds lines that look like rows; if the quotes are stray, remove them or give --no-quotes, and if it is one cell, give --allow-multiline
  $ forms --id id --on name --no-quotes
  A1,varga
  A2,holt
  A3,lind
  A4,brandt
  A5,okoro

A nickname at the start of a cell looks like a quoted cell with more after it.

  $ cat <<'END' | unescape >a.csv
  > id\tname
  > A1\t"Bud" Varga
  > A2\tWilliam "Bill" Holt
  > A3\tLind
  > END
  $ encrypt --id id --on name | grep -e --no-quotes
  pkeet: standard input: line 2: text follows a closing quote; if quotes are ordinary characters in this file, give --no-quotes
  [1]
  $ forms --id id --on name:name --no-quotes
  A1,budvarga
  A2,williambillholt
  A3,lind
