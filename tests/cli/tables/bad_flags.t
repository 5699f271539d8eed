A bad flag is named.

  $ parties a
  $ numbers 3 >plain.csv
  $ encrypt() { pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv "$@"; }
  $ trouble encrypt --on y --out table
  pkeet: plain.csv: line 1: no column 'y' among 'id', 'x'; if these are not the columns, give --delimiter, --header-line or --no-header
  $ trouble encrypt --missing-in NA
  pkeet: --missing-in: expected COLUMN=MARKER,...
  $ trouble encrypt --missing-in id=NA
  pkeet: --missing-in: the column 'id' is in no match key
  $ trouble encrypt --missing-in y=NA
  pkeet: plain.csv: line 1: no column 'y' among 'id', 'x'; if these are not the columns, give --delimiter, --header-line or --no-header
  $ trouble encrypt --century-start 25
  pkeet: --century-start: expected a year like 1925, not '25'; see 'pkeet encrypt-csv --help'
  $ trouble pkeet join --trapdoor a.trapdoor --max-repeats 0 a b
  pkeet: --max-repeats: expected a number from 1, not '0'; see 'pkeet join --help'

The wording of these two is partly CLI11's.

  $ trouble encrypt --threads -1
  pkeet: *--threads* (glob)
  $ trouble encrypt --date-order ydm
  pkeet: *--date-order* (glob)

Each command's help has its flags and an example.

  $ [[ $(pkeet join --help) == *--trapdoor* ]]
  $ for command in encrypt-csv decrypt-csv grant join duplicates; do
  >   pkeet $command --help | grep -A 1 -x Example: | grep -o "^  pkeet $command --"
  > done
    pkeet encrypt-csv --
    pkeet decrypt-csv --
    pkeet grant --
    pkeet join --
    pkeet duplicates --
