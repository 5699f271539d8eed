Appends to one file take turns, and appends to different files do not.

  $ parties a
  $ pkeet secret --out secret
  $ append=(timeout 60 pkeet encrypt-csv --append --batch --pub a.pub --secret-file secret --id id --on x --out)
  $ row() { printf '%s\n' id,x $1,1; }
  $ ids() { quietly pkeet decrypt-csv --key a.key --secret-file secret --in "$1" | sed 1d | cut -d , -f 1 | sort | xargs; }
  $ await() { for _ in {1..1000}; do eval "$1" && return; sleep 0.02; done; echo "never: $1"; }

None is lost.

  $ for i in 1 2 3 4 5 6; do row $i | quietly "${append[@]}" many & done; wait
  $ ids many
  1 2 3 4 5 6

`hold FILE` starts an append that has its turn, and waits for its rows until `release ID`.

  $ mkfifo input
  $ hold() {
  >   exec 3<>input
  >   "${append[@]}" "$1" --in input 2>held.errors 3>&- &
  >   holder=$!
  >   await '[[ $(find . -name ".pkeet-partial-*") ]]'
  > }
  $ release() { row $1 >&3; exec 3>&-; wait $holder; }

A file that does not exist yet holds up no other in its directory.

  $ hold first
  $ row b | quietly timeout 10 "${append[@]}" second

An append to the same file, by any path, says that it waits.

  $ ln -s first link
  $ (exec 3>&-; row c | "${append[@]}" link 2>errors) &
  $ await 'grep -s waiting errors'
  pkeet: link: waiting for another append to it
  $ release a; wait
  $ ids first; ids second
  a c
  b

A program that takes no turn loses nothing either. The append gives way, whether the file was replaced, grew or appeared.

  $ hold first; cp second other; mv other first; release d
  [2]
  $ tail -n 1 held.errors; ids first
  pkeet: first: another program changed it meanwhile, so no row was added
  b
  $ hold first; cat many >>first; release d
  [2]
  $ ids first
  1 2 3 4 5 6 b
  $ hold third; cp second third; release d
  [2]
  $ ids third
  b

No lock is left, even by a signal. One that SIGKILL left stops nobody, and nor does the longest of names.

  $ hold first; kill $holder; wait $holder 2>/dev/null; exec 3>&-
  $ touch .pkeet-lock-second
  $ row e | quietly "${append[@]}" second
  $ row f | quietly "${append[@]}" $(printf '%0255d' 0)
  $ find . -name '.pkeet-*'

What else has the lock's name is left alone.

  $ echo precious >.pkeet-lock-first
  $ row g | trouble "${append[@]}" first
  pkeet: */.pkeet-lock-first: it is in the way of the output's lock; remove it, or choose another output (glob)
  $ ln -sf nowhere .pkeet-lock-first
  $ row g | trouble "${append[@]}" first
  pkeet: */.pkeet-lock-first: Too many levels of symbolic links (glob)
