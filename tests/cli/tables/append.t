With --append, a table gains all of the new rows or none.

  $ parties a
  $ pkeet secret --out secret
  $ encrypt() { pkeet encrypt-csv --batch --pub a.pub --secret-file secret --id id --on born:date "$@"; }
  $ ids() { pkeet decrypt-csv --key a.key --secret-file secret --in "$1" | cut -d , -f 1 | grep -v ^bad | xargs; }
  $ printf '%s\n' id,born old,1980-02-03 >old.csv
  $ printf '%s\n' id,born new,1990-11-23 >new.csv
  $ quietly encrypt --in old.csv --out table --append
  $ quietly encrypt --in new.csv --out table --append
  $ quietly ids table
  id old new
  $ grep -c pkeet-v2 table
  1

The last of 3,000 rows stops the command, long after it began to write.

  $ { echo id,born; seq -f bad%g,1980-02-03 2999; echo last,03/04/2001; } >bad.csv
  $ trouble encrypt --in bad.csv --out table --append
  pkeet: bad.csv: line 3001: column 'born': the date may have its day or its month first; give --date-order dmy or mdy

Rows that could not be matched with the old ones are refused first.

  $ trouble encrypt --in new.csv --out table --append --on id
  pkeet: table: cannot append: its header is 'id,pkeet-v2/born:date', and the new rows' is 'id,pkeet-v2/born:date,pkeet-v2/id:text'
  $ trouble encrypt --in new.csv --out table --append --label other
  pkeet: table: cannot append: its rows were made with another label or secret
  $ tr , ';' <table >resaved
  $ trouble encrypt --in new.csv --out resaved --append
  pkeet: resaved: cannot append: it was saved with another delimiter or encoding
  $ trouble encrypt --in new.csv --out old.csv --append
  pkeet: old.csv: line 1: not an encrypted table: it lacks the header that encrypt-csv writes
  $ trouble pkeet encrypt-csv --batch --pub a.pub --on born:date --in new.csv --out table --append
  pkeet: --append needs --id: the numbers of the new rows would be those of the old
  $ trouble encrypt --in new.csv --append
  pkeet: standard output: * (glob)

A table that has lost its last line end gets one.

  $ encrypt --in old.csv 2>/dev/null | head -c -1 >unended
  $ quietly encrypt --in new.csv --out unended --append
  $ quietly ids unended
  id old new

Appends take turns, so none is lost.

  $ for i in 1 2 3 4 5 6; do printf '%s\n' id,born $i,1980-02-03 | quietly encrypt --out many --append & done; wait
  $ quietly ids many | xargs -n 1 | sort | xargs
  1 2 3 4 5 6 id

The shell's >> keeps what a stopped run wrote. That is whole lines, and a reader reports their batch and goes on.

  $ encrypt --in old.csv >shell 2>/dev/null
  $ encrypt --in bad.csv >>shell 2>/dev/null
  [2]
  $ encrypt --in new.csv >>shell 2>/dev/null
  $ ids shell 2>errors
  id old new
  [1]
  $ head -n 1 errors
  pkeet: shell: line 6: rows may be missing: this capsule's batch lacks its end row, as in a file that was cut short
