Another user cannot read the results, even in a directory that gives them everything by default.

  $ skip_unless can_give_files_away
  $ skip_unless has_access_lists
  $ source "$ROOT/tests/cli/tables/results.sh"
  $ mkdir -m 777 open && setfacl -d -m user:1:rwx,other:rwx open
  $ link_quietly north south --results open/results --out open/plain.csv
  $ cd open
  $ as_stranger() { setpriv --reuid 1 --regid 1 --clear-groups --bounding-set=-all --inh-caps=-all "$@"; }
  $ for file in plain.csv $(find results); do ! as_stranger test -r $file || echo $file; done
  plain.csv
