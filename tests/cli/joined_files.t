  $ parties a b
  $ echo Ada | pkeet encrypt --pub a.pub --out a.ct
  $ echo Ada | pkeet encrypt --pub b.pub --out b.ct
  $ cat a.key b.key >keys; cat a.pub b.pub >pubs

Every object of a file is read, however they were joined.

  $ cat a.trapdoor b.trapdoor >joined
  $ { echo 0 is a note; head -c -1 a.trapdoor; sed 's/$/\r/' b.trapdoor; echo The end; } >untidy
  $ { der a.trapdoor; der b.trapdoor; echo; } >binary
  $ { cat a.trapdoor; der b.trapdoor; } >mixed
  $ for file in joined untidy binary mixed; do
  >   pkeet test $file a.ct $file b.ct
  >   pkeet info $file | diff - <(pkeet info a.trapdoor; echo; pkeet info b.trapdoor)
  > done
  equal
  equal
  equal
  equal

Whichever fits the ciphertext is used.

  $ pkeet tag --trapdoor joined <b.ct | cmp - <(pkeet tag --trapdoor b.trapdoor <b.ct)
  $ echo Ada | pkeet encrypt --pub b.pub --out other.ct
  $ for c in other a b; do pkeet token --trapdoor joined --in $c.ct; done >tokens
  $ pkeet test tokens a.ct tokens b.ct --pub pubs
  equal
  $ pkeet decrypt --key keys --in b.ct
  Ada

The error is that of the key that fits, wherever it stands.

  $ trouble pkeet decrypt --key keys --in a.ct --label x
  pkeet: a.ct: wrong context: the ciphertext was made with another label or secret
  $ trouble pkeet decrypt --key keys --in b.ct --label x
  pkeet: b.ct: wrong context: the ciphertext was made with another label or secret

An object that is not used is warned of.

  $ echo Ada | pkeet encrypt --pub pubs --out c
  pkeet: warning: pubs holds 2 objects; only the first is used
  $ pkeet decrypt --key a.key --in c
  Ada
  $ cat keys | pkeet trapdoor --key - --out t
  pkeet: warning: standard input holds 2 objects; only the first is used
  $ cmp t a.trapdoor
  $ { cat a.pub; head -c 999 a.trapdoor; cat b.trapdoor; } >some
  $ pkeet tag --trapdoor some --in b.ct >/dev/null
  pkeet: warning: leaving out some, object 1: expected a trapdoor, not a public key
  pkeet: warning: leaving out some, object 2: truncated: * (glob)

If none is left, that is an error.

  $ trouble pkeet tag --trapdoor pubs --in a.ct
  pkeet: pubs, object 1: expected a trapdoor, not a public key
