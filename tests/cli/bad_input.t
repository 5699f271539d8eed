An error names the file and the cause.

  $ parties a
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ head -c 999 a.ct >cut.ct; head -c 999 a.pub >cut.pub; truncate -s $((2 ** 30 + 1)) huge
  $ trouble pkeet decrypt --key a.key --in cut.ct --out m
  pkeet: cut.ct: truncated ciphertext: 999 bytes, where Ring-1024 needs at least 29038
  $ trouble pkeet encrypt --pub cut.pub
  pkeet: cut.pub: truncated: * (glob)
  $ trouble pkeet encrypt --pub a.pub --in huge --out c
  pkeet: huge: too long: a message has at most 1 GiB
  $ trouble pkeet encrypt --pub a.pub --in . --out c
  pkeet: .: Is a directory

That holds for an output that cannot be, too.

  $ ln -s loop loop
  $ for out in . loop a.ct/ a.ct/../c new/; do trouble pkeet encrypt --pub a.pub --out $out; done
  pkeet: .: Is a directory
  pkeet: loop: Too many levels of symbolic links
  pkeet: a.ct/: Not a directory
  pkeet: a.ct/../c: Not a directory
  pkeet: new/: No such file or directory

A name cannot break the line.

  $ trouble pkeet info $'no\nsuch'
  pkeet: no?such: No such file or directory

A mistake in the arguments points to the help.

  $ trouble pkeet
  pkeet: a command is required; see 'pkeet --help'
  $ trouble pkeet encrypt
  pkeet: --pub is required; see 'pkeet encrypt --help'
