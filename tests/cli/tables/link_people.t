Small tables that need a plan of version 2. Row An is the same person as row Bn, unless the text says otherwise.

  $ parties p
  $ printf '%064d\n' 1 >secret
  $ take() { cp -f "$ROOT/tests/cli/tables/people/$1"/*.csv .; }
  $ plan() { quietly pkeet plan --in a.csv --out plan --names given,surname --address street,postcode --columns "$@"; }
  $ encrypt() { pkeet encrypt-csv --plan plan --pub p.pub --secret-file secret --id id --in $1.csv --out $1 "${@:2}"; }
  $ both() { quietly encrypt a; quietly encrypt b "$@"; }
  $ link() { pkeet link --trapdoor p.trapdoor "$@"; }
  $ people() { quietly link "$@" a b | cut -d , -f 2,3 | grep '^[AB][12],' | xargs; }
  $ usual=given:name,surname:name,born:date,street:name,postcode:code

A1 and B1 are namesakes, and A2 and B2 are twins. Their numbers make them four people.

  $ take different-number
  $ plan $usual,nhs:digits --identifier nhs
  $ both; people
  A1,1 A2,2 B1,9 B2,10

The identifier is the first key, even if the planner's table lacks it.

  $ take missing-column
  $ plan $usual,nhs:digits --identifier nhs --absent nhs
  $ pkeet info plan | grep -m 1 compared
  rows are compared if they agree on: nhs

An owner who lacks a column says so.

  $ plan $usual
  $ trouble encrypt b
  pkeet: b.csv: line 1: no column 'street' among 'id', 'given', 'surname', 'born', 'postcode'; if the table lacks it, give '--absent street', and if it has another name, --from
  $ both --absent street; people
  A1,1 B1,1
  $ trouble encrypt b --absent road
  pkeet: --absent: the plan has no column 'road'
  $ trouble encrypt b --absent street --from street=postcode
  pkeet: --absent: the column 'street' is in --from too
  $ trouble encrypt b --from street=postcode
  pkeet: b.csv: the columns 'street' and 'postcode' are read from one source, so its value would count twice

Only a.csv has nobody twice. A1 is B1 and B2, and A2 is his twin.

  $ take one-table-distinct
  $ plan $usual
  $ both; people --distinct-table a
  A1,1 A2,2 B1,1 B2,1

Tables can be named, and those come first.

  $ quietly link a --table 'the clinic=b' --distinct-table a | cut -d , -f 1-3 | grep '[12],'
  the clinic,B1,1
  the clinic,B2,1
  a,A1,1
  a,A2,8
  $ trouble link --table north=a --distinct-table a
  pkeet: --distinct-table: no table is named 'a'; a table's name is that of --table, or else its file's
  $ trouble link --table b=a b
  pkeet: --table: two tables are named 'b'
  $ trouble link --table a
  pkeet: --table: expected NAME=FILE, not 'a'; see 'pkeet link --help'
  $ trouble link
  pkeet: TABLE is required, or --table; see 'pkeet link --help'

A patient has one id on every visit, though a visit may show nothing else of him.

  $ sed -i 's/^B2,.*/B1,,Ward,,,/' b.csv
  $ both; people --distinct
  A1,1 A2,2 B1,1 B1,9
  $ people --distinct --same-id b
  A1,1 A2,2 B1,1 B1,1

One wrong character spoils a short name, unless it is written in Latin letters.

  $ take cjk-typo
  $ pkeet plan --in a.csv --out plan --names given,surname --address street,postcode --columns $usual 2>&1 | head -n 1
  pkeet: a.csv: column 'given': it mixes scripts, which never match each other; the kind 'latin' compares the names in Latin letters
  $ head -n 2 a.csv | pkeet plan --out plan --names given,surname --address street,postcode --columns $usual 2>&1 | sed -n 2p
  pkeet: standard input: column 'surname': one wrong character spoils a short name in Chinese or Korean; the kind 'latin' compares the names in Latin letters
  $ plan given:latin,surname:latin,born:date,street:name,postcode:code
  $ both; people
  A1,1 A2,2 B1,1 B2,2

That kind also brings two scripts together.

  $ take two-scripts
  $ forms() { quietly pkeet decrypt-csv --key p.key --secret-file secret --in $1 | sed 1d | cut -d , -f 2-; }
  $ pkeet plan --in a.csv --out plan --names given,surname --address none --columns given:latin,surname:latin,born:date
  pkeet: a.csv: 3 rows read, 0 skipped, 0 refused; 32 keys for up to 1000 rows in all
  $ both; forms a
  marina,sokolova,1984-05-17
  zhiyuan,zhang,1963-02-25
  rasad,mammadli,1990-11-23
  $ forms b | diff - <(forms a)

A date keeps what is known of it.

  $ dates() {
  >   { echo 'id;given;surname;born'; sed 's/^/1;a;b;/'; } >a.csv
  >   encrypt a "$@" 2>&1 | grep "column 'born'" | cut -d : -f 3-
  >   forms a | cut -d , -f 3 | sed 's/^$/-/' | xargs
  > }
  $ printf '%s\n' 1977 1977.0 1977-08 08/1977 'Aug 1977' 1977年8月 1977-08-00 19770899 '1977-08-00 00:00:00' '1977-08-??' | dates
  1977-??-?? 1977-??-?? 1977-08-?? 1977-08-?? 1977-08-?? 1977-08-?? 1977-08-?? 1977-08-?? 1977-08-?? 1977-08-??
  $ printf '%s\n' 1977--19 -08-19 9999-08-19 00/00/1977 1980-04-31 19804131 '31 April 1980' 0000-00-00 9999-99-99 99990909 0 | dates
  1977-??-19 ????-08-19 ????-08-19 1977-??-?? 1980-04-31 1980-41-31 1980-04-31 - - - -
  $ printf '%s\n' 31/04/1980 00/08/1977 1984-85 197708 77 | dates
   line 2: column 'born': the date is incomplete or not in the calendar; with --date-order, it is kept as it is
   line 3: column 'born': the date is incomplete or not in the calendar; with --date-order, it is kept as it is
   line 4: column 'born': not a date
   line 5: column 'born': not a date
   line 6: column 'born': not a date
   a.csv: column 'born': no row has a usable value, so its match keys match nothing
  - - - - -
  $ printf '%s\n' 31/04/1980 00/08/1977 00081977 | dates --date-order dmy
  1980-04-31 1977-08-?? 1977-08-??
  $ printf '%s\n' 04/31/1980 08/00/1977 | dates --date-format MM/dd/yyyy
  1980-04-31 1977-08-??

Dates in the wrong order do not pass for ones that the calendar lacks.

  $ printf '%s\n' id,given,surname,born 1,a,b,12/25/1980 2,a,b,03/04/1980 >a.csv
  $ trouble encrypt a --date-order dmy
  pkeet: a.csv: line 2: column 'born': the dates fit only the other order of day and month, so the rest would be read wrongly; change --date-order or --date-format

A date in three columns may lack any of them.

  $ printf '%s\n' id,given,surname,y,m,d 1,a,b,1977,8, 2,a,b,,8,19 3,a,b,1977.0,, 4,a,b,,, >a.csv
  $ quietly encrypt a --from born=y+m+d; forms a | cut -d , -f 3 | xargs
  1977-08-?? ????-08-19 1977-??-??

The kind year needs version 2, and takes the year of a date too.

  $ quietly pkeet plan --in b.csv --out plan --address none --columns given,surname,born:year
  $ pkeet info plan | grep version
  version: 2
  $ printf '%s\n' 1977 1977.0 03/04/1977 1977-08 0000 9999 77 3001 | dates
   line 8: column 'born': not a year of four digits
   line 9: column 'born': not a year of four digits
  1977 1977 1977 1977 - - - -

The other commands know a table of format 4.

  $ pkeet info a | grep format
  format: 4
  $ trouble pkeet duplicates --trapdoor p.trapdoor a
  pkeet: a: this table is in format 4, made with --plan; use 'pkeet link'

What can go wrong with the flags of version 2:

  $ take one-table-distinct
  $ trouble plan $usual --method 1
  pkeet: names, an identifier and the kind year need a plan of version 2
  $ trouble plan $usual --method 3
  pkeet: --method: expected 1 or 2, not '3'; see 'pkeet plan --help'
  $ trouble plan ${usual/name/text}
  pkeet: the given name and the surname must be two columns of one kind, such as name
  $ trouble plan $usual --identifier surname
  pkeet: --names: 'surname' has another role already
  $ trouble plan $usual --from given=surname
  pkeet: a.csv: the columns 'given' and 'surname' are read from one source, so its value would count twice
  $ trouble pkeet plan --in a.csv --columns $usual --address none --names given
  pkeet: --names: expected two columns, the given name's and the surname's; see 'pkeet plan --help'
  $ trouble pkeet encrypt-csv --pub p.pub --in a.csv --on given --loose
  pkeet: --absent and --loose need --plan
  $ plan $usual --family surname --rarity 4
  $ trouble encrypt a
  pkeet: the plan's rarity is 4, below the usual 16, so the tester can compare more rows, and may be able to guess common values; --loose accepts that
  $ quietly encrypt a --loose

A file is read twice. A large table from a pipe needs room on the disk instead, and gives the same people.

  $ seq 3000 | awk 'BEGIN { print "id,x,y,note" } { printf "%d,%d,%d,%0500d\n", $1, $1 * 7919 % 1000003, $1 * 104729 % 999983, 0 }' >a.csv
  $ quietly pkeet plan --in a.csv --out plan --address none --columns x,y --method 2 --keys 2
  $ TMPDIR=/nonexistent quietly encrypt a
  $ piped() { cat a.csv | pkeet encrypt-csv --plan plan --pub p.pub --secret-file secret --id id --out b; }
  $ TMPDIR=/nonexistent trouble piped
  pkeet: /nonexistent: No such file or directory; a large table from a pipe needs a temporary file, whose place TMPDIR sets
  $ quietly piped
  $ link --distinct a b 2>&1 >/dev/null | grep common
  pkeet: a and b: 3000 people in common
