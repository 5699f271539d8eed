In a directory like /tmp, a stranger can put something in the way of an output. Here the stranger is user 1.

  $ skip_unless can_give_files_away
  $ parties a
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ numbers 3 | quietly pkeet encrypt-csv --batch --pub a.pub --id id --on x --out table
  $ mkdir -m 1777 tmp
  $ plant() { chown --no-dereference 1:2 "$@"; }

No secret goes into their pipe, even by force. We hold its other end, so that a command that wrote would not wait.

  $ mkfifo -m 666 tmp/pipe && plant tmp/pipe
  $ exec 3<>tmp/pipe
  $ drain() { dd iflag=nonblock bs=1M <&3 2>/dev/null | wc -c || true; }
  $ for command in 'keygen --pub p --key' 'trapdoor --key a.key --out' 'passphrase --key a.key --no-passphrase --out' \
  >   'secret --out' 'decrypt --key a.key --in a.ct --out' 'token --trapdoor a.trapdoor --in a.ct --out' \
  >   'decrypt-csv --key a.key --in table --out' 'grant --key a.key --in table --out'; do
  >   trouble timeout 20 pkeet $command tmp/pipe --force
  >   [[ $(drain) == 0 ]] || echo "$command wrote to the pipe"
  > done | uniq -c | sed 's/^ *//'
  8 pkeet: tmp/pipe: it is another user's pipe or device in a shared directory; choose another output

A link of our own does not make it safe.

  $ ln -s tmp/pipe ours
  $ trouble pkeet secret --out ours
  pkeet: ours: it is another user's pipe or device in a shared directory; choose another output

What is not secret may go there, and so may a secret that the shell sends.

  $ pkeet encrypt --pub a.pub --out tmp/pipe
  $ (($(drain) > 0))
  $ pkeet secret >tmp/pipe
  $ drain
  65

Their link is followed for no output, whether it leads to a device, to a file of ours, to nothing yet or to a directory.

  $ echo precious >notes
  $ mkdir elsewhere
  $ ln -s /dev/null tmp/to-device; ln -s ../notes tmp/to-file; ln -s ../new tmp/to-nothing; ln -s ../elsewhere tmp/to-directory
  $ plant tmp/to-*
  $ trouble pkeet secret --out tmp/to-device
  pkeet: tmp/to-device: it leads through another user's link in a shared directory; choose another output
  $ trouble pkeet encrypt --pub a.pub --out tmp/to-file --force
  pkeet: tmp/to-file: it leads through another user's link in a shared directory; choose another output
  $ trouble pkeet keygen --key tmp/to-nothing --pub new.pub
  pkeet: tmp/to-nothing: it leads through another user's link in a shared directory; choose another output
  $ trouble pkeet secret --out tmp/to-directory/secret
  pkeet: tmp/to-directory/secret: it leads through another user's link in a shared directory; choose another output

Their file becomes ours, and they cannot change the new one.

  $ install -m 666 /dev/null tmp/secret; install -m 666 /dev/null tmp/public; install -m 600 /dev/null tmp/narrow
  $ plant tmp/secret tmp/public tmp/narrow
  $ pkeet decrypt --key a.key --in a.ct --out tmp/secret
  pkeet: warning: tmp/secret: its owner or group cannot be kept
  $ chgrp 0 tmp/public
  $ quietly pkeet pubkey --key a.key --out tmp/public
  $ quietly pkeet pubkey --key a.key --out tmp/narrow
  $ stat -c '%u:%g %a %n' tmp/secret tmp/public tmp/narrow
  0:0 600 tmp/secret
  0:0 644 tmp/public
  0:0 600 tmp/narrow

For a secret, the same holds within a directory that they have put there.

  $ mkdir -p tmp/theirs/deep
  $ mv tmp/pipe tmp/theirs/deep; ln -s /dev/null tmp/theirs/link; touch tmp/theirs/file
  $ plant -R tmp/theirs
  $ trouble pkeet secret --out tmp/theirs/deep/pipe
  pkeet: tmp/theirs/deep/pipe: it is another user's pipe or device in a shared directory; choose another output
  $ trouble pkeet secret --out tmp/theirs/link
  pkeet: tmp/theirs/link: it leads through another user's link in a shared directory; choose another output
  $ pkeet secret --out tmp/theirs/file
  pkeet: warning: tmp/theirs/file: its owner or group cannot be kept
  $ stat -c '%u:%g %a' tmp/theirs/file
  0:0 600

They cannot make an append wait, by putting a lock of their own in its way.

  $ touch tmp/.pkeet-lock-table; plant tmp/.pkeet-lock-table
  $ numbers 3 | trouble pkeet encrypt-csv --append --batch --pub a.pub --id id --on x --out tmp/table
  pkeet: */tmp/.pkeet-lock-table: it is in the way of the output's lock; remove it, or choose another output (glob)

A pipe is trusted if it is ours, or the shared directory's owner's, or in a directory that is not shared.

  $ mv tmp/theirs/deep/pipe .
  $ pkeet secret --out pipe; drain
  65
  $ mv pipe tmp; chown 0 tmp/pipe
  $ ln -s pipe tmp/our-link
  $ pkeet secret --out tmp/our-link; drain
  65
  $ plant tmp tmp/pipe
  $ pkeet secret --out tmp/pipe; drain
  65
