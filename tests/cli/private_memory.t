The user's other processes cannot look inside the command. The kernel's one flag for this also decides whether it dumps
core, to a file or to a pipe.

  $ skip_unless unprivileged true
  $ parties a

Opening the pipe returns once the program has started, and the program then waits for its input.

  $ cat >look <<'END'
  > mkfifo pipe; "$@" pipe >/dev/null & exec 3>pipe
  > if cat /proc/$!/environ &>/dev/null; then echo open; else echo closed; fi
  > cat a.pub >&3; exec 3>&-; wait $!; rm pipe
  > END
  $ unprivileged bash -e look cat
  open
  $ unprivileged bash -e look pkeet info
  closed

The command can still open its own descriptors by name.

  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ unprivileged bash -c 'pkeet decrypt --key <(cat a.key) --in a.ct'
  Ada
