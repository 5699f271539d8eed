  $ parties a b
  $ numbers 4 >plain.csv

Any number of threads may be asked for.

  $ quietly pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out table --threads 18446744073709551615

Status 1 tells of refused rows. The output has the rest.

  $ sed '3s/.$//' table >damaged
  $ pkeet join --trapdoor a.trapdoor damaged table --out pairs
  pkeet: damaged: line 3: damaged or truncated ciphertext: not valid base64
  pkeet: damaged: 4 rows read, 0 skipped, 1 refused
  pkeet: table: 4 rows read, 0 skipped, 0 refused
  pkeet: compared x with x: 3 pairs
  pkeet: 3 pairs
  [1]
  $ cat pairs
  id_a,id_b
  1,1
  3,3
  4,4
  $ { cat plain.csv; echo 5; } | pkeet encrypt-csv --pub a.pub --id id --on x --secret-file <(pkeet secret) >/dev/null
  pkeet: standard input: line 6: 1 cell where the header has 2
  pkeet: standard input: 5 rows read, 0 skipped, 1 refused
  [1]

If no row is left, the status is 2.

  $ trouble pkeet join --trapdoor b.trapdoor table table --out more
  pkeet: table: line 2 to line 5: wrong key: no trapdoor was given for the ciphertext's key
