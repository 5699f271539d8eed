What can go wrong with a plan, and what is said then.

  $ parties p
  $ printf '%064d\n' 1 >secret
  $ printf '%s\n' id,given,born,phone 1,Ada,1961-04-19,+12025550141 2,Ben,1955-09-23, >a.csv
  $ plan() { pkeet plan --in a.csv --out plan "$@"; }
  $ encrypt() { pkeet encrypt-csv --pub p.pub --secret-file secret --id id --in a.csv "$@"; }

  $ trouble plan --columns given,born:date
  pkeet: --address is required; see 'pkeet plan --help'
  $ trouble plan --columns given --address none
  pkeet: a plan has 2 to 12 columns, not 1
  $ trouble plan --columns given,born:day --address none
  pkeet: --columns: unknown kind 'day'; the kinds are text, name, latin, soundex, digits, number, code, phone, email, date, year and exact, and :firstN or :lastN may follow one
  $ trouble plan --columns given,born:date --address street
  pkeet: --address: 'street' is not among --columns
  $ trouble plan --columns given,born:date --address given --family given
  pkeet: --family: 'given' has another role already
  $ trouble plan --columns given,born:date --address given --family born
  pkeet: no column is personal, so nothing would tell the people of a household apart
  $ trouble plan --columns given,born:date --address none --rarity 0.5
  pkeet: --rarity: expected a number from 1 and below 1e+09, not '0.5'; see 'pkeet plan --help'
  $ trouble plan --columns given,born:date --address none --keys 65
  pkeet: --keys: a plan has at most 64 keys; see 'pkeet plan --help'
  $ trouble plan --columns given,born:date --address none --rows 1
  pkeet: --rows counts the rows of all tables, and a.csv alone has 2
  $ trouble plan --columns given,born:date --address none --rows 1000000
  pkeet: these columns cannot tell 1000000 rows apart: no combination of them is rare enough; give more columns, or more varied ones
  $ trouble plan --columns given,born:date --address none --from name=given
  pkeet: --from: the plan has no column 'name'
  $ trouble plan --columns given,born:date --address none --recode given=1
  pkeet: --recode: expected NAME=CODE:VALUE,..., with each code once

A phone is shared by a family, unless it is said to be personal.

  $ plan --columns given:name,born:date,phone:phone --address none --keys 2 --rarity 4
  pkeet: a.csv: 2 rows read, 0 skipped, 0 refused; 2 keys for up to 1000 rows in all
  pkeet: this plan is of version 1; version 2 (--names, --identifier or --method 2) copes with institutions, twins, swapped names, partial dates and small batches
  $ cat plan
  {
    "pkeet_plan": 1,
    "rarity": 4,
    "columns": [
      {"name":"given","kind":"name","role":"personal"},
      {"name":"born","kind":"date","role":"personal"},
      {"name":"phone","kind":"phone","role":"family"}
    ],
    "keys": [
      {"given":["start","end"],"born":["year","month"]},
      {"given":["start","middle"],"born":["year","day"]}
    ]
  }
  $ pkeet info plan
  type: plan
  plan id: 9db2ff85ea8d1e744a8d6cbd8e72fea5abe7509aff5b11e221c3c311c01cae71
  column: given, of the kind name, personal
  column: born, of the kind date, personal
  column: phone, of the kind phone, shared by a family
  rarity: 4, which shows the tester more than the usual 16
  rows are compared if they agree on: given (start, end) + born (year, month)
  rows are compared if they agree on: given (start, middle) + born (year, day)
  $ plan --columns given:name,born:date,phone:phone --address none --personal phone 2>/dev/null
  $ grep '"name":"phone"' plan
      {"name":"phone","kind":"phone","role":"personal"}

The other commands know a table of format 3.

  $ encrypt --plan plan --out linkable
  pkeet: a.csv: 2 rows read, 0 skipped, 0 refused
  $ pkeet info linkable | grep -v -e 'id: ' -e batch
  type: encrypted table
  format: 3
  rows: 2
  unencrypted columns: id
  encrypted columns: given:name,born:date,phone:phone
  set: Ring-1024
  $ quietly pkeet grant --key p.key --in linkable --out grant
  $ trouble pkeet join --grant grant linkable linkable
  pkeet: linkable: this table is in format 3, made with --plan; use 'pkeet link'
  $ trouble pkeet duplicates --grant grant linkable
  pkeet: linkable: this table is in format 3, made with --plan; use 'pkeet link'
  $ quietly encrypt --on given --out exact-1; quietly encrypt --on given --batch --out exact-2
  $ trouble pkeet link --trapdoor p.trapdoor exact-1
  pkeet: exact-1: this table is in format 1, made with --on; use 'pkeet join' or 'pkeet duplicates', or encrypt it with --plan
  $ trouble pkeet link --trapdoor p.trapdoor linkable exact-2
  pkeet: exact-2: this table is in format 2, made with --on; use 'pkeet join' or 'pkeet duplicates', or encrypt it with --plan
  $ trouble pkeet link --grant grant --min-probability 1 linkable
  pkeet: --min-probability: expected a number from 0 and below 1, not '1'; see 'pkeet link --help'
  $ trouble encrypt --out t
  pkeet: --on is required, or --plan; see 'pkeet encrypt-csv --help'
  $ trouble encrypt --plan plan --on given --out t
  pkeet: give either --on or --plan; see 'pkeet encrypt-csv --help'
  $ trouble encrypt --on given --from given=born --out t
  pkeet: --from and --recode need --plan
  $ trouble encrypt --plan a.csv --out t
  pkeet: a.csv: not a sound plan: it is not JSON, from byte 1 on
  $ trouble pkeet encrypt-csv --plan plan --pub p.pub --in a.csv --out t
  pkeet: --plan needs --secret-file, or the tester could guess the values; 'pkeet secret' makes a secret

It can grow, under the same plan.

  $ sed -i 's/^1,/3,/; /^2,/d' a.csv
  $ quietly encrypt --plan plan --out linkable --append
  $ sort linkable | quietly pkeet link --trapdoor p.trapdoor -
  table,id,person,probability
  standard input,1,1,1.0000
  standard input,2,2,
  standard input,3,1,1.0000
  $ sed 's/"rarity": 16/"rarity": 17/' plan >other
  $ trouble encrypt --plan other --out linkable --append | cut -c 1-50
  pkeet: linkable: cannot append: its header is 'id,

The sketches of a large table need room on the disk.

  $ seq 30000 | awk 'BEGIN { print "id,given,born" } { print $1 "," $1 * 7919 % 1000003 "," $1 * 104729 % 999983 }' >a.csv
  $ quietly plan --columns given,born --address none
  $ quietly encrypt --plan plan --out large
  $ TMPDIR=/nonexistent trouble pkeet link --trapdoor p.trapdoor large
  pkeet: /nonexistent: No such file or directory; the sketches of large tables need a temporary file, whose place TMPDIR sets
  $ trouble eval 'export TMPDIR=.; ulimit -f 20; pkeet link --trapdoor p.trapdoor large'
  pkeet: .: File too large; the sketches of large tables need a temporary file, whose place TMPDIR sets
