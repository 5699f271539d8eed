  $ parties a
  $ encrypt() { pkeet encrypt-csv --pub a.pub --id id --on x "$@" 2>&1 >/dev/null; }

Without a context secret, there is one warning that values can be guessed.

  $ numbers 30 >plain.csv
  $ encrypt --in plain.csv | grep 'warning.*guess'
  pkeet: warning: without --secret-file, the tester can guess names, dates and other short identifiers; 'pkeet secret' makes a secret
  $ encrypt --in plain.csv --secret-file <(pkeet secret)
  pkeet: plain.csv: 30 rows read, 0 skipped, 0 refused

A large table of ciphertexts suggests --batch, once.

  $ pkeet secret --out secret
  $ numbers 600 >large.csv
  $ encrypt --in large.csv --secret-file secret
  pkeet: the encrypted table has passed 10 MB; with --batch, its rows would take about 312 bytes each instead of 38724, and far less time
  pkeet: large.csv: 600 rows read, 0 skipped, 0 refused

A batch that is as large does not.

  $ sed "1s/$/,y/; 2,\$s/$/,$(printf %020000d 0)/" large.csv >wide.csv
  $ encrypt --in wide.csv --secret-file secret --batch --keep y
  pkeet: wide.csv: 600 rows read, 0 skipped, 0 refused
