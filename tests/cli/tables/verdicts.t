  $ source "$ROOT/tests/cli/tables/results.sh"
  $ judged() { link_quietly north south --verdicts v.csv --out out "$@" && tail -n +2 out | cut -d , -f 2,3 | paste -sd ' '; }

Verdicts bind the result, with or without a folder.

  $ verdicts north,N3,south,S3,different south,S5,north,N6,same north,N1,south,S1, >v.csv
  $ judged
  N1,1 N2,2 N3,3 N4,4 N5,5 N6,6 S1,1 S2,2 S3,7 S4,8 S5,6

They are carried into later months, even through one in which a row is away.

  $ link_quietly north south --results one --verdicts v.csv
  $ cat one/verdicts.csv
  table_a,id_a,table_b,id_b,verdict
  north,N3,south,S3,different
  north,N6,south,S5,same
  $ link_quietly north --results two --previous one >/dev/null
  $ link_quietly south north --results three --previous two
  $ diff <(sort one/people.csv) <(sort three/people.csv)

A change of mind must first undo the earlier verdict.

  $ verdicts north,N3,south,S3,same >v.csv
  $ trouble link north south --results four --previous three --verdicts v.csv
  pkeet: the verdicts cannot all hold: 'N3' of north and 'S3' of south are different people by the previous results, but 'N3' of north is 'S3' of south by v.csv, line 2; the verdict 'undo' takes back one of the previous results
  $ echo south,S3,north,N3,undo >>v.csv
  $ echo north,N1,south,S1,undo >>v.csv
  $ judged --results four --previous three
  pkeet: warning: v.csv, line 4: the previous results have no verdict on this pair to undo
  N1,1 N2,2 N3,3 N4,4 N5,5 N6,6 S1,1 S2,2 S3,3 S4,8 S5,6
  $ cat four/changes.csv
  change,person,previous_person
  merged,3,7

A contradiction names the rows, and the lines that lead from one to the other.

  $ verdicts north,N1,south,S2,same north,N2,north,N1,different south,S2,north,N2,same >v.csv
  $ trouble link north south --verdicts v.csv
  pkeet: the verdicts cannot all hold: 'N1' of north and 'N2' of north are different people by v.csv, line 3, but 'N1' of north is 'S2' of south by v.csv, line 2, and 'S2' of south is 'N2' of north by v.csv, line 4
  $ sed -i /different/d v.csv
  $ trouble link north south --verdicts v.csv --distinct-table north
  pkeet: the verdicts cannot all hold: 'N1' of north and 'N2' of north are in a table that has nobody twice, but 'N1' of north is 'S2' of south by v.csv, line 2, and 'S2' of south is 'N2' of north by v.csv, line 3
  $ verdicts north,N1,north,N1,different >v.csv
  $ trouble link north south --verdicts v.csv
  pkeet: the verdicts cannot all hold: 'N1' of north and 'N1' of north are different people by v.csv, line 2, but that is one id

A spreadsheet may save pairs.csv with semicolons, in another encoding, with its columns moved and with capitals.

  $ link_quietly north south --results all --all-links
  $ sed '/,N3,/s/$/ Different /' all/pairs.csv | awk -F , -v OFS=';' '{ print $NF, "a note", $4, $3, $2, $1 "\r" }' |
  >   iconv -t UTF-16 >v.csv
  $ judged
  N1,1 N2,2 N3,3 N4,4 N5,5 N6,6 S1,1 S2,2 S3,7 S4,8 S5,9

Several reviewers each have a file.

  $ verdicts north,N1,south,S1,different >w.csv
  $ judged --verdicts w.csv
  N1,1 N2,2 N3,3 N4,4 N5,5 N6,6 S1,7 S2,2 S3,8 S4,9 S5,10

A spreadsheet drops leading zeros, and the quotes around a guarded id.

  $ sed -i 's/^N1,/0071,/; s/^N2,/=2,/; s/^N3,/03,/; s/^N4,/3,/' north.csv; send north
  $ verdicts north,71,south,S1,different "north,'=2,south,S2,different" >v.csv
  $ judged
  pkeet: v.csv: put back the zeros of 1 id
  0071,1 "'=2",2 03,3 3,4 N5,5 N6,6 S1,7 S2,8 S3,3 S4,9 S5,10
  $ verdicts north,3,south,S3,different >v.csv
  $ trouble link north south --verdicts v.csv
  pkeet: v.csv: line 2: '3' of north may be '3' or '03', since a spreadsheet drops such zeros; write the whole id in quotes
  $ verdicts north,3,south,S4,same north,03,south,S3,different >v.csv
  $ judged
  0071,1 "'=2",2 03,3 3,4 N5,5 N6,6 S1,1 S2,2 S3,7 S4,4 S5,8
  $ verdicts 'north,"3",south,S4,same' >v.csv
  $ judged
  0071,1 "'=2",2 03,3 3,4 N5,5 N6,6 S1,1 S2,2 S3,3 S4,4 S5,7

So our own files quote an id that could be taken for another.

  $ link_quietly north south --results padded --verdicts v.csv
  $ cat padded/verdicts.csv
  table_a,id_a,table_b,id_b,verdict
  north,"3",south,S4,same

A verdict on a withdrawn row does not pass to a present one, even when no present id has such zeros.

  $ cp north.csv whole.csv; sed -i '/^0071,/d; /^03,/d' north.csv; send north
  $ verdicts north,3,south,S3,same >v.csv
  $ trouble link north south --verdicts v.csv --previous padded --results withdrawn
  pkeet: v.csv: line 2: '3' of north may be '3' or '03', since a spreadsheet drops such zeros; write the whole id in quotes
  $ verdicts north,71,south,S1,different >v.csv
  $ link_quietly north south --verdicts v.csv --previous padded --results withdrawn
  pkeet: v.csv: put back the zeros of 1 id
  $ mv whole.csv north.csv

It drops the zeros after a point too.

  $ sed -i 's/^0071,/12.10,/; s/^N6,/12.1,/' north.csv; send north
  $ verdicts north,12.1,south,S1,same >v.csv
  $ trouble link north south --verdicts v.csv
  pkeet: v.csv: line 2: '12.1' of north may be '12.1' or '12.10', since a spreadsheet drops such zeros; write the whole id in quotes

What cannot be read is an error, and never passed over.

  $ refused() { verdicts "$@" >v.csv; trouble link north south --verdicts v.csv; }
  $ refused north,N5,south,S1,yes
  pkeet: v.csv: line 2: the verdict must be 'same', 'different', 'undo' or empty, not 'yes'
  $ refused north,1.23E+11,south,S1,same
  pkeet: v.csv: line 2: north has no row '1.23E+11'; if a spreadsheet has made a number or a date of the id, import that column as text
  $ refused west,N5,south,S1,same
  pkeet: v.csv: line 2: no table is named 'west'
  $ refused north,N5,S1,same
  pkeet: v.csv: line 2: 4 cells where the header has 5
  $ cut -d , -f 1-4 all/pairs.csv >v.csv; trouble link north south --verdicts v.csv
  pkeet: v.csv: line 1: no column 'verdict' among 'table_a', 'id_a', 'table_b', 'id_b'; if these are not the columns, give --delimiter, --header-line or --no-header
  $ link_quietly north south --verdicts all/pairs.csv --out out
  pkeet: warning: all/pairs.csv: no verdict is filled in
  $ send south --keep ward; refused north,N5,south,1,same
  pkeet: south: its rows cannot be followed: it was encrypted without --id, and its rows go by their places; its owner must give --id, with a column that is not called 'row'
