A document takes constant memory: here 30 MB, for ten times as much through pipes.

  $ parties a
  $ small() { (ulimit -d 30000 && exec "$@"); }
  $ head -c 300000000 /dev/zero | small pkeet encrypt --pub a.pub --document | small pkeet decrypt --key a.key | wc -c
  300000000

The limit does bind.

  $ head -c 300000000 /dev/zero 2>/dev/null | small pkeet encrypt --pub a.pub >/dev/null
  pkeet: out of memory
  [2]
