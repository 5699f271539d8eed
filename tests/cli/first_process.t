The kernel does not let a container's first process die of a signal that it raises itself. The command must end all the
same, for it has removed its partial output by then.

  $ container=(unshare --pid --fork)
  $ "${container[@]}" true 2>/dev/null || container+=(--map-root-user)
  $ skip_unless "${container[@]}" true
  $ parties a
  $ echo 'the earlier table' >table
  $ mkfifo input

The input stays open until the signal has been sent. /proc is still ours, so it gives the process's id as we know it.

  $ first_process() {
  >   exec 3<>input
  >   numbers 500 >&3
  >   "${container[@]}" bash -c 'read -r pid _ </proc/self/stat; echo $pid >pid; exec env --default-signal "$@"' - \
  >     pkeet encrypt-csv --pub a.pub --id id --on x --in input --out table 2>errors 3>&- &
  >   until [[ $(find . -name '.pkeet-*' -size +0) ]]; do kill -0 $! || return; sleep 0.02; done
  >   kill -s "$1" "$(<pid)"
  >   exec 3>&-
  >   wait $!
  > }

Each signal ends it with the status that a shell gives for that signal.

  $ for signal in TERM INT HUP QUIT USR1 ALRM XCPU ABRT RTMAX; do
  >   first_process $signal
  >   echo "$signal: 128 + $(kill -l $(($? - 128)))"
  > done
  TERM: 128 + TERM
  INT: 128 + INT
  HUP: 128 + HUP
  QUIT: 128 + QUIT
  USR1: 128 + USR1
  ALRM: 128 + ALRM
  XCPU: 128 + XCPU
  ABRT: 128 + ABRT
  RTMAX: 128 + RTMAX
  $ cat table
  the earlier table
  $ find . -name '.pkeet-*'
