  $ parties a
  $ echo 'the earlier table' >table
  $ mkfifo input

`start` returns once the command has written something. The input stays open, so it is still at work.

  $ start() {
  >   exec 3<>input
  >   numbers 500 >&3
  >   env --default-signal "$@" pkeet encrypt-csv --pub a.pub --id id --on x --in input --out table 3>&- &
  >   until [[ $(find . -name '.pkeet-*' -size +0) ]]; do kill -0 $! || return; sleep 0.02; done
  > }

A signal that ends it leaves nothing, and spares the old file.

  $ before=$(snapshot)
  $ for signal in INT TERM HUP QUIT USR1 USR2 ALRM VTALRM PROF XCPU IO PWR SYS ABRT RTMIN RTMAX; do
  >   start && kill -s $signal $!
  >   wait $!
  >   status=$?
  >   ((status > 128)) && kill -l $status || echo "$signal=$status"
  >   exec 3>&-
  >   diff <(echo "$before") <(snapshot)
  > done 2>/dev/null | xargs
  INT TERM HUP QUIT USR1 USR2 ALRM VTALRM PROF XCPU IO PWR SYS ABRT RTMIN RTMAX

One that is harmless, or ignored as under nohup, does not end it.

  $ start --ignore-signal=HUP 2>/dev/null
  $ for signal in HUP WINCH CHLD URG CONT; do kill -s $signal $!; done
  $ exec 3>&-; wait $!
  $ wc -l <table
  501
