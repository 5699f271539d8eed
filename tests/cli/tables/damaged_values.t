A value that some program has damaged is unreadable, or is warned of.

  $ source "$ROOT/tests/cli/tables/faults.sh"

A spreadsheet's error is a value in no kind but `exact`.

  $ lines id,ssn 'A1,#DIV/0!' 'A2,#DIV/0!' >a.csv
  $ for kind in text name soundex digits number code phone date; do
  >   stops --id id --on ssn:$kind | grep -e 'line 3' -e ^stops
  > done | uniq -c | sed 's/^ *//'
  8 pkeet: standard input: line 3: column 'ssn': a spreadsheet's error stands in place of the value
  $ forms --id id --on ssn:exact
  A1,#DIV/0!
  A2,#DIV/0!

`digits` drops masks and letters, so these strangers match. The kind that the warning suggests tells them apart.

  $ cat >a.csv <<'END'
  > id,no
  > A1,XXX-XX-4417
  > A2,QQ123456C
  > A3,see note 1
  > A4,12345678X
  > END
  $ cat >b.csv <<'END'
  > id,no
  > B1,***-**-4417
  > B2,ZY123456A
  > B3,pending (1)
  > B4,12345678
  > END
  $ encrypt --id id --on no:digits | grep "'code'"
  pkeet: warning: standard input: lines 3, 4, 5: column 'no': letters were dropped, so different values may match; the kind 'code' keeps them
  $ pairs --on no:digits
  A2,B2 A3,B3 A4,B4
  $ pairs --on no:code
  none

Identifiers that were taken for numbers:

  $ cat >a.csv <<'END'
  > id,mrn
  > A1,4417021.0
  > A2,4.41702E+11
  > A3,4.41702E+11
  > END
  $ encrypt --id id --on mrn | grep spreadsheet
  pkeet: warning: standard input: lines 2, 3, 4: column 'mrn': a spreadsheet seems to have rewritten the value, with decimals, an exponent or a formula around it; export the column as text (the kind 'code' sees through a formula)
  $ cat >a.csv <<'END'
  > id,ssn
  > A1,501227781.00
  > A2,"502338892,0"
  > A3,"503,449,903.00"
  > A4,504550014.0
  > END
  $ stops --id id --on ssn:digits
  pkeet: standard input: line 2: column 'ssn': a spreadsheet has rewritten the digits as a number; export the column as text
  pkeet: standard input: line 3: column 'ssn': a spreadsheet has rewritten the digits as a number; export the column as text
  pkeet: standard input: line 4: column 'ssn': a spreadsheet has rewritten the digits as a number; export the column as text
  pkeet: standard input: line 5: column 'ssn': a spreadsheet has rewritten the digits as a number; export the column as text
  pkeet: standard input: no row has a usable match key, so nothing would match

Text that was read in the wrong encoding:

  $ cat >a.csv <<'END'
  > id,name
  > A1,MÃ¼hlberg
  > A2,N??ez
  > A3,???
  > END
  $ encrypt --id id --on name | grep garbled
  pkeet: warning: standard input: lines 2, 3, 4: column 'name': the text seems garbled by an earlier conversion; export the table again as UTF-8, without HTML's entities

A formula that guards leading zeros:

  $ lines id,mrn 'A1,="00A123"' >a.csv
  $ lines id,mrn B1,00A123 >b.csv
  $ encrypt --id id --on mrn | grep "'code'"
  pkeet: warning: standard input: line 2: column 'mrn': a spreadsheet seems to have rewritten the value, with decimals, an exponent or a formula around it; export the column as text (the kind 'code' sees through a formula)
  $ pairs --on mrn:code
  A1,B1
