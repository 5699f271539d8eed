Other sets have batches, which match a table of ciphertexts in the default set.

  $ parties a
  $ numbers 30 >plain.csv
  $ quietly pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out a.csv
  $ { echo id_a,id_b; sed 1d plain.csv; } >each-with-itself
  $ for set in Compact-1024 LWE-Insecure; do
  >   quietly pkeet keygen --key $set.key --pub $set.pub --set $set
  >   quietly pkeet trapdoor --key $set.key --out $set.trapdoor
  >   quietly pkeet encrypt-csv --batch --pub $set.pub --id id --on x --in plain.csv --out $set.csv
  >   quietly pkeet join --trapdoor $set.trapdoor --trapdoor a.trapdoor $set.csv - <a.csv | diff - each-with-itself
  > done

Only those with tokens have grants.

  $ quietly pkeet grant --trapdoor Compact-1024.trapdoor --in Compact-1024.csv --out grant
  $ quietly pkeet join --grant grant Compact-1024.csv Compact-1024.csv | diff - each-with-itself
  $ pkeet grant --trapdoor LWE-Insecure.trapdoor --in LWE-Insecure.csv --out none
  pkeet: warning: LWE-Insecure is insecure: it has strength 0, and is for study and tests only
  pkeet: LWE-Insecure.csv: line 2: LWE-Insecure has no tokens, and so no grants; give the tester a trapdoor
  [2]
