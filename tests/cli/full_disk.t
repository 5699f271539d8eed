A full disk leaves nothing, and spares the old file. A limit on the size of files stands in for one. Without a temporary
directory, a sanitizer makes no file of its own that would meet the limit.

  $ parties a
  $ numbers 30 >plain.csv
  $ echo 'the earlier table' >table
  $ with_room_for() { ulimit -f "$1" && TMPDIR=/nonexistent "${@:2}"; }
  $ trouble with_room_for 500 pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out table
  pkeet: table: File too large
  $ trouble with_room_for 8 pkeet keygen --key k --pub p
  pkeet: p: File too large
  $ trouble pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out /dev/full
  pkeet: /dev/full: No space left on device
