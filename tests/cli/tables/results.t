  $ source "$ROOT/tests/cli/tables/results.sh"
  $ sed -i 's/^N4,/N4-leaves,/' north.csv; send north

The folder takes the place of standard output. Whatever the umask, only its owner can read it.

  $ (umask 0; link_quietly north south --results one/)
  $ find one -printf '%M %p\n' | sort -k 2
  drwx------ one
  drwx------ one/owners
  -rw------- one/owners/north.csv
  -rw------- one/owners/south.csv
  -rw------- one/pairs.csv
  -rw------- one/people.csv
  -rw------- one/report.html
  -rw------- one/state
  -rw------- one/summary.json
  $ cat one/people.csv
  table,id,person,probability,weakest
  north,N1,1,0.9999,0.9999
  north,N2,2,0.9999,0.9999
  north,N3,3,0.9949,0.9949
  north,N4-leaves,4,,
  north,N5,5,,
  north,N6,6,,
  south,S1,1,0.9999,0.9999
  south,S2,2,0.9999,0.9999
  south,S3,3,0.9949,0.9949
  south,S4,7,,
  south,S5,8,,
  $ sed -E 's/,p[0-9a-f]{32}$/,PSEUDONYM/' one/owners/south.csv
  id,pseudonym
  S1,PSEUDONYM
  S2,PSEUDONYM
  S3,PSEUDONYM
  S4,PSEUDONYM
  S5,PSEUDONYM

No pair is doubtful here, but all links can be listed. --out still gets the plain result.

  $ link_quietly north south --results all --all-links --out plain.csv
  $ cat all/pairs.csv
  table_a,id_a,table_b,id_b,probability,linked,given,surname,born,street,postcode,verdict
  north,N2,south,S2,0.9999,yes,agrees,agrees,agrees,differs,differs,
  north,N1,south,S1,0.9999,yes,agrees,agrees mostly,agrees,agrees,agrees,
  north,N3,south,S3,0.9949,yes,agrees mostly,agrees,agrees,agrees,agrees,
  $ diff plain.csv <(quietly link north south)

