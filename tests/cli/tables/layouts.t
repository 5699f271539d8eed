Unusual tables are read.

  $ source "$ROOT/tests/cli/tables/faults.sh"

Without a header, columns have numbers. The error does not show the first row, which is data.

  $ lines A1,Varga,1984-05-17 A2,Holt,1990-11-23 >a.csv
  $ stops --id id --on name
  pkeet: standard input: line 1: no column 'id' among this line's 3 cells; if these are not the columns, give --delimiter, --header-line or --no-header
  $ forms --no-header --id 1 --on 2,3:date
  A1,varga,1984-05-17
  A2,holt,1990-11-23
  $ stops --no-header --on 4
  pkeet: standard input: line 1: no column '4' among the numbers 1 to 3; if there are more, give --delimiter

Without an id, rows have numbers.

  $ lines name,dob Varga,1984-05-17 >a.csv
  $ forms --on name,dob:date
  1,varga,1984-05-17

Cells may be separated by bars, whether or not a first line says so.

  $ lines 'id|name|dob' 'A1|Varga|05/17/1984' >a.csv
  $ forms --id id --on name
  A1,varga
  $ cat <<'END' | unescape >a.csv
  > sep=|\r
  > id|name\r
  > A1|Varga, Ines\r
  > END
  $ forms --id id --on name
  A1,"varga, ines"
