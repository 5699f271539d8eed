  $ parties a
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ decrypt_to() { pkeet decrypt --key a.key --in a.ct --out "$1"; }

A stream is written and not replaced, even if it leads to a file.

  $ { echo first; decrypt_to /dev/stdout; decrypt_to /dev/fd/3 3>&1; decrypt_to -; } >log
  $ cat log
  first
  Ada
  Ada
  Ada

So is a pipe, named or behind a link.

  $ mkfifo pipe
  $ cat pipe & decrypt_to pipe; wait
  Ada
  $ test -p pipe
  $ ln -s /dev/stdout link
  $ decrypt_to link | cat
  Ada

An output file does not take the place of a closed stream.

  $ numbers 30 >plain.csv
  $ pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out table 2>&- >&-
  $ wc -l <table
  31

A stream that cannot be used is an error like any other.

  $ trouble eval 'pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv | true'
  pkeet: standard output: Broken pipe
  $ trouble eval 'pkeet tag --trapdoor a.trapdoor --in a.ct >&-'
  pkeet: standard output: Bad file descriptor
  $ trouble pkeet decrypt --key - <a.key
  pkeet: standard input: it can stand for one file only