In the next month North has lost N1 and N4, and has a new row. South has corrected S2 into a stranger. The tables come in
another order. Neither the folder nor its state names a withdrawn row.

  $ sed -i '/^N[14]/d; $a N7,Ada,Quill,1950-06-02,9 Kiln Yard,1188,,A' north.csv
  $ sed -i '/^S2,/c S2,Olga,Brandt,1944-02-17,2 Fen Drove,5531,,East' south.csv
  $ send north; send south
  $ link south north --results two --previous one 2>&1 | tail -n 1
  pkeet: since the previous results: 1 new, 0 merged, 1 split, 1 gone
  $ people two
  S1,1 S2,9 S3,3 S4,7 S5,8 N2,2 N3,3 N5,5 N6,6 N7,10
  $ cat two/changes.csv
  change,person,previous_person
  new,10,
  split,9,2
  gone,,4
  $ cat {one,two}/owners/*.csv | grep -E '^(N1|S1|N3|S3),' | cut -d , -f 2 | sort | uniq -c | awk '{ print $1 }' | sort
  3
  4
  $ grep -rl N4-leaves one two | sort
  one/owners/north.csv
  one/people.csv

A table that is left out gets a warning, and its people get their numbers back when it returns.

  $ link_quietly north --results three --previous two
  pkeet: warning: the previous results have a table 'south' and this run has none, so its rows count as withdrawn; if it was renamed, name it as before
  $ link_quietly south north --results four --previous three
  $ diff two/people.csv four/people.csv && diff -r two/owners four/owners

So does a flag that is forgotten.

  $ link_quietly south north --results strict --previous two --distinct-table north --same-id south --min-probability 0.9
  pkeet: warning: the previous results had --min-probability 0.5, and this run has 0.9
  $ link_quietly south north --results lax --previous strict
  pkeet: warning: the previous results had --min-probability 0.9, and this run has 0.5
  pkeet: warning: the previous results had --same-id south, and this run has not
  pkeet: warning: the previous results took north for distinct, and this run does not

Another project shares no pseudonym.

  $ link_quietly south north --results other --previous four --project heart
  pkeet: warning: the previous results were for no project, so these pseudonyms are unrelated to theirs
  $ diff four/people.csv other/people.csv
  $ cut -d , -f 2 four/owners/* | sort -u | comm -12 - <(cut -d , -f 2 other/owners/* | sort -u)
  pseudonym

Rows that cannot be followed are refused. A first run only warns, and its successor refuses.

  $ cp north.csv bare.csv; send bare --keep ward
  $ trouble link south north bare --results next --previous two
  pkeet: bare: its rows cannot be followed: it was encrypted without --id, and its rows go by their places; its owner must give --id, with a column that is not called 'row'
  $ link_quietly bare --results unfollowed
  pkeet: warning: bare: --previous and --verdicts will not be able to follow its rows: it was encrypted without --id, and its rows go by their places; its owner must give --id, with a column that is not called 'row'
  $ send bare
  $ trouble link bare --results next --previous unfollowed
  pkeet: bare: its rows cannot be followed: in earlier results it had no ids, or repeated ones; under another name, its rows would count as new
  $ { cat north.csv; tail -n 1 north.csv; } >visits.csv; send visits
  $ trouble link south north visits --results next --previous two
  pkeet: visits: its rows cannot be followed: the id 'N7' repeats; if its rows are one person, give '--same-id visits', and if not, its owner must give each row an id of its own
  $ link_quietly south north visits --results visited --previous two --same-id visits
  $ grep -c N7 visited/owners/visits.csv
  2

Rows that cannot be opened count as withdrawn, and the report says so.

  $ sed '/^S5,/s/.....$/AAAA=/' south >damaged
  $ link_quietly north --table south=damaged --results faulty --previous two | cut -d : -f 1-3
  pkeet: damaged: line 7
  [1]
  $ grep -o 'these results are not complete' faulty/report.html
  these results are not complete

What else is refused leaves nothing behind.

  $ trouble link north --results one
  pkeet: one: it exists, and results replace nothing; choose a new name
  $ mkdir empty; trouble link north --results empty --force
  pkeet: empty: it exists, and results replace nothing; choose a new name
  $ ln -s nowhere dangling; trouble link north --results dangling
  pkeet: dangling: it exists, and results replace nothing; choose a new name
  $ trouble link north --results no/such
  pkeet: no/such: No such file or directory
  $ trouble link north --results -
  pkeet: standard output: it cannot take a folder
  $ trouble link north --results next --previous ''
  pkeet: --previous: the value is empty; see 'pkeet link --help'
  $ trouble link north --previous one
  pkeet: --previous: it needs --results
  $ trouble link north --project heart
  pkeet: --project: it needs --results
  $ trouble link north --results next --previous empty
  pkeet: empty: not a folder that --results made, with its file 'state'
  $ trouble link north --results next --previous one/people.csv
  pkeet: one/people.csv: not a folder that --results made, with its file 'state'
  $ cp -r one cut; truncate -s -1 cut/state; trouble link north --results next --previous cut
  pkeet: cut/state: the file is damaged or cut short
  $ trouble link ./north --results next
  pkeet: ./north: the results need a name for the table that can be a file's, and that stays from run to run; give one with --table NAME=FILE
  $ trouble link --table ../../x=north --results next
  pkeet: ../../x: the results need a name for the table that can be a file's, and that stays from run to run; give one with --table NAME=FILE
  $ trouble link north north --results next
  pkeet: north: the table is given twice
  $ trouble link north south.csv --results next
  pkeet: south.csv: line 1: not an encrypted table: it lacks the header that encrypt-csv writes
  $ trouble link north --out one/state
  pkeet: one/state: the file seems to hold a key or secret; --force overwrites it

Neither does a full disk, or a signal while the folder is half made.

  $ with_room_for() { ulimit -f "$1" && TMPDIR=/nonexistent "${@:2}"; }
  $ with_room_for 8 link north south --results next 2>&1 | tail -n 1
  pkeet: next/report.html: File too large
  [2]
  $ mkfifo slow; exec 3<>slow
  $ env --default-signal pkeet link --trapdoor p.trapdoor north --verdicts slow --results next 3>&- &
  $ until compgen -G '.pkeet-*' >/dev/null; do kill -0 $! || break; sleep 0.02; done
  $ kill $!; wait $!
  [143]
  $ ls -A | grep -E 'pkeet|next'
  [1]

Ids and names stay text, in the page and in every CSV.

  $ sed -i 's/^N3,/=1+1<script>alert(1)<\/script>,/' north.csv; send north
  $ link_quietly --table '@<img>=north' south --results hostile --all-links --project '<i>'
  $ grep -h script hostile/{people,pairs}.csv hostile/owners/@* | sed -E 's/,(0\.9|p[0-9a-f]{32}).*//'
  "'@<img>","'=1+1<script>alert(1)</script>",2
  "'@<img>","'=1+1<script>alert(1)</script>",south,S3
  "'=1+1<script>alert(1)</script>"
  $ grep -c '&lt;script&gt;alert' hostile/report.html
  1
  $ grep -oE '<[a-z0-9]+' hostile/report.html | sort -u | paste -sd ' '
  <b <body <div <h1 <h2 <head <html <line <meta <p <rect <section <span <style <svg <table <tbody <td <th <thead <title <tr
  $ grep -oP '<[^>]*\b(src|href|on[a-z]+)=|url\(|@import' hostile/report.html
  [1]
