  $ parties a
  $ numbers 30 >plain.csv
  $ on_terminal() {
  >   python3 -c 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))' bash -c "$1"
  > }

A terminal shows progress, and each report erases the one before. Here ^M^[[K is that erasure.

  $ on_terminal 'pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out table >/dev/null' >shown
  $ head -n 1 shown | cat -v
  plain\.csv: 1 row\.\.\.\^M\^\[\[K(.*\^\[\[K)?pkeet: plain\.csv: 30 rows read, 0 skipped, 0 refused\^M (re)

It is shown no ciphertext.

  $ trouble eval 'on_terminal "pkeet encrypt --pub a.pub </dev/null 2>&3" 3>&2'
  pkeet: standard output: a ciphertext is binary and this is a terminal; give --out
