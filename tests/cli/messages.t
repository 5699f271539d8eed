A message makes the round trip through files,

  $ parties a
  $ echo Ada >message
  $ pkeet encrypt --pub a.pub --in message --out a.ct
  $ pkeet decrypt --key a.key --in a.ct --out back
  $ cat back
  Ada

and through streams, whether it is empty or longer than a pipe holds.

  $ pkeet encrypt --pub a.pub </dev/null | pkeet decrypt --key a.key | wc -c
  0
  $ head -c 300000 /dev/urandom >long
  $ cat long | pkeet encrypt --pub a.pub | pkeet decrypt --key a.key | cmp - long

The public key can be had again from the private one.

  $ pkeet pubkey --key a.key --out again
  $ cmp again a.pub

Only the right key decrypts.

  $ parties b
  $ trouble pkeet decrypt --key b.key --in a.ct --out m
  pkeet: a.ct: wrong key: the ciphertext was made for another
  $ trouble pkeet decrypt --key a.trapdoor --in a.ct
  pkeet: a.trapdoor: expected a private key, not a trapdoor
