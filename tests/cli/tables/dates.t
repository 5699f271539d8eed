  $ source "$ROOT/tests/cli/tables/faults.sh"

No date is read as another. Two of these show that the month comes first.

  $ cat >a.csv <<'END'
  > id,name,dob
  > A1,Varga,05/07/1984
  > A2,Holt,11/23/1990
  > A3,Lind,03/04/1971
  > A4,Brandt,12/30/1966
  > END
  $ stops --id id --on name,dob:date --date-order dmy
  pkeet: standard input: line 3: column 'dob': not a date in the order that --date-order gives
  pkeet: standard input: line 5: column 'dob': not a date in the order that --date-order gives
  pkeet: standard input: lines 3, 5: column 'dob': the dates fit only the other order of day and month, so the rest would be read wrongly; change --date-order or --date-format
  $ stops --id id --on name,dob:date --date-format dd/MM/yyyy
  pkeet: standard input: line 3: column 'dob': the date does not fit --date-format
  pkeet: standard input: line 5: column 'dob': the date does not fit --date-format
  pkeet: standard input: lines 3, 5: column 'dob': the dates fit only the other order of day and month, so the rest would be read wrongly; change --date-order or --date-format
  $ forms --id id --on dob:date --date-order mdy
  A1,1984-05-07
  A2,1990-11-23
  A3,1971-03-04
  A4,1966-12-30

Midnight in Berlin is the day before in UTC.

  $ lines id,name,dob A1,Varga,1984-05-16T22:00:00Z A2,Holt,1990-11-22T23:00:00.000Z >a.csv
  $ lines id,name,dob B1,Varga,1984-05-17 B2,Holt,1990-11-23 >b.csv
  $ encrypt --id id --on name,dob:date | grep -e --time-zone
  pkeet: warning: standard input: lines 2, 3: column 'dob': the time is in UTC, so the date may be a day off; give --time-zone
  $ pairs --on name,dob:date --time-zone Europe/Berlin
  A1,B1 A2,B2

Unusual spellings are read, but for one that a spreadsheet has damaged and one that needs its format.

  $ cat >a.csv <<'END'
  > id,d
  > 1,19840517123000-0500
  > 2,1984-05-17Z
  > 3,1984-05-17+02:00
  > 4,Thu May 17 00:00:00 UTC 1984
  > 5,19840517.0
  > 6,17. Mai 1984
  > END
  $ forms --id id --on d:date
  1,1984-05-17
  2,1984-05-17
  3,1984-05-17
  4,1984-05-17
  $ encrypt --id id --on d:date | grep spreadsheet
  pkeet: standard input: line 6: column 'd': not a date: a spreadsheet has rewritten it as a number; export the column as text
  $ forms --id id --on d:date --date-format 'd. MMMM yyyy'
  1,1984-05-17
  2,1984-05-17
  3,1984-05-17
  4,1984-05-17
  6,1984-05-17

A year of two digits needs a format, and is warned of until its century is given.

  $ cat >a.csv <<'END'
  > id,name,dob
  > A1,Varga,17-MAY-84
  > A2,Holt,11/23/90
  > A3,Lind,30819
  > END
  $ stops --id id --on name,dob:date
  pkeet: standard input: line 2: column 'dob': not a date (the year needs four digits, or --date-format)
  pkeet: standard input: line 3: column 'dob': not a date (the year needs four digits, or --date-format)
  pkeet: standard input: line 4: column 'dob': not a date: a spreadsheet's day number, it seems; format the column as dates there, and export it again
  pkeet: standard input: no row has a usable match key, so nothing would match
  $ formats='--date-format dd-MMM-yy --date-format MM/dd/yy'
  $ encrypt --id id --on name,dob:date $formats | grep -e --century-start
  pkeet: warning: standard input: lines 2, 3: column 'dob': a two-digit year was taken to be in the last hundred years; --century-start YEAR sets another rule
  $ forms --id id --on dob:date --century-start 1890 $formats
  A1,1984-05-17
  A2,1890-11-23
