Every table command keeps its keys in locked memory, as `decrypt` does.

  $ parties a
  $ numbers 3000 >plain.csv
  $ quietly pkeet encrypt-csv --batch --pub a.pub --id id --on x --in plain.csv --out table
  $ pkeet encrypt --pub a.pub --out a.ct

Opening the pipe returns once the command has started, and the command then waits for its input.

  $ mkfifo pipe
  $ locked_by() {
  >   pkeet "${@:2}" >/dev/null 2>errors &
  >   { awk '/^VmLck/ { print $2 }' /proc/$!/status; cat "$1" >&3; } 3>pipe
  >   wait $! || cat errors
  > }
  $ usual=$(locked_by a.ct decrypt --key a.key --in pipe)
  $ ((usual > 0)) || [[ $(ulimit -l) == 0 ]]
  $ locked_by plain.csv encrypt-csv --batch --pub a.pub --id id --on x --in pipe | diff - <(echo $usual)
  $ locked_by table decrypt-csv --key a.key --in pipe | diff - <(echo $usual)
  $ locked_by table grant --key a.key --in pipe --out grant | diff - <(echo $usual)
  $ locked_by table join --trapdoor a.trapdoor pipe table | diff - <(echo $usual)
  $ locked_by table duplicates --trapdoor a.trapdoor pipe | diff - <(echo $usual)

The commands work in 50 MB of data. Each thread's stack counts towards that, so their number is fixed.

  $ ulimit -d 50000
  $ quietly pkeet encrypt-csv --threads 2 --batch --pub a.pub --id id --on x --in plain.csv --out limited
  $ quietly pkeet join --threads 2 --trapdoor a.trapdoor limited table | diff - <(echo id_a,id_b; sed 1d plain.csv) | head
