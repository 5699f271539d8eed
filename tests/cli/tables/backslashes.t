MySQL escapes with backslashes. Read as plain CSV, the end of Ben's contact would be a row, and its id and ward would
reach the tester unencrypted.

  $ source "$ROOT/tests/cli/tables/faults.sh"
  $ cat >a.csv <<'END'
  > id,ward,name,contact
  > A1,A,Ada Tarn,none
  > A2,B,Ben Oxley,sister:\
  > Cora Oxley\, 4 Elm Road\, Tarnby\, 4021
  > A3,C,Cy Quill,none
  > END
  $ stops --id id --on name --keep ward
  pkeet: standard input: line 3: a backslash seems to escape a delimiter, a quote or a line end, as in MySQL's exports; if so, give --backslashes, and if it is an ordinary character, give --no-backslashes
  $ forms --id id --on name --keep ward --backslashes
  A1,A,ada tarn
  A2,B,ben oxley
  A3,C,cy quill

Escaped quotes and delimiters give the values that plain CSV does.

  $ cat >a.csv <<'END'
  > id,name,ward
  > A1,"Ada \"Addy\" Tarn",A
  > A2,Oxley\, Ben,B
  > A3,"O\'Quill",C
  > A4,"Dee \"D\", Voss",D
  > A5,Eve Pike,E
  > END
  $ cat >b.csv <<'END'
  > id,name,ward
  > B1,"Ada ""Addy"" Tarn",A
  > B2,"Oxley, Ben",B
  > B3,O'Quill,C
  > B4,"Dee ""D"", Voss",D
  > B5,Eve Pike,E
  > END
  $ stops --id id --on name
  pkeet: standard input: line 2: a backslash seems to escape a delimiter, a quote or a line end, as in MySQL's exports; if so, give --backslashes, and if it is an ordinary character, give --no-backslashes
  $ pairs --on name --backslashes
  A1,B1 A2,B2 A3,B3 A4,B4 A5,B5

A Windows path needs no flag.

  $ lines id,scan,name 'A1,C:\scans\new\,Ada' 'A2,\\host\share\,Ben' >a.csv
  $ forms --id id --on name --keep scan
  A1,C:\scans\new\,ada
  A2,\\host\share\,ben
  $ stops --id id --on name --backslashes --no-backslashes
  pkeet: give either --backslashes or --no-backslashes
