Every table command keeps its keys in locked memory, as `decrypt` does.

  $ skip_unless test "$(ulimit -l)" != 0
  $ parties a
  $ numbers 3000 >plain.csv
  $ quietly pkeet encrypt-csv --batch --pub a.pub --id id --on x --in plain.csv --out table
  $ pkeet encrypt --pub a.pub --out a.ct
  $ pkeet secret --out secret
  $ seq 3000 | awk 'BEGIN { print "id,x,y" } { print $1 "," $1 * 7919 % 1000003 "," $1 * 104729 % 999983 }' >people.csv
  $ planning='plan --columns x,y --address none'
  $ sketching='encrypt-csv --plan plan --pub a.pub --secret-file secret --id id'
  $ quietly pkeet $planning --in people.csv --out plan
  $ quietly pkeet $sketching --in people.csv --out sketches

Opening the pipe returns once the command has started, and the command then waits for its input.

  $ mkfifo pipe
  $ locked_by() {
  >   echo "$2" >>tested
  >   pkeet "${@:2}" >/dev/null 2>errors &
  >   { awk '/^VmLck/ { print $2 }' /proc/$!/status; cat "$1" >&3; } 3>pipe
  >   wait $! || cat errors
  > }
  $ usual=$(locked_by a.ct decrypt --key a.key --in pipe)
  $ ((usual > 0))
  $ locked_by plain.csv encrypt-csv --batch --pub a.pub --id id --on x --in pipe | diff - <(echo $usual)
  $ locked_by table decrypt-csv --key a.key --in pipe | diff - <(echo $usual)
  $ locked_by table grant --key a.key --in pipe --out grant | diff - <(echo $usual)
  $ locked_by table join --trapdoor a.trapdoor pipe table | diff - <(echo $usual)
  $ locked_by table duplicates --trapdoor a.trapdoor pipe | diff - <(echo $usual)
  $ locked_by people.csv $planning --in pipe | diff - <(echo $usual)
  $ locked_by people.csv $sketching --in pipe | diff - <(echo $usual)
  $ locked_by sketches link --trapdoor a.trapdoor pipe | diff - <(echo $usual)
  $ locked_by table info pipe | diff - <(echo $usual)

That is every command in the reference.

  $ sed -n '/^## Commands/,/^## Planning/s/^| `\([a-z-]*\) .*/\1/p' "$ROOT/docs/table-commands.md" | sort -u >listed
  $ grep -vx decrypt tested | sort -u | diff - listed

The commands work in 50 MB of data. Each thread's stack counts towards that, so their number is fixed.

  $ ulimit -d 50000
  $ quietly pkeet encrypt-csv --threads 2 --batch --pub a.pub --id id --on x --in plain.csv --out limited
  $ quietly pkeet join --threads 2 --trapdoor a.trapdoor limited table | diff - <(echo id_a,id_b; sed 1d plain.csv) | head
  $ quietly pkeet $planning --threads 2 --in people.csv --out limited.plan
  $ quietly pkeet $sketching --threads 2 --in people.csv --out limited
  $ quietly pkeet link --threads 2 --distinct --trapdoor a.trapdoor limited sketches | cut -d , -f 3 | sed 1d | sort -u | wc -l
  3000
