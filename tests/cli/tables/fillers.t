A value that stands for "unknown" would match strangers. It is warned of, and the remedy works.

  $ source "$ROOT/tests/cli/tables/faults.sh"

Numbers that nobody has:

  $ cat >a.csv <<'END'
  > id,ssn
  > A1,000-00-0000
  > A2,999-99-9999
  > A3,000-00-0000
  > A4,501-22-7781
  > A5,0
  > END
  $ cat >b.csv <<'END'
  > id,ssn
  > B1,000000000
  > B2,999999999
  > B3,000000000
  > B4,501227781
  > B5,0
  > END
  $ encrypt --id id --on ssn:digits | grep -e --missing-in
  pkeet: warning: standard input: lines 2, 3, 4, 6: column 'ssn': a filler, which stands for no value but matches its like; list such values in --missing-in 'ssn=MARKER,...'
  $ pairs --on ssn:digits --missing-in ssn=000-00-0000,999-99-9999,0
  A4,B4

What programs write for an empty cell:

  $ cat >a.csv <<'END'
  > id,email
  > A1,NULL
  > A2,N/A
  > A3,\N
  > A4,NA
  > A5,#N/A
  > A6,nan
  > A7,-
  > A8,ines@example.org
  > END
  $ sed s/^A/B/ a.csv >b.csv
  $ encrypt --id id --on email | grep -e --missing-in -e spreadsheet
  pkeet: standard input: line 6: column 'email': a spreadsheet's error stands in place of the value
  pkeet: warning: standard input: lines 2, 3, 4, 5, 7, 8: column 'email': a filler, which stands for no value but matches its like; list such values in --missing-in 'email=MARKER,...'
  $ pairs --on email --missing-in 'email=NULL,N/A,\N,NA,nan,-'
  A8,B8

Names and dates that a form demanded:

  $ cat >a.csv <<'END'
  > id,given,surname,dob
  > A1,Baby Boy,Varga,2021-03-14
  > A2,Unknown,Unknown,1900-01-01
  > A3,Unknown,Unknown,1900-01-01
  > END
  $ cat >b.csv <<'END'
  > id,given,surname,dob
  > B1,Baby Boy,Varga,2021-03-14
  > B2,UNKNOWN,UNKNOWN,1900-01-01
  > B3,UNKNOWN,UNKNOWN,1900-01-01
  > END
  $ encrypt --id id --on given,surname,dob:date | grep -e --missing-in
  pkeet: warning: standard input: lines 2, 3, 4: column 'given': a filler, which stands for no value but matches its like; list such values in --missing-in 'given=MARKER,...'
  pkeet: warning: standard input: lines 3, 4: column 'surname': a filler, which stands for no value but matches its like; list such values in --missing-in 'surname=MARKER,...'
  pkeet: warning: standard input: lines 3, 4: column 'dob': a filler, which stands for no value but matches its like; list such values in --missing-in 'dob=MARKER,...'
  $ pairs --on given,surname,dob:date --missing-in dob=1900-01-01
  A1,B1

One column's marker is another's real name.

  $ cat >a.csv <<'END'
  > id,surname,given,ssn
  > A1,Na,Ji-woo,NA
  > A2,Null,Greta,NULL
  > A3,Varga,Ines,501227781
  > END
  $ sed s/^A/B/ a.csv >b.csv
  $ pairs --on surname,given --on ssn --missing-in ssn=NA,NULL
  A1,B1 A2,B2 A3,B3
  $ encrypt --id id --on surname,given --on ssn --missing-in ssn=NA,NULL
  pkeet: standard input: 3 rows read, 0 skipped, 0 refused
