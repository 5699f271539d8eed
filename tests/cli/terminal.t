  $ parties a
  $ numbers 30 >plain.csv
  $ on_terminal() {
  >   python3 -c 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))' bash -c "$1"
  > }

A terminal shows progress, and each report erases the one before. Here ^M^[[K is that erasure.

  $ on_terminal 'pkeet encrypt-csv --pub a.pub --id id --on x --in plain.csv --out table >/dev/null' >shown
  $ head -n 1 shown | cat -v
  plain\.csv: 1 row\.\.\.\^M\^\[\[K(.*\^\[\[K)?pkeet: plain\.csv: 30 rows read, 0 skipped, 0 refused\^M (re)

Linking shows its progress too.

  $ pkeet secret --out secret
  $ printf '%s\n' id,given,born 1,Ada,1961-04-19 2,Ben,1955-09-23 >people.csv
  $ quietly pkeet plan --in people.csv --columns given,born:date --address none --out plan
  $ quietly pkeet encrypt-csv --plan plan --pub a.pub --secret-file secret --id id --in people.csv --out linkable
  $ on_terminal 'pkeet link --trapdoor a.trapdoor linkable >/dev/null' >shown
  $ head -n 1 shown | cat -v
  linkable: 1 row\.\.\.\^M\^\[\[K(.*\^\[\[K)?pkeet: linkable: 2 rows read, 0 skipped, 0 refused\^M (re)

It is shown no ciphertext.

  $ trouble eval 'on_terminal "pkeet encrypt --pub a.pub </dev/null 2>&3" 3>&2'
  pkeet: standard output: a ciphertext is binary and this is a terminal; give --out
