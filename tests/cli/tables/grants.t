Two parties have the values 1 to 30, under ids that begin with the party's name.

  $ parties a b
  $ for p in a b; do
  >   numbers 30 | sed "2,\$s/^/$p/" | quietly pkeet encrypt-csv --batch --pub $p.pub --id id --on x --out $p.csv
  > done
  $ pairs_up_to() { echo id_a,id_b; seq "$1" | sed 's/.*/a&,b&/'; }

A key or a trapdoor makes a grant, which is a secret.

  $ quietly pkeet grant --key a.key --in a.csv --out a.grant
  $ quietly pkeet grant --trapdoor b.trapdoor --out b.grant <b.csv
  $ stat -c %a a.grant; grep BEGIN a.grant
  600
  -----BEGIN PKEET GRANT-----

Grants stand in for trapdoors, in one file or several.

  $ for kind in grant trapdoor key; do cat a.$kind b.$kind >both.$kind; done
  $ quietly pkeet join --grant a.grant --grant b.grant a.csv b.csv | diff - <(pairs_up_to 30)
  $ quietly pkeet join --grant both.grant a.csv b.csv | diff - <(pairs_up_to 30)
  $ quietly pkeet join --trapdoor both.trapdoor a.csv b.csv | diff - <(pairs_up_to 30)
  $ quietly pkeet join --trapdoor a.trapdoor --grant b.grant a.csv b.csv | diff - <(pairs_up_to 30)

Joined keys decrypt joined tables.

  $ cat a.csv b.csv | quietly pkeet decrypt-csv --key both.key |
  >   diff - <(echo id,x; for p in a b; do seq 30 | sed "s/.*/$p&,&/"; done)

A table that was cut off gives the pairs of the rows that are left: ten, after the header and the capsule.

  $ head -n 12 a.csv | pkeet join --grant both.grant - b.csv >pairs 2>/dev/null
  [1]
  $ diff pairs <(pairs_up_to 10)

A grant opens its own table only, and only that table's key makes it.

  $ trouble pkeet duplicates --grant a.grant b.csv
  pkeet: b.csv: line 3 to line 32: wrong batch: each grant that was given is for another table, or for other rows of this one
  $ trouble pkeet duplicates a.csv
  pkeet: --trapdoor or --grant is required
  $ trouble pkeet grant --in a.csv --out g
  pkeet: --key or --trapdoor is required
  $ trouble pkeet grant --key b.key --in a.csv --out g
  pkeet: a.csv: line 3 to line 32: wrong key: no trapdoor was given for the batch's key

Like a key, it replaces no file.

  $ trouble pkeet grant --key a.key --in a.csv --out pairs
  pkeet: pairs: the file exists; --force overwrites it

Rows that come before their capsule wait in a temporary file.

  $ TMPDIR=/nonexistent trouble pkeet duplicates --grant a.grant < <(sort -r a.csv)
  pkeet: /nonexistent: No such file or directory; rows that precede their header or capsule need a temporary file, whose place TMPDIR sets
