Match keys are compared by position. If the parties give them in another order, the summary shows it.

  $ source "$ROOT/tests/cli/tables/faults.sh"
  $ lines id,email,name A1,ines@example.org,Varga >a.csv
  $ lines nr,mail,nom B1,ines@example.org,Varga >b.csv
  $ crossed() {
  >   quietly encrypt_side a --id id --on email --on name
  >   quietly encrypt_side b --id nr --on nom --on mail
  >   pkeet join --trapdoor party.trapdoor a.$format b.$format 2>&1 >/dev/null | grep -A 2 'compared email'
  > }
  $ in_both_formats crossed
  pkeet: compared email with nom: 0 pairs
  pkeet: compared name with mail: 0 pairs
  pkeet: warning: no match key matched; check that the columns compared hold the same things, and the order of --on
