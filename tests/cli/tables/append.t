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

A table that is cut anywhere is refused, since the new rows would hide the loss or be lost themselves.

  $ printf '%s\n' id,born '"a,1",1980-02-03' b,1980-02-04 c,1980-02-05 | quietly encrypt --out whole
  $ append_to() { cat >cut; trouble encrypt --in new.csv --out cut --append | sed 's/cannot append to a table that is not whole/.../'; }
  $ sed '$d' whole | append_to
  pkeet: cut: line 2: ...: rows may be missing: this capsule's batch lacks its end row, as in a file that was cut short
  $ { head -n 2 whole; printf '"a,'; } | append_to
  pkeet: cut: line 3: ...: the row has no end, as in a file that was cut inside quotes
  $ head -c -9 whole | append_to
  pkeet: cut: line 6: ...: * (glob)
  $ head -c 1000 whole | append_to
  pkeet: cut: line 2: ...: * (glob)
  $ head -n 1 whole | append_to
  pkeet: cut: the capsule is missing, and so are the rows

So is one that has lost a row or its capsule, or whose later rows have another label.

  $ sed 4d whole | append_to
  pkeet: cut: line 2: ...: rows are missing, or cells were emptied: this capsule's batch lacks 1 of its 3 records
  $ sed 2d whole | append_to
  pkeet: cut: line 2: ...: the batch's capsule is missing or damaged
  $ { cat whole; quietly encrypt --in old.csv --label other; } | append_to
  pkeet: cut: cannot append: its rows were made with another label or secret

The order of the lines is no matter.

  $ tac whole >reversed
  $ quietly encrypt --in new.csv --out reversed --append

Without a batch, only a cut within a line shows. One just before a cell looks like an empty cell.

  $ single() { pkeet encrypt-csv --pub a.pub --secret-file secret --id id --on id --on born "$@"; }
  $ quietly single --in old.csv --out singles
  $ head -c -9 singles >cut
  $ trouble single --in new.csv --out cut --append
  pkeet: cut: line 2: cannot append to a table that is not whole: * (glob)
  $ sed '2s/[^,]*$//' singles | head -c -1 >cut
  $ trouble single --in new.csv --out cut --append
  pkeet: cut: line 2: cannot append to a table that is not whole: the last line has no end, so it may have been cut short
  $ head -c -1 singles >cut
  $ quietly single --in new.csv --out cut --append

Ids that the table has already get a warning, however they are quoted.

  $ printf '%s\n' id,born d,1980-02-03 '"a,1",1980-02-03' ' c ,1980-02-03' =e,1980-02-03 >again.csv
  $ encrypt --in again.csv --out whole --append
  pkeet: warning: again.csv: line 3: duplicate id: whole has it already (2 such rows in all); rows that share an id are matched as one
  pkeet: again.csv: 4 rows read, 0 skipped, 0 refused
  $ encrypt --in again.csv --out whole --append 2>&1 | grep -o '. such rows'
  4 such rows
  $ single --in old.csv --out singles --append 2>&1 | grep -c 'singles has it already'
  1

Another hard link keeps the old table, as it does when any output is replaced.

  $ ln table twin
  $ printf '%s\n' id,born third,1980-02-03 | encrypt --out table --append 2>&1 | grep warning
  pkeet: warning: table: it has other hard links, which will keep the old contents
  $ quietly ids twin
  id old new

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
