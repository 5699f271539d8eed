What would silently miss, or match strangers, gets a message that says what to do.

  $ source "$ROOT/tests/cli/tables/faults.sh"

Dates that are compared as text:

  $ cat >a.csv <<'END'
  > id,surname,born,ssn
  > A1,Tarn,1961-04-19,501-22-7781
  > A2,Oxley,1955-09-23,
  > A3,Quill,1970-01-30,
  > END
  $ encrypt --id id --on surname,born --on ssn | grep warning
  pkeet: warning: standard input: lines 2, 3, 4: column 'born': dates are compared as they are written, so another spelling will not match; give the kind 'date', as in 'born:date'

Text from a web page:

  $ cat >a.csv <<'END'
  > id,surname
  > A1,O&#39;Quill
  > A2,Tarn&nbsp;
  > A3,M&uuml;ller
  > END
  $ encrypt --id id --on surname:name | grep warning
  pkeet: warning: standard input: lines 2, 3, 4: column 'surname': the text seems garbled by an earlier conversion; export the table again as UTF-8, without HTML's entities

What hospitals call patients whose names they lack:

  $ cat >a.csv <<'END'
  > id,given,surname,born
  > A1,Baby Girl,Tarn,2024-04-19
  > A2,John,Doe,1970-06-15
  > A3,BABYBOY,Voss,2024-05-19
  > A4,Test,Patient,1980-06-15
  > A5,Twin A,Pike,2024-05-19
  > A6,Trauma,Unidentified,1981-06-15
  > END
  $ encrypt --id id --on given:name,surname:name,born:date | grep -o 'lines .*a filler'
  lines 2, 4, 5, 6, 7: column 'given': a filler
  lines 3, 5, 7: column 'surname': a filler

A spreadsheet's day numbers:

  $ cat >a.csv <<'END'
  > id,born
  > A1,29254
  > A2,27753
  > END
  $ stops --id id --on born:date | head -n 1
  pkeet: standard input: line 2: column 'born': not a date: a spreadsheet's day number, it seems; format the column as dates there, and export it again

A name that is nearly a column's:

  $ cat >a.csv <<'END'
  > id,Given Name
  > A1,Ada
  > END
  $ stops --id id --on given_name
  pkeet: standard input: line 1: no column 'given_name'; did you mean 'Given Name'?

A file of another sort:

  $ printf 'PAR1\025\004' >a.csv
  $ stops --on name
  pkeet: standard input: this is a Parquet file; export the table as CSV
