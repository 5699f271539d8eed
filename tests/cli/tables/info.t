`info` describes an encrypted table,

  $ parties a
  $ numbers 30 >plain.csv
  $ quietly pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out table
  $ pkeet info table >description
  $ head -n 3 description
  type: encrypted table
  format: 1
  rows: 30

also in UTF-16, or with its header far down,

  $ iconv -t UTF-16 table | pkeet info - | diff - description
  $ tac table | pkeet info - | grep rows:
  rows: 30

but not a plain one.

  $ trouble pkeet info plain.csv
  pkeet: plain.csv: not a key, trapdoor, token, grant or ciphertext
